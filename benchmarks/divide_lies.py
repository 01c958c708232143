"""What one person gains by a simple lie, while the others tell the truth, with Nash welfare as the peer.

Give the folder that has bids.csv, and a checkout of an earlier version to have a column for it. False limits are
measured for this version alone.
"""

import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

import numpy as np

from benchmarks.earlier import divisions_in
from benchmarks.measure import finish, goal
from benchmarks.real_values import (
    FAMILY,
    PILES,
    OwnList,
    arguments,
    as_in_family,
    groups,
    holdings,
    nash,
    own_list,
    own_lists,
    read_bids,
)
from ddfair import Instance, divide
from ddfair.deadline import Deadline
from ddfair.household.records.account import dues
from ddfair.model import owners_in
from ddfair.rules.recommended.estimates import estimates
from ddfair.rules.recommended.paying.dividing import deliberate_within_means
from ddfair.rules.recommended.paying.purses import Purses
from ddfair.rules.search.profile import Array

SIZES, GROUPS, MOST = ((3, 30), (4, 36)), 120, 4
T = TypeVar("T")
Lie = Callable[[OwnList, Array], OwnList]


def _size(own: OwnList) -> int:
    return sum(map(len, own.order))


def _contested_first(own: OwnList, others: Array) -> OwnList:
    """Of the liar's Treasures and Wants, the one that the others value most. He is taken to know their values."""
    mine = [item for tier in own.order for item in tier][: sum(own.piles)]
    item = max(mine, key=(others / others.sum(axis=1, keepdims=True)).sum(axis=0).__getitem__)
    promoted = mine.index(item) >= own.piles[0]
    rest = ([x for x in tier if x != item] for tier in own.order)
    return OwnList([[item], *filter(None, rest)], (own.piles[0] + promoted, own.piles[1] - promoted))


def _upper_half(own: OwnList, _: Array) -> OwnList:
    starts = np.cumsum([0, *map(len, own.order)])
    return own._replace(order=own.order[: np.searchsorted(starts, _size(own) / 2)])


OVERSTATEMENTS: dict[str, Lie] = {
    "everything a Treasure": lambda own, _: own._replace(piles=(_size(own), 0)),
    "everything one pile up": lambda own, _: own._replace(piles=(sum(own.piles), _size(own) - sum(own.piles))),
}
LIES: dict[str, Lie] = {
    "the truth": lambda own, _: own,
    **OVERSTATEMENTS,
    "one Treasure only": lambda own, _: own._replace(piles=(1, sum(own.piles) - 1)),
    "declining the lower half": _upper_half,
    "a contested thing first": _contested_first,
}

