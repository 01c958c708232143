"""Appraised values as whole numbers, and the limits within which each person's total must stay."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Sums up to this are exact as floats too.
MAX_TOTAL = 2**50


@dataclass(frozen=True)
class Prices:
    """`amounts` has one more entry, 0, for "no item". A total may differ from its due by the fraction `gap` of it."""

    amounts: NDArray[Any]
    dues: tuple[Fraction, ...]
    gap: Fraction

    @classmethod
    def of(cls, values: Sequence[Fraction], parts: Sequence[int]) -> "Prices":
        """With limits that every allocation meets. The values must not all be 0."""
        scale = min(Fraction(math.lcm(*(value.denominator for value in values))), MAX_TOTAL / sum(values, Fraction(0)))
        amounts = [round(value * scale) for value in values]
        dues = tuple(Fraction(sum(amounts) * part, sum(parts)) for part in parts)
        return cls(np.array([*amounts, 0]), dues, Fraction(sum(parts)))

    def within(self, gap: Fraction) -> "Prices":
        return replace(self, gap=gap)

    @cached_property
    def low(self) -> NDArray[Any]:
        return np.array([max(0, math.ceil(due * (1 - self.gap))) for due in self.dues])

    @cached_property
    def high(self) -> NDArray[Any]:
        return np.array([min(2 * MAX_TOTAL, math.floor(due * (1 + self.gap))) for due in self.dues])

    def totals(self, owners: NDArray[Any]) -> NDArray[Any]:
        return np.bincount(owners, self.amounts[:-1], len(self.dues)).astype(np.int64)

    def gap_of(self, owners: NDArray[Any]) -> Fraction:
        return max(
            abs(Fraction(total) / due - 1) for total, due in zip(self.totals(owners).tolist(), self.dues, strict=True)
        )

    def kept_by(self, owners: NDArray[Any]) -> bool:
        totals = self.totals(owners)
        return bool(((self.low <= totals) & (totals <= self.high)).all())

    def excess_after(
        self, owners: NDArray[Any], who: NDArray[Any], gives: NDArray[Any], gets: NDArray[Any]
    ) -> NDArray[Any]:
        """How far outside the limits the totals of `who` would be after they give one item and get another."""
        totals = self.totals(owners)[who] - self.amounts[gives] + self.amounts[gets]
        return np.maximum(0, np.maximum(self.low[who] - totals, totals - self.high[who]))  # type: ignore[no-any-return]
