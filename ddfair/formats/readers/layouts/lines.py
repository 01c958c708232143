"""How one person's numbers run: like ranks, like points from a budget, or like free scores."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice

from ddfair.formats.readers.layouts.columns import Column

# One person's numbers, from the lowest up, without blanks.
Line = list[float]


def lines_of(columns: Sequence[Column], people: str) -> Iterator[Line]:
    """A line for each person who gave any number. They are in the "rows" or in the "columns"."""
    by_column = [column.numbers for column in columns]
    for numbers in by_column if people == "columns" else zip(*by_column, strict=True):
        line = sorted([number for number in numbers if number is not None])
        if line:
            yield line


def runs_like_ranks(line: Line) -> bool:
    """Whether it is 1, 2, 3 and so on, with ties written as 1, 2, 2, 4 or 1, 2, 2, 3 or 1, 2.5, 2.5, 4."""
    if line[-1] > len(line):
        return False
    if line == list(range(1, len(line) + 1)):
        return True
    above, previous = 0, 0.0
    for number, tied in groupby(line):
        size = len(list(tied))
        if number not in (above + 1, previous + 1, above + (size + 1) / 2):
            return False
        above, previous = above + size, number
    return True


def are_ranks(lines: Iterable[Line]) -> bool:
    """Whether there are lines, and they all run like ranks."""
    seen = False
    for line in lines:
        if not runs_like_ranks(line):
            return False
        seen = True
    return seen


def rule_out_chance(lines: Iterable[Line]) -> bool:
    """Whether there are enough numbers for the way they run to show where the people are: two lines of three."""
    return sum(len(line) > 2 for line in islice(lines, 500)) > 1


def may_be_a_scale(lines: Sequence[Line]) -> bool:
    """Whether lines that run like ranks could as well be marks from 1 to 5: all have ties, and no tie leaves a gap."""
    if not all(len(set(line)) < len(line) and line[-1] == len(set(line)) <= 5 for line in lines):
        return False
    return any(line[-1] > 1 for line in lines)


def budget_of(line: Line) -> float | None:
    """The round total that someone hands out, if it is one. Thirds of 100 may come to 99."""
    total = sum(line)
    if total <= 0 or line[0] < 0:
        return None
    nearest = 10.0 ** round(math.log10(total)) if total < 1e15 else 0
    if abs(total - nearest) <= nearest / 100:
        return nearest
    return total if total % 10 == 0 else None


def spend_a_budget(lines: Iterable[Line]) -> bool:
    """Whether two people or more all hand out the same round total, as in 100 points."""
    budgets = []
    for line in lines:
        budgets.append(budget_of(line))
        if budgets[-1] is None or budgets[-1] != budgets[0]:
            return False
    return len(budgets) > 1


def are_free_scores(lines: Sequence[Line], items: int) -> bool:
    """Whether most people have a number far above any rank, and nobody's numbers run like ranks."""
    large = sum(line[-1] > 2 * items for line in lines)
    return 2 * large > len(lines) and not any(len(line) > 1 and runs_like_ranks(line) for line in lines)


def run_well(columns: Sequence[Column], people: str) -> bool:
    """Whether everyone's numbers in these columns run like ranks, or spend one budget."""
    return len(columns) > 1 and (are_ranks(lines_of(columns, people)) or spend_a_budget(lines_of(columns, people)))
