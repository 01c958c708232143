"""A case as arrays, and goals as whole-number bounds on generator sums, for the searches.

- *Owners* are an allocation, as an array with each item's person.
- An item's *height* is its level in a person's list: highest for the best good, and for the worst chore.
- A *column* is one generator of a class of utilities (`fairness/utilities.py`). A bundle's *column sum* is its worth
  under that generator. *Signed* sums are negative for chores, so that more is always better.
- A *floor* is the least that a person's signed column sum may be.
"""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ddfair.fairness.utilities import Assumption, heights, sign
from ddfair.model import Allocation, Instance, allocation_from_owners, left_over, parts, with_promised
from ddfair.rules.search.prices import Band, Prices

Array = NDArray[Any]


class Columns(NamedTuple):
    """Functions of the height h, as min(max(h − cut, 0), cap): steps and hinges both have this form."""

    cut: Array
    cap: Array

    def __add__(self, other: Any) -> "Columns":
        return Columns(np.append(self.cut, other.cut), np.append(self.cap, other.cap))

    def at(self, height: Array) -> Array:
        """Every column at every height given, along a new last axis."""
        values: Array = height[..., None] - self.cut.astype(height.dtype)
        np.maximum(values, 0, out=values)
        return np.minimum(values, self.cap.astype(height.dtype), out=values)  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Goal:
    """What a search must reach: each person's signed column sums are at least their row of `floors`.

    If `envy` names a class of utilities, nobody may envy under it either, or with `up_to_one`, by more than one item.
    """

    columns: Columns
    floors: Array
    envy: Assumption | None = None
    up_to_one: bool = False

    def requiring(self, other: "Goal") -> "Goal":
        """This goal with the other's floors as well."""
        return Goal(self.columns + other.columns, np.hstack([self.floors, other.floors]), self.envy, self.up_to_one)


class Profile:
    """A case with its people and items numbered, and everyone's heights in one array.

    Items that are left over have no number. `allowed[i, x]` says whether person i may hold item x. With appraised
    `values` that are not all 0, `prices` limits each person's total.
    """

    def __init__(self, case: Instance, values: Mapping[str, Fraction] | None = None) -> None:
        self.case = case
        unwanted = set(left_over(case))
        self.items = tuple(item for item in case.items if item not in unwanted)
        self.people, self.size = len(case.agents), len(self.items)
        self.sign = sign(case.kind)
        # The last column is "no item", of height 0, so that a gift is a swap like any other.
        self.height = np.array([[*heights(r, case.kind, self.items), 0] for r in case.rankings.values()])
        self.tops = self.height.max(axis=1)
        self.top = max(1, int(self.tops.max()))
        self.parts = np.array(list(parts(case).values()))
        self.whole = int(self.parts.sum())
        self.promised = self.owners(case.promised)
        self.allowed = self.height > 0
        self.allowed[:, -1] = True
        bound = np.flatnonzero(self.promised >= 0)
        self.allowed[:, bound] = self.promised[bound] == np.arange(self.people)[:, None]
        amounts = [values.get(item) for item in self.items] if values else []
        self.prices = Prices.of(amounts, self.parts.tolist(), self.allowed) if any(amounts) else None

    def within(self, bands: Sequence[Band]) -> "Profile":
        """The profile in which appraised totals must be within these bands."""
        changed = copy.copy(self)
        changed.prices = self.prices and self.prices.within(bands)
        return changed

    def promising(self, item: int, person: int) -> "Profile":
        """The profile in which `item` is also promised to `person`."""
        changed = copy.copy(self)
        changed.case = with_promised(self.case, {self.items[item]: self.case.agents[person]})
        changed.promised, changed.allowed = self.promised.copy(), self.allowed.copy()
        changed.promised[item], changed.allowed[:, item] = person, np.arange(self.people) == person
        return changed

    def owners(self, allocation: Allocation) -> Array:
        """Each item's owner in the allocation, or −1 if it has none."""
        owner = {item: i for i, agent in enumerate(self.case.agents) for item in allocation.get(agent, ())}
        return np.array([owner.get(item, -1) for item in self.items], int)

    def allocation(self, owners: Array) -> Allocation:
        """The allocation, by names, that these owners stand for."""
        names = (self.case.agents[owner] for owner in owners)
        return allocation_from_owners(self.case, dict(zip(self.items, names, strict=True)))

    def columns(self, assumption: Assumption) -> Columns:
        """The generators of a class: the constant, and then the hinges or the other steps from the lowest up."""
        cut = np.arange(self.top)
        return Columns(cut, np.where(cut > 0, self.top if assumption is Assumption.DD else 1, 1))

    def sums(self, columns: Columns, held: Array) -> Array:
        """Row i is person i's signed column sums over the items marked in row i of `held`."""
        return self._column_sums(columns, self._hinges(*np.nonzero(np.broadcast_to(held, (self.people, self.size)))))

    def own_sums(self, columns: Columns, owners: Array) -> Array:
        """Row i is person i's signed column sums over their own bundle."""
        items = np.flatnonzero(owners >= 0)
        return self._column_sums(columns, self._hinges(owners[items], items))

    def fair_shares(self, columns: Columns) -> Array:
        """Each person's share of the signed column sums, times `whole`."""
        return self._column_sums(columns, self._all_hinges) * self.parts[:, None]  # type: ignore[no-any-return]

    @cached_property
    def _all_hinges(self) -> Array:
        return self._hinges(*np.nonzero(self.height))

    def _hinges(self, people: Array, items: Array) -> Array:
        """Entry [i, t] sums max(0, height − t) over the items that are paired with person i."""
        width = self.top + 2
        counts = np.bincount(people * width + self.height[people, items], minlength=self.people * width)
        return counts.reshape(-1, width)[:, :0:-1].cumsum(axis=1).cumsum(axis=1)[:, ::-1]

    def _column_sums(self, columns: Columns, hinges: Array) -> Array:
        ends = np.minimum(columns.cut + columns.cap, self.top)
        # Indexing would lay the result out by columns, and slow all that is then done with it row by row.
        return self.sign * (hinges.take(columns.cut, axis=1) - hinges.take(ends, axis=1))  # type: ignore[no-any-return]

    def proportional(self, assumption: Assumption, shortfall: Fraction = Fraction(0), strictly: bool = False) -> Goal:
        """The goal that nobody misses their share by more than `shortfall`, or with `strictly`, by as much.

        The shortfall is in units of the person's favourite good or worst chore.
        """
        columns = self.columns(assumption)
        peaks = columns.at(self.tops)
        # What a sum may miss by, times `whole` and rounded down, for each peak. Python's integers hold any fraction.
        scaled, denominator = self.whole * shortfall.numerator, shortfall.denominator
        allowances = np.array([(peak * scaled - strictly) // denominator for peak in range(self.top + 1)])
        floors = -((allowances[peaks] - self.fair_shares(columns)) // self.whole)
        return Goal(columns, np.where(peaks > 0, floors, 0))
