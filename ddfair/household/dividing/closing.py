"""Close a round: work its result out once, and store it."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.household.dividing.result import divided
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.draws import open_round
from ddfair.household.records.log import log
from ddfair.household.records.piles import Piles, pack, unpack
from ddfair.household.records.results import RoundClosed, stored
from ddfair.household.settling.amending import amend
from ddfair.household.storage.rows import DivisionRow, ListRow, RoundRow, SnapshotRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.overview import Item, Overview, Person, read_overview
from ddfair.household.views.own_list import stored_list, unseen_changes

ATTEMPTS = 5


class Standing(NamedTuple):
    """How someone who has not finished would count, in the words of the agreement. `obstacle` stops the close."""

    remark: str
    unseen: tuple[str, ...]
    obstacle: str


def unfinished(store: Store, entry: Pass) -> dict[str, Standing]:
    """For the organiser to read before closing. It says nothing of what is in a list."""
    with store.reading() as db:
        division = as_organiser(db, entry)
        return _counted(db, division, open_round(db, division.id), read_overview(db, division))[1]


def close(store: Store, entry: Pass, without: Collection[str] = ()) -> None:
    """Everyone must have finished, but for those named in `without`.

    The work is done outside any lock. It is stored only if nothing changed meanwhile, and is otherwise done again,
    so a list confirmed during the close either counts or is refused. Nobody sees a result that is not stored.
    """
    for _ in range(ATTEMPTS):
        with store.reading() as db:
            before = as_organiser(db, entry)
            seen = read_overview(db, before)
            if not seen.open_round:
                raise InputError("The division was already closed. Its result stands, and was not worked out again.")
            round = open_round(db, before.id)
            lists, late = _counted(db, before, round, seen)
        _require_ready(seen, late, without)
        remarks = [standing.remark for standing in late.values()]
        unseen = {name: standing.unseen for name, standing in late.items() if standing.unseen}
        result, accounts = divided(seen, lists, int(round.seed), remarks, unseen)
        with store.writing() as db:
            latest = as_organiser(db, entry)
            if latest.changes != before.changes:
                continue
            db.update(round, result=stored(result))
            db.delete(ListRow, round=round.id)
            db.delete(SnapshotRow, division=latest.id)
            for person in seen.people:
                counted, account = pack(lists[person.name]), stored(accounts[person.name])
                terms = 0 if person.name in late else latest.terms
                db.insert(ListRow(person=person.id, round=round.id, terms=terms, confirmed=counted, account=account))
            amend(db, latest, RoundClosed(round.number))
            which = "the division" if round.number == 1 else f"round {round.number}"
            log(db, latest.id, " ".join([f"The organiser closed {which}.", *remarks]))
            return
    raise InputError("The division was not closed, because people are still changing their lists. Try again shortly.")


def _require_ready(seen: Overview, late: Mapping[str, Standing], without: Collection[str]) -> None:
    if not seen.in_play:
        raise InputError("The division was not closed, because there is nothing to divide. Add some things.")
    if waiting := [name for name in late if name not in without]:
        raise InputError(f"The division was not closed, because it is still waiting for {listing(waiting, 30)}.")
    if obstacles := [standing.obstacle for standing in late.values() if standing.obstacle]:
        raise InputError(" ".join(["The division was not closed.", *obstacles]))


def _counted(
    db: Tables, division: DivisionRow, round: RoundRow, seen: Overview
) -> tuple[dict[str, Piles], dict[str, Standing]]:
    """Everyone's list as it would count, and the standing of those who have not finished."""
    lists, late = {}, {}
    ids = {item.id for item in seen.in_play}
    priced = [item.id for item in seen.in_play if item.cents and seen.money == "pay"]
    for person in seen.people:
        own = stored_list(db, division, round, person.id)
        confirmed = unpack(own.confirmed)
        changes = unseen_changes(db, division, round, own) if confirmed else []
        doubtful = {k for change in changes if change.meaning for k in change.items}
        lists[person.name] = (confirmed or Piles()).keeping(ids - doubtful).declining(priced)
        if not person.finished:
            not_agreed = {k for change in changes for k in change.items} if confirmed else ids
            late[person.name] = Standing(
                _remark(person, confirmed is not None, [x for x in seen.in_play if x.id in doubtful], priced),
                tuple(change.text for change in changes),
                _obstacle(seen, person, not_agreed.intersection(priced)),
            )
    return lists, late


def _remark(person: Person, has_list: bool, doubtful: list[Item], priced: Collection[int]) -> str:
    name = person.name
    if not has_list:
        return f"{name} had not finished, and counted as having no preferences" + (
            ", and as wanting nothing that has a price." if priced else "."
        )
    lines = [f"{name} had not finished, and counted with the list last confirmed."]
    for has_price, effect in (
        (True, f"“No thanks”, and {name} could not get"),
        (False, f"not sorted, wherever {name} had put"),
    ):
        if names := [item.name for item in doubtful if (item.id in priced) == has_price]:
            they, them = ("they", "them") if names[1:] else ("it", "it")
            lines.append(f"{listing(names, len(names))} had changed since, so {they} counted as {effect} {them}.")
    return " ".join(lines)


def _obstacle(seen: Overview, person: Person, not_agreed: Collection[int]) -> str:
    """Nobody is billed for a promised thing unless they confirmed with that promise and that price before them."""
    if billed := [item.name for item in seen.in_play if item.promised == person.name and item.id in not_agreed]:
        return (
            f"{person.name} would have to pay for {listing(billed)} without having agreed to that. "
            "Wait for them, take the promise back, or choose another term for money."
        )
    return ""
