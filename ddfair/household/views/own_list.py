"""One person's list in the open round. Only their own pass reaches it."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from ddfair.household.entry.access import Pass, as_person, digest
from ddfair.household.records.draws import open_round
from ddfair.household.records.piles import Piles, unpack
from ddfair.household.records.results import Request, read_proposed
from ddfair.household.records.terms import Change, differences, earlier_terms, read_terms
from ddfair.household.storage.rows import DivisionRow, ListRow, LogRow, ProposalRow, RoundRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.overview import Overview, read_overview

# Up to this many items, a person orders them all in one list. A tie among so few would claim too much.
SHORT_LIST = 15


@dataclass(frozen=True)
class OwnList:
    """A person's part in the open round. `shuffled` is their own order of the items, and `changes` what they missed.

    `most_cost` is the most that the draft could add to what they pay, where they pay the difference.
    """

    name: str
    overview: Overview
    shuffled: tuple[int, ...]
    draft: Piles
    revision: int
    confirmed: Piles | None
    finished: bool
    changes: tuple[Change, ...]
    most_cost: int | None


def own_list(store: Store, entry: Pass) -> OwnList:
    with store.reading() as db:
        division, person = as_person(db, entry)
        round, seen = open_round(db, division.id), read_overview(db, division)
        own = stored_list(db, division, round, person.id)
        changes = unseen_changes(db, division, round, own)
        granted = (read_proposed(row.content) for row in db.all(ProposalRow, division=division.id, state="accepted"))
        asked = {ask.item for ask in granted if isinstance(ask, Request) and ask.person == person.name}
    ids = {item.id for item in seen.in_play}
    shuffled = tuple(sorted(ids, key=lambda k: digest(f"{person.salt} {k}")))
    draft = (unpack(own.draft) or _first_list(seen, shuffled, asked)).keeping(ids)
    return OwnList(
        person.name,
        seen,
        shuffled,
        draft,
        own.revision,
        unpack(own.confirmed),
        next(other.finished for other in seen.people if other.id == person.id),
        tuple(changes),
        _most_cost(seen, person.name, draft) if seen.money == "pay" else None,
    )


def stored_list(db: Tables, division: DivisionRow, round: RoundRow, person: int) -> ListRow:
    """Or an empty one that is not stored yet."""
    return db.find(ListRow, person=person, round=round.id) or ListRow(
        person=person, round=round.id, terms=division.terms
    )


def unseen_changes(db: Tables, division: DivisionRow, round: RoundRow, own: ListRow) -> list[Change]:
    """How the terms in force differ from those under which a list was confirmed, or else begun."""
    if own.terms == division.terms:
        return []
    terms = read_terms(db, division.id, round.number)
    if earlier := earlier_terms(db, division.id, own.terms):
        return differences(earlier, terms)
    # Format 1 kept only the log. Any item that it ever names as renamed may be another thing now.
    lines = [f"{row.at}: {row.text}" for row in db.all(LogRow, division=division.id)[1:] if "PIN" not in row.text]
    renamed = tuple(k for k, x in terms.items.items() if any(f" was renamed {x.name}." in line for line in lines))
    return [Change(f"The terms changed at some point in this record. {' '.join(lines)}", renamed, True)]


def _first_list(seen: Overview, shuffled: tuple[int, ...], asked: Collection[str]) -> Piles:
    """A short list starts in order, ready to drag. What has to be paid for is left out, unless it was asked for."""
    wanted = tuple((item.id,) for item in seen.in_play if item.name in asked)
    if len(shuffled) > SHORT_LIST:
        return Piles(take=wanted) if seen.kind == "goods" else Piles(ordered=("take",))
    priced = {item.id for item in seen.in_play if item.cents and seen.money == "pay"}
    rest = tuple((k,) for k in shuffled if k not in priced and (k,) not in wanted)
    return Piles(take=wanted + rest, ordered=("take", "treasure", "want"))


def _most_cost(seen: Overview, person: str, piles: Piles) -> int:
    """At worst they get all that they would take, and nobody else takes anything with a price."""
    pile_of = piles.pile_of()
    most = sum(
        item.cents or 0
        for item in seen.in_play
        if item.promised == person or (not item.promised and pile_of.get(item.id, "declined") != "declined")
    )
    return math.ceil(most * (1 - seen.shares[person] / sum(seen.shares.values())))
