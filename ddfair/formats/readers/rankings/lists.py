"""Cells that name items, best first."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, groupby

from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.parsed import Parsed, RawList, add_item, first_mentions
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.cells import is_dash
from ddfair.formats.readers.tables.table import Table
from ddfair.formats.readers.texts.lists import split_list
from ddfair.names import Names, name_key
from ddfair.notation import listing

Tiers = list[list[str]]


def read_lists(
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
    items = Names()
    tiers = _tiers_by_text(answers, layout, items)
    silent = [name for name, row in zip(people, answers.rows, strict=True) if not any(map(tiers.get, row))]
    if silent:
        notes.append(f"No choices were found for {listing(silent, 6)}.")
    in_order = sorted(range(len(places)), key=places.__getitem__)
    steps = [list(tied) for _, tied in groupby(in_order, key=places.__getitem__)]

    def ranking(person: int, told: list[str]) -> RawList:
        row = answers.rows[person]
        listed: Tiers = []
        for step in steps:
            filled = [tiers[row[column]] for column in step if tiers[row[column]]]
            if level and places[step[0]] in level[person] and listed and filled:
                filled.insert(0, [listed.pop()])
            listed += filled[0] if len(filled) == 1 else _tied(chain.from_iterable(filled))
        mentions = Counter(chain.from_iterable(listed))
        if len(mentions) == mentions.total():
            return listed
        repeated = [item for item, count in mentions.items() if count > 1]
        # A form cannot stop a repeat. In a list that someone typed, it more likely stands for another item.
        if layout.columns("person", "list") and layout.twice is None:
            raise _ask_about_repeat(answers, tiers, person, people[person], repeated[0])
        told.append(f"{people[person]} chose {listing(repeated)} more than once. The first mention counts.")
        return first_mentions(listed)

    if layout.columns("list"):
        shape = "a list in one cell for each person, best first"
    elif layout.people == "columns":
        shape = "a column for each person, best first"
    else:
        shape = "a row for each person, best first"
    return Parsed(shape, people, lambda chosen, told: [ranking(k, told) for k in chosen], items.names, notes, True)


def _tiers_by_text(answers: Table, layout: Layout, items: Names) -> dict[str, Tiers]:
    """What each distinct cell names. The names are added to `items`."""
    blank = set(map(name_key, layout.placeholders))
    tiers: dict[str, Tiers] = {cell: [] for cell in ("", *layout.placeholders)}
    for r, row in enumerate(answers.rows):
        if tiers.keys() >= set(row):
            continue
        for c, cell in enumerate(row):
            if cell not in tiers:
                place = answers.place(r, c)
                found = _tiers_in(cell, answers, layout, place)
                if blank or layout.splits_cells:
                    found = [
                        [name for name in tier if not is_dash(name) and name_key(name) not in blank] for tier in found
                    ]
                tiers[cell] = [[add_item(items, name, place) for name in tier] for tier in found if tier]
    return tiers


def _tiers_in(cell: str, table: Table, layout: Layout, place: str) -> Tiers:
    if layout.numbered:
        cell = cell.partition(" ")[2]
    if not layout.splits_cells:
        return [cell.split(" = ")]
    tiers = split_list(table.unfolded.get(cell, cell), place, layout.separator)
    return _tied(tiers) if layout.several == "tie" else tiers


def _tied(tiers: Iterable[list[str]]) -> Tiers:
    tier = list(chain.from_iterable(tiers))
    return [tier] if tier else []


def _ask_about_repeat(answers: Table, tiers: Mapping[str, Tiers], person: int, name: str, item: str) -> Question:
    cells = enumerate(answers.rows[person])
    found = [(person, column) for column, cell in cells for tier in tiers[cell] for listed in tier if listed == item]
    where = answers.place(*found[0]).lower() if found[0] == found[1] else answers.two_places(found[0], found[1])
    cause = f"{name} lists {item} twice, in {where}. Keep one."
    return Question(cause, [Answer("Count the first mention", {"twice": "first"})])
