"""Delete a division, also when the disk is full."""

from ddfair.household.storage.faults import DiskFull
from ddfair.household.storage.rows import DivisionRow, ItemRow, PhotoRow
from ddfair.household.storage.store import Store

# Overwriting so many takes well under the room that is held in reserve.
_PHOTOS_AT_ONCE = 10


def delete_division(store: Store, division: int) -> None:
    """In one write where the disk has room for that. Otherwise its photos go first, a few at a time."""
    try:
        _delete_row(store, division)
    except DiskFull:
        _delete_photos(store, division)
        _delete_row(store, division)


def _delete_row(store: Store, division: int) -> None:
    with store.writing() as db:
        db.delete(DivisionRow, id=division)


def _delete_photos(store: Store, division: int) -> None:
    with store.reading() as db:
        photos = sorted({item.photo for item in db.all(ItemRow, division=division) if item.photo})
    for start in range(0, len(photos), _PHOTOS_AT_ONCE):
        with store.writing() as db:
            for photo in photos[start : start + _PHOTOS_AT_ONCE]:
                for item in db.all(ItemRow, division=division, photo=photo):
                    db.update(item, photo=None)
                db.delete(PhotoRow, id=photo)
