"""Giving things up, correcting a value or the account, and recording sales.

What would cost anyone money waits for everyone.
"""

from collections.abc import Sequence

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_organiser, as_person
from ddfair.household.records.account import costs_anyone
from ddfair.household.records.log import Event, log
from ddfair.household.records.money import WITH_PAYMENTS, currency_of, read_cents
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import FATES, Correction, Disposal, Fate, Motion, Rebooking, Release, Swap
from ddfair.household.settling.amending import amend, things_in
from ddfair.household.settling.proposals import open_proposal, propose
from ddfair.household.storage.rows import DivisionRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.naming import things
from ddfair.household.views.overview import Overview, read_overview
from ddfair.translation import _, ngettext


def release(store: Store, entry: Pass, items: Sequence[str]) -> bool:
    """Put things of one's own with the left-overs. Returns whether that is done.

    Where people pay, a priced thing that leaves shrinks everyone's share. So it is offered to the others instead.
    """
    with store.writing() as db:
        division, person = as_person(db, entry)
        if division.kind != "goods":
            raise InputError(_("A chore cannot be left over. Offer it to someone."))
        seen = read_overview(db, division)
        seen.estate.require(items, person.name)
        chosen = _in_order(seen, items)
        priced = tuple(item for item in chosen if seen.by_name[item].cents and seen.money == "pay")
        if free := tuple(item for item in chosen if item not in priced):
            amend(db, division, Release(person.name, free))
        if priced:
            _move(db, division, seen, Release(person.name, priced, (person.name,)))
    return not priced


def take(store: Store, entry: Pass, proposal: int, items: Sequence[str]) -> None:
    """Take things that someone is giving up, at their price. The others' payments stay, so nobody else is asked."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        row, given = open_proposal(
            db, division.id, proposal, lambda found: isinstance(found, Release) and found.person != person.name
        )
        assert isinstance(given, Release)
        if not (taken := tuple(item for item in given.items if item in items)):
            raise InputError(_("Choose at least one of the things that are being given up."))
        db.update(row, state="accepted")
        amend(db, division, Swap(given.person, person.name, taken, ()))
        if rest := tuple(item for item in given.items if item not in taken):
            propose(db, division.id, Release(given.person, rest, (given.person,)))


def correct(store: Store, entry: Pass, item: str, value: str) -> bool:
    """Correct an appraised value. Returns whether that is done."""
    with store.writing() as db:
        division = as_organiser(db, entry)
        seen, cents = read_overview(db, division), read_cents(value, currency_of(division))
        if not item:
            raise InputError(_("Choose the thing whose value is wrong."))
        if division.kind != "goods" or item not in seen.estate.owners or seen.by_name[item] in seen.in_play:
            raise InputError(_("Only the value of a thing that has been divided can be corrected."))
        correction = Correction(item, seen.by_name[item].cents, cents)
        if correction.old == cents:
            raise InputError(_("That is the value of {thing} already.", thing=shown_name(item)))
        moves_money = seen.money in WITH_PAYMENTS and seen.balances(correction) != seen.balances()
        return _make_or_move(db, division, seen, correction, moves_money)


def dispose(store: Store, entry: Pass, items: Sequence[str], fate: Fate, proceeds: str = "") -> bool:
    """Mark left-overs. `proceeds` is what they sold for together, if they have. Returns whether that is done."""
    with store.writing() as db:
        division = as_organiser(db, entry)
        seen, cents = read_overview(db, division), read_cents(proceeds, currency_of(division))
        if fate not in FATES or (cents is not None and fate != "sell"):
            raise InputError(_("Only things that are sold can have proceeds."))
        if wrong := set(items) - {item.name for item in seen.held_by(None)}:
            raise InputError(
                ngettext(
                    "{things}: not among the left-overs now, so nothing changed.",
                    "{things}: not among the left-overs now, so nothing changed.",
                    len(wrong),
                    things=things(sorted(wrong), 8),
                )
            )
        if asked := next((request for request in seen.requests.values() if request.item in items), None):
            raise InputError(
                _(
                    "{person} has asked for {thing}. Open a further round for that, or have the request withdrawn.",
                    person=asked.person,
                    thing=shown_name(asked.item),
                )
            )
        disposal = Disposal(_in_order(seen, items), fate, cents)
        lowers = seen.reckoning(disposal).money_in < seen.reckoning().money_in
        return _make_or_move(db, division, seen, disposal, lowers)


def rebook(db: Tables, division: DivisionRow, change: Rebooking) -> bool:
    """Change the account of a closed division, within the organiser's write. Returns whether that is done."""
    seen = read_overview(db, division)
    return _make_or_move(db, division, seen, change, costs_anyone(seen.reckoning(), seen.reckoning(change)))


def _make_or_move(db: Tables, division: DivisionRow, seen: Overview, motion: Motion, needs_everyone: bool) -> bool:
    if needs_everyone:
        _move(db, division, seen, motion)
    else:
        amend(db, division, motion)
    return not needs_everyone


def _move(db: Tables, division: DivisionRow, seen: Overview, motion: Motion) -> None:
    waiting = {item for other in seen.motions.values() if type(other) is type(motion) for item in things_in(other)}
    if twice := sorted(waiting & things_in(motion)):
        raise InputError(
            _("A proposal about {things} is waiting already. Withdraw that first.", things=things(twice, 8))
        )
    propose(db, division.id, motion)
    log(db, division.id, Event("moved", amendment=motion))


def _in_order(seen: Overview, items: Sequence[str]) -> tuple[str, ...]:
    if not items:
        raise InputError(_("Choose at least one thing."))
    return tuple(item.name for item in seen.items if item.name in items)
