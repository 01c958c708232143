"""Appraised values as whole numbers, and the limits that even totals put on what each person holds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# The least and the most that a total may be, as fractions of its due.
Band = tuple[Fraction, Fraction]

TOLERANCE = Fraction(1, 20)
# Sums up to this are exact as floats too.
MAX_TOTAL = 2**50


@dataclass(frozen=True, eq=False)
class Prices:
    """Each item's appraised amount, each person's due, and the limits on the total that a person may hold.

    A person's *due* is their share of all the amounts. A *band* is the least and the most that a total may be, as
    fractions of its due. The `bands` belong to places and not to people: the first is for whoever is furthest below
    their due. Both of their ends rise from one to the next.

    `keepsakes` marks in one row the free items with no value, and in another those valued at 0. `takers` says who would
    take each item, and `receivers` who could have it whatever else they hold. Arrays over items have one
    more entry, for "no item".
    """

    amounts: Array
    dues: tuple[Fraction, ...]
    bands: tuple[Band, ...]
    keepsakes: Array
    takers: Array
    receivers: Array
    _quotas: dict[bytes, list[tuple[Array, Array]]] = field(default_factory=dict)

    @classmethod
    def of(cls, values: Sequence[Fraction | None], parts: Sequence[int], takers: Array, receivers: Array) -> "Prices":
        """The prices for these values and shares, with bands so wide that they limit nothing.

        Some value must be above 0.
        """
        known = [value or Fraction(0) for value in values]
        scale = min(Fraction(math.lcm(*(value.denominator for value in known))), MAX_TOTAL / sum(known, Fraction(0)))
        amounts = [round(value * scale) for value in known]
        dues = tuple(Fraction(sum(amounts) * part, sum(parts)) for part in parts)
        kinds = np.array([(value is None, value == 0) for value in (*values, 1)]).T
        bands = ((Fraction(0), Fraction(sum(parts))),) * len(parts)
        return cls(np.array([*amounts, 0]), dues, bands, kinds & (takers.sum(axis=0) > 1), takers, receivers)

    def within(self, bands: Sequence[Band]) -> "Prices":
        """The same prices with other bands."""
        return replace(self, bands=tuple(bands))

    @cached_property
    def kinds(self) -> Array:
        """A small number for each item, which is the same for those that the limits do not tell apart."""
        return np.unique(self.amounts[:-1] - self.keepsakes[0, :-1], return_inverse=True)[1]

    def totals(self, owners: Array) -> Array:
        """The sum of the amounts that each person holds."""
        return np.bincount(owners, self.amounts[:-1], len(self.dues)).astype(np.int64)

    def ratios(self, owners: Array) -> list[Fraction]:
        """Each total as a fraction of its due."""
        return [total / due for total, due in zip(self.totals(owners).tolist(), self.dues, strict=True)]

    def gap_of(self, owners: Array) -> Fraction:
        """The most by which anyone's total differs from their due, as a fraction of that due."""
        return max(abs(ratio - 1) for ratio in self.ratios(owners))

    @cached_property
    def rough_dues(self) -> Array:
        """The dues as floats."""
        return np.array(self.dues, float)

    @cached_property
    def ends(self) -> Array:
        """Entry [k, i] has the least and the most that person i's total may be in place k."""

        @cache
        def row(band: Band) -> list[tuple[int, int]]:
            return [(math.ceil(due * band[0]), min(2 * MAX_TOTAL, math.floor(due * band[1]))) for due in self.dues]

        return np.array([row(band) for band in self.bands])

    def limits(self, totals: Array) -> tuple[Array, Array]:
        """The least and the most that each person's total may be, given the order that the totals are in.

        People lie along the last axis.
        """
        places = (totals / self.rough_dues).argsort(kind="stable").argsort()
        ends = self.ends[places, np.arange(len(self.dues))]
        return ends[..., 0], ends[..., 1]

    def level(self, totals: Array) -> Array:
        """Whether the totals are within their bands."""
        low, high = self.limits(totals)
        return np.asarray(((low <= totals) & (totals <= high)).all(axis=-1))

    def over(self, totals: Array) -> Array:
        """For each person, whether their total is above their due by more than the tolerance of 5%."""
        return totals > self._enough

    @cached_property
    def _enough(self) -> Array:
        return np.array([math.floor(due * (1 + TOLERANCE)) for due in self.dues])

    def quotas(self, over: Array) -> list[tuple[Array, Array]]:
        """For each kind of keepsake, those that someone who is not `over` would take, and how many each may hold."""
        if over.tobytes() in self._quotas:
            return self._quotas[over.tobytes()]
        whole, quotas = sum(self.dues), self._quotas.setdefault(over.tobytes(), [])
        for contested in filter(np.any, self.keepsakes & self.receivers[~over].any(axis=0) & over.any()):
            most = np.full(len(over), len(contested))
            for i in np.flatnonzero(over).tolist():
                most[i] = math.ceil(int((contested & self.takers[i]).sum()) * self.dues[i] / whole)
            quotas.append((contested, most))
        return quotas

    def kept_by(self, owners: Array) -> bool:
        """Whether these owners are within all the limits, on totals and on keepsakes."""
        nothing = np.array(len(owners))
        return not self.excess_after(owners, np.arange(len(self.dues)), nothing, nothing).any()

    @cached_property
    def unit(self) -> int:
        """The median of the amounts above 0, by which to measure how far a total is outside its limits."""
        return int(np.median(self.amounts[self.amounts > 0]))

    def excess_after(self, owners: Array, who: Array, gives: Array, gets: Array) -> Array:
        """How far outside their limits `who` would be after they give one item and get another, if nobody's place
        changed. A keepsake too many counts as one `unit`.
        """
        totals = self.totals(owners)
        (low, high), after = self.limits(totals), totals[who] - self.amounts[gives] + self.amounts[gets]
        excess = np.maximum(0, np.maximum(low[who] - after, after - high[who]))
        for contested, most in self.quotas(self.over(totals)):
            held = np.bincount(owners[contested[:-1]], minlength=len(totals))[who] - contested[gives] + contested[gets]
            excess += self.unit * np.maximum(0, held - most[who])
        return excess  # type: ignore[no-any-return]


@dataclass(frozen=True, eq=False)
class Ceilings(Prices):
    """Prices under which each person's total may be anything up to their own ceiling. Nobody counts as `over`."""

    most: tuple[int, ...] = ()

    @cached_property
    def ends(self) -> Array:
        return np.array([[(0, ceiling) for ceiling in self.most]] * len(self.most))

    def over(self, totals: Array) -> Array:
        return np.zeros(np.broadcast_shapes(totals.shape, (len(self.most),)), bool)
