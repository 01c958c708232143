"""“This was not me”: what a person can do who finds a PIN on their link that they never set."""

from msgspec.structs import replace

from ddfair.household.entry.access import NoEntry, Pass, known_device, linked
from ddfair.household.records.log import Event, log, note_change, now
from ddfair.household.records.results import Motion, author, read_proposed, stored
from ddfair.household.storage.rows import CommentRow, ListRow, PersonRow, ProposalRow, RoundRow, SignInRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.translation import _


def disown(store: Store, entry: Pass) -> None:
    """It needs only the link, which it shuts until a reset. Nothing that was said through it counts any longer."""
    with store.writing() as db:
        division, person = linked(db, entry.link)
        if person is None or person.pin_hash is None or person.disowned_at:
            raise NoEntry(_("Nobody can act through this link with a PIN, so there is nothing to report."))
        db.update(person, disowned_at=now(), signed=None, signed_at="", objection="", consent=0)
        db.delete(SignInRow, person=person.id)
        if round := db.find(RoundRow, division=division.id, result=None):
            db.delete(ListRow, person=person.id, round=round.id)
        _take_back_proposals(db, person)
        for dispute in db.all(CommentRow, person=person.id, disputes=1):
            db.update(dispute, answer="withdrawn")
        on_organisers = known_device(db, division.id, entry) is not None
        event = Event("disowned", person.name, details=("lent device",) if on_organisers else ())
        log(db, division.id, event, despite_limit=True)
        note_change(db, division.id)


def _take_back_proposals(db: Tables, person: PersonRow) -> None:
    """Those that were made in the person's name, and their acceptance of others that still wait."""
    for row in db.all(ProposalRow, division=person.division, state="open"):
        proposed = read_proposed(row.content)
        if author(proposed) == person.name:
            db.update(row, state="withdrawn")
        elif isinstance(proposed, Motion):
            others = tuple(name for name in proposed.accepted if name != person.name)
            db.update(row, content=stored(replace(proposed, accepted=others)))
