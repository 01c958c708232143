"""The items' photos: finding the item for a file, storing it, and showing it to those with a ticket."""

import re
from pathlib import PureWindowsPath
from typing import Literal, NamedTuple

from ddfair.formats.readers.inventories.entries import photo_files
from ddfair.household.entry.access import NoEntry, Pass, as_organiser, as_ticket_holder
from ddfair.household.preparing.editing import Editor, editing
from ddfair.household.preparing.inventory import (
    NewItem,
    divided_before,
    editable,
    insert_items,
    needs_a_name,
    unique_name,
)
from ddfair.household.preparing.photos import Photo, clean_photo
from ddfair.household.storage.rows import ItemRow, PhotoRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.names import name_key
from ddfair.translation import _


class Placed(NamedTuple):
    item: str
    outcome: Literal["matched", "new", "duplicate", "spare"]


def add_photo(store: Store, entry: Pass, file_name: str, data: bytes, room: str = "") -> Placed:
    """It joins each item that its file's name matches and that has no photo yet, or else becomes a new one in `room`.

    An item keeps one photo. Any other that an imported list named for it is spare.
    """
    photo, stem = _cleaned(store, entry, data), PureWindowsPath(file_name).stem
    with editing(store, entry) as editor:
        db, division, round = editor
        divided, wanted = divided_before(editor), _letters(stem)
        rows = db.all(ItemRow, division=division.id, round=round.number)
        rows = [row for row in rows if wanted and row.name not in divided]
        listed = [row for row in rows if wanted in _files_of(row)]
        named = [row for row in rows if wanted == _letters(row.name)]
        same = [row for row in listed + named if row.photo and db.one(PhotoRow, id=row.photo).image == photo.image]
        # A camera uses its names again, so one of those matches only a file that an imported list has named.
        by_name = [] if same or needs_a_name(stem) else named
        bare = [row for row in listed if _lacks_photo(row)] or list(filter(_lacks_photo, by_name))[:1]
        if not bare and (known := same or [row for row in listed if _files_of(row)[1:]]):
            return Placed(known[0].name, "duplicate" if same else "spare")
        name = unique_name(re.sub(r"[\x00-\x1f\x7f-\x9f]", "", stem).strip() or "Photo", editor)
        pictured = bare or insert_items(editor, [NewItem(name, room, photo_file=file_name[-200:])])
        for row in pictured:
            _attach(editor, row, photo)
    return Placed(pictured[0].name, "matched" if bare else "new")


def set_photo(store: Store, entry: Pass, item: int, data: bytes | None) -> None:
    photo = None if data is None else _cleaned(store, entry, data)
    with editing(store, entry) as editor:
        _attach(editor, editor.db.update(editable(editor, [item])[0], photo_file=""), photo)


def picture(store: Store, ticket: str, photo: int, small: bool) -> bytes:
    with store.reading() as db:
        division, row = as_ticket_holder(db, ticket), db.find(PhotoRow, id=photo)
        if row is None or not db.count(ItemRow, id=row.item, division=division.id):
            raise NoEntry(_("There is no such picture."))
    return row.thumbnail if small else row.image


def thumbnail(db: Tables, photo: int) -> bytes:
    return db.one(PhotoRow, id=photo).thumbnail


def _cleaned(store: Store, entry: Pass, data: bytes) -> Photo:
    with store.reading() as db:
        as_organiser(db, entry)
    return clean_photo(data)


def _attach(editor: Editor, item: ItemRow, photo: Photo | None) -> None:
    editor.db.delete(PhotoRow, item=item.id)
    row = photo and editor.db.insert(PhotoRow(item=item.id, thumbnail=photo.thumbnail, image=photo.image))
    editor.db.update(item, photo=row.id if row else None)


def _lacks_photo(item: ItemRow) -> bool:
    return not item.photo and not item.part_of


def _files_of(item: ItemRow) -> list[str]:
    return [_letters(PureWindowsPath(file).stem) for file in photo_files(item.photo_file)]


def _letters(name: str) -> str:
    """File names cannot hold every mark, and often have others in place of spaces."""
    return re.sub(r"[\W_]", "", name_key(name))
