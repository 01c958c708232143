"""Who the people are, and which answer counts when one of them gave two."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import ANSWERS, Layout
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.cells import is_blank
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_LISTED, too_many_listed
from ddfair.names import Names, clean_name, name_key
from ddfair.notation import listing

_STAMP = re.compile(r"(\d{1,4})\D(\d{1,2})\D(\d{1,4})\D+(\d{1,2}):(\d\d)(?::(\d\d))?\W*([ap]m)?.*")
# Where the year, the month and the day may stand in a date.
_DATE_ORDERS = ((1, 2, 3), (3, 1, 2), (3, 2, 1))
_APART = Answer("Different people", {"twice": "apart"})


@dataclass
class _Person:
    """`identity` is their email or ID, if the table has any. `row` is the one that counts."""

    name: str
    identity: str
    row: int


def people_in_columns(table: Table, layout: Layout) -> list[str]:
    names, top = Names(), max(0, layout.start - 1)
    columns: dict[str, int] = {}
    for column in layout.columns("person"):
        name, place = layout.headings[column], table.place(top, column)
        known = names.find(name, place)
        if known and layout.twice != "apart":
            where = table.two_places((top, columns[known]), (top, column))
            cause = f'The person "{known}" appears twice, in {where}. Ignore one column, or keep them apart.'
            raise InputError(cause) if layout.twice else Question(cause, [_APART])
        if known:
            name = f"{name} (column {table.letter(column)})"
        columns[names.add(name, place)] = column
    return names.names


def name_in(row: Sequence[str], parts: Sequence[int]) -> str:
    return " ".join(row[column] for column in parts if row[column] and row[column].casefold() != "anonymous")


def name_parts(layout: Layout) -> list[int]:
    return sorted(layout.columns("name"), key=lambda column: layout.roles[column].number)


def people_in_rows(table: Table, layout: Layout, notes: list[str]) -> tuple[list[str], list[int]]:
    """Each person's name, and the row that counts for them.

    A name that appears twice is a question, unless an email or an ID shows whether it is one person.
    """
    body, parts, ids = layout.body(table), name_parts(layout), layout.columns("id")
    if len(body) > MAX_LISTED:
        raise too_many_listed()
    for clock in layout.columns("time")[-1:]:
        body = [body[k] for k in _in_time_order([table.rows[row][clock] for row in body])]
    people: list[_Person] = []
    namesakes: dict[str, dict[str, _Person]] = {}
    unnamed = []
    for row in body:
        identity = next(filter(None, (name_in(table.rows[row], [column]) for column in ids)), "")
        name = name_in(table.rows[row], parts) or identity
        if not name and all(is_blank(table.rows[row][column]) for column in layout.columns(*ANSWERS)):
            notes.append(f"Left out, with neither a name nor an answer: row {table.down[row]}.")
            continue
        if not name:
            name = f"Row {table.down[row]}"
            unnamed.append(name)
        person = _Person(clean_name(name, table.place(row, (parts or ids or [0])[0])), identity, row)
        others = namesakes.setdefault(name_key(person.name), {})
        # Without an ID on both sides, any earlier namesake may be the same person.
        earlier = (
            others.get(name_key(identity))
            or others.get("")
            or (None if identity else next(iter(others.values()), None))
        )
        if earlier and layout.twice != "apart":
            _choose_row(table, earlier, person, layout.twice, notes)
            continue
        if earlier:
            person.identity = f"row {table.down[row]}"
        others[name_key(person.identity)] = person
        people.append(person)
    if not people:
        raise InputError("No row has a name or an answer. Say which columns hold them.")
    if unnamed:
        notes.append(f"An answer that has no name goes by its row: {listing(unnamed, 4)}.")
    return _told_apart(people, notes), [person.row for person in people]


def _choose_row(table: Table, earlier: _Person, later: _Person, twice: str | None, notes: list[str]) -> None:
    """Settle which of two rows with one name counts, as the row of `earlier`."""
    rows = f"rows {table.down[earlier.row]} and {table.down[later.row]}"
    is_one_person = bool(later.identity) and name_key(later.identity) == name_key(earlier.identity)
    if twice is None and not is_one_person:
        latest = Answer("One person: use the later answer", {"twice": "latest"})
        first = Answer("One person: use the first answer", {"twice": "first"})
        raise Question(f'The person "{earlier.name}" appears twice, in {rows}.', [latest, first, _APART])
    if twice != "first":
        earlier.row = later.row
    notes.append(f"{earlier.name} answered twice, in {rows}. The answer in row {table.down[earlier.row]} was used.")


def _told_apart(people: Sequence[_Person], notes: list[str]) -> list[str]:
    """The first of several people with one name keeps it, and the others get their ID after it."""
    seen: set[str] = set()
    names = []
    for person in people:
        name = person.name
        if name_key(name) in seen:
            name = f"{name} ({person.identity})"
            notes.append(f'More than one person is called {person.name}, so one is "{name}".')
        seen.add(name_key(person.name))
        names.append(name)
    return names


def _in_time_order(stamps: Sequence[str]) -> Sequence[int]:
    """Positions by their time stamps. Where those are unclear, forms keep the order of arrival."""
    arrival = range(len(stamps))
    matches = list(filter(None, (_STAMP.fullmatch(stamp.lower()) for stamp in stamps)))
    if len(matches) < len(stamps):
        return arrival
    orders = []
    for fields in _DATE_ORDERS:
        try:
            times = [_time(match, fields) for match in matches]
        except ValueError:
            continue
        orders.append(sorted(arrival, key=times.__getitem__))
    return orders[0] if orders and all(order == orders[0] for order in orders) else arrival


def _time(match: re.Match[str], fields: tuple[int, int, int]) -> datetime:
    """Raises ValueError if the date cannot have its parts in this order."""
    year, month, day = (int(match[group]) for group in fields)
    if fields[0] == 1 and year < 1000:
        raise ValueError("A date that starts with its year has all four digits.")
    hour = int(match[4])
    if match[7]:
        hour = hour % 12 + (12 if match[7] == "pm" else 0)
    return datetime(year, month, day, hour, int(match[5]), int(match[6] or 0))
