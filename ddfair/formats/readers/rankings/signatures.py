"""A row for each item, with the names of the people who want it."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.parsed import Parsed
from ddfair.formats.readers.rankings.grids import items_in_rows
from ddfair.formats.readers.tables.table import LINE_BREAK, Table
from ddfair.formats.readers.words import EVERYONE, NOBODY, word_set
from ddfair.limits import MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key

_BETWEEN_NAMES = re.compile(rf"[,;/&+{LINE_BREAK}]|\band\b")
_PLACED = re.compile(r"(.+?) ?[(#]#?([1-9][0-9]{0,3})(?:st|nd|rd|th)?\)?")
_EVERYONE, _NOBODY = word_set(EVERYONE), word_set(NOBODY)


class _Wish(NamedTuple):
    """`person` is None where the cell says "everyone"."""

    place: int
    item: str
    person: str | None


def read_signatures(body: Table, layout: Layout, notes: list[str]) -> Parsed:
    """Each row is an item, and its cells name the people whose first choice it is, their second, and so on.

    "Ana (3)" gives its own place, and "everyone" stands for all who are named anywhere.
    """
    items, people = items_in_rows(body, layout), Names()
    wishes = sorted(_wishes(body, layout, items, people), key=lambda wish: wish.place)
    if not people.names:
        raise InputError("Nobody's name stands beside any item. Say which columns hold the names.")
    if any(wish.person is None for wish in wishes):
        check_size(len(people.names), len(items))
    places: dict[str, dict[str, int]] = {name: {} for name in people.names}
    for wish in wishes:
        for name in [wish.person] if wish.person else places:
            places[name].setdefault(wish.item, wish.place)
    lists = [[list(tied) for _, tied in groupby(own, own.__getitem__)] for own in places.values()]
    shape = "items with the names of the people who chose them"
    return Parsed(shape, people.names, lambda chosen, _: [lists[k] for k in chosen], items, notes)


def _wishes(body: Table, layout: Layout, items: list[str], people: Names) -> Iterator[_Wish]:
    """The names are added to `people`."""
    nobody = _NOBODY.union(map(name_key, layout.placeholders))
    for column in layout.columns("choice"):
        for row, (item, cell) in enumerate(zip(items, body.column(column), strict=True)):
            if cell in layout.placeholders:
                continue
            for name, stated in _signatures(body.unfolded.get(cell, cell)):
                place = stated or layout.roles[column].number
                if name_key(name) in _EVERYONE:
                    yield _Wish(place, item, None)
                elif name_key(name) not in nobody:
                    yield _Wish(place, item, people.add(name, body.place(row, column)))
            if len(people.names) > MAX_LISTED:
                raise too_many_listed()


def _signatures(cell: str) -> Iterator[tuple[str, int | None]]:
    """The people in "Ana (1), Ben & Cy", each with the place that they give."""
    for part in _BETWEEN_NAMES.split(cell[:10_000]):
        name = part.strip(" ?!")
        placed = _PLACED.fullmatch(name[:250])
        if placed:
            yield placed[1], int(placed[2])
        elif name:
            yield name, None
