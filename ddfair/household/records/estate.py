"""Who has what now, and the money that follows: the rounds' results with the amendments applied in order."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.household.records.account import Reckoning, dues
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import Amendment, Correction, Disposal, Release, Result, RoundClosed, Swap
from ddfair.notation import listing
from ddfair.translation import _, ngettext


@dataclass
class Estate:
    """`owners` has every item of a closed round, with None for a left-over. `disposals` is about left-overs."""

    owners: dict[str, str | None] = field(default_factory=dict)
    disposals: dict[str, Disposal] = field(default_factory=dict)

    def held_by(self, person: str | None) -> list[str]:
        return [item for item, owner in self.owners.items() if owner == person]

    def sold(self, item: str) -> bool:
        return item in self.disposals and self.disposals[item].proceeds is not None

    @property
    def proceeds(self) -> int:
        return sum(sale.proceeds or 0 for sale in set(self.disposals.values()))

    def apply(self, amendment: Amendment, results: Mapping[int, Result]) -> None:
        """Raises InputError, and changes nothing, unless each item is where the amendment takes it to be."""
        match amendment:
            case RoundClosed(number):
                result = results[number]
                self.require([item for item in result.items if item in self.owners], None)
                self.owners |= dict.fromkeys(result.left_over)
                self.owners |= {item: person for person, bundle in result.bundles.items() for item in bundle}
                for item in result.items:
                    self.disposals.pop(item, None)
                self.disposals |= {item: Disposal((item,), "sell") for item in result.for_sale}
            case Swap(proposer, other, gives, gets):
                self.require(gives, proposer)
                self.require(gets, other)
                self.owners |= dict.fromkeys(gives, other) | dict.fromkeys(gets, proposer)
            case Release(person, items):
                self.require(items, person)
                self.owners |= dict.fromkeys(items)
            case Disposal(items):
                self.require(items, None)
                for earlier in (self.disposals[item] for item in items if self.sold(item)):
                    if not set(earlier.items) <= set(items):
                        lot = listing(map(shown_name, earlier.items))
                        raise InputError(_("{things} were sold for one sum. Choose all of them.", things=lot))
                self.disposals |= dict.fromkeys(items, amendment)
            case Correction(item) if item not in self.owners:
                raise InputError(_("{thing} has not been divided yet.", thing=shown_name(item)))

    def require(self, items: Iterable[str], owner: str | None) -> None:
        if wrong := [item for item in items if item not in self.owners or self.owners[item] != owner]:
            raise InputError(_not_there(wrong, owner))


def _not_there(items: Sequence[str], owner: str | None) -> str:
    names = listing(map(shown_name, items))
    if owner:
        return ngettext(
            "{things} is not {person}'s now, so nothing changed.",
            "{things} are not {person}'s now, so nothing changed.",
            len(items),
            things=names,
            person=owner,
        )
    return ngettext(
        "{things} is not left over now, so nothing changed.",
        "{things} are not left over now, so nothing changed.",
        len(items),
        things=names,
    )


class Balance(NamedTuple):
    """The appraised total of a person's things, their share of all that is taken, their share of the estate's money,
    and what they are paid back for expenses."""

    held: int
    due: int
    cash: int
    repaid: int

    def net(self, paying: bool) -> int:
        """What they receive in all, or if it is negative, pay. Without `paying`, their things do not count."""
        for_things = self.due - self.held if paying else 0
        return self.cash + self.repaid + for_things


def estate_of(results: Mapping[int, Result], amendments: Iterable[Amendment]) -> Estate:
    estate = Estate()
    for amendment in amendments:
        estate.apply(amendment, results)
    return estate


def balances(
    estate: Estate, cents: Mapping[str, int | None], shares: Mapping[str, Fraction], reckoning: Reckoning
) -> dict[str, Balance]:
    held = {person: sum(cents[item] or 0 for item in estate.held_by(person)) for person in shares}
    due, cash = dues(sum(held.values()), shares), dues(reckoning.to_share, shares)
    return {p: Balance(held[p], due[p], cash[p], reckoning.repaid.get(p, 0)) for p in shares}
