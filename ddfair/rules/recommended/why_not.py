"""Why someone missed a good that they wanted, or got a hard chore: divide again the other way, and see the cost."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from ddfair.deadline import Deadline
from ddfair.fairness.utilities import Assumption
from ddfair.model import Bundle, owners_in
from ddfair.rules.recommended import exhaustive, leftovers
from ddfair.rules.recommended.aims import NO_ENVY, Aims, Score, rounded
from ddfair.rules.recommended.best import (
    HUGE,
    REPAIR_STEPS,
    asking_for,
    best_from,
    challenge,
    finished,
    handed_over,
    missed_favourites,
    questions_each,
    shortfall_bound,
)
from ddfair.rules.recommended.climb import Climber
from ddfair.rules.recommended.division import Deliberation
from ddfair.rules.recommended.improve import Improver
from ddfair.rules.search.profile import NOBODY, Array, Profile

# A full answer takes a search, so they are given for up to so many people, and people × items.
MAX_PEOPLE, MAX_CELLS = 30, 30_000
EFFORT, FEW_STEPS = 0.15, 4

Cause = Literal[
    "",
    "promise",
    "first choice",
    "first-choice draw",
    "draw",
    "totals",
    "shortfall",
    "envy",
    "more envy",
    "assumption",
    "no gain",
    "others lose",
    "temptation",
    "trade",
    "close call",
    "limit",
    "payment",
]
# Whether a division, given as each item's owner, keeps terms that the search does not know.
Acceptable = Callable[[dict[str, str]], bool]


@dataclass(frozen=True)
class Miss:
    """Why the good `item` went to `holder` and not to a person, or why the chore went to that person.

    An empty `cause` was not looked into. The *alternative* is the best division found in which it goes the other way.
    In a "close call" that is no worse, but the search for the division had not come upon it. With "limit", the person
    already has as many such things as they would take. With "payment", it counted as declined because of what they can
    pay. Only with these two can the item be left over, with an empty `holder`.

    Attributes:
        proved: whether no division that has it the other way avoids the cause.
        complete: whether the alternative is proved to be the best.
        gives, gets: what else the person would lose and gain in the alternative, the most important first.
        own: whether the person would be the one with the largest shortfall.
        now, otherwise: the largest shortfall as it is and in the alternative.
        large: an item that alone puts its holder over their due, if the person would have to give it up or get it.
    """

    item: str
    holder: str
    cause: Cause = ""
    proved: bool = True
    complete: bool = False
    gives: Bundle = ()
    gets: Bundle = ()
    own: bool = False
    now: Fraction = Fraction(0)
    otherwise: Fraction = Fraction(0)
    large: str = ""


class Alternative(NamedTuple):
    """The best division found in which an item goes the other way.

    `aims` are those that score it. `owners` is None if none kept the totals even. `bound` is a lower bound on the
    largest shortfall, and `complete` says that every allocation was compared.
    """

    aims: Aims
    owners: Array | None
    bound: Fraction = Fraction(0)
    complete: bool = False


def why_not(
    made: Deliberation, deadline: Deadline, acceptable: Acceptable | None = None
) -> dict[str, tuple[Miss, ...]]:
    """For each person, a `Miss` for every Treasure and top choice that they did not get, or for their hardest chore.

    An alternative that is not `acceptable` is never told of.
    """
    profile, promised = made.best.aims.profile, owners_in(made.case.promised)
    cells = profile.people * profile.size
    searches = 0 if profile.people > MAX_PEOPLE or cells > MAX_CELLS else questions_each(profile)
    deadline.check("Working out why each person missed what they did")
    answers = {}
    for person, agent in enumerate(made.agents):
        misses, left = [], searches
        shut_out = leftovers.shut_out(profile, made.owners, person)
        for item in _questions(made, person):
            miss = Miss(name := made.items[item], made.agents[made.owners[item]])
            if name in promised:
                miss = replace(miss, cause="promise")
            elif profile.left[item]:
                miss = replace(miss, holder="", cause="limit")
            elif shut_out[item]:
                miss = replace(miss, cause="limit")
            elif name in made.division.first_choices:
                rival = made.case.rankings[agent].tiers[0] == (name,)
                miss = replace(miss, cause="first-choice draw" if rival else "first choice")
            elif made.holds[person, item] if profile.sign > 0 else made.holds[:, item].sum() > 1:
                miss = replace(miss, cause="draw")
            elif (left := left - 1) >= 0:
                miss = _looked_into(made, miss, item, person, deadline, acceptable)
            misses.append(miss)
        answers[agent] = tuple(misses)
    return answers


def _questions(made: Deliberation, person: int) -> list[int]:
    profile = made.best.aims.profile
    if profile.sign > 0:
        return missed_favourites(profile, profile.holders(made.owners), person)
    hard = np.where(made.owners == person, profile.height[person, :-1], 0)
    return [int(hard.argmax())] if hard.max(initial=0) > 1 and profile.people > 1 else []


def _looked_into(
    made: Deliberation, miss: Miss, item: int, person: int, deadline: Deadline, acceptable: Acceptable | None
) -> Miss:
    aims, score = made.best.aims, made.best.score
    profile, takers = aims.profile, [person]
    if profile.sign < 0:
        # A chore could go to any of the others. Those who mind it least are tried first.
        takers = [i for i in np.argsort(-aims.estimates[:, item] / aims.totals, kind="stable").tolist() if i != person]
    tried = takers if made.best.complete else takers[: questions_each(profile)]
    found = [_alternative(made, item, taker, deadline) for taker in tried]
    complete = tried == takers and all(each.complete for each in found)
    scored = [(each.aims.score(each.owners), each.aims, each.owners) for each in found if each.owners is not None]
    if not scored:
        return replace(miss, cause="totals", proved=complete)
    reached, other_aims, owners = max(scored, key=lambda each: each[0])
    holders = other_aims.profile.holders(owners)
    if acceptable and not acceptable(_by_name(made, holders)):
        return miss
    bounded = tried == takers and all(each.bound > -score.safety for each in found)
    mine = [x for x in np.argsort(-profile.ranked[person, :-1], kind="stable").tolist() if x != item]
    before, after = profile.holders(made.owners) == person, holders == person
    goal = profile.proportional(Assumption.DD, -reached.safety, strictly=True)
    return replace(
        miss,
        cause=_cause(made, reached, other_aims.shares(owners), person),
        proved=complete or bounded,
        complete=complete,
        gives=tuple(made.items[x] for x in mine if before[x] > after[x]),
        gets=tuple(made.items[x] for x in mine if before[x] < after[x]),
        own=bool((other_aims.profile.own_sums(goal.columns, owners) < goal.floors)[person].any()),
        now=-score.safety,
        otherwise=-reached.safety,
        large=next((made.items[x] for x in _too_dear(profile, person) if before[x] != after[x]), ""),
    )


def _by_name(made: Deliberation, holders: Array) -> dict[str, str]:
    return {item: made.agents[holder] for item, holder in zip(made.items, holders, strict=True) if holder != NOBODY}


def _too_dear(profile: Profile, person: int) -> list[int]:
    """The items that alone would put a person over their due."""
    if not (prices := profile.prices):
        return []
    return np.flatnonzero(prices.over(prices.amounts[:-1, None])[:, person]).tolist()


def _cause(made: Deliberation, reached: Score, shares: Array, person: int) -> Cause:
    """Why an alternative with these estimated `shares` was not chosen.

    It is the first aim that suffers, or for the last, who bears the cost.
    """
    score = made.best.score
    if reached >= score:
        # After a complete search, a division can score higher only by leaving a gain for all untaken.
        return "trade" if made.best.complete else "close call"
    if reached.safety < score.safety:
        return "shortfall"
    if reached.envy < score.envy:
        return "envy" if score.envy == NO_ENVY else "more envy"
    if reached.necessary < score.necessary:
        return "assumption"
    gains = rounded(np.diagonal(shares - made.best.aims.shares(made.owners)))
    if gains[person] >= 0 and gains.min() < 0:
        return "others lose"
    return "no gain" if gains[person] <= 0 else "temptation"


def _alternative(made: Deliberation, item: int, taker: int, deadline: Deadline) -> Alternative:
    granting = asking_for(made.best.aims, made.owners, item, taker)
    forced = granting.on(granting.profile.promising(item, taker))
    found = _searched(made, forced, item, deadline)
    if not made.best.aims.profile.spare.any():
        return found
    # Only one choice of left-overs was searched, and what is proved must hold for all of them.
    bound = shortfall_bound(forced.profile.with_all_items(), made.best.score, deadline)
    return found._replace(bound=bound, complete=False)


def _searched(made: Deliberation, forced: Aims, item: int, deadline: Deadline) -> Alternative:
    profile, score = forced.profile, made.best.score
    start = handed_over(profile, made.best.aims.profile, made.owners, item, deadline)
    if start is None:
        listed = exhaustive.within_limits(profile)
        if listed is None or not len(listed):
            return Alternative(forced, None, complete=listed is not None)
        start = listed[0]
    if made.best.complete:
        best = best_from(forced, start, deadline)
        return Alternative(best.aims, best.pool[0].astype(int), best.bound, best.complete)
    bound = shortfall_bound(profile, score, deadline)
    found = challenge(forced, start, score, deadline)[0] if bound <= -score.safety else None
    if found is None:
        found = _second_best(forced, start, score, bound, deadline)
    if profile.people * profile.size <= HUGE and forced.score(found) >= score:
        found = finished(forced, found, deadline)
    return Alternative(forced, found, bound)


def _second_best(forced: Aims, start: Array, score: Score, bound: Fraction, deadline: Deadline) -> Array:
    """The best owners found from `start`, when none do as well as `score`.

    The aims are pursued in order until one falls behind. In a huge case, only the largest shortfall is worked on.
    """
    profile, improver = forced.profile, Improver(forced.profile, start, deadline, EFFORT)
    if profile.people * profile.size > HUGE:
        improver.reach(profile.proportional(Assumption.DD, max(bound, -score.safety)), REPAIR_STEPS)
        return improver.owners
    improver.lessen_shortfall()
    if improver.worst() <= -score.safety:
        improver.end_envy()
        improver.drop_assumption()
    return Climber(forced, forced.score(improver.owners), deadline).climb(improver.owners, FEW_STEPS)
