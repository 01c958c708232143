"""Close a round: work its result out once, and store it."""

from collections.abc import Collection, Mapping

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.hosting.capacity import CLOSES
from ddfair.household.dividing.counting import counted_lists
from ddfair.household.dividing.limits import with_earlier_limits
from ddfair.household.dividing.result import divided
from ddfair.household.dividing.waiting import obstacles
from ddfair.household.dividing.worker import divided_in_child
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.draws import open_round
from ddfair.household.records.log import Event, log
from ddfair.household.records.piles import pack
from ddfair.household.records.results import RoundClosed, Standing, stored
from ddfair.household.settling.amending import amend
from ddfair.household.storage.rows import ListRow, SnapshotRow
from ddfair.household.storage.store import Store
from ddfair.household.views.choices import OpenRound, earlier_lists
from ddfair.household.views.naming import people
from ddfair.household.views.overview import Overview, read_overview
from ddfair.household.views.progress import standing
from ddfair.rules.recommended.improve import SOLVER_CELLS
from ddfair.translation import _, sentences

ATTEMPTS = 5
# A round with more people × items is worked out in a child process. A smaller one mostly takes less time than the
# child would need to start. It may also call for the solver, which the child would load a second time, in 70 MB.
SMALL_ROUND = SOLVER_CELLS


def close(store: Store, entry: Pass, without: Collection[str] = ()) -> None:
    """Nobody may be awaited, but for those named in `without`, and there may be no `obstacles`.

    The work is done outside any lock. It is stored only if nothing changed meanwhile, and is otherwise done again,
    so a choice saved during the close either counts or is refused. Nobody sees a result that is not stored.
    """
    with store.reading() as db:
        as_organiser(db, entry)
    with CLOSES.turn(Deadline()):
        _close(store, entry, without)


def _close(store: Store, entry: Pass, without: Collection[str]) -> None:
    for _attempt in range(ATTEMPTS):
        with store.reading() as db:
            before = as_organiser(db, entry)
            seen = read_overview(db, before)
            if not seen.open_round:
                raise InputError(_("The division was already closed. Its result stands, and was not worked out again."))
            round = OpenRound(db, before, row := open_round(db, before.id))
            choices = {person.id: round.choices(person.id) for person in seen.people}
            earlier = {person.id: earlier_lists(db, person.id) for person in seen.people}
        names, lists = round.terms.names, counted_lists(round.terms, choices, seen.kind == "goods")
        lists = {k: with_earlier_limits(seen, names[k], piles, earlier[k]) for k, piles in lists.items()}
        standings = {names[k]: standing(round, own) for k, own in choices.items()}
        _require_ready(seen, standings, without)
        divide = divided if len(seen.people) * len(seen.in_play) <= SMALL_ROUND else divided_in_child
        result, misses = divide(seen, {names[k]: piles for k, piles in lists.items()}, int(row.seed), standings)
        with store.writing() as db:
            latest = as_organiser(db, entry)
            if latest.changes != before.changes:
                continue
            db.update(row, result=stored(result))
            db.delete(ListRow, round=row.id)
            db.delete(SnapshotRow, division=latest.id)
            for k, name in names.items():
                kept = db.insert(ListRow(person=k, round=row.id, terms=0, done=choices[k].row.done))
                # A sealed list has now been counted, and nothing of it is kept.
                if not standings[name].sealed:
                    db.update(kept, draft=pack(choices[k].made), confirmed=pack(lists[k]), misses=stored(misses[name]))
            amend(db, latest, RoundClosed(row.number))
            late = tuple(name for name, own in standings.items() if own.awaited)
            log(db, latest.id, Event("closed", names=late, number=row.number), despite_limit=True)
            return
    raise InputError(
        _("The division was not closed, because people are still changing their lists. Try again shortly.")
    )


def _require_ready(seen: Overview, standings: Mapping[str, Standing], without: Collection[str]) -> None:
    if not seen.in_play:
        raise InputError(_("The division was not closed, because there is nothing to divide. Add some things."))
    if waiting := [name for name, own in standings.items() if own.awaited and name not in without]:
        raise InputError(
            _("The division was not closed, because it is still waiting for {people}.", people=people(waiting))
        )
    if found := obstacles(standings, seen.zone):
        raise InputError(sentences(_("The division was not closed."), *found))
