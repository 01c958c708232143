"""Cells that name items, best first."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, groupby

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Layout
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.parsed import Parsed, RawList, add_item, first_mentions
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.table import Table
from ddfair.formats.readers.texts.typed import split_cell
from ddfair.names import Names, name_key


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


def read_lists(
    answers: Table,
    people: list[str],
    places: Sequence[float],
    layout: Layout,
    notes: list[Note],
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
        notes.append(Note("people", f"No choices were found for {listing(silent, 6)}."))
    steps = [list(tied) for _, tied in groupby(sorted(range(len(places)), key=places.__getitem__), places.__getitem__)]

    def ranking(r: int, told: list[Note]) -> RawList:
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
        told.append(Note("cells", f"{people[r]} chose {listing(repeated)} more than once. The first mention counts."))
        return first_mentions(listed)

    where = "a list in one cell" if layout.columns("list") else f"a {layout.people[:-1]}"
    shape = f"{where} for each person, best first"
    return Parsed(shape, people, lambda chosen, told: [ranking(r, told) for r in chosen], items.names, notes, True)
