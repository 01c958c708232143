"""Exact counts over all equal splits: the tables that the kernels read, and the calls to them."""

import math
import sys
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ddfair.rules.search.profile import Array
from ddfair.simulation.fields import ALONE, BYTE, RUNGS

LANES = 32


class Shape(NamedTuple):
    """What all trials of one size share. Bundles and pools of two bundles are bit masks of items."""

    bundles: Array
    row_of: Array
    choices: Array
    pools: Array
    others: Array
    by_ranks: Array
    guards: tuple[Any, ...]


def kernels_loaded() -> bool:
    return "ddfair.simulation.kernels" in sys.modules


def count_allocations(utilities: Array, family: str, as_published: bool) -> Array:
    """`counts[trial, criterion]` is the number of equal splits that meet it, and of those that are truly fair."""
    count, agents, items = utilities.shape
    envy = family == "EF" and agents > 2
    shape = shape_of(agents, items // agents, bool(utilities[0, 0, 0] > 0), envy, as_published)
    if agents == 2 and len(shape.bundles) <= BYTE and not kernels_loaded():
        return _count_few(utilities, shape)
    from ddfair.simulation import kernels

    padded = np.resize(utilities, (-(-count // LANES) * LANES, agents, items))
    ranks = padded.argsort(axis=2).argsort(axis=2)
    words, worth = (_aligned((len(shape.bundles), agents, LANES)).view(kind) for kind in (np.uint64, np.float64))
    totals = np.zeros((len(padded) // LANES, 8, LANES), np.int64)
    for batch, total in enumerate(totals):
        lanes = slice(batch * LANES, (batch + 1) * LANES)
        values, places = (np.ascontiguousarray(table[lanes].transpose(1, 2, 0)) for table in (padded, ranks))
        kernels.tabulate(values, places, shape.bundles, shape.by_ranks, words, worth)
        if envy:
            tables = shape.others, shape.pools, shape.choices, shape.row_of, shape.guards
            kernels.count_envy_free(words, worth, (0,) * (agents - 2), *tables, total)
        else:
            kernels.mark_unfair(words, worth, values.sum(axis=1) / agents)
            kernels.count_proportional(words, shape.pools, shape.choices, shape.row_of, total)
    return totals.transpose(0, 2, 1).reshape(-1, 4, 2)[:count]


def _aligned(shape: tuple[int, int, int]) -> Array:
    """Eight-byte cells that start on a cache line, so that no vector load straddles two."""
    spare = np.empty(math.prod(shape) + 8)
    return spare[-spare.ctypes.data % 64 // 8 :][: math.prod(shape)].reshape(shape)


def _count_few(utilities: Array, shape: Shape) -> Array:
    """Two agents with few splits need no kernel, so the first points of a run never wait for Numba.

    It is slower, so it stands in only until the kernels are loaded. `einsum` keeps BLAS from starting threads.
    """
    inside = shape.bundles >> np.arange(utilities.shape[2])[:, None] & 1
    # The second agent has the complement of the first one's bundle.
    holds = np.stack([inside, 1 - inside]).astype(float)
    ranks = utilities.argsort(axis=2).argsort(axis=2)
    worth, rank_sets = (np.einsum("tix,ixb->itb", table, holds) for table in (utilities, np.exp2(ranks)))
    words = np.bitwise_and(*shape.by_ranks.take(rank_sets.astype(np.intp)))
    fair = np.logical_and(*(worth >= utilities.sum(axis=2).T[..., None] / 2))
    packed = (words & (ALONE | fair * ~ALONE)).sum(axis=1, dtype="<u8")
    return packed.view(np.uint8).astype(np.int64).reshape(-1, 4, 2)  # type: ignore[no-any-return]


def masks_of_size(items: int, size: int) -> Array:
    return np.flatnonzero(np.bitwise_count(np.arange(1 << items)) == size)


@lru_cache(maxsize=16)
def shape_of(agents: int, each: int, goods: bool, envy: bool, as_published: bool) -> Shape:
    items = agents * each
    bundles, pools = masks_of_size(items, each), masks_of_size(items, 2 * each)
    row_of = np.zeros(1 << items, np.uint32)
    row_of[bundles] = np.arange(len(bundles))
    outside = ((1 << items) - 1 ^ pools)[:, None]
    if envy and agents == 4:
        pool, third = np.nonzero((bundles & pools[:, None]) == 0)
        pools, outside = pools[pool], np.column_stack([bundles[third], outside[pool, 0] ^ bundles[third]])
    # Levels in the order of the walk: best first for goods, and worst first for chores.
    levels = np.array(list(combinations(range(1, items + 1), each)))[:, :: -1 if goods else 1]
    words, guards = _packed(levels, as_published) if envy else (_verdicts(levels, agents, goods, as_published), ())
    by_ranks = np.zeros(1 << items, np.uint64)
    by_ranks[(1 << (levels - 1)).sum(axis=1)] = words
    return Shape(bundles, row_of, masks_of_size(2 * each, each), pools, row_of[outside], by_ranks, guards)


def _verdicts(levels: Array, agents: int, goods: bool, as_published: bool) -> Array:
    """Each bundle against a fair share, by Remark 4.2, Algorithm 1 and Thm 4.5."""
    everything = np.arange(1, levels.shape[1] * agents + 1, dtype=np.int16)[:: -1 if goods else 1]
    steps = np.repeat(levels.astype(np.int16), agents, axis=1) - everything
    walk = steps.cumsum(axis=1, dtype=np.int16)
    pdd = (walk.max(axis=1) > 0) | ((walk[:, -1] == 0) & (not as_published))
    met = steps.min(axis=1) >= 0, walk.min(axis=1) >= 0, pdd, steps.max(axis=1) > 0
    return np.sum([holds * field for holds, field in zip(met, RUNGS, strict=True)], axis=0)  # type: ignore[no-any-return]


def _packed(levels: Array, as_published: bool) -> tuple[Array, tuple[Any, ...]]:
    """Each bundle's levels and running sums in one word, with a guard bit above each, and the kernel's masks."""
    each = levels.shape[1]
    words = np.zeros(len(levels), np.uint64)
    guards, strictly, shift = [0, 0], 0, 0
    for number, column in enumerate(np.hstack([levels, levels.cumsum(axis=1)]).T):
        words |= column.astype(np.uint64) << np.uint64(shift)
        # PDD wants a running sum to be strictly ahead, but the last may be level (Thm 4.5).
        if number >= each and (as_published or number < 2 * each - 1):
            strictly |= 1 << shift
        shift += int(column.max()).bit_length() + 1
        guards[number // each] |= 1 << (shift - 1)
    assert shift <= 64
    return words, tuple(map(np.uint64, (*guards, strictly)))
