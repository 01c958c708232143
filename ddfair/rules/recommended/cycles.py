"""Carry out the trading cycles that cost no guarantee.

A trading cycle is a ring of one-for-one trades that leaves nobody worse off and someone better off. So only envy,
people's limits and the evenness of appraised totals can suffer.
"""

from collections.abc import Iterator

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.recommended.aims import keeps_level
from ddfair.rules.search.profile import Array, Profile

# Where not all cycles are harmless they are tried one by one: among so many items, and so many of each length.
MAX_ITEMS, MAX_PATHS = 1_200, 4_000
# Each try costs people × items, and this much may be spent.
MAX_WORK = 30_000_000


def trade_cycles(profile: Profile, owners: Array, envy: int, deadline: Deadline) -> Array:
    """The owners after the trading cycles that keep the level `envy` or better it, and keep all limits."""
    tries = MAX_WORK // max(5_000, profile.people * profile.size) // (10 if profile.prices else 1)
    while True:
        efficient = _all_cycles(profile, owners)
        if np.array_equal(efficient, owners) or keeps_level(profile, efficient, envy):
            return efficient
        if profile.room:
            # Most cycles can still be made at once, if an item in a limit is only given for another in that limit.
            like_for_like = _all_cycles(profile, owners, profile.room.group_of)
            owners = like_for_like if keeps_level(profile, like_for_like, envy) else owners
        items = np.flatnonzero(profile.promised < 0 if profile.size <= MAX_ITEMS else efficient != owners)[:MAX_ITEMS]
        before = owners
        for rings in _rings(profile, before, items):
            while len(rings):
                deadline.check()
                if (tries := tries - 1) < 0:
                    return owners
                ring, rings, traded = rings[0], rings[1:], owners.copy()
                traded[np.roll(ring, -1)] = owners[ring]
                if keeps_level(profile, traded, envy, np.sort(owners[ring])):
                    owners, rings = traded, rings[(traded[rings] == before[rings]).all(axis=1)]
            if owners is not before:
                break
        if owners is before:
            return owners


def _all_cycles(profile: Profile, owners: Array, group_of: Array | None = None) -> Array:
    """Owners with no trading cycle left, in which each item is replaced by one as good, by minimum-cost flow.

    A *slot* is a person and a level that they hold. An item flows to the highest slot that it can fill, and on down.
    With `group_of`, each group has slots of its own, so everyone keeps as many of each group as they had.
    """
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    items = np.flatnonzero(profile.promised < 0)
    size, span = len(items), 2 * profile.top + 1
    if size < 2:
        return owners
    merit = profile.sign * profile.height[:, items]
    ladders = np.arange(profile.people)[:, None]
    if group_of is not None:
        ladders = ladders + profile.people * group_of[:, items]
    keys = ladders * span + profile.top + merit
    slots, held = np.unique(keys[owners[items], np.arange(size)], return_counts=True)
    slot = np.searchsorted(slots, keys, "right") - 1
    person, item = np.nonzero((slot >= 0) & (slots[slot] // span == keys // span) & profile.allowed[:, items])
    upper = size + 1 + np.flatnonzero(slots[1:] // span == slots[:-1] // span)
    # An item moves only for a gain: all the bonuses for staying come to less than one level.
    costs = -(size + 1) * merit[person, item] - (owners[items[item]] == person)
    network = SimpleMinCostFlow()
    network.add_arcs_with_capacity_and_unit_cost(item, size + slot[person, item], np.ones_like(item), costs)
    network.add_arcs_with_capacity_and_unit_cost(upper, upper - 1, np.full_like(upper, size), np.zeros_like(upper))
    network.set_nodes_supplies(np.arange(size + len(slots)), np.append(np.ones(size, int), -held))
    if network.solve() != network.OPTIMAL:
        raise RuntimeError("The flow solver failed.")
    used = np.flatnonzero(network.flows(np.arange(len(item))))
    traded = owners.copy()
    traded[items[item[used]]] = person[used]
    if (np.sort(keys[traded[items], np.arange(size)]) < np.repeat(slots, held)).any():
        raise RuntimeError("The flow solver's trades fail the recount.")
    return traded


def _rings(profile: Profile, owners: Array, items: Array) -> Iterator[Array]:
    """Trading cycles among different people, in an array for each length. An item's owner gives it for the next."""
    # Of items that have one owner and that everybody sees alike, one stands for all.
    facts = [owners[items], profile.height[:, items], *([profile.prices.kinds[items]] if profile.prices else [])]
    if profile.room:
        facts.append(profile.room.group_of[:, items])
    items = items[np.unique(np.vstack(facts), axis=1, return_index=True)[1]]
    holder = owners[items]
    merit = profile.sign * profile.height[:, items][holder]
    gain = merit - np.diagonal(merit)[:, None]
    accepts = (gain >= 0) & profile.allowed[:, items][holder] & (holder[:, None] != holder)
    accepts &= profile.has_room(owners, holder[:, None], items[:, None], items)
    leads = accepts.astype(np.float32)
    for _ in range((profile.people - 1).bit_length()):
        if np.array_equal(leads, leads := np.minimum(1, leads + leads @ leads)):
            break
    accepts &= leads.T > 0
    paths = np.argwhere(accepts & (gain > 0))
    while len(paths):
        yield items[paths[accepts[paths[:, -1], paths[:, 0]]]]
        paths = paths[:MAX_PATHS]
        unused = np.ones((len(paths), profile.people), bool)
        unused[np.arange(len(paths))[:, None], holder[paths]] = False
        path, item = (found[: 10 * MAX_PATHS] for found in np.nonzero(accepts[paths[:, -1]] & unused[:, holder]))
        paths = np.column_stack([paths[path], item])
