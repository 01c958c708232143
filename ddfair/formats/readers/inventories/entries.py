"""From a table and its layout to an inventory."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP
from typing import NamedTuple

from ddfair.currencies import Currency, currency_named, is_code, money, same_currency
from ddfair.errors import InputError
from ddfair.explain.words import counted
from ddfair.formats.readers.inventories import values
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.cells import is_blank, number_of
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_INVENTORY
from ddfair.names import clean_name, name_key, printable
from ddfair.notation import listing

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
    """No two entries have one name. `notes` say what the reader left out, or took as it stood."""

    entries: tuple[Entry, ...]
    currency: str = ""
    notes: tuple[str, ...] = ()
    digits: int = 2

    def summary(self) -> str:
        """The count and the total."""
        things = counted(len(self.entries), "item")
        rooms = {entry.room.casefold() for entry in self.entries} - {""}
        found = f"Found {things} in {counted(len(rooms), 'room')}." if rooms else f"Found {things}."
        sums = [entry.cents for entry in self.entries if entry.cents is not None]
        if not sums:
            return f"{found} None has a value."
        total = money(sum(sums), Currency(self.currency, self.digits))
        if len(sums) == 1:
            return f"{found} 1 has a value, {total} in all."
        return f"{found} {len(sums):,} have a value, {total} in all."


class _Line(NamedTuple):
    """A row of the table. `value` is its cell, and `each` says that the entry's value is that of one."""

    entry: Entry
    row: int
    value: str
    quantity: int
    each: bool


def apply_inventory(table: Table, layout: Layout, options: Options, notes: list[str], assumed: str = "") -> Inventory:
    """`assumed` is the currency of values for which the table names none."""
    for kinds in (["item"], ["room"], ["value", "each"], ["currency"], ["quantity"], ["photo"]):
        if len(layout.columns(*kinds)) > 1:
            raise InputError(f"Only one column can hold the {kinds[0]}. Ignore the others, or make them notes.")
    lines = list(_lines(table, layout, options, notes))
    if not lines:
        raise InputError("The list has no items below its headings. Put each thing on a row of its own.")
    currency = ""
    if layout.columns("value", "each"):
        lines, currency = _with_values(lines, table, layout, options, notes, assumed)
    entries = _told_apart(list(_counted_out(lines, options.quantities)), notes)
    return Inventory(tuple(entries), currency, tuple(notes), currency_named(currency or assumed).digits)


def _lines(table: Table, layout: Layout, options: Options, notes: list[str]) -> Iterator[_Line]:
    def cell(row: int, *kinds: str) -> str:
        texts = [printable(table.rows[row][column]) for column in layout.columns(*kinds)]
        return "; ".join(text for text in texts if text and (kinds == ("item",) or not is_blank(text)))

    body = layout.body(table)
    _check_count(len(body) - sum(table.rows[row][0].endswith(":") for row in body))
    section = ""
    nameless = []
    uncounted: dict[str, str] = {}
    for row in body:
        name, room, count, note = (cell(row, kind) for kind in ("item", "room", "quantity", "note"))
        is_alone = sum(map(bool, table.rows[row])) == 1
        # "Kitchen:" on a line of its own heads the things below it.
        if is_alone and (name.endswith(":") or room):
            section = (room or name).rstrip(": ")
            continue
        if not name:
            nameless.append(row)
            continue
        quantity = _quantity(count)
        if quantity is None:
            note = _joined(note, f"Quantity: {count}")
            if count not in options.blank:
                uncounted.setdefault(count, table.place(row, layout.columns("quantity")[0]))
        name = clean_name(name, table.place(row, layout.columns("item")[0]))
        entry = Entry(name, room or section, None, note, "; ".join(photo_files(cell(row, "photo"))))
        value, currency = cell(row, "value", "each"), cell(row, "currency")
        amount = read_amount(value) if currency else None
        if amount and not (amount.sign and is_code(amount.sign)):
            value = _in_currency(value, amount.sign, currency)
        yield _Line(entry, row, value, quantity or 1, bool(layout.columns("each")))
    if uncounted:
        count, place = next(iter(uncounted.items()))
        some = listing((f'"{text[:30]}"' for text in uncounted), 4)
        as_one = Answer(f"Count as one, and keep {some} as a note", {"blank": list(uncounted)})
        raise Question(f'{place}: "{count[:40]}" is not a quantity. Correct it, or count it as one.', [as_one])
    if nameless:
        notes.append(f"Left out for want of an item's name: {table.named_rows(nameless)}.")


def _in_currency(value: str, sign: str, currency: str) -> str:
    """A sum with the currency from a column of its own, in place of a sign that can mean it."""
    if sign and same_currency(sign, currency):
        value = value.replace(sign, "").strip()
    return re.sub(r"(?i)^(.*[0-9]k?)", lambda figure: f"{figure[1]} {currency}", value)


