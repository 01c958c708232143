"""Random cases from the paper's model: a market value for each item, and each person's own noise."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from ddfair.errors import InputError
from ddfair.limits import MAX_ITEMS, MAX_PEOPLE, check_size, require_noise, require_whole
from ddfair.model import Instance


def random_instance(
    agents: int = 3, items: int = 6, noise: float = 0.3, seed: int = 0, kind: str = "goods"
) -> Instance:
    """Rankings that follow a market value from 1 to 2 for each item, plus each person's own error of up to `noise`.

    Raises InputError.
    """
    require_size(agents, items, kind)
    require_noise(noise)
    require_whole(seed, "The seed", 0, 2**63)
    return case_from_values(market_values(np.random.default_rng(seed), agents, items, float(noise)), kind)


def require_size(agents: int, items: int, kind: str) -> None:
    require_whole(agents, "The number of agents", 1, MAX_PEOPLE)
    require_whole(items, "The number of items", 1, MAX_ITEMS)
    check_size(agents, items)
    if kind not in ("goods", "chores"):
        raise InputError('The kind must be "goods" or "chores".')


def person_names(count: int) -> list[str]:
    return [f"Person {number + 1}" for number in range(count)]


def item_names(count: int, kind: str) -> list[str]:
    return [f"{'Item' if kind == 'goods' else 'Chore'} {number + 1}" for number in range(count)]


def case_from_values(
    values: NDArray[np.float64], kind: str = "goods", people: Sequence[str] = (), items: Sequence[str] = ()
) -> Instance:
    """The rankings that follow a people × items table of values, or of costs for chores.

    Equal numbers are a tie, and a good that is worth 0 is declined.
    """
    goods = kind == "goods"
    people = people or person_names(len(values))
    items = items or item_names(values.shape[1], kind)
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
