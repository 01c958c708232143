"""A list of items for each person, in rows or in columns."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.options import Options, ask_orientation
from ddfair.formats.reading.parsed import Parsed, RawList, add_item
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Memo, Table
from ddfair.names import Names, name_key


def rank_labels(line: Sequence[str]) -> list[float] | None:
    """The ranks in a header such as 1, 2, 3 or 1st, 2nd, 3rd."""
    if not line or not cells.is_number(line[0]):
        return None
    numbers = [cells.number_of(cell) or cells.number_of(cell, ",") for cell in line if cell]
    ranks = [number for number in numbers if number is not None]
    if len(ranks) < len(numbers) or min(ranks) != 1 or max(ranks) > len(line):
        return None
    # Lists may run on past the last label.
    return ranks + [len(line) + k for k in range(len(line) - len(ranks))] if all(line[: len(ranks)]) else None


def read_lists(table: Table, options: Options, notes: list[str]) -> Parsed:
    flipped = table.flip()
    where = options.people or _orientation(table, flipped)
    table = table if where == "rows" else flipped
    labelled = rank_labels(table.header[1:]) is not None and (
        _heads_lists(table.corner) or not _overlap(table.header[1:], table.rows[1:])
    )
    # Without ranks in it, a first row is still a header if it starts with "Name".
    headed = labelled or (bool(cells.PERSON.fullmatch(table.corner)) and not _overlap(table.header[1:], table.rows[1:]))
    return read_rows(table, int(headed), rank_labels(table.header[1:]) if labelled else None, notes, where)


def read_rows(table: Table, first: int, ranks: Sequence[float] | None, notes: list[str], where: str = "rows") -> Parsed:
    """Each row from `first` on holds a name and then items, best first or in the order of `ranks`."""
    people = table.row_names(first, "person")
    items = Names()
    tiers: dict[str, list[str]] = {"": []}
    for r in range(first, len(table.rows)):
        row = table.rows[r]
        if not tiers.keys() >= set(row[1:]):
            for c, cell in enumerate(row):
                if c and cell not in tiers:
                    tiers[cell] = [add_item(items, name, table.place(r, c)) for name in cell.split(" = ")]
    rank = [0, *(ranks or range(len(table.header) - 1))]
    columns = [list(tied) for _, tied in groupby(sorted(range(1, len(rank)), key=rank.__getitem__), rank.__getitem__)]

    def ranking(r: int) -> RawList:
        row = table.rows[r]
        seen: dict[str, int] = {}
        for c in range(1, len(row)):
            for item in tiers[row[c]]:
                if item in seen:
                    places = table.two_places((r, seen[item]), (r, c))
                    raise InputError(f"{people[r - first]} lists {item} twice, in {places}. Keep one.")
                seen[item] = c
        return [tier for tied in columns if (tier := [item for c in tied for item in tiers[row[c]]])]

    shape = f"a {where[:-1]} for each person, best first"
    return Parsed(shape, people, lambda chosen: [ranking(first + k) for k in chosen], items.names, notes, True)


def _heads_lists(corner: str) -> bool:
    return not corner or bool(cells.RANK.fullmatch(corner) or cells.PERSON.fullmatch(corner))


def _overlap(line: Iterable[str], rows: Sequence[Sequence[str]]) -> float:
    """The part of `line` that turns up again among the items of `rows`. Items recur, and people's names do not."""
    key = Memo(name_key).__getitem__
    names = {key(cell) for cell in list(line)[:50] if cell}
    body = {key(cell) for row in rows[:50] for cell in row[1:2000]}
    return len(names & body) / max(1, len(names))


def _orientation(table: Table, flipped: Table) -> str:
    if len(table.across) == 1:
        return "columns"
    if len(table.rows) == 1:
        raise InputError(f"Row {table.down[0]} is the only row. Put people's names in it, and their items below them.")
    top, side = _overlap(table.header[1:], table.rows[1:]), _overlap(flipped.header[1:], flipped.rows[1:])
    for way, where, recurring in ((flipped, "columns", side), (table, "rows", top)):
        if rank_labels(way.header[1:]) and (_heads_lists(table.corner) or not recurring):
            return where
    if top != side:
        return "rows" if top > side else "columns"
    if cells.PERSON.fullmatch(table.corner):
        return "rows"
    # People have names, so a gap in the first row or column shows that it is a list.
    if all(table.header) != all(flipped.header) and len(table.rows) > 2:
        return "columns" if all(table.header) else "rows"
    # Nothing recurs across the lines, so look for a repeat along the first ones, which only items can have.
    repeats = [len(set(filter(None, way.header))) < sum(map(bool, way.header)) for way in (table, flipped)]
    if repeats[0] != repeats[1]:
        return "rows" if repeats[0] else "columns"
    raise ask_orientation(listing(table.header, 3), listing(flipped.header, 3))
