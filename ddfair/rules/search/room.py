"""People's limits of the form "at most k of these", as arrays. Every search asks here what they permit.

A *group* is the items in one limit of one person. Limits do two things:

- They bound how many items of a group its person holds. The most is k, or what is promised to them if that is more.
  If an item of the group is left over, that is also the least, so that nothing is left that someone has room for.
- They *trim* what a bundle is worth to that person, whoever holds it: only the k best of each group count.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ddfair.model import Instance

Array = NDArray[Any]
# The number of the group that stands for "in no limit".
UNLIMITED = 0


class Group(NamedTuple):
    """`items` are in `person`'s order, best first. The best `k` count, and the person holds from `least` to `most`."""

    person: int
    items: Array
    k: int
    least: int
    most: int


class Room:
    """The limits of a case, given which items are left over.

    `group_of[i, x]` is the number of person i's group that has item x. Those of `groups` are numbered from 1. As in a
    profile, the last item is "no item".
    """

    def __init__(self, case: Instance, items: Sequence[str], heights: Array, promised: Array, left: Array) -> None:
        self.groups = list(_groups(case, items, heights, promised, left))
        self.group_of = np.full(heights.shape, UNLIMITED)
        for number, group in enumerate(self.groups, 1):
            self.group_of[group.person, group.items] = number
        beyond_reach = len(items) + 1
        self._least = np.array([-beyond_reach, *(group.least for group in self.groups)])
        self._most = np.array([beyond_reach, *(group.most for group in self.groups)])
        # One entry for each item of each group, in the groups' own order.
        sizes = [len(group.items) for group in self.groups]
        self._items = np.concatenate([group.items for group in self.groups])
        self._people = np.repeat([group.person for group in self.groups], sizes)
        self._k = np.repeat([group.k for group in self.groups], sizes)
        self._numbers = self.group_of[self._people, self._items]

    def counts(self, owners: Array) -> Array:
        """How many items of each group its person holds. An owner may be −1, for nobody."""
        held = owners[self._items] == self._people
        return np.bincount(self._numbers[held], minlength=len(self._most))

    def kept_by(self, owners: Array) -> bool:
        """Whether everyone holds as many of each group as they may and must."""
        counts = self.counts(owners)
        return bool(((self._least <= counts) & (counts <= self._most)).all())

    def kept_after(self, owners: Array, who: Array, gives: Array, gets: Array) -> Array:
        """Whether `who`, who keep their limits now, would keep them after giving one item and getting another."""
        counts = self.counts(owners)
        leaving, coming = self.group_of[who, gives], self.group_of[who, gets]
        can_spare, can_take = counts > self._least, counts < self._most
        return np.asarray((leaving == coming) | (can_spare[leaving] & can_take[coming]))

    def open_to(self, owners: Array) -> Array:
        """Entry [i, x] says whether person i's limits let them have item x besides what they hold."""
        return np.asarray((self.counts(owners) < self._most)[self.group_of])

    def counted(self, owners: Array) -> Array:
        """Entry [i, x] says whether item x is in person i's trim of the bundle that it is in."""
        bundles = self._numbers * (len(self.group_of) + 1) + owners[self._items]
        order = np.argsort(bundles, kind="stable")
        in_order = bundles[order]
        better_ones = np.arange(len(order)) - np.searchsorted(in_order, in_order)
        surplus = order[better_ones >= self._k[order]]
        counted = np.ones(self.group_of.shape, bool)
        counted[self._people[surplus], self._items[surplus]] = False
        return counted

    def trimmed(self, person: int, bundles: Array) -> Array:
        """The person's trim of each of these bundles, which are bit masks."""
        trimmed = bundles.copy()
        for group in self.own(person):
            seen = np.zeros_like(bundles)
            for item in group.items.tolist():
                seen += bundles >> item & 1
                trimmed[seen > group.k] &= ~(1 << item)
        return trimmed

    def admits(self, person: int, bundles: Array) -> Array:
        """Whether the person may hold each of these bundles, which are bit masks."""
        admitted = np.ones(len(bundles), bool)
        for group in self.own(person):
            count = np.bitwise_count(bundles & (1 << group.items).sum())
            admitted &= (group.least <= count) & (count <= group.most)
        return admitted

    def unhindered(self) -> Array:
        """Entry [i, x] says that no limit can stop item x from passing to person i, whoever holds it."""
        must_stay = (self._least > 0)[self.group_of].any(axis=0)
        return np.asarray((self.group_of == UNLIMITED) & ~must_stay)

    def nearest(self, wished: Array, allowed: Array, liking: Array) -> Array | None:
        """The owners that keep the limits and differ least from `wished`, or None if no owners keep them.

        Between as few changes, the sum of `liking`, from 0 to 1, decides. It is a minimum-cost flow from the items
        through the groups.
        """
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

        items = np.unique(self._items)
        size, numbers = len(items), np.arange(1, len(self._most))
        person, item = np.nonzero(allowed[:, items])
        stays = wished[items[item]] == person
        costs = -np.rint(1000 * (liking[person, items[item]] + (size + 1) * stays)).astype(int)
        # The node of UNLIMITED is the sink. Each other group keeps its least, and may pass on the rest of its most.
        network = SimpleMinCostFlow()
        heads = size + self.group_of[person, items[item]]
        network.add_arcs_with_capacity_and_unit_cost(item, heads, np.ones_like(item), costs)
        optional = (self._most - self._least)[1:]
        sinks = np.full_like(numbers, size + UNLIMITED)
        network.add_arcs_with_capacity_and_unit_cost(size + numbers, sinks, optional, np.zeros_like(numbers))
        required = self._least[1:]
        if required.sum() > size:
            return None
        supplies = np.concatenate([np.ones(size, int), [required.sum() - size], -required])
        network.set_nodes_supplies(np.arange(len(supplies)), supplies)
        status = network.solve()
        if status == network.INFEASIBLE:
            return None
        if status != network.OPTIMAL:
            raise RuntimeError("The flow solver failed.")
        used = np.flatnonzero(network.flows(np.arange(len(item))))
        owners = wished.copy()
        owners[items[item[used]]] = person[used]
        if not self.kept_by(owners):
            raise RuntimeError("The flow solver's owners fail the recount.")
        return owners

    def own(self, person: int) -> list[Group]:
        """The person's groups."""
        return [group for group in self.groups if group.person == person]


def _groups(case: Instance, items: Sequence[str], heights: Array, promised: Array, left: Array) -> Iterator[Group]:
    """In an order that follows from the numbers of the people and the items, and not from the order of entry."""
    number = {item: x for x, item in enumerate(items)}
    for person, ranking in enumerate(case.rankings.values()):
        numbered = sorted((sorted(number[item] for item in limit.items), limit.most) for limit in ranking.at_most)
        for numbers, k in numbered:
            members = np.array(numbers)
            best_first = members[np.argsort(-heights[person, members], kind="stable")]
            most = max(k, int((promised[members] == person).sum()))
            least = most if left[members].any() else 0
            yield Group(person, best_first[~left[best_first]], k, least, most)
