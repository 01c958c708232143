"""What everyone in a division may see. Nothing here holds a ranking, or an offer between two people."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from ddfair.currencies import Currency
from ddfair.household.entry.access import Pass, as_anyone, digest
from ddfair.household.records import money
from ddfair.household.records.account import Bookings, Reckoning, read_bookings, rebooked, reckon
from ddfair.household.records.estate import Balance, Estate, balances, estate_of
from ddfair.household.records.log import local_time
from ddfair.household.records.piles import Wishes
from ddfair.household.records.results import (
    Amendment,
    Correction,
    Motion,
    Particulars,
    Rebooking,
    Request,
    Result,
    read_amendment,
    read_particulars,
    read_proposed,
    read_result,
)
from ddfair.household.storage import rows
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.history import Line, read_log
from ddfair.household.views.naming import group_name, together
from ddfair.household.views.stored import stored_sentence
from ddfair.languages import Language, stored_language
from ddfair.model import Instance, Kind
from ddfair.translation import _


class Person(NamedTuple):
    """`finished` is their own word, about the last round, unless there is a change that they must read first.

    `sign_off` is "stale" after a later amendment that moved money or things. The others are as in PersonRow.
    """

    id: int
    name: str
    share: Fraction
    opened: bool
    finished: bool
    sign_off: Literal["", "accepted", "objected", "stale"]
    signed_at: str
    objection: str
    legal_name: str
    signed_on_loan: bool
    disowned_at: str
    signed: int | None
    language: str


class Item(NamedTuple):
    """`parts` has the name and the photo of each thing in a set. `gift` is the name of whoever gets it as one."""

    id: int
    name: str
    room: str
    note: str
    cents: int | None
    promised: str | None
    photo: int | None
    round: int
    parts: tuple[tuple[str, int | None], ...]
    for_sale: bool = False
    gift: str = ""


class Dispute(NamedTuple):
    """`value` is the one that was disputed, as a decimal. The dispute of a part of a set stands with the set."""

    id: int
    person: str
    item: Item
    value: str
    reason: str
    answer: rows.Answer


class Round(NamedTuple):
    """`seed` is None until the close. `seal` is the SHA-256 of its digits."""

    number: int
    seal: str
    seed: str | None
    result: Result | None
    due: date | None


@dataclass(frozen=True)
class Overview:
    """`motions` and `requests` are the open ones, under their ids. `notable` is the printed part of the log.

    `changes` grows whenever a list or a term changes, and `comments` whenever someone comments.
    """

    name: str
    kind: Kind
    currency: Currency
    money: rows.MoneyTerm
    first_choices: bool
    terms: int
    people: tuple[Person, ...]
    items: tuple[Item, ...]
    rounds: tuple[Round, ...]
    amendments: tuple[tuple[str, Amendment], ...]
    motions: Mapping[int, Motion]
    requests: Mapping[int, Request]
    notable: tuple[Line, ...]
    particulars: Particulars
    zone: str
    changes: int
    comments: int
    invited_to: str
    welcome: str
    bookings: Bookings
    direct_payments: bool
    disputes: tuple[Dispute, ...]

    @property
    def due(self) -> date | None:
        return self.open_round.due if self.open_round else None

    @property
    def open_round(self) -> Round | None:
        return None if self.rounds[-1].result else self.rounds[-1]

    @property
    def results(self) -> dict[int, Result]:
        return {round.number: round.result for round in self.rounds if round.result}

    @property
    def shares(self) -> dict[str, Fraction]:
        return {person.name: person.share for person in self.people}

    @cached_property
    def by_name(self) -> Mapping[str, Item]:
        return {item.name: item for item in self.items}

    @cached_property
    def in_play(self) -> tuple[Item, ...]:
        """The items that the open round divides."""
        return tuple(item for item in self._of_open_round if not item.for_sale and not item.gift)

    @property
    def for_sale(self) -> tuple[Item, ...]:
        """Those that were taken out of it to be sold."""
        return tuple(item for item in self._of_open_round if item.for_sale)

    @cached_property
    def gifts(self) -> tuple[Item, ...]:
        return tuple(item for item in self.items if item.gift)

    @property
    def _of_open_round(self) -> list[Item]:
        return [item for item in self.items if self.open_round and item.round == self.open_round.number]

    @cached_property
    def estate(self) -> Estate:
        return estate_of(self.results, (amendment for _at, amendment in self.amendments))

    @property
    def language(self) -> Language:
        """That of the agreement."""
        return stored_language(self.particulars.language)

    def language_of(self, person: Person) -> Language:
        """That of their invitation, reminder and sorting sheet."""
        return stored_language(person.language) if person.language else self.language

    def when(self, at: str) -> str:
        return local_time(at, self.zone)

    def of_round(self, number: int, sentence: str) -> str:
        """A `sentence` about one round, after that round's label if there are others."""
        if len(self.rounds) == 1:
            return sentence
        # Translators: {sentence} is a whole sentence about that round. Keep it at the end.
        return _("Round {number}: {sentence}", number=number, sentence=sentence)

    def isolating(self, text: str) -> str:
        """Only for a sentence that was stored in English. One that is worded now isolates its own names."""
        return stored_sentence(text, (*self.shares, *self.by_name))

    def held_by(self, person: str | None) -> list[Item]:
        """With None, the left-overs that are not in an open round."""
        owners, playing = self.estate.owners, {item.id for item in self.in_play}
        return [x for x in self.items if x.name in owners and owners[x.name] == person and x.id not in playing]

    @property
    def set_aside(self) -> list[Item]:
        """The left-overs that the terms said would be sold, unless the organiser has since marked them otherwise."""
        fates = {item: disposal.fate for item, disposal in self.estate.disposals.items()}
        return [item for item in self.held_by(None) if item.for_sale and fates.get(item.name) == "sell"]

    @property
    def claimable(self) -> list[Item]:
        """The left-overs that anyone may ask for."""
        aside = self.set_aside
        return [item for item in self.held_by(None) if item not in aside and not self.estate.sold(item.name)]

    def reckoning(self, *proposed: Amendment) -> Reckoning:
        """Of the account as it stands, or as it would after what is `proposed`."""
        bookings = self.bookings
        for change in proposed:
            if isinstance(change, Rebooking):
                bookings = rebooked(bookings, change.old, change.new)
        return reckon(bookings, self._estate_after(proposed).proceeds)

    def balances(self, *proposed: Amendment) -> dict[str, Balance]:
        """As they stand, or as they would after what is `proposed`."""
        corrected = {change.item: change.new for change in proposed if isinstance(change, Correction)}
        values = {item.name: item.cents for item in self.items} | corrected
        return balances(self._estate_after(proposed), values, self.shares, self.reckoning(*proposed))

    def _estate_after(self, proposed: Sequence[Amendment]) -> Estate:
        if not proposed:
            return self.estate
        return estate_of(self.results, (*(amendment for _at, amendment in self.amendments), *proposed))

    @property
    def is_pooled(self) -> bool:
        """Whether all money passes through the organiser, so that each person makes or gets one payment."""
        return self.reckoning().money_in > 0 and not self.direct_payments and self.money != "suggested"

    def payments(self) -> list[tuple[str, str, int]]:
        """Those between heirs: payer, payee and amount, across all rounds."""
        sums = self.balances() if self.money in money.WITH_PAYMENTS and not self.is_pooled else {}
        return money.payments({p: b.held for p, b in sums.items()}, {p: b.due for p, b in sums.items()})

    def payouts(self) -> dict[str, int]:
        """What the organiser pays each person, or if it is negative, is paid by them. It has no sums of 0."""
        for_things_too = self.is_pooled and self.money == "pay"
        nets = {person: balance.net(for_things_too) for person, balance in self.balances().items()}
        return {person: net for person, net in nets.items() if net}

    def case(self, items: Iterable[Item], lists: Mapping[str, Wishes]) -> Instance:
        """The case in which people left out of `lists` have no preferences."""
        items, people = list(items), list(self.shares)
        everyone = {person: lists.get(person, Wishes()) for person in people}
        return Instance(
            {person: wishes.tiers for person, wishes in everyone.items()},
            [item.name for item in items],
            self.kind,
            self.shares,
            {person: [item.name for item in items if item.promised == person] for person in people},
            declined={person: wishes.declined for person, wishes in everyone.items() if wishes.declined},
            piles={person: wishes.piles for person, wishes in everyone.items() if any(wishes.piles)},
        )


