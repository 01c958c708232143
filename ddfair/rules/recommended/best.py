"""Search for the best divisions of a case by the four aims. Nothing here depends on the seed."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.recommended import exhaustive, leftovers
from ddfair.rules.recommended.aims import Aims, Score, goal_for, largest_shortfall
from ddfair.rules.recommended.bounds import HAIR, matching_bound, plain_bound
from ddfair.rules.recommended.climb import Climber
from ddfair.rules.recommended.cycles import trade_cycles
from ddfair.rules.recommended.improve import Improver
from ddfair.rules.recommended.totals.levelling import even_out, readmitted, rebalanced
from ddfair.rules.search.prices import TOLERANCE
from ddfair.rules.search.profile import NOBODY, Array, Profile

# The most places that count as the top of a list, and how many missed ones each person asks for.
TOP, QUESTIONS = 10, 3
# Above this many people × items, each asks for only one.
LARGE = 1_000
# Above this many, a challenge only repairs, and the search climbs again some times instead of challenging.
HUGE, ROUNDS = 4_000, 2
# Steps for the first climb, and for repairing and climbing in one challenge.
CLIMB_STEPS, REPAIR_STEPS, CHALLENGE_STEPS = 400, 20, 30
# A step costs about people × items, and more among many people, and the first climb may spend this much.
CLIMB_WORK = 1_000_000
# The steps for all challenges together, by whether there are piles, points or prices. Places alone are too rough a
# guide to repay a longer search.
ALL_CHALLENGES = {False: 110, True: 600}


@dataclass(frozen=True)
class Best:
    """Equally good divisions, one row of owners for each.

    `bound` is a proved lower bound on the largest shortfall, and `complete` says that every allocation was compared.
    With appraised values, `aims` have the limits on totals, and `least_gap` is the least largest gap, if proved.
    """

    aims: Aims
    pool: Array
    score: Score
    bound: Fraction
    complete: bool
    least_gap: Fraction | None = None

    def least_at(self, owners: Array) -> bool:
        """Whether no allocation has a smaller largest gap than these owners."""
        prices = self.aims.profile.prices
        return not prices or prices.gap_of(owners) == self.least_gap

    def gap(self) -> Fraction:
        """The largest gap between a total and its due, where any within the tolerance counts as that."""
        prices = self.aims.profile.prices
        return max(TOLERANCE, prices.gap_of(self.pool[0])) if prices else TOLERANCE


def best_divisions(aims: Aims, deadline: Deadline) -> Best:
    """The best divisions found, starting from round-robin. Any appraised totals are made even first."""
    profile = aims.profile
    start = profile.owners(take_turns(profile.case)[0])
    if profile.spare.any():
        return _best_with_leftovers(aims, start, deadline)
    return _best_of_even(aims, start, deadline)


def _best_with_leftovers(aims: Aims, holders: Array, deadline: Deadline) -> Best:
    """The best divisions where limits may leave items over.

    A small case is searched for every choice of those. A larger one starts with what `holders` leave.
    """
    whole, choices = aims.profile, leftovers.all_choices(aims)
    found = []
    for left in choices or [holders == NOBODY]:
        profile = whole.leaving(left)
        start = profile.within_limits(profile.parked(holders))
        if start is not None:
            found.append(_best_of_even(aims.on(profile), start, deadline))
    best = max(found, key=lambda each: (-each.gap(), each.score))
    bettered, owners = leftovers.with_better_leftovers(best.aims, best.pool[0].astype(int))
    if bettered is not best.aims:
        owners = finished(bettered, owners, deadline)
        best = replace(best, aims=bettered, pool=owners[None], score=bettered.score(owners))
    # Each choice has bands of its own for the totals, so with prices no one search covers them all.
    if choices and not whole.prices and all(each.complete for each in found):
        return best
    bound = matching_bound(whole, plain_bound(whole), -best.score.safety, deadline).value
    return replace(best, bound=bound, complete=False, least_gap=None)


def _best_of_even(aims: Aims, start: Array, deadline: Deadline) -> Best:
    """As `best_from`, after making any appraised totals as even as can be found."""
    profile = aims.profile
    if not profile.prices:
        return best_from(aims, start, deadline)
    limited, start, least_gap = even_out(profile, start, deadline)
    return replace(best_from(aims.on(limited), start, deadline), least_gap=least_gap)


def best_from(aims: Aims, start: Array, deadline: Deadline) -> Best:
    """The best divisions of all if the case is small enough, and otherwise those found by improving `start`."""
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
    owners = finished(aims, climber.climb(owners, steps), deadline)
    if profile.people * profile.size <= HUGE:
        return _after_challenges(aims, owners, bound, deadline)
    # Trading cycles disturb the margins, so climbing again may gain.
    for _ in range(ROUNDS if climber.steps < steps else 0):
        again = Climber(aims, aims.score(owners), deadline).climb(owners, CHALLENGE_STEPS)
        owners = max(owners, finished(aims, again, deadline), key=aims.score)
    return Best(aims, owners[None], aims.score(owners), bound, complete=False)


def top_places(share: Fraction, items: int) -> int:
    """How many places count as the top of a list: about a fair share of the items, from 3 to `TOP`."""
    return min(TOP, max(3, math.ceil(share * items)))


def missed_favourites(profile: Profile, owners: Array, person: int) -> list[int]:
    """Those of a person's Treasures and top places that someone else holds, best first."""
    heights, ranking = profile.ranked[person, :-1], profile.case.rankings[profile.case.agents[person]]
    places = top_places(Fraction(int(profile.parts[person]), profile.whole), len(profile.case.items))
    if profile.sign < 0:
        # The top of a list of chores is its easiest end.
        heights = profile.tops[person] + 1 - heights
    order = np.argsort(-heights, kind="stable")
    lowest = max(heights[order[:places]].min(initial=profile.top), 1 if (heights == 1).sum() <= places else 2)
    top = order[(heights[order] >= lowest) & (owners[order] != person)][:places]
    treasures = order[: ranking.piles[0]]
    return list(dict.fromkeys([*treasures[owners[treasures] != person].tolist(), *top.tolist()]))


