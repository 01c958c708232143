"""A row for each item, with the names of the people who want it."""

from collections import Counter
from itertools import groupby

from ddfair.errors import InputError
from ddfair.formats.readers.layout import Layout
from ddfair.formats.readers.lexicon import EVERYONE
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.parsed import Parsed
from ddfair.formats.readers.rankings.grids import items_in_rows
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key


def read_signatures(body: Table, layout: Layout, notes: list[Note]) -> Parsed:
    """Each row is an item, and its cells name the people whose first choice it is, their second, and so on.

    "Ana (3)" gives its own place, and "everyone" stands for all who are named anywhere.
    """
    items, people, blank = items_in_rows(body, layout), Names(), set(map(name_key, layout.placeholders))
    wishes: list[tuple[int, str, str | None]] = []
    for column in layout.columns("choice"):
        for row, (item, cell) in enumerate(zip(items, body.column(column), strict=True)):
            signed = cells.signatures(body.unfolded.get(cell, cell)) if cell not in layout.placeholders else ()
            for name, stated in (entry for entry in signed if name_key(entry[0]) not in blank):
                person = None if EVERYONE.fullmatch(name_key(name)) else people.add(name, body.place(row, column))
                wishes.append((stated or layout.roles[column].number, item, person))
            if len(people.names) > MAX_LISTED:
                raise too_many_listed()
    mentions = Counter(person for *_, person in wishes if person)
    for name in [name for name, n in mentions.items() if n == 1][:6] if max(mentions.values(), default=0) > 2 else ():
        said = f'"{name}" is named only once, and was read as a person.'
        notes.append(Note("people", said, "blank", {(name,): "It is not a person"}))
    check_size(len(people.names) if any(person is None for *_, person in wishes) else 1, len(items))
    places: dict[str, dict[str, int]] = {name: {} for name in people.names}
    for place, item, person in sorted(wishes, key=lambda wish: wish[0]):
        for name in [person] if person else places:
            places[name].setdefault(item, place)
    lists = [[list(tied) for _, tied in groupby(own, own.__getitem__)] for own in places.values()]
    if not lists:
        raise InputError("Nobody's name stands beside any item. Say which columns hold the names.")
    shape = "items with the names of the people who chose them"
    return Parsed(shape, people.names, lambda chosen, _: [lists[k] for k in chosen], items, notes)
