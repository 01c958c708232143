"""Numba kernels that go through every equal split of many trials at once.

The innermost loops run across lanes, one for each trial, which share all the index work and fill the vector
registers. Their number is read from the arrays: given a constant, the compiler unrolls instead of vectorising.
A verdict is a word of one-byte fields (see fields.py), and counting.py makes the tables.
"""

from typing import Any

import numpy as np
from numba import njit, uint64
from numba.np.unsafe.ndarray import to_fixed_tuple

from ddfair.compiling import kernel
from ddfair.rules.search.profile import Array
from ddfair.simulation.fields import ALONE, BYTE, NDD, NECESSARY, PDD, POSSIBLE

_inline = njit(inline="always")


@kernel
def tabulate(utilities: Array, ranks: Array, bundles: Array, by_ranks: Array, words: Array, worth: Array) -> None:
    """For each bundle, agent and lane: its true worth, and the word that `by_ranks` gives its set of ranks."""
    agents, items, lanes = utilities.shape
    half = items // 2
    sums = np.zeros((2, 1 << (items - half), lanes))
    sets = np.zeros((2, 1 << (items - half), lanes), np.int64)
    for agent in range(agents):
        for item in range(items):
            side, bit = (0, 1 << item) if item < half else (1, 1 << (item - half))
            for mask in range(bit):
                for lane in range(lanes):
                    sums[side, bit + mask, lane] = sums[side, mask, lane] + utilities[agent, item, lane]
                    sets[side, bit + mask, lane] = sets[side, mask, lane] + (1 << ranks[agent, item, lane])
        for row in range(len(bundles)):
            low, high = uint64(bundles[row] & ((1 << half) - 1)), uint64(bundles[row] >> half)
            for lane in range(lanes):
                worth[row, agent, lane] = sums[0, low, lane] + sums[1, high, lane]
            for lane in range(lanes):
                words[row, agent, lane] = by_ranks[uint64(sets[0, low, lane] + sets[1, high, lane])]


@kernel
def mark_unfair(words: Array, worth: Array, shares: Array) -> None:
    """Clear the "and truly fair" fields of each bundle that is worth less than the agent's share."""
    lanes = words.shape[2]
    for row in range(len(words)):
        for agent in range(len(shares)):
            for lane in range(lanes):
                word = words[row, agent, lane]
                words[row, agent, lane] = word if worth[row, agent, lane] >= shares[agent, lane] else word & ALONE


@_inline
def _flush(packed: Array, counts: Array) -> None:
    lanes = len(packed)
    for field in range(8):
        for lane in range(lanes):
            counts[field, lane] += np.int64((packed[lane] >> uint64(8 * field)) & uint64(255))
    for lane in range(lanes):
        packed[lane] = 0


@_inline
def _halves(pool: int, choices: Array, row_of: Array, spread: Array, rows: Array) -> None:
    """The rows of all the bundles that take half of `pool`. Row k's complement is row −1 − k."""
    size = 1
    while pool:
        lowest = pool & -pool
        for mask in range(size):
            spread[size + mask] = spread[mask] | lowest
        pool, size = pool ^ lowest, 2 * size
    for k in range(len(choices)):
        rows[k] = row_of[spread[choices[k]]]


@kernel
def _count_pair(words: Array, agent: int, rows: Array, packed: Array, counts: Array) -> None:
    """Count the ways in which `agent` and the next one can both be content with a half of one pool."""
    last, lanes = len(rows) - 1, len(packed)
    counts[:] = 0
    for start in range(0, len(rows), BYTE):
        for k in range(start, min(start + BYTE, len(rows))):
            a, b = rows[k], rows[last - k]
            for lane in range(lanes):
                packed[lane] += words[a, agent, lane] & words[b, agent + 1, lane]
        _flush(packed, counts)


@kernel
def count_proportional(words: Array, pools: Array, choices: Array, row_of: Array, totals: Array) -> None:
    """Proportionality concerns one's own bundle only, so the counts for a pool and for the rest multiply."""
    (_, agents, lanes), everything = words.shape, len(row_of) - 1
    spread, rows = np.zeros(choices[-1] + choices[0] + 1, np.int64), np.zeros(len(choices), np.uint32)
    packed = np.zeros(lanes, np.uint64)
    inside, outside = np.zeros((8, lanes), np.int64), np.ones((8, lanes), np.int64)
    for pool in pools:
        _halves(pool, choices, row_of, spread, rows)
        _count_pair(words, 0, rows, packed, inside)
        if agents == 3:
            third = words[row_of[everything ^ pool], 2]
            for field in range(8):
                for lane in range(lanes):
                    outside[field, lane] = (third[lane] >> uint64(8 * field)) & uint64(1)
        elif agents == 4:
            _halves(everything ^ pool, choices, row_of, spread, rows)
            _count_pair(words, 2, rows, packed, outside)
        for field in range(8):
            for lane in range(lanes):
                totals[field, lane] += inside[field, lane] * outside[field, lane]


@_inline
def _envy_verdict(words: Array, worth: Array, rows: Any, lane: int, guards: Any) -> Any:
    """One allocation's verdict. Subtracting two bundles' words leaves a guard bit up wherever mine is no less."""
    levels, sums, strictly = guards
    kept = levels | sums
    fair = possible = pdd = True
    for i in range(len(rows)):
        mine, value = words[rows[i], i, lane] | levels | sums, worth[rows[i], i, lane]
        for j in range(len(rows)):
            if j != i:
                lead = mine - words[rows[j], i, lane]
                kept &= lead
                possible &= (lead & levels) != 0
                pdd &= ((lead - strictly) & sums) != 0
                fair &= value >= worth[rows[j], i, lane]
    zero = uint64(0)
    verdict = (NECESSARY if (kept & levels) == levels else zero) | (NDD if (kept & sums) == sums else zero)
    verdict |= (PDD if pdd else zero) | (POSSIBLE if possible else zero)
    return verdict if fair else verdict & ALONE


@kernel
def count_envy_free(
    words: Array,
    worth: Array,
    first: Any,
    others: Array,
    pools: Array,
    choices: Array,
    row_of: Array,
    guards: Any,
    totals: Array,
) -> None:
    """Agents from the third on hold the rows in `others`, and the first two share the matching pool.

    `first` is a tuple as long as a row of `others`, which makes the number of agents a constant to the compiler.
    """
    spread, rows = np.zeros(choices[-1] + choices[0] + 1, np.int64), np.zeros(len(choices), np.uint32)
    lanes, last = words.shape[2], len(choices) - 1
    packed = np.zeros(lanes, np.uint64)
    for number in range(len(pools)):
        _halves(pools[number], choices, row_of, spread, rows)
        rest: Any = to_fixed_tuple(others[number], len(first))  # type: ignore[call-arg]
        for start in range(0, len(rows) // 2, BYTE // 2):
            for k in range(start, min(start + BYTE // 2, len(rows) // 2)):
                a, b = rows[k], rows[last - k]
                for lane in range(lanes):
                    one_way = _envy_verdict(words, worth, (a, b) + rest, lane, guards)
                    packed[lane] += one_way + _envy_verdict(words, worth, (b, a) + rest, lane, guards)
            _flush(packed, totals)
