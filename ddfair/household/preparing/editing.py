"""The one way to change the terms of an open round, so that no change goes unlogged or counts as seen."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.draws import open_round
from ddfair.household.records.log import Event, log, note_change, now
from ddfair.household.records.results import stored
from ddfair.household.records.terms import Terms, differences, earlier_terms, need_consent, read_terms
from ddfair.household.storage.rows import DivisionRow, ListRow, PersonRow, RoundRow, SnapshotRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables


class Editor(NamedTuple):
    db: Tables
    division: DivisionRow
    round: RoundRow


@contextmanager
def editing(store: Store, entry: Pass) -> Iterator[Editor]:
    """Whatever the block changes gives the terms a new number. Terms that are put back get their old one."""
    with store.writing() as db:
        division = as_organiser(db, entry)
        round, size = open_round(db, division.id), db.size()
        before = read_terms(db, division.id, round.number)
        yield Editor(db, division, round)
        if db.size() > size:
            require_room(db)
        if (after := read_terms(db, division.id, round.number)) == before:
            return
        in_use = {terms for (terms,) in db.columns(ListRow, "terms", round=round.id)}
        if division.terms in in_use and not db.count(SnapshotRow, division=division.id, terms=division.terms):
            db.insert(SnapshotRow(division=division.id, terms=division.terms, content=stored(before)))
        for snapshot in db.all(SnapshotRow, division=division.id):
            if snapshot.terms not in in_use:
                db.delete(SnapshotRow, id=snapshot.id)
        new = note_change(db, division.id)
        db.update(division, terms=next((k for k in in_use if earlier_terms(db, division.id, k) == after), new))
        changes = tuple(differences(before, after))
        _mark_unread(Editor(db, division, round), after, need_consent(changes))
        # Until a link has been opened, there is nobody to tell.
        if changes and any(person.pin_hash for person in db.all(PersonRow, division=division.id)):
            log(db, division.id, Event("edited", changes=changes), despite_limit=len(after.items) < len(before.items))


def _mark_unread(editor: Editor, terms: Terms, weighty: bool) -> None:
    """Say whom the close waits for under the new `terms`. A `weighty` edit starts their days of reading afresh."""
    db, division, round = editor
    lists = [row for row in db.all(ListRow, round=round.id) if weighty or row.unread_since]
    read = {number: earlier_terms(db, division.id, number) for number in {row.terms for row in lists}}
    behind = {number for number, earlier in read.items() if need_consent(differences(earlier, terms))}
    for row in lists:
        if row.terms not in behind:
            db.update(row, unread_since="")
        elif weighty:
            db.update(row, unread_since=now())
