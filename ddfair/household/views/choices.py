"""What counts of a person's list: their latest saved choice for each thing, while the thing is what they chose."""

from dataclasses import dataclass

import msgspec

from ddfair.household.records.meanings import Basis, Meaning, meanings
from ddfair.household.records.piles import Piles, unpack
from ddfair.household.records.terms import Change, differences, earlier_terms, read_terms
from ddfair.household.storage.rows import DivisionRow, ListRow, RoundRow
from ddfair.household.storage.tables import Tables
from ddfair.model import Bundle

# A person who has chosen a thing as it now is has seen these changes to it.
_SEEN_IN_CHOOSING = ("added", "name", "note", "photo", "value")


@dataclass(frozen=True)
class Choices:
    """`piles` are the choices that stand, or None if nothing was ever saved. `basis` is what each one rests on.

    `again` are the things that have changed since they were chosen, and so are in no pile. `unagreed` are priced things
    that were chosen under other shares or another term for money. `changes` are those that the person has not read.
    `note` is that of the stored basis.
    """

    row: ListRow
    piles: Piles | None
    basis: dict[int, Meaning]
    again: frozenset[int]
    unagreed: frozenset[int]
    changes: tuple[Change, ...]
    note: str

    @property
    def made(self) -> Piles:
        return self.piles or Piles()

    @property
    def counted(self) -> Piles:
        return self.made.unsorting(self.unagreed)

    @property
    def new(self) -> frozenset[int]:
        """The things that were added since the person last read of changes, and that they have not sorted."""
        return frozenset(change.item for change in self.changes if change.what == "added")


class OpenRound:
    """The terms in force, read once for all the lists."""

    def __init__(self, db: Tables, division: DivisionRow, round: RoundRow) -> None:
        self.db, self.division, self.round = db, division, round
        self.terms = read_terms(db, division.id, round.number)
        self.meanings = meanings(self.terms)

    def unaccepted(self, choices: Choices) -> Bundle:
        """What is promised to this person at a price, and they have not chosen at it. Nobody is billed for that."""
        chosen = {k for k, pile in choices.counted.pile_of().items() if pile != "declined"}
        promised = (k for k, item in self.terms.items.items() if item.promised == choices.row.person)
        return tuple(self.terms.items[k].name for k in promised if self.terms.has_price(k) and k not in chosen)

    def choices(self, person: int) -> Choices:
        row = self.db.find(ListRow, person=person, round=self.round.id)
        row = row or ListRow(person=person, round=self.round.id, terms=self.division.terms)
        piles, now = unpack(row.draft, self.division.digits), self.meanings
        basis = msgspec.json.decode(row.basis or "{}", type=Basis)
        known = {k: meaning for k, meaning in basis.meanings.items() if k in now}
        standing = {k: meaning for k, meaning in known.items() if not meaning.replaced_by(now[k])}
        if piles is not None:
            # A thing that has changed is sorted again, but stays in its limit. Only one that is gone leaves that.
            piles = piles.keeping(now).unsorting(now.keys() - standing.keys())
        changes = []
        if row.terms != self.division.terms:
            changes = differences(earlier_terms(self.db, self.division.id, row.terms), self.terms)
        return Choices(
            row,
            piles,
            standing,
            frozenset(now.keys() & {*known, *basis.again} - standing.keys()),
            frozenset(k for k, was in standing.items() if self.terms.has_price(k) and was.pricing != now[k].pricing),
            tuple(c for c in changes if c.what not in _SEEN_IN_CHOOSING or standing.get(c.item) != now[c.item]),
            basis.note,
        )


def earlier_lists(db: Tables, person: int) -> list[Piles]:
    """A person's own lists of the closed rounds, the latest first. Nothing is kept of one that was sealed."""
    rows = sorted(db.all(ListRow, person=person), key=lambda row: row.round, reverse=True)
    return [unpack(row.draft) or Piles() for row in rows if row.confirmed]
