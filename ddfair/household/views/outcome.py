"""What one person alone may see after a close: their counted lists, their explanations and their offers."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import msgspec

from ddfair.explain.accounts import Account
from ddfair.explain.words import place_name, places_in
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.household.entry.access import Pass, as_person
from ddfair.household.records.money import WITH_PAYMENTS, money
from ddfair.household.records.piles import PILE_NAMES, Piles, unpack, wishes
from ddfair.household.records.results import Amendment, Swap
from ddfair.household.storage.rows import ListRow, RoundRow
from ddfair.household.storage.store import Store
from ddfair.household.views.offers import Offer, offers_of
from ddfair.household.views.overview import Item, Overview, read_overview
from ddfair.model import Instance


class OwnRound(NamedTuple):
    """`case` holds this person's list alone."""

    piles: Piles
    account: Account
    case: Instance


@dataclass(frozen=True)
class Outcome:
    """`rounds` lacks those whose list was erased by a reset, or left out of a backup."""

    name: str
    overview: Overview
    rounds: dict[int, OwnRound]
    offers: tuple[Offer, ...]
    consent: bool

    @cached_property
    def places(self) -> dict[str, str]:
        """Where this person put each item, in the last round that had it."""
        places = {}
        for piles, _, case in self.rounds.values():
            pile_of, listed = piles.pile_of(), case.rankings[self.name].listed
            numbers, piled = places_in(listed), bool(piles.treasure or piles.want) or "take" not in piles.ordered
            for name in case.items:
                pile = pile_of.get(self.overview.by_name[name].id)
                place = place_name(numbers[name], case.kind) if pile in piles.ordered and name in numbers else ""
                label = PILE_NAMES[pile] if pile and (piled or pile == "declined") else ""
                places[name] = ", ".join(filter(None, [label, place])) or "not sorted"
        return places

    @cached_property
    def payment(self) -> str:
        """Where it is binding."""
        held, due, _ = self.overview.balances()[self.name]
        return f"You {_payment(held - due, self.overview.currency)}." if self.overview.money == "pay" else ""

    @property
    def remarks(self) -> list[str]:
        """How this person counted in rounds that were closed without them, and what they had not confirmed."""
        lines = []
        for result in self.overview.results.values():
            lines += [remark for remark in result.remarks if remark.startswith(f"{self.name} had not finished")]
            lines += result.unseen.get(self.name, ())
        return lines

    def in_own_order(self, items: Iterable[Item]) -> list[Item]:
        """Best first, round by round."""
        order = (item for _, _, case in self.rounds.values() for item in case.rankings[self.name].order)
        place = {item: at for at, item in enumerate(order)}
        return sorted(items, key=lambda item: place.get(item.name, len(place)))

    def swap_meaning(self, swap: Swap) -> str:
        """By this person's own list. The items of different rounds were never ranked against each other."""
        lose, gain = (swap.gives, swap.gets) if swap.proposer == self.name else (swap.gets, swap.gives)
        case = next((own.case for own in reversed(self.rounds.values()) if {*lose, *gain} <= set(own.case.items)), None)
        if case is None:
            return "No one list of yours holds all these things, so only you can say whether you gain."
        ranking = case.rankings[self.name]
        for assumption, basis in ((Assumption.ANY, ""), (Assumption.DD, ", if gaps near its top are the biggest")):
            no_worse = Comparison(ranking, case.kind, gain, lose).necessarily(assumption)
            no_better = Comparison(ranking, case.kind, lose, gain).necessarily(assumption)
            if no_worse or no_better:
                verdict = "just as well off" if no_worse and no_better else "better off" if no_worse else "worse off"
                return f"By your own list{basis}, this leaves you {verdict}."
        return "Your list does not settle whether you gain. It depends on how much each thing matters to you."

    def money_meaning(self, amendment: Amendment) -> str:
        """What it would do to this person's payment, or nothing."""
        seen = self.overview
        before, after = (sums[self.name] for sums in (seen.balances(), seen.balances(amendment)))
        if seen.money not in WITH_PAYMENTS or before.held - before.due == after.held - after.due:
            return ""
        now, then = (_payment(balance.held - balance.due, seen.currency) for balance in (before, after))
        return f"You would {then}. As things stand, you {now}."


def outcome(store: Store, entry: Pass) -> Outcome:
    with store.reading() as db:
        division, person = as_person(db, entry)
        seen, offers = read_overview(db, division), offers_of(db, person)
        numbers = {round.id: round.number for round in db.all(RoundRow, division=division.id)}
        stored = {numbers[own.round]: own for own in db.all(ListRow, person=person.id)}
    rounds = {}
    for number, result in seen.results.items():
        if (own := stored.get(number)) and own.account:
            piles, items = unpack(own.confirmed) or Piles(), [seen.by_name[name] for name in result.items]
            case = seen.case(items, {person.name: wishes(piles, {item.id: item.name for item in items})})
            rounds[number] = OwnRound(piles, msgspec.json.decode(own.account, type=Account), case)
    return Outcome(person.name, seen, rounds, tuple(offers), bool(person.consent))


def _payment(surplus: int, currency: str) -> str:
    return f"{'pay' if surplus > 0 else 'receive'} {money(abs(surplus), currency)}" if surplus else "pay nothing"
