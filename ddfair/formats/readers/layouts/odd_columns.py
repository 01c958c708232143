"""Columns of numbers beside a grid that may be no part of it: IDs, years, prices, counts and sums."""

from collections.abc import Sequence
from itertools import combinations
from statistics import median

from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Sheet, all_and_each, left_to_right, outside
from ddfair.formats.readers.layouts.lines import (
    Line,
    are_ranks,
    budget_of,
    lines_of,
    run_well,
    runs_like_ranks,
    spend_a_budget,
)

Columns = list[Column]
# Down a column under these headings, numbers often run like ranks, and never are any.
_COUNTING = ("number", "rank", "quantity", "total", "choice")
# In a wide grid, other columns are looked for only this near its ends.
_EDGE = 12


def possible_column_sets(sheet: Sheet, block: Columns, people: str) -> list[Columns]:
    """The block, and each way to add or drop columns that the numbers suggest. The likeliest comes first."""
    if all(column.question for column in block):
        return [block]
    # The first column of a table that a program wrote may be its row numbers, under no heading.
    block = [column for column in block if column.heading or column.index or not column.is_counter]
    missing = _missing_column(sheet, block, people)
    if missing:
        widened = left_to_right(block, [missing])
        return [widened, block] if people == "columns" or run_well(block, people) else [widened]
    empty = [column for column in block if column.sort == "blank"]
    filled = _without(block, empty)
    odd_groups = _odd_among_people(sheet, filled) if people == "columns" else _odd_among_items(filled)
    # An empty column among the others has no ranks yet. Beside them, it may be a question that nobody answered.
    unanswered = outside(empty, filled) if filled else []
    if unanswered:
        odd_groups = [*(unanswered + odd for odd in odd_groups), unanswered, *odd_groups]
    distinct = dict.fromkeys(frozenset(odd) for odd in odd_groups if 0 < len(odd) < len(block))
    return [_without(block, odd) for odd in list(distinct)[:4]] + [block]


def _without(block: Sequence[Column], odd: Sequence[Column] | frozenset[Column]) -> Columns:
    return [column for column in block if column not in odd]


def _near_ends(block: Sequence[Column]) -> Columns:
    return list(block) if len(block) <= 2 * _EDGE else [*block[:_EDGE], *block[-_EDGE:]]


def _missing_column(sheet: Sheet, block: Columns, people: str) -> Column | None:
    """A column under a plain heading that belongs to the grid after all. Someone may be called Price."""
    never = (None, "question", *_COUNTING) if people == "columns" else (None, "question")
    headed = [column for column in sheet.open_columns if column.sort == "number" and sheet.meaning(column) not in never]
    for column in _without(headed, block)[:_EDGE]:
        if run_well([*block, column], people) and _takes_part(column, block, people):
            return column
    return None


def _takes_part(column: Column, block: Columns, people: str) -> bool:
    """Whether a column has a place of its own in the ranks, and does not merely fit among them."""
    if people == "columns":
        return 2 * len(column.keys) > len(column.filled)
    if not run_well(block, people):
        return True
    return are_ranks(lines_of(block, people)) and not column.is_counter and not _mostly_ties(column, block)


def _odd_among_people(sheet: Sheet, block: Columns) -> list[Columns]:
    """Groups of columns that may be facts about the items, and no people."""
    lines = {column: line for column in block for line in lines_of([column], "columns")}
    ranking = [column for column in lines if runs_like_ranks(lines[column])]
    if ranking:
        ranking += [column for column in _without(list(lines), ranking) if _has_a_slip(lines[column], column)]
    scoring = _without(list(lines), frozenset(ranking))
    if_ranks: list[Columns] = []
    if ranking and 2 * len(ranking) >= len(scoring):
        first_label = min((column.index for column in sheet.columns if column.sort == "text"), default=0)
        # Numbers before the items' names may be those of rows, lots or boxes.
        is_split = ranking[-1].index > first_label
        counters = [column for column in ranking if column.index < first_label and (is_split or column.is_counter)]
        # A count of things runs 1, 2, 1, 1, 3. So does a person with many ties, but seldom as one of a few.
        counts = [column for column in ranking if _is_a_count(lines[column])]
        if 2 * len(counts) > len(ranking):
            counts = []
        if_ranks = [scoring + counters + counts, scoring + counters, scoring]
    if_scores = [ranking + odd for odd in _odd_among_scores(scoring, lines)] if len(scoring) > 1 else []
    return if_scores + if_ranks if len(scoring) >= len(ranking) else if_ranks + if_scores


