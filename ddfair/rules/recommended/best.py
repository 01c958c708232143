"""The best divisions that can be found for a numbered case. Nothing here depends on the seed."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ddfair.rules.deadline import Deadline
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.recommended import exhaustive
from ddfair.rules.recommended.aims import Aims, Score, goal_for, largest_shortfall
from ddfair.rules.recommended.bounds import matching_bound, plain_bound
from ddfair.rules.recommended.climb import Climber
from ddfair.rules.recommended.cycles import trade_cycles
from ddfair.rules.recommended.evenness import even_out
from ddfair.rules.recommended.improve import Improver
from ddfair.rules.search.profile import Array, Profile

# Above this many people × items, only first choices are challenged and explained.
LARGE = 1_000
# Above this many, a challenge climbs only a few steps, and the search climbs again some times instead of challenging.
HUGE, FEW_STEPS, ROUNDS = 4_000, 4, 2
# Steps for the first climb, and for repairing and climbing in one challenge.
CLIMB_STEPS, REPAIR_STEPS, CHALLENGE_STEPS = 400, 20, 30
# A step costs about people × items, and more among many people, and the first climb may spend this much.
CLIMB_WORK = 10_000_000
# The steps for all challenges together, by whether anyone gave piles or points. Places alone are too rough a guide
# to repay a longer search.
ALL_CHALLENGES = {False: 150, True: 600}


@dataclass(frozen=True)
class Best:
    """Equally good divisions, one row of owners for each.

    `bound` is a proved lower bound on the largest shortfall, and `complete` says that every allocation was compared.
    With appraised values, `gap` is what the totals were allowed, and `evenest` whether less is proved impossible.
    """

    pool: Array
    score: Score
    bound: Fraction
    complete: bool
    gap: Fraction = Fraction(0)
    evenest: bool = True


def best_divisions(aims: Aims, deadline: Deadline) -> Best:
    profile = aims.profile
    start = profile.owners(take_turns(profile.case)[0])
    if not profile.prices:
        return _best_from(aims, start, deadline)
    start, gap, evenest = even_out(profile, start, deadline)
    return replace(_best_from(aims.on(profile.within(gap)), start, deadline), gap=gap, evenest=evenest)


def _best_from(aims: Aims, start: Array, deadline: Deadline) -> Best:
    profile = aims.profile
    if profile.people == 1 or (profile.allowed[:, :-1].sum(axis=0) == 1).all():
        return _complete(aims, start[None])
    reached = largest_shortfall(profile, start)
    if (pool := exhaustive.best_allocations(aims, reached)) is not None:
        return _complete(aims, pool)

    improver = Improver(profile, start, deadline)
    bound = improver.lessen_shortfall()
    if improver.worst() < reached and (pool := exhaustive.best_allocations(aims, improver.worst())) is not None:
        return _complete(aims, pool)
    improver.end_envy()
    improver.drop_assumption()
    deadline.check("Giving everyone more of what they like")
    owners = max(improver.owners, start, key=lambda owners: aims.score(owners)[:3])
    steps = min(CLIMB_STEPS, max(4, CLIMB_WORK // (profile.people * (profile.size + 5 * profile.people))))
    climber = Climber(aims, aims.score(owners), deadline)
    owners = _finished(aims, climber.climb(owners, steps), deadline)
    if profile.people * profile.size <= HUGE:
        return _after_challenges(aims, owners, bound, deadline)
    # Trading cycles disturb the margins, so climbing again may gain.
    for _ in range(ROUNDS if climber.steps < steps else 0):
        again = Climber(aims, aims.score(owners), deadline).climb(owners, CHALLENGE_STEPS)
        owners = max(owners, _finished(aims, again, deadline), key=aims.score)
    return Best(owners[None], aims.score(owners), bound, complete=False)


def missed_favourites(profile: Profile, owners: Array, person: int) -> list[int]:
    """Those of a person's top three items, or in a large case their first choice, that someone else holds."""
    heights, places = profile.height[person, :-1], 3 if profile.people * profile.size <= LARGE else 1
    if profile.sign < 0:
        # The top of a list of chores is its easiest end.
        heights = profile.tops[person] + 1 - heights
    order = np.argsort(-heights, kind="stable")
    lowest = max(heights[order[:places]].min(initial=profile.top), 1 if (heights == 1).sum() <= places else 2)
    return [item for item in order[heights[order] >= lowest].tolist() if owners[item] != person][:places]


def handed_over(profile: Profile, owners: Array, item: int, person: int) -> Array:
    """The owners after `person` gets `item`, in return for whichever of theirs its holder likes best."""
    after, holder = owners.copy(), owners[item]
    returns = np.flatnonzero((owners == person) & profile.allowed[holder, :-1])
    if len(returns):
        after[returns[(profile.sign * profile.height[holder, returns]).argmax()]] = holder
    after[item] = person
    return after


def challenge(
    aims: Aims, owners: Array, score: Score, item: int, person: int, deadline: Deadline
) -> tuple[Array | None, int]:
    """The best found nearby with `item` given to `person`, if that keeps aims 1 to 3, and the steps spent."""
    forced = aims.on(aims.profile.promising(item, person))
    profile, worst = forced.profile, -score.safety
    if (
        plain_bound(profile) > worst
        or matching_bound(profile, worst, worst + Fraction(1, 10**12), deadline).value > worst
    ):
        return None, 2
    improver = Improver(profile, handed_over(aims.profile, owners, item, person), deadline)
    if not improver.reach(goal_for(profile, score), REPAIR_STEPS):
        return None, REPAIR_STEPS
    climber = Climber(forced, score, deadline)
    huge = profile.people * profile.size > HUGE
    found = climber.climb(improver.owners, FEW_STEPS if huge else CHALLENGE_STEPS)
    if not huge and aims.score(found) >= score:
        found = _finished(aims, found, deadline)
    return found, climber.steps + REPAIR_STEPS // 2


def _after_challenges(aims: Aims, owners: Array, bound: Fraction, deadline: Deadline) -> Best:
    """Let each person ask for the favourites that they miss, for as long as that leads to a better division.

    It gets the search out of dead ends, and leaves fewer answers to "why not?" that are not true reasons.
    """
    profile, score, pool = aims.profile, aims.score(owners), [owners]
    budget = ALL_CHALLENGES[bool(profile.case.piles or profile.case.points)]
    budget = min(budget, budget * 2 * LARGE // (profile.people * profile.size))
    asked: set[tuple[int, int]] = set()
    while budget > 0:
        neediest = np.argsort(np.round(aims.margins(aims.shares(owners)), 9), kind="stable").tolist()
        wishes = ((item, person) for person in neediest for item in missed_favourites(profile, owners, person))
        wish = next((wish for wish in wishes if wish not in asked and profile.promised[wish[0]] < 0), None)
        if wish is None:
            break
        asked.add(wish)
        found, steps = challenge(aims, owners, score, *wish, deadline)
        budget -= steps
        if found is not None and (rival := aims.score(found)) > score:
            owners, score, pool, asked = found, rival, [found], set()
        elif found is not None and rival == score:
            pool.append(found)
    return Best(np.unique(pool, axis=0), score, bound, complete=False)


def _finished(aims: Aims, owners: Array, deadline: Deadline) -> Array:
    return trade_cycles(aims.profile, owners, aims.score(owners).envy, deadline)


def _complete(aims: Aims, pool: Array) -> Best:
    score = aims.score(pool[0].astype(int))
    return Best(pool, score, -score.safety, complete=True)
