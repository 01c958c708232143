"""Changes after the close that wait for someone: offers, motions and requests. Each is settled in one write."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_anyone, as_person, linked
from ddfair.household.records.log import Event, log, now
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import Motion, Proposed, Request, Swap, author, read_proposed, stored
from ddfair.household.settling.amending import amend
from ddfair.household.storage.rows import PersonRow, ProposalRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables
from ddfair.household.views.offers import offers_of
from ddfair.household.views.overview import read_overview
from ddfair.translation import _, deferred, ngettext

MAX_OPEN = 1_000
_SETTLED = {
    "accepted": deferred("That has already been accepted, and it stands."),
    "refused": deferred("That has already been refused, so nothing changed."),
    "withdrawn": deferred("That has been withdrawn, so nothing changed."),
    "lapsed": deferred("That has lapsed, because a thing in it has since changed hands or value. Nothing changed."),
}


def offer(store: Store, entry: Pass, other: str, gives: Sequence[str], gets: Sequence[str]) -> None:
    with store.writing() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
        if other == person.name or other not in seen.shares:
            raise InputError(_("Choose someone else to make the offer to."))
        if not gives:
            raise InputError(_("Choose at least one thing of yours to offer."))
        seen.estate.require(gives, person.name)
        seen.estate.require(gets, other)
        # In the order of the item list, which says nothing of anyone's ranking.
        mine, theirs = (tuple(item.name for item in seen.items if item.name in side) for side in (gives, gets))
        propose(db, division.id, Swap(person.name, other, mine, theirs))


def request(store: Store, entry: Pass, items: Sequence[str]) -> None:
    """Ask for left-overs to be in the next round."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
        free = {item.name for item in seen.claimable}
        if not items:
            raise InputError(_("Choose at least one thing."))
        for item in dict.fromkeys(items):
            if item not in free:
                raise InputError(
                    _(
                        "{thing} is not among the left-overs now, or has been sold or set aside for sale.",
                        thing=shown_name(item),
                    )
                )
            propose(db, division.id, Request(person.name, item))
        log(db, division.id, Event("asked", person.name, tuple(dict.fromkeys(items))))


def answer(store: Store, entry: Pass, proposal: int, accepts: bool) -> None:
    """To an offer that was made to this person, or to a motion."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        row, proposed = open_proposal(db, division.id, proposal, lambda found: _may_answer(found, person.name))
        assert not isinstance(proposed, Request)
        if not accepts:
            db.update(row, state="refused")
            if isinstance(proposed, Motion):
                log(db, division.id, Event("refused", person.name, amendment=proposed))
            return
        if isinstance(proposed, Motion):
            people = [other.name for other in db.all(PersonRow, division=division.id)]
            proposed = replace(proposed, accepted=tuple(p for p in people if p in (*proposed.accepted, person.name)))
            db.update(row, content=stored(proposed))
            if len(proposed.accepted) < len(people):
                return
        db.update(row, state="accepted")
        amend(db, division, proposed)


def withdraw(store: Store, entry: Pass, proposal: int) -> None:
    """Whoever made a proposal may: a person, or the organiser."""
    with store.writing() as db:
        division, person = as_anyone(db, entry), linked(db, entry.link)[1]
        name = person.name if person else None
        row, proposed = open_proposal(db, division.id, proposal, lambda found: author(found) == name)
        db.update(row, state="withdrawn")
        if isinstance(proposed, Motion):
            log(db, division.id, Event("withdrawn", amendment=proposed))


def erase_offers(db: Tables, person: PersonRow) -> None:
    """When a link is reset. Whoever opens the new one must not read the offers made through the old one, or to it."""
    for old in offers_of(db, person):
        db.delete(ProposalRow, id=old.id)
    db.erased = True


def _may_answer(proposed: Proposed, person: str) -> bool:
    return proposed.other == person if isinstance(proposed, Swap) else isinstance(proposed, Motion)


def propose(db: Tables, division: int, proposed: Proposed) -> None:
    require_room(db)
    if db.count(ProposalRow, division=division, state="open", content=stored(proposed)):
        raise InputError(_("That has been asked already, and is waiting."))
    if db.count(ProposalRow, division=division, state="open") >= MAX_OPEN:
        raise InputError(
            ngettext(
                "{count} offer or request is waiting, which is the limit. Withdraw one first.",
                "{count} offers and requests are waiting, which is the limit. Withdraw one first.",
                MAX_OPEN,
            )
        )
    db.insert(ProposalRow(division=division, at=now(), content=stored(proposed)))


def open_proposal(
    db: Tables, division: int, proposal: int, allowed: Callable[[Proposed], bool]
) -> tuple[ProposalRow, Proposed]:
    if (row := db.find(ProposalRow, id=proposal, division=division)) is None:
        raise InputError(_("There is no such offer in this division now, so nothing changed."))
    if not allowed(proposed := read_proposed(row.content)):
        raise InputError(_("That is not yours to answer or withdraw."))
    if row.state != "open":
        raise InputError(_(_SETTLED[row.state]))
    return row, proposed
