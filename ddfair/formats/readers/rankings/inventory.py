"""From a table and its layout to an inventory."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ddfair.currencies import Currency, currency_named, money
from ddfair.errors import InputError
from ddfair.explain.words import counted, listing
from ddfair.formats.readers.layout import Layout
from ddfair.formats.readers.notes import Note, worth_telling
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.amounts import Amount, currency_in, read_amount
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_INVENTORY
from ddfair.names import clean_name, name_key, printable

_AROUND_QUANTITY = re.compile(r"^(x|×|set of) ?| ?(x|×|pcs\.?|pieces?)$", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """One thing to divide. `cents` is its value in the smallest unit, and `photo` names files, with no folder."""

    name: str
    room: str = ""
    cents: int | None = None
    note: str = ""
    photo: str = ""


@dataclass(frozen=True)
class Inventory:
    """No two entries have one name. `notes` are the choices that the reader made, which the user should hear of."""

    entries: tuple[Entry, ...]
    currency: str = ""
    notes: tuple[Note, ...] = ()
    digits: int = 2

    def summary(self) -> str:
        """The count and the total."""
        things, rooms = counted(len(self.entries), "item"), {entry.room.casefold() for entry in self.entries} - {""}
        found = f"Found {things} in {counted(len(rooms), 'room')}." if rooms else f"Found {things}."
        if not (values := [entry.cents for entry in self.entries if entry.cents is not None]):
            return f"{found} None has a value."
        total = money(sum(values), Currency(self.currency, self.digits))
        return f"{found} {len(values):,} {'have' if values[1:] else 'has'} a value, {total} in all."


class _Line(NamedTuple):
    entry: Entry
    number: int
    value: str
    amount: Amount
    quantity: int


def apply_inventory(table: Table, layout: Layout, options: Options, notes: list[Note], assumed: str = "") -> Inventory:
    """`assumed` is the currency of values for which the table names none."""
    for kinds in (["item"], ["room"], ["value", "each"], ["quantity"], ["photo"]):
        if len(layout.columns(*kinds)) > 1:
            raise InputError(f"Only one column can hold the {kinds[0]}. Ignore the others, or make them notes.")
    if not layout.columns("item"):
        raise InputError('No column names the items. Give one the role "Item".')
    lines = list(_lines(table, layout, notes))
    if not lines:
        raise InputError("The list has no items below its headings. Put each thing on a row of its own.")
    heading = " ".join(layout.headings[column] for column in layout.columns("value", "each"))
    currency = _currency(lines, currency_in(heading), options.currency)
    unit = currency_named(currency or assumed)
    for k, line in enumerate(lines):
        usable = options.currency == "all" or (line.amount.currency or currency_in(heading)) in ("", currency)
        amount = read_amount(line.value, layout.decimal, unit) if usable else Amount(None)
        # What the cell says beyond a plain sum goes into the note.
        note = _joined(line.entry.note, f"Value given as: {line.value}" if line.value and not amount.plain else "")
        lines[k] = line._replace(entry=replace(line.entry, cents=amount.cents, note=note), amount=amount)
    notes += _value_notes(lines)
    entries = _told_apart(list(_counted_out(lines, options.quantities, bool(layout.columns("each")))), notes)
    return Inventory(tuple(entries), currency, worth_telling(notes, options), unit.digits)


def _lines(table: Table, layout: Layout, notes: list[Note]) -> Iterator[_Line]:
    def cell(kind: str) -> str:
        texts = (printable(table.rows[row][column]) for column in layout.columns(kind))
        return "; ".join(text for text in texts if text and (kind == "item" or not cells.is_blank(text)))

    body, section = layout.body(table), ""
    _check_count(len(body) - sum(table.rows[row][0].endswith(":") for row in body[: 2 * MAX_INVENTORY]))
    nameless, uncounted = list[int](), list[int]()
    for row in body:
        name, room, count, note = map(cell, ("item", "room", "quantity", "note"))
        value = cell("value") or cell("each")
        alone = sum(map(bool, table.rows[row])) == 1
        # "Kitchen:" on a line of its own heads the things below it.
        if alone and (name.endswith(":") or room):
            section = (room or name).rstrip(": ")
        elif not name:
            nameless.append(row)
        else:
            figure = cells.any_number(_AROUND_QUANTITY.sub("", count)) or 0
            quantity = int(figure) if 0 < figure < 10**6 and not figure % 1 else 0
            if count and not quantity:
                note = _joined(note, f"Quantity: {count}")
                uncounted.append(row)
            name = clean_name(name, table.place(row, layout.columns("item")[0]))
            entry = Entry(name, room or section, None, note, "; ".join(photo_files(cell("photo"))))
            yield _Line(entry, table.down[row], value, read_amount(value), quantity or 1)
    if uncounted:
        notes.append(Note("values", f"Counted as one, with the quantity in the note: {table.named_rows(uncounted)}."))
    if nameless:
        notes.append(Note("rows", f"Left out for want of an item's name: {table.named_rows(nameless)}."))


def photo_files(text: str) -> list[str]:
    """The names of the files in "a.jpg; photos/b.jpg"."""
    paths = re.sub(r"(?i)(\.(?:jpe?g|png|hei[cf]|webp))[\s,;|]+", "\\1\n", text).split("\n")
    return [re.split(r"[/\\]", path)[-1] for path in paths if path]


def _check_count(items: int) -> None:
    if items > MAX_INVENTORY:
        raise InputError(f"There are {items:,} items, and the limit is {MAX_INVENTORY:,}. Join some items into lots.")


def _currency(lines: Sequence[_Line], heading: str, chosen: str | None) -> str:
    """The one that counts. A bare number is in the heading's currency, or else in the commonest."""
    shown = Counter(line.amount.currency or heading for line in lines if line.amount.cents is not None)
    found = [currency for currency, _ in shown.most_common() if currency]
    if len(found) > 1 and chosen not in (*found, "all"):
        odd = next(x for x in lines if x.amount.cents is not None and (x.amount.currency or heading) == found[1])
        question = f'The values are in {listing(found)}: row {odd.number} has "{odd.value}". They cannot be added up.'
        one = {currency: f"Use {currency}, and keep the others as notes" for currency in found}
        raise Ambiguous(question, "currency", one | {"all": f"They all mean {found[0]}"})
    return chosen if chosen and chosen in found else next(iter(found), heading)