def _worth_asking_for(profile: Profile, owners: Array, person: int) -> list[int]:
    missed = missed_favourites(profile, owners, person)
    shut_out = leftovers.shut_out(profile, owners, person)
    return [item for item in missed if not shut_out[item]]


def questions_each(profile: Profile) -> int:
    """How many of the favourites that a person misses are looked into."""
    return QUESTIONS if profile.people * profile.size <= LARGE else 1


def asking_for(aims: Aims, owners: Array, item: int, person: int) -> Aims:
    """The aims with the left-overs that there would be if the person got the item."""
    profile = aims.profile
    if not profile.spare.any():
        return aims
    return aims.on(profile.leaving(leftovers.making_room(profile, owners, item, person) == NOBODY))


def handed_over(forced: Profile, before: Profile, owners: Array, item: int, deadline: Deadline) -> Array | None:
    """The owners after `item` goes to the person to whom it is now promised, for whichever of theirs its holder likes
    best. None if no way was found to keep the totals even as well. `before` is the profile that `owners` are of.
    """
    after, holder, person = owners.copy(), owners[item], forced.promised[item]
    if not np.array_equal(forced.left, before.left):
        after = forced.parked(leftovers.making_room(before, owners, item, person))
        return rebalanced(forced, after, deadline) if forced.prices else after
    returns = np.flatnonzero((owners == person) & forced.allowed[holder, :-1])
    if forced.room:
        fitting = forced.has_room(owners, holder, np.asarray(item), returns)
        returns = returns[fitting & forced.has_room(owners, person, returns, np.asarray(item))]
    if prices := forced.prices:
        sides = (holder, item, returns), (person, returns, item)
        level = sum(prices.excess_after(owners, *map(np.asarray, side)) for side in sides) == 0
        returns = returns[level] if np.any(level) else returns
    if len(returns):
        after[returns[(forced.sign * forced.height[holder, returns]).argmax()]] = holder
    after[item] = person
    limited = forced.within_limits(after)
    assert limited is not None, "With the same left-overs, `making_room` has found a way."
    return readmitted(forced, owners, limited, deadline) if forced.prices else limited


