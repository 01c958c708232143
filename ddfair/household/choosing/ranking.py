"""A person's acts on their own sealed list."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_person, loan
from ddfair.household.records.draws import Closed, open_round
from ddfair.household.records.log import Event, log, note_change
from ddfair.household.records.meanings import Basis, Meaning
from ddfair.household.records.piles import Piles, checked, pack
from ddfair.household.records.results import stored
from ddfair.household.storage.rows import ListRow
from ddfair.household.storage.store import Store
from ddfair.household.views.choices import Choices, OpenRound
from ddfair.translation import _


class Outdated(InputError):
    """The list or the terms changed since they were read, so the write was refused."""


def save(
    store: Store,
    entry: Pass,
    round_number: int,
    piles: Piles,
    revision: int,
    terms: int,
    chosen: Mapping[int, Meaning] | None = None,
) -> int:
    """Save a list, which counts at once. `revision` and `terms` are those that were shown. Returns the new revision.

    `chosen` has each thing that was tapped or moved, as it was at that moment: the tap may have waited offline.
    """
    with _own(store, entry, round_number, revision, terms) as (round, own):
        if own.row.sealed:
            raise InputError(_("Your list is sealed, so it cannot be changed. Reload the page to start again."))
        piles = checked(piles, round.meanings, round.division.kind == "goods")
        placed, before = piles.pile_of(), (own.piles or Piles()).pile_of()
        basis = {k: own.basis[k] if before.get(k) == pile else round.meanings[k] for k, pile in placed.items()}
        basis |= {k: meaning for k, meaning in (chosen or {}).items() if k in placed}
        _write(
            round, own, piles, Basis(basis, tuple(own.again - placed.keys()), own.note), entry, revision=revision + 1
        )
    return revision + 1


def acknowledge(store: Store, entry: Pass, round_number: int, revision: int, terms: int, done: bool = False) -> None:
    """The person has read what changed, and keeps their choices under the terms as they are.

    With `done` they also tell the organiser so, and what they have not sorted is no longer put before them.
    """
    with _own(store, entry, round_number, revision, terms) as (round, own):
        if own.piles is None:
            raise InputError(_("There is no list yet. Sort something first."))
        placed = own.piles.pile_of()
        basis = Basis({k: round.meanings[k] for k in own.basis if k in placed}, () if done else tuple(own.again))
        _write(round, own, own.piles, basis, entry, terms=terms, done=int(done or own.row.done), unread_since="")


def start_again(store: Store, entry: Pass) -> None:
    """Erase a list that was sealed by a reset, so as to make a new one."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        round = open_round(db, division.id)
        if not db.count(ListRow, person=person.id, round=round.id, sealed=1):
            raise InputError(_("You have no sealed list, so nothing was erased."))
        db.delete(ListRow, person=person.id, round=round.id)
        log(db, division.id, Event("restarted", person.name), despite_limit=True)
        note_change(db, division.id)


def set_consent(store: Store, entry: Pass, agrees: bool) -> None:
    """Whether backups may hold this person's lists of closed rounds, and their open offers."""
    with store.writing() as db:
        db.update(as_person(db, entry)[1], consent=int(agrees))


@contextmanager
def _own(
    store: Store, entry: Pass, round_number: int, revision: int, terms: int
) -> Iterator[tuple[OpenRound, Choices]]:
    with store.writing() as db:
        division, person = as_person(db, entry)
        row = open_round(db, division.id)
        if row.number != round_number:
            raise Closed(_("That round has been closed, so this change was not made and does not count."))
        round = OpenRound(db, division, row)
        own = round.choices(person.id)
        if revision != own.row.revision:
            raise Outdated(_("Your list was changed in another window. Look it over, and then try again."))
        if terms != division.terms:
            raise Outdated(_("The organiser has just changed something. Read what, and then try again."))
        yield round, own
        note_change(db, division.id)


def _write(round: OpenRound, own: Choices, piles: Piles, basis: Basis, entry: Pass, **columns: object) -> None:
    row = own.row if own.row.id else round.db.insert(own.row)
    on_loan = row.on_loan or loan(round.db, round.division.id, entry) is not None
    draft = pack(piles, round.division.digits)
    round.db.update(row, draft=draft, basis=stored(basis), on_loan=int(on_loan), **columns)
