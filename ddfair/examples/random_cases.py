"""Random cases from the paper's model: a market value for each item, and each person's own noise."""

import numpy as np
from numpy.typing import NDArray

from ddfair.model import Instance


def case_from_values(values: NDArray[np.float64], kind: str = "goods") -> Instance:
    """The rankings that follow a people × items table of values, or of costs for chores."""
    items = [f"{'Item' if kind == 'goods' else 'Chore'} {number + 1}" for number in range(values.shape[1])]
    orders = np.argsort(-values if kind == "goods" else values, axis=1, kind="stable")
    return Instance({f"Person {i + 1}": [items[x] for x in order] for i, order in enumerate(orders)}, items, kind)


def market_values(rng: np.random.Generator, people: int, items: int, noise: float) -> NDArray[np.float64]:
    """Market values uniform on [1, 2], plus noise uniform on [−noise, noise]."""
    return rng.uniform(1, 2, items) + rng.uniform(-noise, noise, (people, items))


def random_case(people: int, items: int, noise: float, seed: int, kind: str = "goods") -> Instance:
    return case_from_values(market_values(np.random.default_rng(seed), people, items, noise), kind)
