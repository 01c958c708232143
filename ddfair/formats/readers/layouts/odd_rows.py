"""Rows among the data that may be none, and that no plain word settles: sums, remarks and trials of a form."""

import re
from collections.abc import Sequence

from ddfair.errors import InputError
from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Sheet
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.layouts.lines import are_ranks, lines_of
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import rows_question

_TRIAL = re.compile(r"(?i)test(ing)?( ?(test|user|[0-9]+))?")

_READ_AS_RANKINGS = ("Read it as part of the rankings", "Read each as part of the rankings")


def check_rows(sheet: Sheet, layout: Layout, options: Options) -> None:
    """Ask about the first such rows that the user has not said to keep."""
    table, frame = sheet.table, sheet.frame
    _check_split_message(sheet, layout)
    kept = table.rows_numbered(options.keep)
    names = [sheet.columns[k] for k in layout.columns("name")[:1] if layout.columns("time")]
    trials = [frame.body[k] for column in names for k, cell in enumerate(column.cells) if _TRIAL.fullmatch(cell)]
    doubted = {
        "titles or remarks": sorted(frame.unclear),
        "trials of the form": trials,
        "sums or limits": _summaries(sheet, layout),
        "headings between the items": _sections(sheet, layout),
    }
    for reason, rows in doubted.items():
        rows = [row for row in rows if row not in kept]
        if rows:
            cause = f"These could be {reason}: {table.named_rows(rows)}."
            raise rows_question(cause, [table.down[row] for row in rows], *_READ_AS_RANKINGS)


def _check_split_message(sheet: Sheet, layout: Layout) -> None:
    """A spreadsheet parts "Ana: Piano, Rug" at its commas, and leaves each first choice in the cell of the name."""
    for names in (sheet.columns[column] for column in layout.columns("name")[:1] if layout.columns("choice")):
        if names.examples and all(": " in name for name in names.examples):
            raise InputError(
                f'Column {names.letter} has a name and an item in one cell, as in "{names.examples[0][:40]}". '
                "Give each its own cell, or paste the lists as they were typed."
            )


def _summaries(sheet: Sheet, layout: Layout) -> list[int]:
    """A grid's first and last rows, if their names speak of points, totals or seats, as "Points left" does. A row
    that completes everyone's ranks is none.
    """
    labels = layout.columns("item" if layout.people == "columns" else "name")
    if not (layout.is_grid and labels):
        return []
    body = sheet.frame.body
    ends = dict.fromkeys([body[0], *body[-2:]])
    names = {row: sheet.table.rows[row][labels[0]] for row in ends}
    if are_ranks(lines_of([sheet.columns[column] for column in layout.columns("rank", "person")], layout.people)):
        return []
    return [row for row in ends if mentions(names[row], "total", "score", "summary", "quantity")]


def _sections(sheet: Sheet, layout: Layout) -> list[int]:
    """The rows of a grid that have only a name, if every other row is answered by all or has a fact beside it."""
    people = layout.columns("person")
    if not (people and layout.is_grid):
        return []
    rows = {row: sheet.table.rows[row] for row in sheet.frame.body}
    alone = [row for row, cells in rows.items() if cells.count("") == len(cells) - 1]
    if not alone:
        return []
    for row in alone:
        del rows[row]
    full = {column for column in range(len(layout.roles)) if all(cells[column] for cells in rows.values())}
    is_capitalised = all(sheet.table.rows[row][layout.columns("item")[0]].isupper() for row in alone)
    return (
        alone
        if rows and (is_capitalised or full >= set(people) or not full.isdisjoint(layout.columns("ignore")))
        else []
    )


def check_sums(sheet: Sheet, options: Options) -> None:
    """Ask about a first or last row whose numbers add up the others. It would hide how they run."""
    if not sheet.frame.header:
        return
    numeric = [column for column in sheet.open_columns if column.sort == "number" and not column.meaning]
    position = row_of_sums(numeric, is_headed=bool(sheet.headed("item")) or sheet.names_people)
    if position is None or sheet.frame.body[position] in sheet.table.rows_numbered(options.keep):
        return
    row = sheet.frame.body[position]
    cause = f"The numbers in {sheet.table.named_rows([row])} add up those in the other rows."
    raise rows_question(cause, [sheet.table.down[row]], *_READ_AS_RANKINGS)


def row_of_sums(columns: Sequence[Column], is_headed: bool) -> int | None:
    """The position of the last or the first row, if in most columns, and two at least, it is the sum of the rest."""
    if len(columns) < 2 or len(columns[0].cells) < 3:
        return None
    for position in (-1, 0):
        adding_up = [column for column in columns[:50] if _is_sum(column, position)]
        # Ranks 1, 2 and 3 add up by themselves, and under a plain heading a total would be plainly called so.
        are_three_ranks = are_ranks(lines_of(adding_up, "columns")) or are_ranks(lines_of(columns, "rows"))
        is_most = len(adding_up) > 1 and 2 * len(adding_up) > len(columns[:50])
        if is_most and not (are_three_ranks and is_headed):
            return position
    return None


def _is_sum(column: Column, position: int) -> bool:
    own = column.numbers[position]
    # A tick is the sum of one other tick.
    return own is not None and own > 1 and abs(sum(filter(None, column.numbers)) - 2 * own) < 0.01
