"""From a table and its layout to people's lists."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import chain, groupby

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.applying.grids import item_names, items_in_rows, read_grid, with_one_column_each
from ddfair.formats.reading.applying.long_tables import long_grid
from ddfair.formats.reading.applying.own_sheet import read_own_sheet
from ddfair.formats.reading.applying.people import name_in, people_in_columns, people_in_rows
from ddfair.formats.reading.layout import ANSWERS, Layout
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.parsed import Parsed, RawList, add_item
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Table
from ddfair.formats.reading.typed import split_cell
from ddfair.limits import MAX_LISTED, too_many_listed
from ddfair.names import Names, name_key


def apply(table: Table, layout: Layout, options: Options, notes: list[str]) -> Parsed:
    """Of `options`, only `points`, `kind` and `everyone` count. The rest went into the layout."""
    body, used = layout.body(table), layout.columns(*ANSWERS)
    if len(layout.columns("place")) > 1:
        raise InputError("Only one column can hold places. Ignore the others.")
    if layout.people == "columns":
        people = people_in_columns(table, layout)
        if layout.own:
            return read_own_sheet(table, layout, people, options, notes)
        answers = table.keep_rows(body).keep_columns(used).flip()
        if layout.is_grid:
            items = items_in_rows(table.keep_rows(body), layout)
            return read_grid(answers, people, items, layout, options, notes)
        places = _places(table, body, layout)
        return _read_lists(answers, people, places, layout, notes)
    if layout.columns("item") and layout.columns("choice"):
        return _read_signatures(table.keep_rows(body), layout, notes)
    if layout.columns("item"):
        answers, people, items = long_grid(table, layout, options, notes)
        parsed = read_grid(
            answers, people, items, replace(layout, numbers="ranks") if not used else layout, options, notes
        )
        parsed.free_text = True
        return parsed
    if layout.blocks:
        table, layout = _stacked(table, layout)
        used = layout.columns(*ANSWERS)
    people, kept = people_in_rows(table, layout, notes)
    answers = table.keep_rows(kept).keep_columns(used)
    if layout.is_grid:
        labels = [layout.headings[k] for k in used]
        if layout.twice != "apart":
            answers, labels = with_one_column_each(answers, labels, layout, notes)
        header = replace(answers, rows=[labels], down=[table.down[max(0, layout.start - 1)]])
        return read_grid(answers, people, item_names(header.flip(), layout.twice), layout, options, notes)
    numbers = [layout.roles[k].number or k for k in used]
    if layout.several == "part":
        answers, numbers = _joined(answers, numbers, layout)
    return _read_lists(answers, people, numbers, layout, notes, _level_choices(table, kept, layout))


def _level_choices(table: Table, rows: Sequence[int], layout: Layout) -> list[set[int]]:
    """For each row, the numbers of the choices that it says are as good as the one before."""
    choices = layout.columns("choice")
    marks = {}
    for column in layout.columns("tie"):
        if not (before := [k for k in choices if k < column]):
            raise InputError(f"Column {table.letter(column)} has no choice to its left that it could tie. Ignore it.")
        marks[column] = layout.roles[before[-1]].number
    return [{place for k, place in marks.items() if cells.affirms(table.rows[row][k])} for row in rows]


def _stacked(table: Table, layout: Layout) -> tuple[Table, Layout]:
    """Lists of people that stand side by side, one below the other and under the first one's headings."""
    blocks, body, blank = layout.blocks, layout.body(table), {"", *layout.placeholders}
    found = [(row, block) for block in blocks for row in body if table.rows[row][block[0]] not in blank]
    rows = [[table.rows[row][column] for column in block] for row, block in found]
    down, across = [table.down[row] for row, _ in found], [table.across[column] for column in blocks[0]]
    roles, headings = tuple(layout.roles[k] for k in blocks[0]), tuple(layout.headings[k] for k in blocks[0])
    stacked = replace(layout, roles=roles, headings=headings, header=(), start=0, skipped=frozenset())
    if not rows:
        raise InputError("The columns of names are empty. Say which columns hold the names.")
    return replace(table, rows=rows, down=down, across=across), stacked


def _joined(answers: Table, numbers: Sequence[int], layout: Layout) -> tuple[Table, list[int]]:
    """One column for each choice, with the parts of its name joined."""
    parts = {number: [k for k, own in enumerate(numbers) if own == number] for number in numbers}
    rows = [[cell * (cell not in layout.placeholders) for cell in row] for row in answers.rows]
    rows = [[name_in(row, columns) for columns in parts.values()] for row in rows]
    return replace(answers, rows=rows, across=[answers.across[own[0]] for own in parts.values()]), list(parts)