def _value_notes(lines: Sequence[_Line]) -> Iterator[Note]:
    def some(chosen: Sequence[_Line]) -> str:
        return listing([f'"{line.value[:30]}" for {line.entry.name}' for line in chosen], 4)

    if rough := [line for line in lines if line.entry.cents is not None and not line.amount.plain]:
        ranges = " A range counts as its middle." if any(re.search(r"[-–]|\bto\b", x.value) for x in rough) else ""
        yield Note("values", f"Rough values were taken as they stand, and noted: {some(rough)}.{ranges}")
    if unread := [line for line in lines if line.value and line.entry.cents is None]:
        yield Note("values", f"Without a value, but with the wording in the note: {some(unread)}.")


def _counted_out(lines: Sequence[_Line], choice: str | None, for_one: bool) -> Iterator[Entry]:
    several = [line for line in lines if line.quantity > 1]
    if several and choice is None:
        name, count = several[0].entry.name, several[0].quantity
        question = f"The list has quantities, such as {count} × {name}. Does each go to one person, or can it be split?"
        raise Ambiguous(question, "quantities", {"lot": "Keep each as one lot", "items": "Make separate items"})
    if choice == "items":
        _check_count(sum(line.quantity for line in lines))
    for line in lines:
        entry, count = line.entry, line.quantity
        total = entry.cents * count if entry.cents and (for_one or line.amount.each) else entry.cents
        if count == 1 or choice == "lot":
            yield replace(entry, name=entry.name if count == 1 else f"{entry.name} (× {count})", cents=total)
            continue
        for k in range(count):
            cents = None if total is None else total // count + (k < total % count)
            yield replace(entry, name=f"{entry.name} ({k + 1} of {count})", cents=cents)


def _told_apart(entries: list[Entry], notes: list[Note]) -> list[Entry]:
    """Things with one name get their room after it, and those that still match get a number."""
    sharing = Counter(name_key(entry.name) for entry in entries)
    places = Counter((name_key(entry.name), name_key(entry.room)) for entry in entries)
    taken = {key for key, count in sharing.items() if count == 1}
    told, renamed = [], []
    for entry in entries:
        key, name = name_key(entry.name), entry.name
        if sharing[key] > 1:
            together = places[key, name_key(entry.room)]
            stem = f"{name} ({entry.room[:40]})" if entry.room and together < sharing[key] else name
            name, number = stem if together == 1 else f"{stem} 1", 1
            while name_key(name) in taken:
                name = f"{stem} {(number := number + 1)}"
            taken.add(name_key(name))
            renamed.append(f'"{name}"')
        told.append(replace(entry, name=clean_name(name, "The items")))
    if renamed:
        notes.append(Note("names", f"Items with one name were told apart: {listing(renamed, 6)}."))
    return told


def _joined(*notes: str) -> str:
    return "; ".join(filter(None, notes))
