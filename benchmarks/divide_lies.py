"""What one person gains by a simple lie, while the others tell the truth, with Nash welfare as the peer.

Give the folder that has bids.csv, and a checkout of an earlier version to have a column for it.
"""

import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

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
from ddfair import Instance
from ddfair.rules.recommended.estimates import estimates
from ddfair.rules.search.profile import Array

SIZES, GROUPS, MOST = ((3, 30), (4, 36)), 120, 4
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
                own = gains[:, 0]
                text = (
                    f"{lie}: {own.mean():+.1f} ± {own.std() / GROUPS**0.5:.1f}, the others {gains[:, 1:].mean():+.1f}"
                )
                if name == "divide" and lie in OVERSTATEMENTS:
                    goal(own.mean() <= MOST, text)
                else:
                    print(f"  {text}", flush=True)
    finish()
