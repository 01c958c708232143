"""Local search for owners whose appraised totals are within their limits, and who meet a goal's floors as well."""

from collections.abc import Iterator

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.recommended.aims import rounded
from ddfair.rules.search.profile import Array, Goal, Profile

# One step works out about this many table entries, for at least and at most so many items.
ENTRIES, FEWEST, MOST = 150_000, 16, 60
# An item that has moved stays put for this many steps.
REST = 3


def balancing(
    profile: Profile, goal: Goal | None, start: Array, steps: int, rng: np.random.Generator, deadline: Deadline
) -> Iterator[tuple[Array, bool]]:
    """The owners after each step, and whether they meet everything, which ends the search.

    Each step makes the best swap or gift, even a bad one. What stays unmet gains weight, so the search may leave the
    limits to mend a floor, and come back.
    """
    prices = profile.prices
    assert prices
    owners, everyone = start, np.arange(profile.people)
    moved = np.full(profile.size + 1, -REST)
    weights = np.ones((2, profile.people))
    most = int(np.clip((ENTRIES // profile.top) ** 0.5, FEWEST, MOST)) if goal else 2 * MOST
    nothing = np.full(profile.people, profile.size)
    for step in range(steps + 1):
        deadline.check()
        unmet = np.zeros_like(weights)
        unmet[0] = prices.excess_after(owners, everyone, nothing, nothing) / prices.unit
        if goal:
            peaks = np.maximum(1, goal.columns.at(profile.tops))
            deficits = goal.floors - profile.own_sums(goal.columns, owners)
            unmet[1] = _missed(deficits, peaks)
        yield owners, not unmet.any()
        if not unmet.any() or step == steps:
            return

        # An offer is a person and what they would give up, which may be nothing. Entry [p, q] is for p getting q's.
        items = rng.permutation(np.flatnonzero((profile.promised < 0) & (moved[:-1] + REST <= step)))[:most]
        who, gives = np.append(owners[items], everyone), np.append(items, nothing)
        cost = weights[0, who, None] * prices.excess_after(owners, who[:, None], gives[:, None], gives) / prices.unit
        if goal:
            values = profile.sign * goal.columns.at(profile.height[:, gives].astype(np.int32))
            without = (deficits[who] + values[who, np.arange(len(who))]).astype(np.int32)
            cost += weights[1, who, None] * _missed(without[:, None] - values[who], peaks[who, None])
        cost -= (weights * unmet).sum(axis=0)[who, None]
        possible = profile.allowed[:, gives][who] & (who[:, None] != who) & (gives[:, None] != gives)
        possible &= profile.has_room(owners, who[:, None], gives[:, None], gives)
        troubled = unmet.sum(axis=0)[who] > 0
        change = np.where(possible & possible.T & troubled[:, None], rounded(cost + cost.T), np.inf)
        first, second = np.unravel_index(change.argmin(), change.shape)
        if change[first, second] >= 0:
            weights[unmet > 0] *= 1.5
            weights = np.minimum(weights / weights.min(), 1e3)
        if change[first, second] < np.inf:
            traded = np.append(owners, -1)
            traded[gives[first]], traded[gives[second]] = who[second], who[first]
            owners, moved[gives[[first, second]]] = traded[:-1], step


def _missed(deficits: Array, peaks: Array) -> Array:
    """The largest miss of a floor, in units of the person's highest item, and a little more if there is any."""
    largest = (deficits / peaks).max(axis=-1)
    return np.where(largest > 0, largest + 0.1, 0)
