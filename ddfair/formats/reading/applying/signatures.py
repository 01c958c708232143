"""A row for each item, with the names of the people who want it."""

from itertools import groupby

from ddfair.errors import InputError
from ddfair.formats.reading.applying.grids import items_in_rows
from ddfair.formats.reading.layout import Layout
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Table
from ddfair.limits import MAX_LISTED, too_many_listed
from ddfair.names import Names


def read_signatures(body: Table, layout: Layout, notes: list[str]) -> Parsed:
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
