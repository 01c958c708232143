"""Splitting a thing into pieces that are alike, or into sets of them."""

from collections.abc import Sequence

from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass
from ddfair.household.preparing.editing import Editor, editing
from ddfair.household.preparing.inventory import NewItem, editable, insert_items, unique_name
from ddfair.household.records.pieces import kind_of
from ddfair.household.storage.rows import CommentRow, ItemRow, PhotoRow
from ddfair.household.storage.store import Store
from ddfair.limits import MAX_NAME
from ddfair.names import visible
from ddfair.translation import _, ngettext

MAX_PIECES = 50


def split(store: Store, entry: Pass, item: int, pieces: int = 2, in_each: int = 1) -> None:
    """A set falls back into its parts. Anything else becomes `pieces` alike, which share its value.

    With `in_each`, the pieces stay together in sets of so many, as twelve chairs do in three sets of four.
    """
    with editing(store, entry) as editor:
        (row,) = editable(editor, [item])
        parts = editor.db.all(ItemRow, part_of=row.id)
        if parts:
            _take_apart(editor, row, parts)
            return
        if not 2 <= pieces <= MAX_PIECES:
            raise InputError(
                ngettext(
                    "A thing can be split into 2 to {count} pieces.",
                    "A thing can be split into 2 to {count} pieces.",
                    MAX_PIECES,
                )
            )
        _make_pieces(editor, [row], row.name, pieces, in_each)


def make_sets(store: Store, entry: Pass, item: int, in_each: int) -> None:
    """Put all the pieces of one thing, of which `item` is any, into sets of so many."""
    with editing(store, entry) as editor:
        (row,) = editable(editor, [item])
        listed = editor.db.all(ItemRow, division=row.division, round=row.round, part_of=None, for_sale=0, gift="")
        pieces = editable(editor, [x.id for x in listed if kind_of(x.name) == kind_of(row.name)])
        if in_each < 2 or len(pieces) < 2:
            raise InputError(_("Sets are made of two or more pieces of one thing."))
        has_parts = any(editor.db.count(ItemRow, part_of=piece.id) for piece in pieces)
        if has_parts or len({(piece.note, piece.promised) for piece in pieces}) > 1:
            raise InputError(_("These pieces are not all alike. Tick those that belong together, and join them."))
        _make_pieces(editor, pieces, kind_of(row.name)[0], len(pieces), in_each)


def _take_apart(editor: Editor, whole: ItemRow, parts: Sequence[ItemRow]) -> None:
    for part in parts:
        editor.db.update(part, part_of=None, promised=whole.promised)
    for comment in editor.db.all(CommentRow, item=whole.id):
        editor.db.update(comment, item=parts[0].id)
    editor.db.delete(ItemRow, id=whole.id)


def _make_pieces(editor: Editor, rows: Sequence[ItemRow], name: str, pieces: int, in_each: int) -> None:
    """In the place of `rows`, whose value they share, and whose photo and comments they keep."""
    db, first = editor.db, rows[0]
    if in_each < 1 or pieces % in_each:
        raise InputError(
            ngettext(
                "{count} piece does not make whole sets of {size}. Choose another size.",
                "{count} pieces do not make whole sets of {size}. Choose another size.",
                pieces,
                size=in_each,
            )
        )
    count = pieces // in_each
    name = name[: MAX_NAME - 40]
    if in_each > 1:
        # Like any name, it is stored as the organiser would have typed it.
        name = visible(_("{thing}, set of {number}", thing=name, number=in_each))
    photo = db.find(PhotoRow, id=next((row.photo for row in rows if row.photo), None))
    comments = [comment for row in rows for comment in db.all(CommentRow, item=row.id)]
    for row in rows:
        db.delete(ItemRow, id=row.id)
    values = [row.cents for row in rows if row.cents is not None]
    each, odd = divmod(sum(values), count)
    alike = [
        NewItem(
            unique_name(f"{name} ({k + 1} of {count})" if count > 1 else name, editor),
            first.room,
            each + (k < odd) if values else None,
            first.note,
        )
        for k in range(count)
    ]
    made = insert_items(editor, alike, first.position)
    for piece in made:
        db.update(piece, promised=first.promised)
        if photo:
            db.update(piece, photo=db.insert(replace(photo, item=piece.id)).id)
    for comment in comments:
        db.insert(replace(comment, item=made[0].id))