def _quantity(cell: str) -> int | None:
    """None for a cell that is no whole number above 0. An empty one is 1."""
    number = number_of(_AROUND_QUANTITY.sub("", cell)) if cell else 1
    return int(number) if number and 0 < number < 10**6 and number % 1 == 0 else None


def _with_values(
    lines: Sequence[_Line], table: Table, layout: Layout, options: Options, notes: list[str], assumed: str
) -> tuple[list[_Line], str]:
    """The lines with their values, and the currency that the table names."""
    column = layout.columns("value", "each")[0]
    heading = layout.headings[column]
    blank = set(map(name_key, options.blank))
    places = {line.value: table.place(line.row, column) for line in reversed(lines)}
    amounts = {line.value: read_amount(line.value) for line in lines if name_key(line.value) not in blank}
    values.check_understood(places, amounts, options, assumed)
    own_currency = values.currency_in(heading)
    signs = {cell: amount.sign or own_currency for cell, amount in amounts.items() if amount}
    currency = values.main_currency(signs, own_currency, options.currency)
    digits = currency_named(currency or assumed).digits
    scale = values.scale_in(heading)
    if scale > 1:
        notes.append(f'The values were multiplied by {scale:,}, as the heading "{heading[:60]}" says.')
    valued = []
    rough: list[str] = []
    unvalued: list[str] = []
    for line in lines:
        amount, sign = amounts.get(line.value), signs.get(line.value)
        is_usable = not sign or options.currency == "all" or same_currency(sign, currency)
        value = amount.value(layout.decimal) if amount and is_usable else None
        entry = line.entry
        if amount and value is not None:
            # "12k" under "£000s" is scaled once.
            value *= scale if 1000 not in amount.scales else 1
            entry = replace(entry, cents=int(value.scaleb(digits).to_integral_value(ROUND_HALF_UP)))
        if line.value and (value is None or (amount and amount.rough)):
            entry = replace(entry, note=_joined(entry.note, f"Value given as: {line.value}"))
            (unvalued if value is None else rough).append(f'"{line.value[:30]}" for {entry.name}')
        valued.append(line._replace(entry=entry, each=line.each or bool(amount and amount.each)))
    if rough:
        notes.append(
            f"Rough values were taken as they stand, or a range at its middle, and noted: {listing(rough, 4)}."
        )
    if unvalued:
        notes.append(f"Without a value, but with the wording in the note: {listing(unvalued, 4)}.")
    return valued, currency


def photo_files(text: str) -> list[str]:
    """The names of the files in "a.jpg; photos/b.jpg"."""
    paths = re.sub(r"(?i)(\.(?:jpe?g|png|hei[cf]|webp))[\s,;|]+", "\\1\n", text).split("\n")
    return [re.split(r"[/\\]", path)[-1] for path in paths if path]


def _check_count(items: int) -> None:
    if items > MAX_INVENTORY:
        raise InputError(f"There are {items:,} items, and the limit is {MAX_INVENTORY:,}. Join some items into lots.")


def _counted_out(lines: Sequence[_Line], choice: str | None) -> Iterator[Entry]:
    """Each quantity as one "lot" or as separate "items"."""
    several = [line for line in lines if line.quantity > 1]
    if several and choice is None:
        example = f"{several[0].quantity} × {several[0].entry.name}"
        answers = [
            Answer("Keep each as one lot", {"quantities": "lot"}),
            Answer("Make separate items", {"quantities": "items"}),
        ]
        raise Question(
            f"The list has quantities, such as {example}. Does each go to one person, or can it be split?", answers
        )
    if choice == "items":
        _check_count(sum(line.quantity for line in lines))
    for line in lines:
        entry, count = line.entry, line.quantity
        total = entry.cents * count if entry.cents and line.each else entry.cents
        if count == 1:
            yield entry
        elif choice == "lot":
            yield replace(entry, name=f"{entry.name} (× {count})", cents=total)
        else:
            for k in range(count):
                # The odd cents go to the first ones.
                cents = None if total is None else (total + count - 1 - k) // count
                yield replace(entry, name=f"{entry.name} ({k + 1} of {count})", cents=cents)


def _told_apart(entries: list[Entry], notes: list[str]) -> list[Entry]:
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
                number += 1
                name = f"{stem} {number}"
            taken.add(name_key(name))
            renamed.append(f'"{name}"')
        told.append(replace(entry, name=clean_name(name, "The items")))
    if renamed:
        notes.append(f"Items with one name were told apart: {listing(renamed, 6)}.")
    return told


def _joined(*notes: str) -> str:
    return "; ".join(filter(None, notes))
