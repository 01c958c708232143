"""Why someone did not get one of their top items: divide again with it promised to them, and see which aim suffers."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ddfair.fairness.utilities import Assumption
from ddfair.model import owners_in
from ddfair.rules.deadline import Deadline
from ddfair.rules.recommended.aims import Aims, Score
from ddfair.rules.recommended.best import FEW_STEPS, best_divisions, challenge, handed_over, missed_favourites
from ddfair.rules.recommended.climb import Climber
from ddfair.rules.recommended.division import Deliberation
from ddfair.rules.recommended.evenness import even_out
from ddfair.rules.recommended.improve import Improver
from ddfair.rules.search.profile import Array

# Each answer takes a search, so they are given for up to so many people, and people × items.
MAX_PEOPLE, MAX_CELLS = 30, 30_000
EFFORT = 0.15

Cause = Literal[
    "promise",
    "first choice",
    "first-choice draw",
    "draw",
    "totals",
    "shortfall",
    "envy",
    "assumption",
    "margin",
    "total",
    "trade",
    "close call",
]
_AIMS: tuple[Cause, ...] = ("shortfall", "envy", "assumption", "margin", "total")


@dataclass(frozen=True)
class Miss:
    """Why a person did not get `item`.

    `proved` says that no division which gives it to them avoids the cause. For "shortfall", `otherwise` is the largest
    shortfall that would follow: a lower bound if that is proved, and else the least that was found. In a "close call"
    no aim was seen to suffer, but the search for the division had not come upon the alternative.
    """

    item: str
    cause: Cause
    proved: bool = True
    otherwise: Fraction = Fraction(0)
    # Whether the person is short now, and would then be sure of their share.
    assures: bool = False


def why_not(made: Deliberation, deadline: Deadline) -> dict[str, tuple[Miss, ...]]:
    profile = made.aims.profile
    if profile.people > MAX_PEOPLE or profile.people * profile.size > MAX_CELLS:
        return dict.fromkeys(made.case.agents, ())
    deadline.check("Working out why each person missed what they did")
    return {
        agent: tuple(_miss(made, item, person, deadline) for item in missed_favourites(profile, made.owners, person))
        for person, agent in enumerate(made.agents)
    }


def _miss(made: Deliberation, item: int, person: int, deadline: Deadline) -> Miss:
    name, score = made.items[item], made.best.score
    if name in owners_in(made.case.promised):
        return Miss(name, "promise")
    if name in made.division.first_choices:
        rival = made.case.rankings[made.agents[person]].tiers[0] == (name,)
        return Miss(name, "first-choice draw" if rival else "first choice")
    if made.holds[person, item]:
        return Miss(name, "draw")
    aims = made.aims.on(made.aims.profile.within(made.best.gap))
    forced = aims.on(aims.profile.promising(item, person))
    if made.best.complete:
        other = best_divisions(forced, deadline)
        if other.gap > made.best.gap:
            return Miss(name, "totals", other.evenest)
        found: Array | None = other.pool[0].astype(int)
        reached, bound, complete = other.score, other.bound, other.complete
    else:
        found = challenge(aims, made.owners, score, item, person, deadline)[0]
        bound, complete = Fraction(0), False
        if found is None:
            start = handed_over(aims.profile, made.owners, item, person)
            if forced.profile.prices:
                start, gap, evenest = even_out(forced.profile, start, deadline)
                if gap > made.best.gap:
                    return Miss(name, "totals", evenest)
            found, bound = _search_harder(forced, start, score, deadline)
        reached = forced.score(found)
    if bound > -score.safety:
        return Miss(name, "shortfall", True, bound)
    if reached >= score:
        # After a complete search, a division can score higher only by leaving a gain for all untaken.
        return Miss(name, "trade" if made.best.complete else "close call", complete)
    cause = next(aim for aim, then, now in zip(_AIMS, reached, score, strict=True) if then != now)
    assert found is not None
    goal = aims.profile.proportional(Assumption.DD)
    now, then = ((aims.profile.own_sums(goal.columns, x) >= goal.floors)[person].all() for x in (made.owners, found))
    return Miss(name, cause, complete, -reached.safety, assures=bool(then and not now))


def _search_harder(forced: Aims, start: Array, score: Score, deadline: Deadline) -> tuple[Array, Fraction]:
    """Pursue the aims in order until one falls behind `score`. Also returns a lower bound on the largest shortfall."""
    improver = Improver(forced.profile, start, deadline, EFFORT)
    bound = improver.lessen_shortfall(-score.safety)
    if improver.worst() > -score.safety:
        return improver.owners, bound
    improver.end_envy()
    improver.drop_assumption()
    reached = forced.score(improver.owners)
    if reached[:3] != score[:3]:
        return improver.owners, bound
    return Climber(forced, reached, deadline).climb(improver.owners, FEW_STEPS), bound
