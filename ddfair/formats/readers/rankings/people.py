"""Who the people are, and which answer counts when one of them gave two."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import ANSWERS, Layout
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_LISTED, too_many_listed
from ddfair.names import Names, clean_name, name_key

_STAMP = re.compile(r"(\d{1,4})\D(\d{1,2})\D(\d{1,4})\D+(\d{1,2}):(\d\d)(?::(\d\d))?\W*([ap]m)?.*")
_APART = "Different people"


def people_in_columns(table: Table, layout: Layout) -> list[str]:
    names, top = Names(), max(0, layout.start - 1)
    seen: dict[str, int] = {}
    for column in layout.columns("person"):
        name, place = layout.headings[column], table.place(top, column)
        if (known := names.find(name, place)) and layout.twice != "apart":
            where = table.two_places((top, seen[known]), (top, column))
            question = f'The person "{known}" appears twice, in {where}. Ignore one column, or keep them apart.'
            raise Ambiguous(question, "twice", {"apart": _APART})
        seen[names.add(f"{name} (column {table.letter(column)})" if known else name, place)] = column
    return names.names


def name_in(row: Sequence[str], parts: Sequence[int]) -> str:
    return " ".join(row[column] for column in parts if row[column] and row[column].casefold() != "anonymous")


def name_parts(layout: Layout) -> list[int]:
    return sorted(layout.columns("name"), key=lambda column: layout.roles[column].number)


def people_in_rows(table: Table, layout: Layout, notes: list[Note]) -> tuple[list[str], list[int]]:
    """Each person's name, and the row that counts for them. One name with two emails or IDs is two people."""
    body, parts, ids = layout.body(table), name_parts(layout), layout.columns("id")
    if len(body) > MAX_LISTED:
        raise too_many_listed()
    clock, answers = layout.columns("time")[-1:], layout.columns(*ANSWERS)
    order = _in_time_order([table.rows[row][clock[0]] for row in body]) if clock else range(len(body))
    latest: dict[tuple[str, str], tuple[str, int]] = {}
    first_ids: dict[str, str] = {}
    spelled: dict[str, str] = {}
    unnamed = []
    for row in (body[k] for k in order):
        cells = table.rows[row]
        identity = next(filter(None, (name_in(cells, [column]) for column in ids)), "")
        name = name_in(cells, parts) or identity
        if not name:
            unnamed.append(name := f"Row {table.down[row]}")
        name = clean_name(name, table.place(row, (parts or ids or [0])[0]))
        first_id = first_ids[name_key(name)] = first_ids.get(name_key(name)) or name_key(identity)
        key = name_key(name), "" if _same_id(name_key(identity), first_id) else name_key(identity)
        spelled[key[1]] = identity
        if key in latest and layout.twice == "apart":
            key = key[0], f"row {table.down[row]}"
        elif key in latest and layout.twice == "first":
            notes.append(Note("people", f"{name} answered twice. The later one, row {table.down[row]}, was left out."))
            continue
        elif earlier := latest.get(key):
            name = earlier[0]
            same = all(table.rows[earlier[1]][column] == cells[column] for column in answers) and len(answers) > 1
            notes.append(_replaced(name, table.down[earlier[1]], table.down[row], same, layout.twice == "latest"))
        latest[key] = name, row
    if unnamed:
        notes.append(Note("people", f"An answer that has no name goes by its row: {listing(unnamed, 4)}."))
    return _told_apart(latest, spelled, notes), [row for _, row in latest.values()]


def _same_id(one: str, other: str) -> bool:
    """Someone who answers again may give only the last digits of their number."""
    short, long = sorted((one, other), key=len)
    return one == other or (len(short) > 2 and short.isdecimal() and not long.isdecimal() and long.endswith(short))


def _replaced(name: str, earlier: int, later: int, same: bool, settled: bool) -> Note:
    if not (same or settled):
        question = f'The person "{name}" appears twice, in rows {earlier} and {later}.'
        raise Ambiguous(question, "twice", {"latest": "The same person: use the later row", "apart": _APART})
    said = f"{name} answered twice, in rows {earlier} and {later}. The later answer, in row {later}, was used."
    return Note("people", said, "twice", ({} if same else {"first": "Use first answers"}) | {"apart": _APART})


def _told_apart(latest: dict[tuple[str, str], tuple[str, int]], ids: dict[str, str], notes: list[Note]) -> list[str]:
    sharing = Counter(key for key, _ in latest)
    names = []
    for (key, identity), (name, _) in latest.items():
        names.append(f"{name} ({ids.get(identity, identity)})" if identity and sharing[key] > 1 else name)
        if names[-1] != name:
            notes.append(Note("people", f'More than one person is called {name}, so one is "{names[-1]}".'))
    return names


def _in_time_order(stamps: Sequence[str]) -> Sequence[int]:
    """Positions by their time stamps. Where those are unclear, forms keep the order of arrival."""
    arrival = range(len(stamps))
    found = [match for stamp in stamps if (match := _STAMP.fullmatch(stamp.lower()))]
    orders = []
    for fields in ((1, 2, 3), (3, 1, 2), (3, 2, 1)) if len(found) == len(stamps) else ():
        try:
            times = [_time(match, fields) for match in found]
        except ValueError:
            continue
        orders.append(sorted(arrival, key=times.__getitem__))
    return orders[0] if orders and all(order == orders[0] for order in orders) else arrival


def _time(match: re.Match[str], fields: tuple[int, int, int]) -> datetime:
    year, month, day = (int(match[group]) for group in fields)
    if fields[0] == 1 and year < 1000:
        raise ValueError
    hour = int(match[4]) % 12 + 12 * (match[7] == "pm") if match[7] else int(match[4])
    return datetime(year, month, day, hour, int(match[5]), int(match[6] or 0))
