"""The organiser's edits to the items of an open round."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from ddfair.currencies import Currency, figure, same_currency
from ddfair.errors import InputError
from ddfair.household.entry.access import Pass
from ddfair.household.preparing.currency import adopt_currency
from ddfair.household.preparing.editing import Editor, editing
from ddfair.household.records.disputes import note_new_value
from ddfair.household.records.log import MAX_NOTE, clean_note
from ddfair.household.records.money import currency_of, read_cents
from ddfair.household.records.pieces import shown_name, stored_name, typed_name
from ddfair.household.records.results import read_result
from ddfair.household.storage.rows import CommentRow, ItemRow, PhotoRow, RoundRow
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import Item
from ddfair.limits import MAX_NAME
from ddfair.names import clean_name, name_key
from ddfair.notation import listing
from ddfair.translation import _, ngettext

MAX_ITEMS = 1_000
# As in IMG_0042, PXL_20260101_101010, "Photo 3", "image (2)" or a phone's own code.
_CAMERA_NAME = re.compile(
    r"(img|dsc[fn]?|pxl|mvimg|image|photo|picture|whatsapp image|p?\d{6})([\d _.()-]|at|wa|mp|hdr|e(?=\d))*"
    r"|[\da-f-]{32,}",
    re.IGNORECASE,
)


class NewItem(NamedTuple):
    """`photo_file` is the name of a photo that will follow."""

    name: str
    room: str = ""
    cents: int | None = None
    note: str = ""
    photo_file: str = ""


def add_items(store: Store, entry: Pass, items: Sequence[NewItem], currency: Currency | None = None) -> list[str]:
    """Returns the names that were left out because the division has them already.

    `currency` is that of the values, where a file gave them. A division that has none yet takes it.
    """
    with editing(store, entry) as editor:
        if currency and any(item.cents is not None for item in items):
            editor, items = _in_own_currency(editor, items, currency)
        taken = _taken(editor)
        insert_items(editor, [item for item in items if name_key(item.name) not in taken])
    return [item.name for item in items if name_key(item.name) in taken]


def _in_own_currency(editor: Editor, items: Sequence[NewItem], given: Currency) -> tuple[Editor, list[NewItem]]:
    db, division, round = editor
    if not division.currency and round.number == 1:
        division = adopt_currency(db, division, given.name)
    elif given.name and division.currency and not same_currency(given.name, division.currency):
        raise InputError(
            _(
                "The file's values are in {given}, and this division's are in {currency}. Convert them, or "
                "take the currency out of the file.",
                given=given.name,
                currency=division.currency,
            )
        )
    scale = Fraction(10) ** (division.digits - given.digits)
    scaled = [x if x.cents is None else x._replace(cents=int(x.cents * scale + Fraction(1, 2))) for x in items]
    return Editor(db, division, round), scaled


def insert_items(editor: Editor, items: Sequence[NewItem], position: int | None = None) -> list[ItemRow]:
    """At the end of the list, or all at one `position`."""
    db, division, round = editor
    present = db.all(ItemRow, division=division.id)
    if (total := len(present) - len({row.part_of for row in present} - {None}) + len(items)) > MAX_ITEMS:
        raise InputError(
            ngettext(
                "That would make {count} thing, and a division takes up to {most}. List small things as one lot.",
                "That would make {count} things, and a division takes up to {most}. List small things as one lot.",
                total,
                most=MAX_ITEMS,
            )
        )
    taken, end = {name_key(row.name) for row in present}, present[-1].position + 1 if present else 0
    added: list[ItemRow] = []
    for item in items:
        row = ItemRow(
            division=division.id,
            position=end + len(added) if position is None else position,
            round=round.number,
            name=_free_name(item.name, taken),
            room=clean_room(item.room),
            cents=item.cents if division.kind == "goods" else None,
            note=clean_note(item.note),
            photo_file=clean_note(item.photo_file),
        )
        taken.add(name_key(row.name))
        added.append(db.insert(row))
    return added


def describe(store: Store, entry: Pass, item: int, column: str, text: str, before: str) -> None:
    """Set an item's "name", "room", "note" or "value". A photo named after a thing that has none joins it.

    `before` is what the organiser saw there, as in `shown_text`.
    """
    with editing(store, entry) as editor:
        (row,) = editable(editor, [item])
        stored = shown_text(row, column, currency_of(editor.division))
        # A save whose answer was lost comes a second time.
        if stored not in (before, text):
            if not stored:
                raise InputError(_("This was emptied in another window."))
            raise InputError(_("This was changed in another window, to “{text}”.", text=stored))
        if column == "name" and (pictured := _lacks_this_photo(editor, row, text)):
            _pass_photo(editor, row, pictured)
        elif column == "name":
            # A set may take the name of one of its parts.
            for part in editor.db.all(ItemRow, part_of=row.id):
                if name_key(part.name) == name_key(text):
                    editor.db.update(part, name=unique_name(part.name, editor))
            editor.db.update(row, name=_free_name(stored_name(text, row.name), _taken(editor) - {name_key(row.name)}))
        elif column == "room":
            editor.db.update(row, room=clean_room(text))
        elif column == "note":
            editor.db.update(row, note=clean_note(text))
        elif column == "value" and editor.division.kind == "goods":
            currency = currency_of(editor.division)
            cents = read_cents(text, currency)
            note_new_value(editor.db, row, cents, currency)
            editor.db.update(row, cents=cents)
        else:
            raise InputError(_("An item has no such column."))


def shown_text(item: ItemRow | Item, column: str, currency: Currency) -> str:
    """What the organiser's table has in a column of this item."""
    value = "" if item.cents is None else figure(item.cents, currency)
    return {"name": typed_name(item.name), "room": item.room, "note": item.note, "value": value}.get(column, "")


