"""Nash welfare and leximin, in the form that the search needs.

A person's *share* here is the value of their bundle divided by their *unit*. The search rules out a partial allocation
by a weighted sum of shares: if the most that the sum can still reach is less than a good enough outcome needs, there is
no such outcome. Any weights give a sound test, so they and the shares may be floats. Only `score` picks a winner.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

import numpy as np

from ddfair.rules.search.profile import Array

Score = tuple[int, ...]


class Welfare(Protocol):
    units: Sequence[Fraction]

    def score(self, values: Sequence[int]) -> Score:
        """An exact key for the values of people's bundles. Larger is better."""

    def targets(self, values: Sequence[int]) -> Array:
        """A row for each way to do at least as well as these values, the most ambitious first."""

    def cheapest(self, targets: Array, weights: Array) -> Array:
        """Of all the shares that meet a target, those with the least weighted sum. People lie along the last axis."""


class Nash:
    """First the number of people who get something of value, and then the product of their values.

    `served` is the most people who can all get something. Where that is not everyone, the units must be equal.
    """

    def __init__(self, units: Sequence[Fraction], served: int) -> None:
        self.units, self.served = units, served

    def score(self, values: Sequence[int]) -> Score:
        positive = [value for value in values if value]
        return len(positive), math.prod(positive)

    def targets(self, values: Sequence[int]) -> Array:
        """There is one way: to match the geometric mean of the shares."""
        shares = [value / unit for value, unit in zip(values, self.units, strict=True) if value]
        if len(shares) < self.served:
            return np.zeros((1, 1))
        logarithms = [math.log(share.numerator) - math.log(share.denominator) for share in shares]
        return np.exp([[math.fsum(logarithms) / self.served]])

    def cheapest(self, targets: Array, weights: Array) -> Array:
        """The people with the least weights are served, each with the same weighted share (the AM-GM inequality)."""
        chosen = _places(weights) < self.served
        mean_weight = np.exp((np.log(weights) * chosen).sum(axis=-1, keepdims=True) / self.served)
        return np.asarray(chosen * targets * mean_weight / weights)


class Leximin:
    """The smallest share, then the second smallest, and so on."""

    def __init__(self, units: Sequence[Fraction]) -> None:
        self.units = units
        scale = math.lcm(*(unit.numerator for unit in units))
        self._factors = [int(scale / unit) for unit in units]

    def score(self, values: Sequence[int]) -> Score:
        return tuple(sorted(value * factor for value, factor in zip(values, self._factors, strict=True)))

    def targets(self, values: Sequence[int]) -> Array:
        """Rows of floors for the sorted shares. Row k keeps the k smallest and betters the next. The last keeps all."""
        shares = sorted(value / unit for value, unit in zip(values, self.units, strict=True))
        rows = []
        for kept, share in enumerate(shares[:-1]):
            # Values are whole, so a larger share is larger by a step.
            step_up = min((math.floor(share * unit) + 1) / unit for unit in self.units)
            rows.append(shares[:kept] + [step_up] * (len(shares) - kept))
        return np.array([*rows, shares], float)

    def cheapest(self, targets: Array, weights: Array) -> Array:
        """The lowest floor goes to the person with the most weight."""
        return np.take_along_axis(targets, _places(-weights), axis=-1)


def _places(numbers: Array) -> Array:
    """Each number's place along the last axis, from 0 for the smallest."""
    return numbers.argsort(axis=-1).argsort(axis=-1)
