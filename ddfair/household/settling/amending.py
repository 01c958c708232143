"""Amendments after the close, and signing off. A computed result is never changed."""

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_person, loan
from ddfair.household.records.account import rebooked
from ddfair.household.records.disputes import note_new_value
from ddfair.household.records.log import Event, clean_note, log, note_change, now
from ddfair.household.records.money import WITH_PAYMENTS
from ddfair.household.records.results import (
    Amendment,
    Correction,
    Disposal,
    Proposed,
    Rebooking,
    Release,
    Request,
    Restated,
    RoundClosed,
    Swap,
    read_proposed,
    stored,
)
from ddfair.household.storage.rows import AmendmentRow, DivisionRow, ItemRow, PersonRow, ProposalRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.overview import Overview, read_overview
from ddfair.names import name_key
from ddfair.translation import _


def amend(db: Tables, division: DivisionRow, amendment: Amendment) -> None:
    """Add an amendment if it fits who has what now. Proposals that it overtakes lapse.

    Sign-offs go stale, unless it moves no money and no heir's things.
    """
    seen = read_overview(db, division)
    if not _concerns_anyone(seen, amendment):
        for person in db.all(PersonRow, division=division.id, signed=len(seen.amendments)):
            db.update(person, signed=len(seen.amendments) + 1)
    db.insert(AmendmentRow(division=division.id, at=now(), content=stored(amendment)))
    if isinstance(amendment, Correction):
        item = db.one(ItemRow, id=seen.by_name[amendment.item].id)
        note_new_value(db, item, amendment.new, seen.currency)
        db.update(item, cents=amendment.new)
    if isinstance(amendment, Rebooking):
        db.update(division, account=stored(rebooked(seen.bookings, amendment.old, amendment.new)))
    for row in db.all(ProposalRow, division=division.id, state="open"):
        if _overtaken(read_proposed(row.content), amendment):
            db.update(row, state="lapsed")
    if not isinstance(amendment, RoundClosed):
        log(db, division.id, Event("amended", amendment=amendment))
    note_change(db, division.id)


def sign_off(store: Store, entry: Pass, amendments: int, objection: str | None = None) -> None:
    """Accept the division as it stood after that many amendments, or object to it with a note."""
    if objection is not None and not (objection := clean_note(objection)):
        raise InputError(_("Write what you object to, so that the others can answer it."))
    with store.writing() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
        if seen.open_round:
            raise InputError(_("A round is open. Sign off once it has been closed."))
        if amendments != len(seen.amendments):
            raise InputError(_("The division has just changed, so that was not recorded. Look it over again."))
        db.update(person, signed=amendments, signed_at=now(), objection=objection or "")
        db.update(person, signed_on_loan=int(loan(db, division.id, entry) is not None))
        log(db, division.id, Event("signed", person.name, words=objection or ""))


def _concerns_anyone(seen: Overview, amendment: Amendment) -> bool:
    """Whether it changes what someone has, pays or receives. Raises InputError if it does not fit who has what."""
    paying = seen.money in WITH_PAYMENTS
    before, after = ([own.net(paying) for own in sums.values()] for sums in (seen.balances(), seen.balances(amendment)))
    match amendment:
        case Restated(binding):
            return binding
        case Disposal(items, fate):
            # The terms promised everyone a part of what these bring in.
            unsold = fate != "sell" and any(item.name in items for item in seen.set_aside)
            return unsold or before != after
        case Rebooking():
            return before != after or seen.reckoning() != seen.reckoning(amendment)
        case Correction():
            return before != after
    return True


def _overtaken(proposed: Proposed, amendment: Amendment) -> bool:
    """Whether the amendment touches a thing in the proposal. What was said of it was said of other facts."""
    if isinstance(proposed, Request) or isinstance(proposed, Rebooking) != isinstance(amendment, Rebooking):
        return False
    return not things_in(proposed).isdisjoint(things_in(amendment))


def things_in(record: Amendment) -> set[str]:
    """Or of a change to the account, the labels of its lines."""
    match record:
        case Rebooking(old, new):
            return {name_key(booking.label) for booking in (old, new) if booking}
        case Swap(gives=gives, gets=gets):
            return {*gives, *gets}
        case Release(items=items) | Disposal(items=items):
            return set(items)
        case Correction(item=item):
            return {item}
    return set()