def put_photo(store: Store, entry: Pass, stray: int, item: int) -> None:
    """A photo that became a thing of its own goes on the thing that it shows, in place of any that this has."""
    with editing(store, entry) as editor:
        (source,), (target,) = editable(editor, [stray]), editable(editor, [item])
        if stray == item or not editor.db.count(PhotoRow, item=stray) or source.note or source.cents is not None:
            thing = shown_name(source.name)
            raise InputError(_("{thing} is not just a photo, so it cannot be put on another thing.", thing=thing))
        _pass_photo(editor, source, target)


def _pass_photo(editor: Editor, source: ItemRow, target: ItemRow) -> None:
    editor.db.delete(PhotoRow, item=target.id)
    editor.db.update(editor.db.one(PhotoRow, item=source.id), item=target.id)
    editor.db.update(target, photo=source.photo, photo_file=source.photo_file, room=target.room or source.room)
    _pass_comments(editor, source, target)
    editor.db.delete(ItemRow, id=source.id)


def _pass_comments(editor: Editor, source: ItemRow, target: ItemRow) -> None:
    for comment in editor.db.all(CommentRow, item=source.id):
        editor.db.update(comment, item=target.id)


def move(store: Store, entry: Pass, items: Sequence[int], room: str) -> None:
    with editing(store, entry) as editor:
        for row in editable(editor, items):
            editor.db.update(row, room=clean_room(room))


def remove(store: Store, entry: Pass, items: Sequence[int]) -> None:
    with editing(store, entry) as editor:
        for row in editable(editor, items):
            editor.db.delete(ItemRow, part_of=row.id)
            editor.db.delete(ItemRow, id=row.id)


def set_for_sale(store: Store, entry: Pass, item: int, for_sale: bool) -> None:
    """Take a thing out of the first round to be sold, or put it back."""
    with editing(store, entry) as editor:
        (row,) = editable(editor, [item])
        if editor.division.kind != "goods" or editor.round.number > 1:
            raise InputError(_("A thing can be taken out to be sold only before the first close."))
        thing = shown_name(row.name)
        if row.promised:
            raise InputError(_("{thing} is promised to someone. Take the promise back first.", thing=thing))
        if row.gift:
            raise InputError(_("{thing} is a gift. Put it back on the list first.", thing=thing))
        editor.db.update(row, for_sale=int(for_sale))


