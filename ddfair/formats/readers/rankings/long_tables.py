"""A row for each person and item, turned into a grid."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import add_item
from ddfair.formats.readers.rankings.people import name_in, name_parts
from ddfair.formats.readers.tables.cells import number_of
from ddfair.formats.readers.tables.table import MAX_AREA, Memo, Table
from ddfair.limits import MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key


def owners_of_rows(table: Table, layout: Layout, body: Sequence[int]) -> list[str]:
    """Whose each row of data is. A name that is written once, above or beside its first row, holds until the next."""
    if layout.heads:
        heads = [_name_above(next(filter(None, table.rows[row]))) for row in layout.heads]
        return [heads[bisect(layout.heads, row) - 1] if row > layout.heads[0] else "" for row in body]
    names = _joined_cells(table, body, name_parts(layout))
    written = list(filter(None, names))
    if len(written) < len(names) and len(set(written)) == len(written):
        for k in range(1, len(names)):
            names[k] = names[k] or names[k - 1]
    return names


def _name_above(heading: str) -> str:
    """Whose list stands under "Ana:" or "Ana's choices"."""
    return re.sub(r"(?i)(?<=\w)(['’]s? (list|choices|picks|wishes|wish ?list))?:?$", "", heading, count=1)


def _joined_cells(table: Table, body: Sequence[int], columns: Sequence[int]) -> list[str]:
    """For each row, the name that these columns hold between them."""
    if len(columns) == 1:
        return [table.rows[row][columns[0]] for row in body]
    return [name_in(table.rows[row], columns) for row in body]


def long_grid(table: Table, layout: Layout, options: Options, notes: list[str]) -> tuple[Table, list[str], list[str]]:
    """The grid, people and items of a table with a row for each pair. Without ranks, the rows' order counts."""
    ranks = layout.columns("rank")
    if not (name_parts(layout) or layout.heads):
        raise InputError("Beside the items, give the roles of a column for each person, or of names and one of ranks.")
    people, items = Names(), Names()
    entries = _rows_by_person(table, layout, options, notes, people, items)

    def cell(row: int | None) -> str:
        if row is None:
            return ""
        return table.rows[row][ranks[0]] if ranks else str(row)

    grid = [[cell(own.get(item)) for item in items.names] for own in entries.values()]
    down = [table.down[min(own.values())] for own in entries.values()]
    across = [table.across[(ranks or layout.columns("item"))[0]]] * len(items.names)
    return replace(table, rows=grid, down=down, across=across), people.names, items.names


def _rows_by_person(
    table: Table, layout: Layout, options: Options, notes: list[str], people: Names, items: Names
) -> dict[str, dict[str, int]]:
    """For each person, the row of each of their items. The names are added to `people` and `items`."""
    body = layout.body(table)
    name_column, item_column = (name_parts(layout) or [0])[0], layout.columns("item")[0]
    names = owners_of_rows(table, layout, body)
    things = _joined_cells(table, body, layout.columns("item"))
    if options.everyone:
        check_size(_distinct(names), _distinct(things))
    row = 0
    person_of = Memo(lambda cell: people.add(cell, table.place(row, name_column)))
    item_of = Memo(lambda cell: add_item(items, cell, table.place(row, item_column)))
    entries: dict[str, dict[str, int]] = {}
    for row, name, thing in zip(body, names, things, strict=True):
        person, item = person_of[name], item_of[thing]
        earlier = entries.setdefault(person, {}).setdefault(item, row)
        if earlier != row:
            entries[person][item] = _better_row(table, layout, earlier, row, f"{person} lists {item} twice")
            notes.append(f"{person} ranked {item} more than once. The best rank counts.")
        if len(entries) * len(items.names) > MAX_AREA:
            check_size(len(entries), len(items.names))
    return entries


def _better_row(table: Table, layout: Layout, earlier: int, later: int, fault: str) -> int:
    """Of two rows for one person and item, that with the better rank. Without ranks they are an error."""
    for column in layout.columns("rank") if layout.numbers == "ranks" else ():
        first, second = number_of(table.rows[earlier][column]), number_of(table.rows[later][column])
        if first is not None and second is not None:
            return earlier if first <= second else later
    item_column = layout.columns("item")[0]
    raise InputError(f"{fault}, in {table.two_places((earlier, item_column), (later, item_column))}. Keep one.")


def _distinct(column: Sequence[str]) -> int:
    spellings = set(column)
    if len(spellings) > 3 * MAX_LISTED:
        raise too_many_listed()
    return len(set(map(name_key, spellings)))
