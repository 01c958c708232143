"""Random cases from the paper's model: a market value for each item, and each person's own noise."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from ddfair.model import Instance


def case_from_values(
    values: NDArray[np.float64], kind: str = "goods", people: Sequence[str] = (), items: Sequence[str] = ()
) -> Instance:
    """The rankings that follow a people × items table of values, or of costs for chores.

    Equal numbers are a tie, and a good that is worth 0 is declined.
    """
    goods = kind == "goods"
    people = people or [f"Person {number + 1}" for number in range(len(values))]
    items = items or [f"{'Item' if goods else 'Chore'} {number + 1}" for number in range(values.shape[1])]
    lists, declined = {}, {}
    for person, row in zip(people, values.tolist(), strict=True):
        size = dict(zip(items, row, strict=True))
        tiers = groupby(sorted(items, key=size.__getitem__, reverse=goods), size.__getitem__)
        lists[person] = [list(tier) for value, tier in tiers if value or not goods]
        if goods and 0 in row:
            declined[person] = [item for item in items if not size[item]]
    return Instance(lists, items, kind, declined=declined)


def market_values(rng: np.random.Generator, people: int, items: int, noise: float) -> NDArray[np.float64]:
    """Market values uniform on [1, 2], plus noise uniform on [−noise, noise]."""
    return rng.uniform(1, 2, items) + rng.uniform(-noise, noise, (people, items))


def random_case(people: int, items: int, noise: float, seed: int, kind: str = "goods") -> Instance:
    return case_from_values(market_values(np.random.default_rng(seed), people, items, noise), kind)
