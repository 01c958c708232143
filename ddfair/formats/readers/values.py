"""A grid of what things are worth to people, with a row for each person, as simulations draw from it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.columns import Cells, Column, columns_of, named_columns
from ddfair.formats.readers.layouts.fits import Sheet
from ddfair.formats.readers.layouts.frames import Frame, possible_frames
from ddfair.formats.readers.layouts.grid_cells import decimal_mark
from ddfair.formats.readers.layouts.layout import IGNORE, RANKING_ROLES, Role
from ddfair.formats.readers.layouts.odd_columns import standing_out
from ddfair.formats.readers.layouts.odd_rows import row_of_sums
from ddfair.formats.readers.layouts.own_sheets import own_fit
from ddfair.formats.readers.layouts.roles import as_correction, given_roles
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.cells import number_of
from ddfair.formats.readers.tables.decoding import as_text, check_length
from ddfair.formats.readers.tables.delimited import read_table
from ddfair.formats.readers.tables.table import Memo, Table
from ddfair.notation import listing


class ValueGrid(NamedTuple):
    """Which cells of a table hold values.

    Attributes:
        rows: the table's rows that are people's.
        items: its columns that are items'.
        names: its column of people's names, if it has one.
        notes: what was left out.
    """

    rows: Sequence[int]
    items: Sequence[Column]
    names: Column | None
    notes: list[str]


def values_table(data: bytes, options: Options, notes: list[str]) -> Table:
    check_length(data)
    if workbook.is_workbook(data):
        return workbook.read_sheet(data, options.sheet, notes)
    return read_table(as_text(data, options.encoding, notes))


def recognise_values(table: Table, options: Options) -> ValueGrid:
    """Titles, totals, names and IDs are left out as they are from rankings. Raises a Question about an odd column."""
    facts = Cells()
    own = own_fit(table, options, facts)
    if own and own.having("name"):
        return ValueGrid(own.sheet.frame.body, own.answers, own.having("name")[0], [])
    frame = _frame(table, possible_frames(table, options, facts), facts)
    # A last row that may be a remark is read, and refused if it holds no values.
    frame = replace(frame, body=sorted([*frame.body, *(row for row in frame.unclear if row >= frame.start)]))
    columns = columns_of(table, frame.header, frame.body, facts)
    sheet = Sheet(table, frame, columns, given_roles(columns, options.columns, RANKING_ROLES))
    if sheet.has_items_down and sheet.headed("item")[0].sort == "text":
        raise InputError(
            f"Going by column {sheet.headed('item')[0]}, the table has a row for each item. "
            "Turn it round, so that each person has a row and each item a column."
        )
    items = [column for column in sheet.open_columns if _holds_values(sheet, column)]
    _check_odd_ones(sheet, items)
    used = set(items)
    others = [column for column in columns if column not in used]
    names = next(iter(sheet.headed("name", "person") or [c for c in others[:1] if c.sort == "text"]), None)
    notes = list(frame.notes(table))
    left_out = [column for column in others if column is not names and column not in sheet.given and column.heading]
    if left_out:
        notes.append(f"Left out: {named_columns(left_out, 40)}.")
    return ValueGrid(frame.body, items, names, notes)


def values_in(table: Table, grid: ValueGrid, options: Options) -> list[list[float | str]]:
    """A row for each person. A cell that holds no number stays text."""
    cells = table.keep_rows(grid.rows).keep_columns([column.index for column in grid.items])
    texts = {cell for row in cells.rows for cell in row}
    decimal = decimal_mark(cells, texts, options)

    def value_of(cell: str) -> float | str:
        number = number_of(cell, decimal)
        return cell if number is None else float(number)

    values = Memo(value_of)
    return [list(map(values.__getitem__, row)) for row in cells.rows]


def _frame(table: Table, frames: Sequence[Frame], facts: Cells) -> Frame:
    """A first row of numbers holds values, unless it counts the columns."""
    if frames[0].known or all(frame.header for frame in frames):
        return frames[0]
    bare, first = sorted(frames, key=lambda frame: frame.header)
    top = [facts.number[cell] for cell in table.rows[first.header[-1]][1:]]
    counts = len(top) > 2 and any(top == list(range(start, start + len(top))) for start in (0, 1, 2))
    is_header = counts or 2 * top.count(None) > len(top)
    return first if is_header else bare


def _holds_values(sheet: Sheet, column: Column) -> bool:
    if column in sheet.given:
        return True
    if column.index == 0 and not column.heading and column.is_counter and len(column.cells) > 2:
        return False
    return column.meaning in (None, "question") and (
        column.sort != "text" or "number" in map(column.facts.sort.get, column.examples)
    )


def _check_odd_ones(sheet: Sheet, items: Sequence[Column]) -> None:
    position = row_of_sums(items, is_headed=True)
    if position is not None and len(sheet.frame.body) > 3:
        row = sheet.table.named_rows([sheet.frame.body[position]])
        raise InputError(f"The numbers in {row} add up those in the other rows, so it looks like a total. Remove it.")
    odd = [column for column in standing_out(items) if column not in sheet.given] if sheet.frame.header else []
    odd += [column for column in items if column.meaning == "question" and column not in sheet.given]
    if odd:
        examples = listing(odd[0].examples[:3])
        answers = [
            Answer("Leave that out", {"columns": as_correction(dict.fromkeys(odd, IGNORE))}),
            Answer("Read that as values", {"columns": as_correction(dict.fromkeys(odd, Role("rank")))}),
        ]
        raise Question(f"The numbers in {named_columns(odd)}, such as {examples}, do not look like values.", answers)
