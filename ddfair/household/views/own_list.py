"""One person's list in the open round. Only their own pass reaches it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import msgspec

from ddfair.household.entry.access import Pass, as_person, digest
from ddfair.household.records.draws import open_round
from ddfair.household.records.meanings import Meaning
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Request, read_proposed
from ddfair.household.storage.rows import ListRow, ProposalRow
from ddfair.household.storage.store import Store
from ddfair.household.views.choices import Choices, OpenRound, earlier_lists
from ddfair.household.views.ordering import SHORT_LIST, Ordering, ordering
from ddfair.household.views.overview import Item, Overview, alike, read_overview
from ddfair.model import Bundle


@dataclass(frozen=True)
class OwnList:
    """A person's part in the open round. `asked` are the left-overs that they asked for.

    Of a sealed list, `choices` has nothing but the changes to read. `unaccepted` are the things that are promised to
    the person at a price, and that they have not chosen. `could_pay` is their limit on paying in the last round, which
    a new list starts with.
    """

    name: str
    overview: Overview
    choices: Choices
    meanings: Mapping[int, Meaning]
    asked: Collection[str]
    salt: str
    unaccepted: Bundle
    could_pay: int | None

    @property
    def revision(self) -> int:
        return self.choices.row.revision

    @property
    def sealed(self) -> bool:
        return bool(self.choices.row.sealed)

    @property
    def finished(self) -> bool:
        return bool(self.choices.row.done) and not self.choices.row.unread_since

    @cached_property
    def cards(self) -> list[list[Item]]:
        """Things that are alike take one choice. Each person has their own order, so that none is always first."""
        pile_of = (self.choices.piles or Piles()).pile_of()
        groups = alike(self.overview.in_play, lambda item: (pile_of.get(item.id), item.name in self.asked))
        return sorted(groups, key=lambda card: digest(f"{self.salt} {card[0].id}"))

    @property
    def ordering(self) -> Ordering:
        return ordering(self.overview.kind, len(self.cards), len(self.overview.people))

    @property
    def dealt(self) -> bool:
        """Whether a short list is still in the order that it was dealt in. No thanks and limits say nothing of it."""
        saved = self.choices.piles
        if self.choices.row.done or self.choices.again:
            return False
        # The cards come last, since making them for a long list would be half the work of a save.
        return (saved is None or _only_rules_out(saved)) and len(self.cards) <= SHORT_LIST

    @cached_property
    def draft(self) -> Piles:
        """What the page shows. Only what has been saved counts."""
        saved = self.choices.piles
        if saved is None:
            return msgspec.structs.replace(_first_list(self.overview, self.cards, self.asked), can_pay=self.could_pay)
        if not self.dealt:
            return saved
        rest = [card for card in self.cards if card[0].id not in saved.declined]
        dealt = _first_list(self.overview, rest, self.asked)
        return msgspec.structs.replace(saved, take=dealt.take, ordered=dealt.ordered)

    @cached_property
    def most_cost(self) -> int | None:
        """Where they pay: the largest payment that their list could lead to, with their part of the money in it.

        At worst they get all that they would take, and nobody else takes anything with a price. If it is negative,
        they receive at least so much.
        """
        seen = self.overview
        if seen.money != "pay":
            return None
        pile_of = self.draft.pile_of()
        wanted = [x for x in seen.in_play if pile_of.get(x.id, "declined") != "declined"]
        promised = sum(item.cents or 0 for item in wanted if item.promised == self.name)
        free = {item.id: item.cents or 0 for item in wanted if not item.promised}
        for ids, most in self.draft.at_most:
            for cheaper in sorted(free.keys() & set(ids), key=free.__getitem__)[:-most]:
                del free[cheaper]
        worst = self._payment_for(promised + sum(free.values()))
        if self.draft.can_pay is None:
            return worst
        return min(worst, max(self.draft.can_pay, self._payment_for(promised)))

    def _payment_for(self, value: int) -> int:
        """If they alone take things in this round, worth so much."""
        seen = self.overview
        balances = seen.balances()
        own = balances[self.name]
        taken = value + sum(balance.held for balance in balances.values())
        least_due = math.floor(taken * seen.shares[self.name] / sum(seen.shares.values()))
        return own.held + value - least_due - own.net(paying=False)


def own_list(store: Store, entry: Pass) -> OwnList:
    with store.reading() as db:
        division, person = as_person(db, entry)
        round, seen = OpenRound(db, division, open_round(db, division.id)), read_overview(db, division)
        granted = (read_proposed(row.content) for row in db.all(ProposalRow, division=division.id, state="accepted"))
        asked = {ask.item for ask in granted if isinstance(ask, Request) and ask.person == person.name}
        choices = round.choices(person.id)
        earlier = earlier_lists(db, person.id) if seen.results else []
    shown = _without_the_list(choices) if choices.row.sealed else choices
    could_pay = next((piles.can_pay for piles in earlier if piles.pile_of() or piles.can_pay is not None), None)
    return OwnList(person.name, seen, shown, round.meanings, asked, person.salt, round.unaccepted(choices), could_pay)


def is_sealed(store: Store, entry: Pass) -> bool:
    """Whether this person's list in the open round outlived a reset, and so cannot be shown."""
    with store.reading() as db:
        return db.count(ListRow, person=as_person(db, entry)[1].id, sealed=1) > 0


def _only_rules_out(saved: Piles) -> bool:
    """Whether a plain list has limits or No thanks, and nothing else."""
    has_limits = bool(saved.at_most) or saved.can_pay is not None
    wants_nothing_yet = len(saved.declined) == len(saved.pile_of())
    return "take" in saved.ordered and wants_nothing_yet and (has_limits or bool(saved.declined))


def _without_the_list(sealed: Choices) -> Choices:
    row = msgspec.structs.replace(sealed.row, draft=None, basis=None)
    return Choices(row, None, {}, frozenset(), frozenset(), sealed.changes, "")


def _first_list(seen: Overview, cards: Sequence[Sequence[Item]], asked: Collection[str]) -> Piles:
    """A short list starts in order, ready to drag. What has to be paid for is left out, unless it was asked for.

    In a longer one no pile is ordered until the person has been through the Order step: tapping says nothing of that.
    """
    wanted = [card for card in cards if card[0].name in asked]
    free = [card for card in cards if card not in wanted and not (card[0].cents and seen.money == "pay")]
    short = len(cards) <= SHORT_LIST
    take = tuple(tuple(item.id for item in card) for card in wanted + free * short)
    if short:
        return Piles(take=take, ordered=("take", "treasure", "want"))
    return Piles(take=take, ordered=()) if seen.kind == "goods" else Piles(ordered=("take",))
