"""One person's sealed list. Only their own pass reaches it."""

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_person
from ddfair.household.records.draws import Closed, open_round
from ddfair.household.records.log import clean_note, log, note_change
from ddfair.household.records.piles import Piles, checked, pack
from ddfair.household.storage.rows import DivisionRow, ItemRow, ListRow, LogRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables
from ddfair.household.views.own_list import stored_list

MAX_MESSAGES = 300


class Outdated(InputError):
    """The list or the terms changed since they were read, so the write was refused."""


def save(store: Store, entry: Pass, round_number: int, piles: Piles, revision: int) -> int:
    """Save a draft on top of the `revision` that was read. Returns the new one."""
    with store.writing() as db:
        division, own = _own(db, entry, round_number, revision)
        ids = {item.id for item in db.all(ItemRow, division=division.id, round=round_number, part_of=None)}
        db.update(own, draft=pack(checked(piles, ids, division.kind == "goods")), revision=revision + 1)
        if own.confirmed is not None:
            note_change(db, division.id)
    return revision + 1


def confirm(store: Store, entry: Pass, round_number: int, revision: int, terms: int) -> None:
    """Make the saved draft the list that counts. `revision` and `terms` are those that the person was shown."""
    with store.writing() as db:
        division, own = _own(db, entry, round_number, revision)
        if terms != division.terms:
            raise Outdated("The organiser has just changed something. Read what, and then confirm again.")
        if own.draft is None:
            raise InputError("There is no list to confirm yet.")
        db.update(own, confirmed=own.draft, terms=terms)
        note_change(db, division.id)


def tell_organiser(store: Store, entry: Pass, text: str) -> None:
    """That something is missing or wrongly described. It goes in the log, so that it cannot be passed over unseen."""
    if not (text := clean_note(text)):
        raise InputError("The message is empty. Write what is missing or wrong.")
    with store.writing() as db:
        division, person = as_person(db, entry)
        require_room(db)
        if db.count(LogRow, division=division.id, kind="message") >= MAX_MESSAGES:
            raise InputError(f"This division holds its limit of {MAX_MESSAGES} messages. Speak to the organiser.")
        log(db, division.id, f"{person.name} told the organiser: “{text}”", "message")


def set_consent(store: Store, entry: Pass, agrees: bool) -> None:
    """Whether backups may hold this person's lists of closed rounds, and their open offers."""
    with store.writing() as db:
        db.update(as_person(db, entry)[1], consent=int(agrees))


def _own(db: Tables, entry: Pass, round_number: int, revision: int) -> tuple[DivisionRow, ListRow]:
    division, person = as_person(db, entry)
    round = open_round(db, division.id)
    if round.number != round_number:
        raise Closed("That round has been closed, so this change was not made and does not count.")
    own = stored_list(db, division, round, person.id)
    if revision != own.revision:
        raise Outdated("Your list was changed in another window. Look it over, and then confirm again.")
    return division, own if own.id else db.insert(own)
