"""Judge the equal splits of one trial through the generators, and so with ties and declined items too.

It is slower than the kernels, which need strict rankings. `utilities[agent, item]` is negative for chores.
"""

import math
from functools import lru_cache

import numpy as np

from ddfair.model import Kind
from ddfair.rules.search.profile import Array
from ddfair.simulation.counting import masks_of_size, shape_of
from ddfair.simulation.fields import ALONE, RUNGS

# A verdict here is a byte: a bit for each rung, and this one for "truly fair".
FAIR = 16
# Proportionality with more splits than this is counted by the kernel, which does not list them.
_MOST_LISTED = 50_000
_MEETS = np.array([[[byte >> rung & 1, byte >> rung & byte >> 4 & 1] for rung in range(4)] for byte in range(32)])


def count_splits(utilities: Array, family: str, kind: Kind) -> Array:
    """For each rung, the number of equal splits that meet it, and of those that are truly fair."""
    agents, items = utilities.shape
    if family == "EF" and agents > 2:
        verdicts = _envy_verdicts(utilities, kind)
    elif math.factorial(items) <= _MOST_LISTED * math.factorial(items // agents) ** agents:
        own = _share_verdicts(utilities, kind)
        verdicts = np.bitwise_and.reduce(np.take_along_axis(own, _all_splits(agents, items), axis=1))
    else:
        return _count_with_kernel(_share_verdicts(utilities, kind), items)
    return np.tensordot(np.bincount(verdicts, minlength=32), _MEETS, 1)


def find_split(utilities: Array, family: str, kind: Kind, rung: int, fair: bool) -> Array | None:
    """Each item's owner in an equal split that meets the rung, and is truly fair or not, as asked."""
    agents, items = utilities.shape
    bundles, tested = _bundles(agents, items), 1 << rung | FAIR
    wanted = 1 << rung | FAIR * fair
    if family == "EF" and agents > 2:
        found = np.flatnonzero(_envy_verdicts(utilities, kind) & tested == wanted)
        return _owners(bundles[_all_splits(agents, items)[:, found[0]]].tolist(), items) if len(found) else None
    own = _share_verdicts(utilities, kind)
    # One person who is short makes a split unfair, so each is tried in that part.
    for first in range(1 if fair else agents):
        others = tested if fair else 1 << rung
        choices = [
            bundles[own[i] & tested == wanted if i == first else own[i] & others == others] for i in range(agents)
        ]
        if masks := _disjoint(choices[first:] + choices[:first]):
            return _owners(masks[agents - first :] + masks[: agents - first], items)
    return None


def _disjoint(choices: list[Array]) -> list[int]:
    """A bundle from each list, no two with an item in common. Empty if there are none."""
    if len(choices) == 1 or not all(map(len, choices)):
        return [int(choices[0][0])] if all(map(len, choices)) else []
    for mask in choices[0].tolist():
        if rest := _disjoint([masks[masks & mask == 0] for masks in choices[1:]]):
            return [mask, *rest]
    return []


def _owners(masks: list[int], items: int) -> Array:
    return (np.array(masks)[:, None] >> np.arange(items) & 1).argmax(axis=0)  # type: ignore[no-any-return]


def _share_verdicts(utilities: Array, kind: Kind) -> Array:
    """Each agent's verdict on each bundle, against a fair share."""
    agents, items = utilities.shape
    members, verdicts = _members(agents, items), []
    for row in utilities:
        generators = _generators(row, kind)
        gaps = agents * _totals(generators, members) - generators.sum(axis=1, keepdims=True, dtype=np.int16)
        verdicts.append(_verdict(gaps, agents * _totals(row, members) >= row.sum()))
    return np.array(verdicts)


def _envy_verdicts(utilities: Array, kind: Kind) -> Array:
    """The verdict on each split, with the "possibly" criteria taken pair by pair."""
    agents, items = utilities.shape
    members, splits = _members(agents, items), _all_splits(agents, items)
    verdicts = np.full(splits.shape[1], 31, np.uint8)
    for agent, row in enumerate(utilities):
        scores, worth = _totals(_generators(row, kind), members), _totals(row, members)
        for other in set(range(agents)) - {agent}:
            # A split that has lost every bit cannot get one back.
            alive = np.flatnonzero(verdicts)
            mine, theirs = splits[agent, alive], splits[other, alive]
            gaps = scores.take(mine, axis=1) - scores.take(theirs, axis=1)
            verdicts[alive] &= _verdict(gaps, worth[mine] >= worth[theirs])
    return verdicts


def _generators(row: Array, kind: Kind) -> Array:
    """Each generator's value for each item: the steps from the highest cut down to the constant, then the hinges.

    The first hinge, at 0, is Borda.
    """
    sizes = np.abs(row)
    # A good worth 0 is declined, at height 0. A chore that costs nothing is merely the easiest.
    heights = np.searchsorted(np.unique(sizes[sizes > 0] if kind == "goods" else sizes), sizes, "right")
    cuts = np.arange(len(row))[:, None]
    table = np.vstack([heights > cuts[::-1], np.maximum(0, heights - cuts)]).astype(np.int16)
    return table if kind == "goods" else -table


def _verdict(gaps: Array, fair: Array) -> Array:
    items = len(gaps) // 2
    steps, curved, level = gaps[:items], gaps[items - 1 :], gaps[items] == 0
    bits = steps.min(0) >= 0, curved.min(0) >= 0, (curved.max(0) > 0) | level, (steps.max(0) > 0) | level, fair
    return sum(bit.view(np.uint8) << place for place, bit in enumerate(bits))  # type: ignore[return-value]


def _totals(by_item: Array, members: Array) -> Array:
    return sum(by_item.take(column, axis=-1) for column in members)  # type: ignore[return-value]


def _count_with_kernel(own: Array, items: int) -> Array:
    from ddfair.simulation.kernels import count_proportional

    shape = shape_of(len(own), items // len(own), True, False, False)
    words = sum((own >> rung & 1) * field for rung, field in enumerate(RUNGS))
    words = np.ascontiguousarray(np.where(own & FAIR, words, words & ALONE).T[:, :, None], np.uint64)
    totals = np.zeros((8, 1), np.int64)
    count_proportional(words, shape.pools, shape.choices, shape.row_of, totals)
    return totals.reshape(4, 2)


@lru_cache(maxsize=16)
def _bundles(agents: int, items: int) -> Array:
    return masks_of_size(items, items // agents)


@lru_cache(maxsize=16)
def _members(agents: int, items: int) -> Array:
    """`members[k, bundle]` is the bundle's k-th item."""
    inside = _bundles(agents, items)[:, None] >> np.arange(items) & 1
    return np.ascontiguousarray(np.nonzero(inside)[1].reshape(len(inside), -1).T)


@lru_cache(maxsize=8)
def _all_splits(agents: int, items: int) -> Array:
    """`splits[agent, k]` is the number of the agent's bundle in the k-th split."""
    bundles = _bundles(agents, items).astype(np.int32)
    splits, taken = np.arange(len(bundles))[None], bundles
    for _ in range(agents - 2):
        so_far, added = np.nonzero(taken[:, None] & bundles == 0)
        splits, taken = np.vstack([splits[:, so_far], added]), taken[so_far] | bundles[added]
    return np.vstack([splits, np.searchsorted(bundles, (1 << items) - 1 ^ taken)])
