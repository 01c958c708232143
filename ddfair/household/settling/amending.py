"""Changes after the close that need nobody else, and signing off. A computed result is never changed."""

from collections.abc import Sequence

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.household.entry.access import Pass, as_organiser, as_person
from ddfair.household.records.estate import amendment_sentence
from ddfair.household.records.log import clean_note, log, note_change, now
from ddfair.household.records.money import read_cents
from ddfair.household.records.results import (
    FATES,
    Amendment,
    Correction,
    Disposal,
    Fate,
    Proposed,
    Release,
    Request,
    RoundClosed,
    Swap,
    read_proposed,
    stored,
)
from ddfair.household.storage.rows import AmendmentRow, DivisionRow, ItemRow, ProposalRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.overview import Overview, read_overview


def amend(db: Tables, division: DivisionRow, amendment: Amendment) -> None:
    """Add an amendment if it fits who has what now. Proposals that it overtakes lapse, and sign-offs go stale."""
    seen = read_overview(db, division)
    seen.estate.apply(amendment, seen.results)
    db.insert(AmendmentRow(division=division.id, at=now(), content=stored(amendment)))
    if isinstance(amendment, Correction):
        db.update(db.one(ItemRow, id=seen.by_name[amendment.item].id), cents=amendment.new)
    for row in db.all(ProposalRow, division=division.id, state="open"):
        if _overtaken(read_proposed(row.content), amendment):
            db.update(row, state="lapsed")
    if not isinstance(amendment, RoundClosed):
        log(db, division.id, amendment_sentence(amendment, division.currency, division.money == "pay"))
    note_change(db, division.id)


def release(store: Store, entry: Pass, items: Sequence[str]) -> None:
    """Put things of one's own with the left-overs."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        if division.kind != "goods":
            raise InputError("A chore cannot be left over. Offer it to someone.")
        seen = read_overview(db, division)
        seen.estate.require(items, person.name)
        amend(db, division, Release(person.name, _in_order(seen, items)))


def dispose(store: Store, entry: Pass, items: Sequence[str], fate: Fate, proceeds: str = "") -> None:
    """Mark left-overs. `proceeds` is what they sold for together, if they have been sold."""
    cents = read_cents(proceeds)
    if fate not in FATES or (cents is not None and fate != "sell"):
        raise InputError("Only things that are sold can have proceeds.")
    with store.writing() as db:
        division = as_organiser(db, entry)
        seen = read_overview(db, division)
        if wrong := set(items) - {item.name for item in seen.held_by(None)}:
            raise InputError(f"{listing(sorted(wrong))}: not among the left-overs now, so nothing changed.")
        if asked := [f"{r.person} has asked for {r.item}" for r in seen.requests.values() if r.item in items]:
            raise InputError(f"{listing(asked)}. Open a further round for that, or have the request withdrawn.")
        amend(db, division, Disposal(_in_order(seen, items), fate, cents))


def sign_off(store: Store, entry: Pass, amendments: int, objection: str | None = None) -> None:
    """Accept the division as it stood after that many amendments, or object to it with a note."""
    if objection is not None and not (objection := clean_note(objection)):
        raise InputError("Write what you object to, so that the others can answer it.")
    with store.writing() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
        if seen.open_round:
            raise InputError("A round is open. Sign off once it has been closed.")
        if amendments != len(seen.amendments):
            raise InputError("The division has just changed, so that was not recorded. Look it over again.")
        db.update(person, signed=amendments, signed_at=now(), objection=objection or "")
        log(
            db, division.id, f"{person.name} " + (f"objected: “{objection}”" if objection else "accepted the division.")
        )


def _in_order(seen: Overview, items: Sequence[str]) -> tuple[str, ...]:
    if not items:
        raise InputError("Choose at least one thing.")
    return tuple(item.name for item in seen.items if item.name in items)


def _overtaken(proposed: Proposed, amendment: Amendment) -> bool:
    """Whether the amendment touches a thing in the proposal. What was said of it was said of other facts."""
    return not isinstance(proposed, Request) and not _things(proposed).isdisjoint(_things(amendment))


def _things(record: Amendment) -> set[str]:
    match record:
        case Swap(gives=gives, gets=gets):
            return {*gives, *gets}
        case Release(items=items) | Disposal(items=items):
            return set(items)
        case Correction(item=item):
            return {item}
    return set()