def _has_a_slip(line: Line, column: Column) -> bool:
    """Whether numbers are ranks but for a gap, as in 1, 2, 4. Those are asked about by themselves."""
    are_places = line[0] == 1 and line[-1] <= len(column.cells) + 2 and not any(number % 1 for number in line)
    repeats = len(line) - len(set(line))
    return are_places and 4 * repeats <= len(line)


def _is_a_count(line: Line) -> bool:
    """Whether it is 1 to 3 at most, over and over."""
    return line[-1] == len(set(line)) <= min(3, len(line) - 3)


def _odd_among_scores(scoring: Columns, lines: dict[Column, Line]) -> list[Columns]:
    """Those that do not hand out the total that most do, or else those that stand out."""
    budgets = [budget_of(lines[column]) for column in scoring]
    budget = max(budgets, key=budgets.count)
    if budget and 2 * budgets.count(budget) > len(budgets):
        return [[column for column, own in zip(scoring, budgets, strict=True) if own != budget]]
    # Marks out of 10 are far below prices. Unlike an item, a person is not dearer than all the others.
    tops = sorted(lines[column][-1] for column in scoring)
    dearer = [column for column in scoring if lines[column][-1] > 10 * tops[(len(tops) - 1) // 2]]
    strange = standing_out(_without(scoring, dearer))
    return all_and_each(dearer + strange) or [[]]


def _odd_among_items(block: Columns) -> list[Columns]:
    """Groups of columns that may be facts about the people, and no items. Without them, the numbers run well."""

    def leaving_a_grid(groups: list[Columns]) -> list[Columns]:
        return [odd for odd in groups if odd and run_well(_without(block, odd), "rows")]

    near_ends = _near_ends(block)
    ties = [column for column in near_ends if _mostly_ties(column, _without(block, [column]))]
    if are_ranks(lines_of(block, "rows")):
        return leaving_a_grid(all_and_each(ties))
    strange = all_and_each(standing_out(block))
    if spend_a_budget(lines_of(block, "rows")):
        # A small count hides in the rounding.
        return leaving_a_grid(strange)
    no_ranks = [
        column for column in near_ends if not all(1 <= n <= len(block) for n in column.numbers if n is not None)
    ]
    groups = [no_ranks + ties, no_ranks, *strange]
    groups += [[column] for column in near_ends] + [[*no_ranks, column] for column in near_ends]
    if len(block) == len(near_ends):
        groups += map(list, combinations(block, 2))
    return leaving_a_grid(groups) or strange


def _mostly_ties(column: Column, others: Columns) -> bool:
    """Whether it holds small counts, each of which is in most rows also the number in another column."""
    given = [(row, number) for row, number in enumerate(column.numbers[:200]) if number is not None]
    if not (column.is_counter or all(number <= 5 for _, number in given)):
        return False
    ties = sum(any(other.numbers[row] == number for other in others) for row, number in given)
    return ties > 1 and 2 * ties > len(given)


def standing_out(block: Sequence[Column]) -> Columns:
    """The columns that look like no scores."""
    return [column for column in _near_ends(block) if _stands_out(column, _without(block, [column]))]


def _stands_out(column: Column, others: Sequence[Column]) -> bool:
    """Whether a column looks like prices, sums, a counter, years, IDs, or a few of something."""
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
    are_few = low >= 1 and high <= 9 and typical >= min(20, 6 * high)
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
