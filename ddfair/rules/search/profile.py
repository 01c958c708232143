"""A case as arrays, and goals as whole-number bounds on generator sums, for the searches.

- *Owners* are an allocation, as an array with each item's person.
- An item's *height* is its level in a person's list: highest for the best good, and for the worst chore.
- A *column* is one generator of a class of utilities (`fairness/utilities.py`). A bundle's *column sum* is its worth
  under that generator. *Signed* sums are negative for chores, so that more is always better.
- A *floor* is the least that a person's signed column sum may be.
- A person's limits, "at most k of these", are in `room.py`. The searches reach them through a profile's `keeps_limits`,
  `has_room`, `as_seen` and `within_limits`, which change nothing in a case that has none.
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
from ddfair.model import Allocation, Instance, allocation_from_owners, has_limits, left_over, parts, with_promised
from ddfair.rules.search.prices import TOLERANCE, Band, Ceilings, Prices
from ddfair.rules.search.room import UNLIMITED, Room

Array = NDArray[Any]
# The owner of an item that has none.
NOBODY = -1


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

    Items that everyone declines have no number. `allowed[i, x]` says whether person i may hold item x. With appraised
    `values` that are not all 0, `prices` limits each person's total. If anyone has a limit, `room` has them all.

    Limits can leave further items over, which `left` marks. Such an item keeps its number, and is *parked*: promised
    to person 0, with no height and no price for anyone, so that no search need know of it. `ranked` has the heights
    as the lists give them.
    """

    def __init__(self, case: Instance, values: Mapping[str, Fraction] | None = None) -> None:
        self.case = case
        unwanted = set(left_over(case))
        self.items = tuple(item for item in case.items if item not in unwanted)
        self.people, self.size = len(case.agents), len(self.items)
        self.sign = sign(case.kind)
        # The last column is "no item", of height 0, so that a gift is a swap like any other.
        self.ranked = np.array([[*heights(r, case.kind, self.items), 0] for r in case.rankings.values()])
        self.tops = self.ranked.max(axis=1)
        self.top = max(1, int(self.tops.max()))
        self.parts = np.array(list(parts(case).values()))
        self.whole = int(self.parts.sum())
        self._values = [values.get(item) for item in self.items] if values else []
        self._unparked: Profile | None = None
        self._set_terms(np.zeros(self.size, bool))
        # What a person's share is a share of: all that they would take, trimmed as if it were one bundle.
        self.claimed = self.ranked > 0
        if self.room:
            self.claimed &= self.room.counted(np.zeros(self.size, int))

    def _set_terms(self, left: Array) -> None:
        """Work out all that depends on which items the limits leave over."""
        self.left, self.height = left, self.ranked
        self.promised = self.owners(self.case.promised)
        self.room = None
        if has_limits(self.case):
            self.room = Room(self.case, self.items, self.ranked, self.promised, left)
            # What is promised to someone beyond their limit is worth nothing to them.
            own_promise = self.promised == np.arange(self.people)[:, None]
            worthless = left | (own_promise & ~self.room.counted(self.promised)[:, :-1])
            self.height = self.ranked.copy()
            self.height[:, :-1][worthless] = 0
            self.promised[left] = 0
        self.allowed = self.height > 0
        self.allowed[:, -1] = True
        bound = np.flatnonzero(self.promised >= 0)
        self.allowed[:, bound] = self.promised[bound] == np.arange(self.people)[:, None]
        self.prices = None
        amounts = [None if gone else value for value, gone in zip(self._values, left, strict=False)]
        if any(amounts):
            receivers = self.allowed & self.room.unhindered() if self.room else self.allowed
            self.prices = Prices.of(amounts, self.parts.tolist(), self.allowed, receivers)

    def leaving(self, left: Array) -> "Profile":
        """The profile in which the limits leave these items over, and no others. Bands for totals stay the same."""
        if np.array_equal(left, self.left):
            return self
        changed = copy.copy(self)
        changed._unparked = self.with_all_items()
        changed._set_terms(left)
        # Where nothing with a price was given out, the totals were even.
        even = [(1 - TOLERANCE, 1 + TOLERANCE)] * self.people
        return changed.within(self.prices.bands if self.prices else even)

    def with_all_items(self) -> "Profile":
        """The profile in which nothing is parked. A lower bound for it holds whatever is left over.

        Its bands for totals need not be those of this profile.
        """
        return self._unparked or self

    @property
    def spare(self) -> Array:
        """The items that limits might leave over: everyone who would take one has a limit on it."""
        if not self.room:
            return self.left
        has_free_taker = (self.allowed & (self.room.group_of == UNLIMITED)).any(axis=0)[:-1]
        return np.asarray(self.left | (~has_free_taker & (self.promised < 0)))

    def holders(self, owners: Array) -> Array:
        """The owners with NOBODY for each parked item."""
        return np.where(self.left, NOBODY, owners)

    def parked(self, holders: Array) -> Array:
        """The owners that stand for these holders in a search."""
        return np.where(self.left, 0, holders)

    def keeps_limits(self, owners: Array) -> bool:
        """Whether nobody has more than their limits allow, and nobody has room for what is left over."""
        return not self.room or self.room.kept_by(owners)

    def has_room(self, owners: Array, who: Array, gives: Array, gets: Array) -> Array:
        """Whether `who` would still keep their limits after giving one item and getting another."""
        return self.room.kept_after(owners, who, gives, gets) if self.room else np.asarray(True)

    def as_seen(self, values: Array, owners: Array) -> Array:
        """A table of each person's `values` of the items, with 0 for those that their limits trim from a bundle."""
        return values * self.room.counted(owners) if self.room else values

    def within_limits(self, wished: Array) -> Array | None:
        """The owners nearest to `wished` that keep the limits, or None if none do with these items left over.

        An item in a limit may be wished on NOBODY, and then gets an owner.
        """
        if not self.room or (NOBODY not in wished and self.room.kept_by(wished)):
            return wished
        return self.room.nearest(wished, self.allowed, self.keenness())

    def keenness(self) -> Array:
        """How high each item stands in each list, as a fraction of the list. One not allowed is far below all."""
        liking = self.sign * self.height / np.maximum(1, self.tops)[:, None]
        return np.where(self.allowed, liking, -np.inf)

    def within(self, bands: Sequence[Band]) -> "Profile":
        """The profile in which appraised totals must be within these bands."""
        changed = copy.copy(self)
        changed.prices = self.prices and self.prices.within(bands)
        return changed

    def under_ceilings(self, amounts: Sequence[int], ceilings: Sequence[int]) -> "Profile":
        """The profile in which each person's total of these amounts may not pass their ceiling.

        The amounts must come to more than 0, and to no more than `prices.MAX_TOTAL`, so that none is rounded.
        """
        plain = Prices.of(list(map(Fraction, amounts)), self.parts.tolist(), self.allowed, self.allowed)
        changed = copy.copy(self)
        changed.prices = Ceilings(**vars(plain), most=tuple(ceilings))
        return changed

    def promising(self, item: int, person: int) -> "Profile":
        """The profile in which `item` is also promised to `person`."""
        changed = copy.copy(self)
        changed.case = with_promised(self.case, {self.items[item]: self.case.agents[person]})
        changed.promised, changed.allowed = self.promised.copy(), self.allowed.copy()
        changed.promised[item], changed.allowed[:, item] = person, np.arange(self.people) == person
        changed._unparked = self._unparked and self._unparked.promising(item, person)
        return changed

    def owners(self, allocation: Allocation) -> Array:
        """Each item's owner in the allocation, or −1 if it has none."""
        owner = {item: i for i, agent in enumerate(self.case.agents) for item in allocation.get(agent, ())}
        return np.array([owner.get(item, -1) for item in self.items], int)

    def allocation(self, owners: Array) -> Allocation:
        """The allocation, by names, that these owners stand for."""
        holders = zip(self.items, self.holders(owners), strict=True)
        given = {item: self.case.agents[holder] for item, holder in holders if holder != NOBODY}
        return allocation_from_owners(self.case, given)

    def columns(self, assumption: Assumption) -> Columns:
        """The generators of a class: the constant, and then the hinges or the other steps from the lowest up."""
        cut = np.arange(self.top)
        return Columns(cut, np.where(cut > 0, self.top if assumption is Assumption.DD else 1, 1))

    def sums(self, columns: Columns, held: Array) -> Array:
        """Row i is person i's signed column sums over the items marked in row i of `held`."""
        people, items = np.nonzero(np.broadcast_to(held, (self.people, self.size)))
        return self._column_sums(columns, self._hinges(people, items, self.height))

    def own_sums(self, columns: Columns, owners: Array) -> Array:
        """Row i is person i's signed column sums over their own bundle."""
        items = np.flatnonzero(owners >= 0)
        return self._column_sums(columns, self._hinges(owners[items], items, self.height))

    def fair_shares(self, columns: Columns) -> Array:
        """Each person's share of the signed column sums, times `whole`."""
        return self._column_sums(columns, self._all_hinges) * self.parts[:, None]  # type: ignore[no-any-return]

    @cached_property
    def _all_hinges(self) -> Array:
        people, items = np.nonzero(self.claimed)
        return self._hinges(people, items, self.ranked)

    def _hinges(self, people: Array, items: Array, height: Array) -> Array:
        """Entry [i, t] sums max(0, height − t) over the items that are paired with person i."""
        width = self.top + 2
        counts = np.bincount(people * width + height[people, items], minlength=self.people * width)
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
