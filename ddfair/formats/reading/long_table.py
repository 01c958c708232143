"""A row for each person and item: person, item, rank."""

from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.reading.grids import people_in_rows, read_grid
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.parsed import Parsed, add_item
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import MAX_AREA, Memo, Table
from ddfair.limits import MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key


def read_long(table: Table, options: Options, notes: list[str]) -> Parsed | None:
    """None if the table has another shape."""
    header = [name_key(cell) for cell in table.header]
    person, item, rank, score = (
        next((k for k, cell in enumerate(header) if word.fullmatch(cell)), None)
        for word in (cells.PERSON, cells.ITEM, cells.RANK, cells.SCORE)
    )
    number = score if rank is None else rank
    if person is not None and item is not None and number is not None:
        if options.everyone:
            check_size(*(_distinct(table.column(column)[1:]) for column in (person, item)))
        grid = _as_grid(table.keep_columns([person, item, number]), 1)
        heading = "scores" if rank is None else "ranks"
    elif _looks_long(table):
        first = int(not cells.is_number(table.header[2]))
        corner = table.header[0] if first else ""
        grid, heading = _as_grid(table, first, corner), table.header[2]
        # The corner names the first column, as it does in any grid.
        grid = people_in_rows(grid, options)
    else:
        return None
    parsed = read_grid(grid, options, notes, heading)
    parsed.free_text = True
    return parsed


def _looks_long(table: Table) -> bool:
    """Two columns of names that both repeat, and then a column of numbers."""
    if len(table.header) != 3 or len(table.rows) < 4:
        return False
    names, others, numbers = (table.column(k)[1:] for k in range(3))
    repeating = all(_distinct(column) < len(column) for column in (names, others))
    return repeating and all(map(cells.is_number, numbers[:50])) and not all(map(cells.is_number, others[:50]))


def _distinct(column: list[str]) -> int:
    if len(spellings := set(column)) > 3 * MAX_LISTED:
        raise too_many_listed()
    return len(set(map(name_key, spellings)))


def _as_grid(table: Table, first: int, corner: str = "") -> Table:
    people, items = Names(), Names()
    r = first
    person_of = Memo(lambda cell: people.add(cell, table.place(r, 0)))
    item_of = Memo(lambda cell: add_item(items, cell, table.place(r, 1)))
    usable = Memo(lambda cell: cells.is_blank(cell) or cells.is_number(cell))
    entries: dict[str, dict[str, int]] = {}
    for r in range(first, len(table.rows)):
        row = table.rows[r]
        person, item = person_of[row[0]], item_of[row[1]]
        earlier = entries.setdefault(person, {}).setdefault(item, r)
        if earlier != r:
            raise InputError(f"{person} lists {item} twice, in {table.two_places((earlier, 1), (r, 1))}. Keep one.")
        if not usable[row[2]]:
            raise InputError(f'{table.place(r, 2)}: "{row[2][:40]}" is not a rank or a number. Write one, such as 1.')
        if len(entries) * len(items.names) > MAX_AREA:
            check_size(len(entries), len(items.names))
    rows = [[name, *(table.rows[own[x]][2] if x in own else "" for x in items.names)] for name, own in entries.items()]
    down = [table.down[0], *(table.down[min(own.values())] for own in entries.values())]
    return replace(
        table, rows=[[corner, *items.names], *rows], down=down, across=[table.across[2]] * len(rows[0]) if rows else [1]
    )
