"""Changes after the close that wait for someone: offers, corrections and requests. Each is settled in one write."""

from collections.abc import Sequence

from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_organiser, as_person
from ddfair.household.records.log import log, now
from ddfair.household.records.money import WITH_PAYMENTS, money, read_cents
from ddfair.household.records.results import Correction, Proposed, Request, Swap, read_proposed, stored
from ddfair.household.settling.amending import amend
from ddfair.household.storage.rows import PersonRow, ProposalRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables
from ddfair.household.views.offers import offers_of
from ddfair.household.views.overview import read_overview

MAX_OPEN = 1_000
_SETTLED = {
    "accepted": "That has already been accepted, and it stands.",
    "refused": "That has already been refused, so nothing changed.",
    "withdrawn": "That has been withdrawn, so nothing changed.",
    "lapsed": "That has lapsed, because a thing in it has since changed hands or value. Nothing changed.",
}


def offer(store: Store, entry: Pass, other: str, gives: Sequence[str], gets: Sequence[str]) -> None:
    with store.writing() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
        if other == person.name or other not in seen.shares:
            raise InputError("Choose someone else to make the offer to.")
        if not gives:
            raise InputError("Choose at least one thing of yours to offer.")
        seen.estate.require(gives, person.name)
        seen.estate.require(gets, other)
        # In the order of the item list, which says nothing of anyone's ranking.
        mine, theirs = (tuple(item.name for item in seen.items if item.name in side) for side in (gives, gets))
        _propose(db, division.id, Swap(person.name, other, mine, theirs))


def request(store: Store, entry: Pass, items: Sequence[str]) -> None:
    """Ask for left-overs to be in the next round."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
        free = {item.name for item in seen.held_by(None) if not seen.estate.sold(item.name)}
        if not items:
            raise InputError("Choose at least one thing.")
        for item in dict.fromkeys(items):
            if item not in free:
                raise InputError(f"{item} is not among the left-overs now, or has been sold.")
            _propose(db, division.id, Request(person.name, item))
            log(db, division.id, f"{person.name} asked for {item} to be in a further round.")


def correct(store: Store, entry: Pass, item: str, value: str) -> bool:
    """Correct an appraised value. Returns whether that is done, or else waits for everyone because it moves money."""
    cents = read_cents(value)
    with store.writing() as db:
        division = as_organiser(db, entry)
        seen = read_overview(db, division)
        if not item:
            raise InputError("Choose the thing whose value is wrong.")
        if division.kind != "goods" or item not in seen.estate.owners or seen.by_name[item] in seen.in_play:
            raise InputError("Only the value of a thing that has been divided can be corrected.")
        correction = Correction(item, seen.by_name[item].cents, cents)
        if correction.old == cents:
            raise InputError(f"That is the value of {item} already.")
        if seen.money not in WITH_PAYMENTS or seen.balances(correction) == seen.balances():
            amend(db, division, correction)
            return True
        if any(waiting.item == item for waiting in seen.corrections.values()):
            raise InputError(f"A correction to {item} is waiting already. Withdraw that first.")
        _propose(db, division.id, correction)
        log(db, division.id, f"The organiser proposed to value {item} at {money(cents or 0, seen.currency)}.")
        return False


def answer(store: Store, entry: Pass, proposal: int, accepts: bool) -> None:
    """To an offer that was made to this person, or to a correction."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        row, proposed = _found(db, division.id, proposal)
        if isinstance(proposed, Request) or (isinstance(proposed, Swap) and proposed.other != person.name):
            raise InputError("That is not yours to answer.")
        _require_open(row)
        if not accepts:
            db.update(row, state="refused")
            if isinstance(proposed, Correction):
                log(db, division.id, f"{person.name} refused the correction to the value of {proposed.item}.")
            return
        if isinstance(proposed, Correction):
            people = [other.name for other in db.all(PersonRow, division=division.id)]
            proposed = replace(proposed, accepted=tuple(p for p in people if p in (*proposed.accepted, person.name)))
            db.update(row, content=stored(proposed))
            if len(proposed.accepted) < len(people):
                return
        db.update(row, state="accepted")
        amend(db, division, proposed)


def withdraw(store: Store, entry: Pass, proposal: int) -> None:
    """A person's own offer or request."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        row, proposed = _found(db, division.id, proposal)
        if _author(proposed) != person.name:
            raise InputError("That is not yours to withdraw.")
        _require_open(row)
        db.update(row, state="withdrawn")


def withdraw_correction(store: Store, entry: Pass, proposal: int) -> None:
    with store.writing() as db:
        row, proposed = _found(db, as_organiser(db, entry).id, proposal)
        if not isinstance(proposed, Correction):
            raise InputError("That is not yours to withdraw.")
        _require_open(row)
        db.update(row, state="withdrawn")
        log(db, row.division, f"The organiser withdrew the correction to the value of {proposed.item}.")


def erase_offers(db: Tables, person: PersonRow) -> None:
    """When a link is reset. Whoever opens the new one must not read the offers made through the old one, or to it."""
    for old in offers_of(db, person):
        db.delete(ProposalRow, id=old.id)
    db.erased = True


def _author(proposed: Proposed) -> str | None:
    return proposed.proposer if isinstance(proposed, Swap) else getattr(proposed, "person", None)


def _propose(db: Tables, division: int, proposed: Proposed) -> None:
    require_room(db)
    if db.count(ProposalRow, division=division, state="open", content=stored(proposed)):
        raise InputError("That has been asked already, and is waiting.")
    if db.count(ProposalRow, division=division, state="open") >= MAX_OPEN:
        raise InputError(f"{MAX_OPEN:,} offers and requests are waiting, which is the limit. Withdraw one first.")
    db.insert(ProposalRow(division=division, at=now(), content=stored(proposed)))


def _found(db: Tables, division: int, proposal: int) -> tuple[ProposalRow, Proposed]:
    if (row := db.find(ProposalRow, id=proposal, division=division)) is None:
        raise InputError("There is no such offer in this division now, so nothing changed.")
    return row, read_proposed(row.content)


def _require_open(row: ProposalRow) -> None:
    if row.state != "open":
        raise InputError(_SETTLED[row.state])
