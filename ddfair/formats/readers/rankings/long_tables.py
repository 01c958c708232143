"""A row for each person and item, turned into a grid."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Layout
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import add_item
from ddfair.formats.readers.rankings.people import name_in, name_parts
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.table import MAX_AREA, Memo, Table
from ddfair.limits import MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key


def name_above(heading: str) -> str:
    """Whose list stands under "Ana:" or "Ana's choices"."""
    return re.sub(r"(?i)(?<=\w)(['’]s? (list|choices|picks|wishes|wish ?list))?:?$", "", heading, count=1)


def owners_of_rows(table: Table, layout: Layout, body: Sequence[int]) -> list[str]:
    """Whose each row of data is. A name that is written once, above or beside its first row, holds until the next."""
    if layout.heads:
        heads = [name_above(next(filter(None, table.rows[row]))) for row in layout.heads]
        return [heads[bisect(layout.heads, row) - 1] if row > layout.heads[0] else "" for row in body]
    parts, rows = name_parts(layout), map(table.rows.__getitem__, body)
    names = [row[parts[0]] for row in rows] if len(parts) == 1 else [name_in(row, parts) for row in rows]
    if "" in names and len(set(names)) == len(names) - names.count("") + 1:
        for k in range(1, len(names)):
            names[k] = names[k] or names[k - 1]
    return names


def long_grid(table: Table, layout: Layout, options: Options, notes: list[Note]) -> tuple[Table, list[str], list[str]]:
    """The grid, people and items of a table with a row for each pair. Without ranks, the rows' order counts."""
    parts, item_column, ranks = name_parts(layout), layout.columns("item")[0], layout.columns("rank")
    if not (parts or layout.heads) or len(ranks) > 1:
        raise InputError("Beside the items, give the roles of a column for each person, or of names and one of ranks.")
    body = layout.body(table)
    rows = [table.rows[row] for row in body]
    names = owners_of_rows(table, layout, body)
    item_parts = layout.columns("item")
    things = [row[item_column] for row in rows] if len(item_parts) == 1 else [name_in(row, item_parts) for row in rows]
    if options.everyone:
        check_size(_distinct(names), _distinct(things))
    if parts and all(names) and not all(any(map(row.__getitem__, parts)) for row in rows):
        notes.append(Note("people", "Each name is written once, so the rows below it were read as that person's too."))
    people, items = Names(), Names()
    r = 0
    person_of = Memo(lambda cell: people.add(cell, table.place(r, (parts or [0])[0])))
    item_of = Memo(lambda cell: add_item(items, cell, table.place(r, item_column)))
    entries: dict[str, dict[str, int]] = {}
    repeated: dict[str, dict[str, None]] = {}
    for r, name, thing in zip(body, names, things, strict=True):
        person, item = person_of[name], item_of[thing]
        if (earlier := entries.setdefault(person, {}).setdefault(item, r)) != r:
            given = {row: cells.number_of(table.rows[row][k]) for row in (earlier, r) for k in ranks}
            if layout.numbers != "ranks" or not given or None in given.values():
                where = table.two_places((earlier, item_column), (r, item_column))
                raise InputError(f"{person} lists {item} twice, in {where}. Keep one.")
            entries[person][item] = min(given, key=lambda row: given[row] or 0)
            repeated.setdefault(person, {})[item] = None
        if len(entries) * len(items.names) > MAX_AREA:
            check_size(len(entries), len(items.names))
    for who, twice in repeated.items():
        notes.append(Note("cells", f"{who} ranked {listing(list(twice))} more than once. The best rank counts."))
    grid = [
        [(table.rows[own[x]][ranks[0]] if ranks else str(own[x])) if x in own else "" for x in items.names]
        for own in entries.values()
    ]
    down = [table.down[min(own.values())] for own in entries.values()]
    across = [table.across[(ranks or [item_column])[0]]] * len(items.names)
    return replace(table, rows=grid, down=down, across=across), people.names, items.names


def _distinct(column: Sequence[str]) -> int:
    if len(spellings := set(column)) > 3 * MAX_LISTED:
        raise too_many_listed()
    return len(set(map(name_key, spellings)))
