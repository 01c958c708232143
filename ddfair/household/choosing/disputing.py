"""Dispute a thing's value before the close, withdraw that, or as the organiser keep the value all the same."""

from ddfair.errors import InputError
from ddfair.household.choosing.commenting import require_room_for_a_comment
from ddfair.household.entry.access import Pass, as_organiser, as_person
from ddfair.household.records.disputes import value_text
from ddfair.household.records.draws import open_round
from ddfair.household.records.log import Event, clean_note, log, note_change, now
from ddfair.household.storage.rows import CommentRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.disputes import standing_disputes
from ddfair.household.views.overview import read_overview
from ddfair.translation import _


def dispute(store: Store, entry: Pass, item: int, reason: str) -> None:
    """Everyone sees it, and it goes into the agreement."""
    reason = clean_note(reason)
    with store.writing() as db:
        division, person = as_person(db, entry)
        open_round(db, division.id)
        if not reason:
            raise InputError(_("Say why the value is wrong, and if you can, what it should be."))
        seen = read_overview(db, division)
        thing = next((x for x in seen.in_play if x.id == item and x.cents is not None), None)
        if thing is None:
            raise InputError(_("That thing has no value now, or has just been taken off the list."))
        if any(x.item.id == item and x.person == person.name for x in standing_disputes(seen)):
            raise InputError(_("You dispute this value already. Withdraw that first, or post a comment."))
        require_room_for_a_comment(db, division.id)
        value = value_text(thing.cents, seen.currency)
        db.insert(
            CommentRow(
                division=division.id, item=item, person=person.id, at=now(), text=reason, disputes=1, value=value
            )
        )
        log(db, division.id, Event("disputed", person.name, (thing.name,), words=reason))
        note_change(db, division.id)


def withdraw(store: Store, entry: Pass, number: int) -> None:
    with store.writing() as db:
        division, person = as_person(db, entry)
        db.update(_found(db, id=number, division=division.id, person=person.id), answer="withdrawn")
        note_change(db, division.id)


def keep_value(store: Store, entry: Pass, number: int) -> None:
    """The dispute goes on standing, and the agreement says that the organiser had seen it."""
    with store.writing() as db:
        division = as_organiser(db, entry)
        db.update(_found(db, id=number, division=division.id, answer=""), answer="kept")
        note_change(db, division.id)


def _found(db: Tables, **where: object) -> CommentRow:
    row = db.find(CommentRow, disputes=1, **where)
    if row is None:
        raise InputError(_("That dispute has just been answered or withdrawn, so nothing changed."))
    return row
