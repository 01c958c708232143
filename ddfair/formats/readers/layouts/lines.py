"""How one person's numbers run: like ranks, like points from a budget, or like free scores."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from statistics import median

from ddfair.formats.readers.headings import mentions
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


def stands_out(column: Column, others: Sequence[Column]) -> bool:
    """Whether a column among scores looks like no scores: prices, a counter, years, IDs, a few of something, or sums."""
    if mentions(column.heading, "value", "price"):
        return True
    numbers = [number for number in column.numbers if number is not None]
    if len(numbers) < 2:
        return False
    if _adds_up(column, others):
        return True
    if any(number % 1 for number in numbers):
        return False
    low, high = min(numbers), max(numbers)
    typical = median([number for other in others[:20] for number in other.numbers[:50] if number] or [0])
    counts_rows = len(numbers) > 2 and numbers == [low + step for step in range(len(numbers))]
    are_years = low >= 1800 and high <= 2100 and not 1000 < typical < 4000
    are_ids = low >= 1000 and low > 10 * typical and any(number % 10 for number in numbers)
    are_few = low >= 1 and high <= 9 and typical >= 20
    return counts_rows or are_years or are_ids or are_few


def _adds_up(column: Column, others: Sequence[Column]) -> bool:
    """Whether each of its numbers is the sum of its row, or each the mean."""
    if len(others) < 2:
        return False
    are_sums = are_means = True
    for row, number in enumerate(column.numbers):
        rest = [other.numbers[row] for other in others]
        given = [value for value in rest if value is not None]
        if number is None or not given:
            return False
        are_sums = are_sums and abs(sum(given) - number) < 0.01
        are_means = are_means and abs(sum(given) / len(given) - number) < 0.051
        if not (are_sums or are_means):
            return False
    # People who agree are each the mean of the others.
    return are_sums or any(column.numbers != other.numbers for other in others)
