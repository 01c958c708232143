"""Further rounds, for late finds and for left-overs that someone asks for."""

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.draws import MAX_ROUNDS, insert_round
from ddfair.household.records.log import Event, log, note_change
from ddfair.household.storage.rows import ItemRow, ProposalRow, RoundRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.views.overview import read_overview
from ddfair.translation import _, ngettext


def open_another(store: Store, entry: Pass) -> None:
    """It starts with the left-overs that have been asked for. The organiser adds the late finds."""
    with store.writing() as db:
        division = as_organiser(db, entry)
        seen = read_overview(db, division)
        require_room(db)
        if seen.open_round:
            raise InputError(_("A round is open already."))
        if (number := len(seen.rounds) + 1) > MAX_ROUNDS:
            raise InputError(
                ngettext(
                    "A division can have up to {count} round.", "A division can have up to {count} rounds.", MAX_ROUNDS
                )
            )
        insert_round(db, division.id, number)
        asked = list(dict.fromkeys(request.item for request in seen.requests.values()))
        for name in asked:
            db.update(db.one(ItemRow, id=seen.by_name[name].id), round=number, promised=None, for_sale=0)
        for request in seen.requests:
            db.update(db.one(ProposalRow, id=request), state="accepted")
        db.update(division, terms=note_change(db, division.id))
        log(db, division.id, Event("opened", names=tuple(asked), number=number))


def cancel(store: Store, entry: Pass) -> None:
    """Call a further round off. Its late finds and its lists are erased, and its left-overs go back."""
    with store.writing() as db:
        division = as_organiser(db, entry)
        seen = read_overview(db, division)
        if seen.open_round is None or (number := seen.open_round.number) == 1:
            raise InputError(_("There is no further round to call off."))
        for item in seen.in_play:
            if item.name in seen.estate.owners:
                db.update(db.one(ItemRow, id=item.id), round=number - 1, promised=None)
        db.delete(ItemRow, division=division.id, round=number)
        db.delete(RoundRow, division=division.id, number=number)
        db.update(division, terms=note_change(db, division.id))
        held = tuple(item.name for item in seen.in_play)
        log(db, division.id, Event("called off", names=held, number=number), despite_limit=True)