def alike(items: Iterable[Item], also: Callable[[Item], Hashable] = lambda _item: None) -> list[list[Item]]:
    """The pieces of one thing that are described alike. Their values may differ by the odd cent of a split."""
    groups = together(
        items, lambda x: x.name, lambda x: (x.room, x.note, x.promised, x.gift, x.parts, x.cents is None, also(x))
    )

    def by_value(group: list[Item]) -> list[list[Item]]:
        least = min(item.cents or 0 for item in group)
        # A cent is ten of the smallest unit if the currency was changed after the split.
        odd = 10 if least >= 1000 else 1
        return together(group, lambda x: x.name, lambda x: max((x.cents or 0) - least, odd) if x.cents else 0)

    return [part for group in groups for part in by_value(group)]


def as_one(group: Sequence[Item]) -> Item:
    """Things that are alike, with their values added up. The name is for showing, and is not in `by_name`."""
    cents = None if group[0].cents is None else sum(item.cents or 0 for item in group)
    photo = next((item.photo for item in group if item.photo), None)
    return group[0]._replace(name=group_name([item.name for item in group]), cents=cents, photo=photo)


def overview(store: Store, entry: Pass) -> Overview:
    with store.reading() as db:
        return read_overview(db, as_anyone(db, entry))


def read_overview(db: Tables, division: rows.DivisionRow) -> Overview:
    rounds = db.all(rows.RoundRow, division=division.id)
    amendments = tuple((row.at, read_amendment(row.content)) for row in db.all(rows.AmendmentRow, division=division.id))
    finished = {
        person for (person,) in db.columns(rows.ListRow, "person", round=rounds[-1].id, done=1, unread_since="")
    }
    people = tuple(
        _person(row, row.id in finished, len(amendments)) for row in db.all(rows.PersonRow, division=division.id)
    )
    proposals = {p.id: read_proposed(p.content) for p in db.all(rows.ProposalRow, division=division.id, state="open")}
    names = {person.id: person.name for person in people}
    stored_items = db.all(rows.ItemRow, division=division.id)
    items = _items(stored_items, names)
    return Overview(
        division.name,
        division.kind,
        money.currency_of(division),
        division.money,
        bool(division.first_choices),
        division.terms,
        people,
        items,
        tuple(
            Round(
                row.number,
                digest(row.seed),
                row.seed if row.result else None,
                read_result(row.result) if row.result else None,
                date.fromisoformat(row.due) if row.due else None,
            )
            for row in rounds
        ),
        amendments,
        {k: proposed for k, proposed in proposals.items() if isinstance(proposed, Motion)},
        {k: proposed for k, proposed in proposals.items() if isinstance(proposed, Request)},
        tuple(read_log(db, division, [*names.values(), *(item.name for item in items)], kind="notable")),
        read_particulars(division.particulars),
        division.zone,
        division.changes,
        max(db.columns(rows.CommentRow, "id", division=division.id), default=(0,))[0],
        division.invited_to,
        division.welcome,
        read_bookings(division.account),
        bool(division.direct_payments),
        _disputes(db, division.id, names, stored_items, items),
    )