def join(store: Store, entry: Pass, items: Sequence[int], name: str = "") -> None:
    """Make a set, which goes to one person. It is a new item to every list. A set among `items` gives its parts."""
    with editing(store, entry) as editor:
        db, members = editor.db, editable(editor, items)
        if len(members) < 2:
            raise InputError(_("Choose at least two things to join."))
        names = [row.name for row in members]
        if len(promised := {row.promised for row in members} - {None}) > 1:
            things = listing(map(shown_name, names))
            raise InputError(_("{things} are promised to different people, so they cannot be one set.", things=things))
        values = [row.cents for row in members if row.cents is not None]
        notes = " ".join(f"{row.name}: {row.note}" for row in members if row.note)[:MAX_NOTE]
        name = _free_name(name, _taken(editor)) if name.strip() else unique_name(" + ".join(names), editor)
        first = members[0]
        whole = db.insert(
            ItemRow(
                division=first.division,
                position=first.position,
                round=first.round,
                name=name,
                room=first.room,
                note=notes,
                cents=sum(values) if values else None,
                promised=next(iter(promised), None),
            )
        )
        for row in members:
            parts = db.all(ItemRow, part_of=row.id)
            for part in parts or [row]:
                db.update(part, part_of=whole.id, promised=None)
            if parts:
                _pass_comments(editor, row, whole)
                db.delete(ItemRow, id=row.id)
        db.update(whole, photo=next((x.photo for x in db.all(ItemRow, part_of=whole.id) if x.photo), None))


def editable(editor: Editor, items: Sequence[int]) -> list[ItemRow]:
    """The rows, in the list's order. What an earlier round has divided keeps its description."""
    db, division, round = editor
    wanted, divided = set(items), divided_before(editor)
    rows = [x for x in db.all(ItemRow, division=division.id, round=round.number, part_of=None) if x.id in wanted]
    if len(rows) < len(wanted):
        raise InputError(_("That item is not in this division's open round. It may have just been removed."))
    if fixed := [row.name for row in rows if row.name in divided]:
        raise InputError(
            ngettext(
                "{things} came from an earlier round, and cannot be changed here.",
                "{things} came from an earlier round, and cannot be changed here.",
                len(fixed),
                things=listing(map(shown_name, fixed)),
            )
        )
    return rows


def divided_before(editor: Editor) -> set[str]:
    rounds = editor.db.all(RoundRow, division=editor.division.id)
    return {item for round in rounds if round.result for item in read_result(round.result).items}


def unique_name(name: str, editor: Editor) -> str:
    """`name`, shortened and numbered if need be."""
    name, taken = name if len(name) < MAX_NAME - 8 else f"{name[: MAX_NAME - 9]}…", _taken(editor)
    numbered = (f"{name} ({k})" for k in count(2))
    return name if name_key(name) not in taken else next(x for x in numbered if name_key(x) not in taken)


def needs_a_name(name: str) -> bool:
    """Whether it is still what a camera called its photo."""
    return bool(_CAMERA_NAME.fullmatch(name))


def clean_room(text: str) -> str:
    return clean_name(text, _("The room")) if text.strip() else ""


def _lacks_this_photo(editor: Editor, row: ItemRow, name: str) -> ItemRow | None:
    if not (needs_a_name(row.name) and editor.db.count(PhotoRow, item=row.id)) or row.note or row.cents is not None:
        return None
    bare = editor.db.all(ItemRow, division=row.division, round=row.round, part_of=None, photo=None)
    return next((x for x in bare if name_key(x.name) == name_key(name) and x.name not in divided_before(editor)), None)


def _taken(editor: Editor) -> set[str]:
    return {name_key(row.name) for row in editor.db.all(ItemRow, division=editor.division.id)}


def _free_name(text: str, taken: Collection[str]) -> str:
    name = clean_name(text, _("The item"))
    if name_key(name) in taken:
        raise InputError(
            _('There is already a thing called "{name}". Add its room or a number to the name.', name=name)
        )
    return name