def shortfall_bound(forced: Profile, score: Score, deadline: Deadline) -> Fraction:
    """A lower bound on the largest shortfall, worked out only as far as to tell whether it is above that of `score`."""
    worst = -score.safety
    if (bound := plain_bound(forced)) > worst:
        return bound
    return matching_bound(forced, worst, worst + HAIR, deadline).value


def challenge(forced: Aims, start: Array, score: Score, deadline: Deadline) -> tuple[Array | None, int]:
    """Owners near `start` that keep the new promise in `forced`, and the number of steps spent.

    They do as well as `score` on shortfall, envy and NecPR. They are None if no such owners were found.
    """
    profile = forced.profile
    improver = Improver(profile, start, deadline)
    if not improver.reach(goal_for(profile, score), REPAIR_STEPS):
        return None, REPAIR_STEPS
    climber = Climber(forced, score, deadline)
    found = climber.climb(improver.owners, 0 if profile.people * profile.size > HUGE else CHALLENGE_STEPS)
    return found, climber.steps + REPAIR_STEPS // 2


def _after_challenges(aims: Aims, owners: Array, bound: Fraction, deadline: Deadline) -> Best:
    """The best divisions found by letting each person ask for the favourites that they miss, while that helps.

    It gets the search out of dead ends, and leaves fewer answers to "why not?" that are not true reasons.
    """
    profile, score, pool = aims.profile, aims.score(owners), [owners]
    budget = ALL_CHALLENGES[bool(profile.case.piles or profile.case.points or profile.prices)]
    budget = min(budget, budget * 2 * LARGE // (profile.people * profile.size))
    asked, each = set[tuple[int, int]](), questions_each(profile)
    while budget > 0:
        neediest = np.argsort(
            np.round(aims.standing(aims.shares(owners), aims.exempt(owners))[0], 9), kind="stable"
        ).tolist()
        missed = {person: _worth_asking_for(profile, owners, person) for person in neediest}
        wishes = ((own[k], person) for k in range(each) for person, own in missed.items() if own[k:])
        wish = next((wish for wish in wishes if wish not in asked and profile.promised[wish[0]] < 0), None)
        if wish is None:
            break
        asked.add(wish)
        granting = asking_for(aims, owners, *wish)
        forced = granting.on(granting.profile.promising(*wish))
        hopeless = shortfall_bound(forced.profile, score, deadline) > -score.safety
        start = None if hopeless else handed_over(forced.profile, profile, owners, wish[0], deadline)
        found, steps = (None, 2) if start is None else challenge(forced, start, score, deadline)
        budget -= steps
        if found is None or granting.score(found) < score:
            continue
        found = finished(granting, found, deadline)
        rival = granting.score(found)
        if rival > score:
            aims, profile = granting, granting.profile
            owners, score, pool, asked = found, rival, [found], set()
        elif rival == score and granting.profile is profile:
            pool.append(found)
    return Best(aims, np.unique(pool, axis=0), score, bound, complete=False)


def finished(aims: Aims, owners: Array, deadline: Deadline) -> Array:
    """The owners after every trading cycle that does not add to their envy or make totals uneven."""
    return trade_cycles(aims.profile, owners, aims.score(owners).envy, deadline)


def _complete(aims: Aims, pool: Array) -> Best:
    score = aims.score(pool[0].astype(int))
    return Best(aims, pool, score, -score.safety, complete=True)