# From the items that the liar would take, best first, and the number of people, to groups and how many of each.
FalseLimit = Callable[[list[str], int], list[tuple[list[str], int]]]
FALSE_LIMITS: dict[str, FalseLimit] = {
    "only one of the top two": lambda own, _: [(own[:2], 1)],
    "only one of the lower half": lambda own, _: [(own[len(own) // 2 :], 1)],
    "only one of each three below the top five": lambda own, _: [(own[k : k + 3], 1) for k in range(5, len(own), 3)],
    "at most a fair number of all": lambda own, people: [(own, max(1, len(own) // people))],
}
# What the liar says that he can pay, as a fraction of his share of all the prices.
FALSE_MEANS = {"can pay nothing": 0.0, "can pay a quarter of a share": 0.25}


def told(values: Array, lie: Lie) -> list[OwnList]:
    """Person 0 is the liar."""
    lying = as_in_family(lie(own_list(values[0], PILES, len(values)), values[1:]), values.shape[1], len(values))
    return [lying, *own_lists(values, FAMILY)[1:]]


def nash_on_estimates(lists: Sequence[OwnList], items: int) -> Array:
    """Nash welfare takes numbers, so it is given those that ddfair estimates from the same lists."""
    values = np.zeros((len(lists), items))
    for row, ranking in zip(values, Instance(**arguments(lists, items)).rankings.values(), strict=True):
        row[list(map(int, ranking.wanted))] = estimates(ranking, "goods")
    return nash(values)


def shares(tables: Sequence[Array], lie: Lie, rule: Path | None) -> Array:
    """In percent of a fair share, for each group and person. `rule` is a checkout, or None for Nash welfare."""
    (people, items), lists = tables[0].shape, [told(values, lie) for values in tables]
    if rule:
        held = [holdings(found, items) for found in divisions_in(rule, [arguments(each, items) for each in lists])]
    else:
        held = [nash_on_estimates(each, items) for each in lists]
    return 100 * people * (np.array(tables) * held).sum(axis=2) / np.sum(tables, axis=2)  # type: ignore[no-any-return]


def shares_with_limit(values: Array, seed: int, lie: FalseLimit | None) -> Array:
    """Each person's percent of a fair share, when the liar has no use for the limit that he sets."""
    people, items = values.shape
    case = Instance(**arguments(own_lists(values, FAMILY), items))
    best_first = sorted(case.rankings["0"].wanted, key=lambda item: -values[0, int(item)])
    at_most = {"0": lie(best_first, people)} if lie else {}
    held = holdings(divide(case, seed, at_most=at_most).allocation, items)
    return np.asarray(100 * people * (values * held).sum(axis=1) / values.sum(axis=1))


def shares_with_means(values: Array, seed: int, lie: float | None) -> Array:
    """The same where people pay the difference, with each payment taken off. Each person's values come to 1,000.

    The dearer half of the things are priced at half the group's mean value. Nobody chooses a thing above their own.
    """
    people, items = values.shape
    values = 1000 * values / values.sum(axis=1, keepdims=True)
    mean = values.mean(axis=0)
    cents = np.where(mean > np.median(mean), np.rint(50 * mean), 0).astype(int)
    chosen = np.where(100 * values >= cents, values, 0)
    case = Instance(**arguments(own_lists(chosen, FAMILY), items))

    def payments(totals: Mapping[str, int]) -> dict[str, int]:
        due = dues(sum(totals.values()), dict.fromkeys(totals, Fraction(1)))
        return {person: totals[person] - due[person] for person in totals}

    can_pay = {} if lie is None else {"0": int(lie * cents.sum() / people)}
    purses = Purses(case.agents, dict(zip(case.items, cents.tolist(), strict=True)), can_pay, payments)
    allocation = deliberate_within_means(case, purses, seed, False, Deadline())[0].division.allocation
    paid = np.array(list(payments(purses.totals(owners_in(allocation))).values())) / 100
    kept = (values * holdings(allocation, items)).sum(axis=1) - paid
    return np.asarray(100 * people * kept / values.sum(axis=1))


def gain_text(lie: str, gains: Array) -> str:
    own = gains[:, 0]
    return f"{lie}: {own.mean():+.1f} ± {own.std() / GROUPS**0.5:.1f}, the others {gains[:, 1:].mean():+.1f}"


def measure_false_limits(
    tables: Sequence[Array], outcome: Callable[[Array, int, T | None], Array], lies: Mapping[str, T]
) -> None:
    def everyones(lie: T | None) -> Array:
        return np.array([outcome(values, seed, lie) for seed, values in enumerate(tables)])

    honest = everyones(None)
    for name, lie in lies.items():
        gains = everyones(lie) - honest
        goal(gains[:, 0].mean() <= MOST, gain_text(name, gains))


if __name__ == "__main__":
    bids = read_bids(Path(sys.argv[1]) / "bids.csv")
    rules = {"divide": Path(__file__).parents[1], **{path: Path(path) for path in sys.argv[2:]}, "Nash welfare": None}
    print("The liar's gain ± its standard error, and the others' mean gain, in percent of a fair share")
    for people, items in SIZES:
        tables = [bids[group] for group in groups(bids, people, items, GROUPS)]
        for name, rule in rules.items():
            with ThreadPoolExecutor(2) as pool:
                honest, *lying = pool.map(shares, [tables] * len(LIES), LIES.values(), [rule] * len(LIES))
            print(f"{people} × {items}, {name}: the truth gives {honest.mean():.1f} on average", flush=True)
            for lie, gains in zip(list(LIES)[1:], np.array(lying) - honest, strict=True):
                text = gain_text(lie, gains)
                if name == "divide" and lie in OVERSTATEMENTS:
                    goal(gains[:, 0].mean() <= MOST, text)
                else:
                    print(f"  {text}", flush=True)
        print(f"{people} × {items}, divide: false limits", flush=True)
        measure_false_limits(tables, shares_with_limit, FALSE_LIMITS)
        measure_false_limits(tables, shares_with_means, FALSE_MEANS)
    finish()
