"""Feasibility of a small linear program, in whole numbers.

The programs here often hold only with equality, where a floating-point solver can prove neither answer.
"""

from collections.abc import Sequence
from typing import NamedTuple


class Solution(NamedTuple):
    """x = weights / scale."""

    weights: list[int]
    scale: int


class Refutation(NamedTuple):
    """Farkas multipliers: with them the rows add up to one that no x ≥ 0 can meet."""

    multipliers: list[int]


def solve(rows: Sequence[Sequence[int]], constants: Sequence[int]) -> Solution | Refutation:
    """Find x ≥ 0 with constant + row·x ≥ 0 for every row, or show that there is none. Both are rechecked."""
    width = len(rows[0])
    answer = _first_phase(rows, constants) if min(constants) < 0 else Solution([0] * width, 1)
    if isinstance(answer, Solution):
        slacks = [answer.scale * c + _dot(row, answer.weights) for row, c in zip(rows, constants, strict=True)]
        sound = answer.scale > 0 and min(*answer.weights, *slacks) >= 0
    else:
        y = answer.multipliers
        sound = min(y) >= 0 and _dot(y, constants) < 0 and all(_dot(y, col) <= 0 for col in zip(*rows, strict=True))
    if not sound:
        raise RuntimeError("The simplex method gave an answer that fails its own check.")
    return answer


def _dot(left: Sequence[int], right: Sequence[int]) -> int:
    return sum(a * b for a, b in zip(left, right, strict=True))


def _first_phase(rows: Sequence[Sequence[int]], constants: Sequence[int]) -> Solution | Refutation:
    """Minimise one extra variable that is added to every row, by fraction-free pivoting."""
    count, width = len(rows), len(rows[0])
    extra = width + count
    table = [
        [*(-entry for entry in row), *(int(i == j) for j in range(count)), -1, constants[i]]
        for i, row in enumerate(rows)
    ]
    basis = list(range(width, extra))
    goal = min(range(count), key=lambda i: constants[i])
    table[goal] = [-entry for entry in table[goal]]
    scale = _pivot(table, basis, goal, extra, 1)
    stalled = False
    while basis[goal] == extra:
        gains = table[goal][:extra]
        if max(gains) <= 0:
            if table[goal][-1] > 0:
                return Refutation([-gain for gain in gains[width:]])
            break
        # The steepest column is quick. After a step that gained nothing, Bland's rule prevents a cycle.
        column = next(j for j, gain in enumerate(gains) if gain > 0) if stalled else gains.index(max(gains))
        row = goal
        for i, line in enumerate(table):
            lead = line[-1] * table[row][column] - table[row][-1] * line[column]
            if line[column] > 0 and (lead < 0 or (lead == 0 and row != goal and basis[i] < basis[row])):
                row = i
        stalled = table[row][-1] == 0
        scale = _pivot(table, basis, row, column, scale)
    found = {variable: line[-1] for variable, line in zip(basis, table, strict=True)}
    return Solution([found.get(j, 0) for j in range(width)], scale)


def _pivot(table: list[list[int]], basis: list[int], row: int, column: int, scale: int) -> int:
    pivot = table[row][column]
    for i, line in enumerate(table):
        if i != row:
            factor = line[column]
            table[i] = [(a * pivot - factor * b) // scale for a, b in zip(line, table[row], strict=True)]
    basis[row] = column
    return pivot