def _disputes(
    db: Tables, division: int, names: Mapping[int, str], stored: Sequence[rows.ItemRow], items: Sequence[Item]
) -> tuple[Dispute, ...]:
    found = db.all(rows.CommentRow, division=division, disputes=1)
    if not found:
        return ()
    by_id = {item.id: item for item in items}
    whole = {row.id: by_id[row.part_of or row.id] for row in stored}
    return tuple(Dispute(x.id, names[x.person or 0], whole[x.item or 0], x.value, x.text, x.answer) for x in found)


def _person(row: rows.PersonRow, finished: bool, amendments: int) -> Person:
    stand: Literal["objected", "accepted"] = "objected" if row.objection else "accepted"
    return Person(
        row.id,
        row.name,
        Fraction(row.share),
        row.pin_hash is not None,
        finished,
        "" if row.signed is None else stand if row.signed == amendments else "stale",
        row.signed_at,
        row.objection,
        row.legal_name,
        bool(row.signed_on_loan),
        row.disowned_at,
        row.signed,
        row.language,
    )


def _items(stored: list[rows.ItemRow], people: Mapping[int, str]) -> tuple[Item, ...]:
    parts: dict[int, list[tuple[str, int | None]]] = {}
    for row in stored:
        if row.part_of:
            parts.setdefault(row.part_of, []).append((row.name, row.photo))
    return tuple(
        Item(
            x.id,
            x.name,
            x.room,
            x.note,
            x.cents,
            people.get(x.promised or 0),
            x.photo,
            x.round,
            (*parts.get(x.id, ()),),
            bool(x.for_sale),
            x.gift,
        )
        for x in stored
        if not x.part_of
    )
