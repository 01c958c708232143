"""The offers between two people, which only they see."""

from typing import NamedTuple

from ddfair.household.entry.access import Pass, as_person
from ddfair.household.records.results import Swap, read_proposed
from ddfair.household.storage.rows import PersonRow, ProposalRow, ProposalState
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables


class Offer(NamedTuple):
    id: int
    at: str
    swap: Swap
    state: ProposalState


def offers(store: Store, entry: Pass) -> tuple[Offer, ...]:
    with store.reading() as db:
        return tuple(offers_of(db, as_person(db, entry)[1]))


def offers_of(db: Tables, person: PersonRow) -> list[Offer]:
    """Those that a person made or was made. Nobody else sees them."""
    proposals = ((row, read_proposed(row.content)) for row in db.all(ProposalRow, division=person.division))
    return [
        Offer(row.id, row.at, swap, row.state)
        for row, swap in proposals
        if isinstance(swap, Swap) and person.name in (swap.proposer, swap.other)
    ]