def _read_signatures(body: Table, layout: Layout, notes: list[str]) -> Parsed:
    """Each row is an item, and its cells name the people whose first choice it is, their second, and so on.

    "Ana (3)" gives its own place.
    """
    items, people = items_in_rows(body, layout), Names()
    places: dict[str, dict[str, int]] = {}
    for column in layout.columns("choice"):
        for row, (item, cell) in enumerate(zip(items, body.column(column), strict=True)):
            signed = cells.signatures(body.unfolded.get(cell, cell)) if cell not in layout.placeholders else ()
            for name, stated in signed:
                own, place = (
                    places.setdefault(people.add(name, body.place(row, column)), {}),
                    layout.roles[column].number,
                )
                own[item] = min(stated or place, own.get(item, stated or place))
            if len(places) > MAX_LISTED:
                raise too_many_listed()
    lists = [
        [list(tied) for _, tied in groupby(sorted(own, key=own.__getitem__), own.__getitem__)]
        for own in places.values()
    ]
    if not lists:
        raise InputError("Nobody's name stands beside any item. Say which columns hold the names.")
    shape = "items with the names of the people who chose them"
    return Parsed(shape, people.names, lambda chosen: [lists[k] for k in chosen], items, notes)


def _places(table: Table, body: Sequence[int], layout: Layout) -> list[float]:
    """Equal places tie. A row without one comes after the row above it."""
    column = next(iter(layout.columns("place")), None)
    places: list[float] = []
    for row in body:
        cell = "" if column is None else table.rows[row][column]
        place = cells.number_of(cell) or cells.number_of(cell, ",") if cell else None
        if cell and place is None:
            raise InputError(f'{table.place(row, column or 0)}: "{cell[:40]}" is not a place. Write one, such as 1.')
        places.append(place or (places[-1] if places else 0) + 2**-20)
    return places


def _tiers_in(cell: str, table: Table, layout: Layout, place: str) -> list[list[str]]:
    if layout.numbered:
        cell = cell.partition(" ")[2]
    if not layout.splits_cells:
        return [cells.ticked(cell) if cell in layout.ties else cell.split(" = ")]
    cell = table.unfolded.get(cell, cell)
    separator = next((mark for mark in layout.separators if mark in cell), layout.separators[0])
    tiers = split_cell(cell, separator, place, layout.whole)
    return _tied(tiers) if layout.several == "tie" else tiers


def _tied(tiers: Iterable[list[str]]) -> list[list[str]]:
    return [tier] if (tier := list(chain.from_iterable(tiers))) else []


def _read_lists(
    answers: Table,
    people: list[str],
    places: Sequence[float],
    layout: Layout,
    notes: list[str],
    level: Sequence[Collection[float]] = (),
) -> Parsed:
    """Each row of `answers` is a person's, and its cells name items in the order of `places`.

    `level` has each person's places that tie with the one before.
    """
    items, blank = Names(), set(map(name_key, layout.placeholders))
    tiers: dict[str, list[list[str]]] = {cell: [] for cell in ("", *layout.placeholders)}
    for r, row in enumerate(answers.rows):
        if not tiers.keys() >= set(row):
            for c, cell in enumerate(row):
                if cell not in tiers:
                    place = answers.place(r, c)
                    parts = _tiers_in(cell, answers, layout, place)
                    if blank:
                        parts = [kept for tier in parts if (kept := [x for x in tier if name_key(x) not in blank])]
                    tiers[cell] = [[add_item(items, name, place) for name in tier] for tier in parts]
    if silent := [name for name, row in zip(people, answers.rows, strict=True) if not any(map(tiers.get, row))]:
        notes.append(f"No choices were found for {listing(silent, 6)}.")
    steps = [list(tied) for _, tied in groupby(sorted(range(len(places)), key=places.__getitem__), places.__getitem__)]

    def ranking(r: int) -> RawList:
        row = answers.rows[r]
        listed: list[list[str]] = []
        for step in steps:
            filled = [tiers[row[c]] for c in step if tiers[row[c]]]
            if level and places[step[0]] in level[r] and listed and filled:
                filled.insert(0, [listed.pop()])
            listed += filled[0] if len(filled) == 1 else _tied(chain.from_iterable(filled))
        mentions = Counter(chain.from_iterable(listed))
        if len(mentions) == mentions.total():
            return listed
        repeated = [item for item, count in mentions.items() if count > 1]
        if layout.people == "columns" and layout.twice != "first":
            found = [(r, c) for c, cell in enumerate(row) for part in tiers[cell] for x in part if x == repeated[0]]
            problem = f"{people[r]} lists {repeated[0]} twice, in {answers.two_places(*found[:2])}. Keep one."
            raise Ambiguous(problem, "twice", {"first": "Count the first mention"})
        notes.append(f"{people[r]} chose {listing(repeated)} more than once. The first mention counts.")
        return [kept for tier in listed if (kept := [item for item in tier if mentions.pop(item, 0)])]

    shape = (
        "a row for each person, with their list in one cell"
        if layout.columns("list")
        else f"a {layout.people[:-1]} for each person"
    )
    return Parsed(f"{shape}, best first", people, lambda chosen: list(map(ranking, chosen)), items.names, notes, True)
