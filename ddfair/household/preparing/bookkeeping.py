"""The organiser enters cash, sales, debts and expenses, and sets things aside as gifts."""

from collections.abc import Mapping
from typing import NamedTuple, get_args

from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.preparing.editing import Editor, editing
from ddfair.household.preparing.inventory import editable
from ddfair.household.records.account import Booking, BookingKind, read_bookings, rebooked
from ddfair.household.records.money import currency_of, read_cents
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import Rebooking, stored
from ddfair.household.settling import motions
from ddfair.household.storage.rows import AmendmentRow, DivisionRow, ItemRow, PersonRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.names import clean_name, name_key
from ddfair.translation import _


class TypedBooking(NamedTuple):
    """A line of the account as the organiser typed it."""

    kind: BookingKind
    label: str
    amount: str
    paid_by: str = ""


def book(store: Store, entry: Pass, old: Booking | None, typed: TypedBooking | None) -> bool:
    """Add a line, change the `old` one, or with nothing `typed` remove it. Returns whether that is done.

    Before the first close it is a change to the terms. After it, one that costs anyone waits until all accept it.
    """
    with store.reading() as db:
        is_closed = db.count(AmendmentRow, division=as_organiser(db, entry).id) > 0
    if is_closed:
        with store.writing() as db:
            division = as_organiser(db, entry)
            return motions.rebook(db, division, _change(db, division, old, typed))
    with editing(store, entry) as (db, division, round):
        if round.number > 1:
            raise InputError(_("The division has just been closed, so that was not entered. Enter it again."))
        change = _change(db, division, old, typed)
        db.update(division, account=stored(rebooked(read_bookings(division.account), change.old, change.new)))
    return True


def _change(db: Tables, division: DivisionRow, old: Booking | None, typed: TypedBooking | None) -> Rebooking:
    if division.kind != "goods":
        raise InputError(_("Chores have no account."))
    new = None if typed is None else _read(db, division, typed)
    if new == old:
        raise InputError(_("That changes nothing in the account."))
    return Rebooking(old, new)


def _read(db: Tables, division: DivisionRow, typed: TypedBooking) -> Booking:
    if typed.kind not in get_args(BookingKind):
        raise InputError(_("Choose whether it is cash, a sale, an expense or a debt."))
    if not typed.label.strip():
        raise InputError(_("Say what it is, such as “Bank account” or “Funeral”."))
    cents = read_cents(typed.amount, currency_of(division))
    if not cents:
        raise InputError(_("Give its amount, which must be more than 0."))
    booking = Booking(typed.kind, clean_name(typed.label, _("The account")), cents)
    if typed.kind != "expense":
        return booking
    if not typed.paid_by.strip():
        raise InputError(_("Say who paid it. If nobody has yet, enter it as a debt."))
    return replace(booking, paid_by=_spelled(db, division, typed.paid_by))


def _spelled(db: Tables, division: DivisionRow, typed: str) -> str:
    """An heir's name as the division has it, or else the name of someone outside it."""
    name = clean_name(typed, _("The name"))
    heirs = {name_key(person.name): person.name for person in db.all(PersonRow, division=division.id)}
    return heirs.get(name_key(name), name)


def set_gift(store: Store, entry: Pass, item: int, recipient: str) -> None:
    """Give a thing outside the shares, to an heir or to anyone else. With no `recipient` it goes back on the list."""
    with editing(store, entry) as editor:
        (row,) = editable(editor, [item])
        if editor.division.kind != "goods":
            raise InputError(_("A chore cannot be a gift. Promise it to someone instead."))
        if row.promised or row.for_sale:
            thing = shown_name(row.name)
            raise InputError(_("{thing} is promised or is to be sold. Take that back first.", thing=thing))
        editor.db.update(row, gift=_spelled(editor.db, editor.division, recipient) if recipient.strip() else "")


def follow_names(editor: Editor, now_called: Mapping[str, str]) -> None:
    """Expenses and gifts stay with a person who is renamed. Those of one who is removed keep the old name."""
    db, division, _round = editor

    def followed(name: str) -> str:
        return name and _spelled(db, division, now_called.get(name, name))

    bookings = [replace(booking, paid_by=followed(booking.paid_by)) for booking in read_bookings(division.account)]
    db.update(division, account=stored(bookings))
    for row in db.all(ItemRow, division=division.id):
        if row.gift:
            db.update(row, gift=followed(row.gift))
