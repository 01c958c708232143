"""From a table and its layout to people's lists."""

from collections.abc import Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import ANSWERS, Layout
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed
from ddfair.formats.readers.rankings import grids
from ddfair.formats.readers.rankings.lists import read_lists
from ddfair.formats.readers.rankings.long_tables import long_grid
from ddfair.formats.readers.rankings.own_sheet import read_own_sheet
from ddfair.formats.readers.rankings.people import name_in, people_in_columns, people_in_rows
from ddfair.formats.readers.rankings.signatures import read_signatures
from ddfair.formats.readers.tables.cells import affirms, number_of
from ddfair.formats.readers.tables.table import Table


def apply(table: Table, layout: Layout, options: Options, notes: list[str]) -> Parsed:
    """Of `options`, only `points`, `kind` and `everyone` count. The rest went into the layout."""
    if len(layout.columns("place")) > 1:
        raise InputError("Only one column can hold places. Ignore the others.")
    if layout.people == "columns":
        return _by_columns(table, layout, options, notes)
    if layout.columns("item") and layout.columns("choice"):
        return read_signatures(table.keep_rows(layout.body(table)), layout, notes)
    if layout.columns("item"):
        return _by_pairs(table, layout, options, notes)
    if layout.blocks:
        table, layout = _in_one_block(table, layout)
    return _by_rows(table, layout, options, notes)


def _by_columns(table: Table, layout: Layout, options: Options, notes: list[str]) -> Parsed:
    """A column for each person."""
    people = people_in_columns(table, layout)
    if layout.own:
        return read_own_sheet(table, layout, people, options, notes)
    body = layout.body(table)
    answers = table.keep_rows(body).keep_columns(layout.columns("person")).flip()
    if layout.is_grid:
        items = grids.items_in_rows(table.keep_rows(body), layout)
        return grids.read_grid(answers, people, items, layout, options, notes)
    return read_lists(answers, people, _places(table, body, layout), layout, notes)


def _by_pairs(table: Table, layout: Layout, options: Options, notes: list[str]) -> Parsed:
    """A row for each person and item."""
    answers, people, items = long_grid(table, layout, options, notes)
    parsed = grids.read_grid(answers, people, items, layout, options, notes)
    parsed.free_text, parsed.rated = True, bool(layout.columns("rank"))
    if layout.heads:
        parsed.shape = "lists below each other"
    return parsed


def _by_rows(table: Table, layout: Layout, options: Options, notes: list[str]) -> Parsed:
    """A row for each person."""
    used = layout.columns(*ANSWERS)
    people, rows = people_in_rows(table, layout, notes)
    answers = table.keep_rows(rows).keep_columns(used)
    if not layout.is_grid:
        places = [layout.roles[column].number or column for column in used]
        if layout.several == "part":
            answers, places = _joined(answers, places, layout)
        return read_lists(answers, people, places, layout, notes, _level_choices(table, rows, layout))
    labels = [layout.headings[column] for column in used]
    if layout.several == "part":
        answers, labels = grids.with_ticks_as_items(answers, labels, layout)
        layout = replace(layout, numbers="ranks", placeholders=frozenset())
    elif layout.copies:
        answers, labels = grids.with_one_column_each(answers, labels, layout)
    header = replace(answers, rows=[labels], down=[table.down[max(0, layout.start - 1)]])
    items = grids.item_names(header.flip(), layout.twice)
    return grids.read_grid(answers, people, items, layout, options, notes)


def _level_choices(table: Table, rows: Sequence[int], layout: Layout) -> list[set[int]]:
    """For each row, the numbers of the choices that it says are as good as the one before."""
    choices = layout.columns("choice")
    marks = {}
    for column in layout.columns("tie"):
        before = [k for k in choices if k < column]
        if not before:
            raise InputError(f"Column {table.letter(column)} has no choice to its left that it could tie. Ignore it.")
        marks[column] = layout.roles[before[-1]].number
    if not marks:
        return []
    return [{place for k, place in marks.items() if affirms(table.rows[row][k])} for row in rows]


def _in_one_block(table: Table, layout: Layout) -> tuple[Table, Layout]:
    """Lists of people that stand side by side, one below the other and under the first one's headings."""
    blocks, body, blank = layout.blocks, layout.body(table), {"", *layout.placeholders}
    found = [(row, block) for block in blocks for row in body if table.rows[row][block[0]] not in blank]
    rows = [[table.rows[row][column] for column in block] for row, block in found]
    down, across = [table.down[row] for row, _ in found], [table.across[column] for column in blocks[0]]
    roles, headings = tuple(layout.roles[k] for k in blocks[0]), tuple(layout.headings[k] for k in blocks[0])
    joined = replace(layout, roles=roles, headings=headings, header=(), start=0, skipped=frozenset())
    if not rows:
        raise InputError("The columns of names are empty. Say which columns hold the names.")
    return replace(table, rows=rows, down=down, across=across), joined


def _joined(answers: Table, numbers: Sequence[int], layout: Layout) -> tuple[Table, list[int]]:
    """One column for each choice, with the parts of its name joined."""
    parts = {number: [k for k, own in enumerate(numbers) if own == number] for number in numbers}
    rows = [["" if cell in layout.placeholders else cell for cell in row] for row in answers.rows]
    rows = [[name_in(row, columns) for columns in parts.values()] for row in rows]
    return replace(answers, rows=rows, across=[answers.across[own[0]] for own in parts.values()]), list(parts)


def _places(table: Table, body: Sequence[int], layout: Layout) -> list[float]:
    """Equal places tie. A row without one comes after the row above it."""
    column = next(iter(layout.columns("place")), None)
    places: list[float] = []
    for row in body:
        cell = "" if column is None else table.rows[row][column]
        place = number_of(cell, ".")
        if cell and place is None:
            raise InputError(f'{table.place(row, column or 0)}: "{cell[:40]}" is not a place. Write one, such as 1.')
        just_after = (places[-1] if places else 0) + 2**-20
        places.append(just_after if place is None else float(place))
    return places
