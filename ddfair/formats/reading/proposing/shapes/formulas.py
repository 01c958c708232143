"""Columns that a sheet works out from the ones before them: totals, counts, averages and highest bids."""

from collections.abc import Callable, Sequence
from statistics import fmean

from ddfair.formats.reading.proposing.clues import numbers
from ddfair.formats.reading.proposing.clues.columns import Column

_FORMULAS: Sequence[Callable[[Sequence[float]], float]] = (sum, len, fmean, max, min, lambda own: own[0] - own[-1])
_LAST, _FIRST = 3, 4


def without_formulas(group: list[Column]) -> list[Column]:
    if len(group) > 200 or all(map(numbers.rank_style, numbers.by_row(group))):
        return group
    for end in range(max(2, len(group) - _LAST), len(group)):
        # Up to a few columns of facts may stand before the operands.
        for operands in (group[start:end] for start in range(min(_FIRST, end - 1))):
            if _follows_from(group[end], operands):
                return [*group[:end], *(c for c in group[end + 1 :] if not _follows_from(c, operands))]
    return group


def _follows_from(column: Column, operands: Sequence[Column]) -> bool:
    if not (column.given and column.words) or (
        numbers.rank_style(sorted(column.given)) == "standard" and not column.repeats
    ):
        return False
    given = ([n for n in row if n is not None] for row in zip(*(c.numbers for c in operands), strict=True))
    rows = [(own, result) for own, result in zip(given, column.numbers, strict=True) if own]
    # Where people agree, one of them is the others' average too.
    if sum(len(set(own)) > 1 for own, _ in rows) < 5:
        return False
    # One number throughout may be a budget, and is otherwise a chance.
    formulas = _FORMULAS if len(column.counts) > 1 else _FORMULAS[:1]
    return any(all(n is not None and abs(formula(own) - n) < 0.051 for own, n in rows) for formula in formulas)
