"""From a table and its layout to an inventory."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP
from typing import NamedTuple

from ddfair.currencies import Currency, currency_named, is_code, money, same_currency
from ddfair.errors import InputError
from ddfair.formats.readers.inventories import values
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.quoting import quoted
from ddfair.formats.readers.tables.cells import is_blank, number_of
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_INVENTORY
from ddfair.names import clean_name, name_key, printable, visible
from ddfair.notation import listing
from ddfair.translation import _, deferred, ngettext, sentences

_AROUND_QUANTITY = re.compile(r"^(x|×|set of) ?| ?(x|×|pcs\.?|pieces?)$", re.IGNORECASE)
_IN_ONE_COLUMN = {
    ("item",): deferred("Only one column can hold the item."),
    ("room",): deferred("Only one column can hold the room."),
    ("value", "each"): deferred("Only one column can hold the value."),
    ("currency",): deferred("Only one column can hold the currency."),
    ("quantity",): deferred("Only one column can hold the quantity."),
    ("photo",): deferred("Only one column can hold the photo."),
}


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
        return sentences(self._found(), self._valued())

    def _found(self) -> str:
        rooms = {entry.room.casefold() for entry in self.entries} - {""}
        if not rooms:
            return ngettext("Found {count} item.", "Found {count} items.", len(self.entries))
        items = ngettext("{count} item", "{count} items", len(self.entries))
        # Translators: {items} is such as "60 items".
        return ngettext("Found {items} in {count} room.", "Found {items} in {count} rooms.", len(rooms), items=items)

    def _valued(self) -> str:
        sums = [entry.cents for entry in self.entries if entry.cents is not None]
        if not sums:
            # Translators: It follows "Found 60 items."
            return _("None has a value.")
        total = money(sum(sums), Currency(self.currency, self.digits))
        # Translators: It follows "Found 60 items."
        return ngettext(
            "{count} has a value, {total} in all.", "{count} have a value, {total} in all.", len(sums), total=total
        )


class _Line(NamedTuple):
    """A row of the table. `value` is its cell, and `each` says that the entry's value is that of one."""

    entry: Entry
    row: int
    value: str
    quantity: int
    each: bool


def apply_inventory(table: Table, layout: Layout, options: Options, notes: list[str], assumed: str = "") -> Inventory:
    """`assumed` is the currency of values for which the table names none."""
    for kinds, rule in _IN_ONE_COLUMN.items():
        if len(layout.columns(*kinds)) > 1:
            raise InputError(sentences(_(rule), _("Ignore the others, or make them notes.")))
    lines = list(_lines(table, layout, options, notes))
    if not lines:
        raise InputError(_("The list has no items below its headings. Put each thing on a row of its own."))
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
            note = _joined(note, _("Quantity: {cell}", cell=count))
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
        some = listing((quoted(text[:30]) for text in uncounted), 4)
        as_one = Answer(_("Count as one, and keep {cells} as a note", cells=some), {"blank": list(uncounted)})
        # Translators: {place} is such as "Row 3, column B".
        cause = _('{place}: "{cell}" is not a quantity. Correct it, or count it as one.', place=place, cell=count[:40])
        raise Question(cause, [as_one])
    if nameless:
        notes.append(_("Left out for want of an item's name: {rows}.", rows=table.named_rows(nameless)))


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
        notes.append(
            _(
                'The values were multiplied by {factor}, as the heading "{heading}" says.',
                factor=scale,
                heading=heading[:60],
            )
        )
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
            entry = replace(entry, note=_joined(entry.note, _("Value given as: {cell}", cell=line.value)))
            # Translators: An entry in a list of values, such as: "about 300" for Piano.
            given = _('"{cell}" for {thing}', cell=line.value[:30], thing=entry.name)
            (unvalued if value is None else rough).append(given)
        valued.append(line._replace(entry=entry, each=line.each or bool(amount and amount.each)))
    if rough:
        notes.append(
            _(
                "Rough values were taken as they stand, or a range at its middle, and noted: {values}.",
                values=listing(rough, 4),
            )
        )
    if unvalued:
        notes.append(_("Without a value, but with the wording in the note: {values}.", values=listing(unvalued, 4)))
    return valued, currency


def photo_files(text: str) -> list[str]:
    """The names of the files in "a.jpg; photos/b.jpg"."""
    paths = re.sub(r"(?i)(\.(?:jpe?g|png|hei[cf]|webp))[\s,;|]+", "\\1\n", text).split("\n")
    return [re.split(r"[/\\]", path)[-1] for path in paths if path]


def _check_count(items: int) -> None:
    if items > MAX_INVENTORY:
        raise InputError(
            ngettext(
                "There is {count} item, and the limit is {most}. Join some items into lots.",
                "There are {count} items, and the limit is {most}. Join some items into lots.",
                items,
                most=MAX_INVENTORY,
            )
        )


def _counted_out(lines: Sequence[_Line], choice: str | None) -> Iterator[Entry]:
    """Each quantity as one "lot" or as separate "items".

    The names are the same in every language, since they are stored, and pieces are known by their "(3 of 12)".
    """
    several = [line for line in lines if line.quantity > 1]
    if several and choice is None:
        answers = [
            Answer(_("Keep each as one lot"), {"quantities": "lot"}),
            Answer(_("Make separate items"), {"quantities": "items"}),
        ]
        cause = _(
            "The list has quantities, such as {quantity} × {thing}. Does each go to one person, or can it be split?",
            quantity=several[0].quantity,
            thing=several[0].entry.name,
        )
        raise Question(cause, answers)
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
            renamed.append(quoted(name))
        told.append(replace(entry, name=clean_name(name, _("The items"))))
    if renamed:
        notes.append(_("Items with one name were told apart: {names}.", names=listing(renamed, 6)))
    return told


def _joined(*notes: str) -> str:
    """A thing's note is stored as the organiser's own text, so it keeps none of a sentence's marks of direction."""
    return visible("; ".join(filter(None, notes)))
