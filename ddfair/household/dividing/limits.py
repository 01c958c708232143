"""The limits that count in a round, from people's lists, this round's and earlier ones."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from ddfair.household.records.account import dues
from ddfair.household.records.piles import Piles
from ddfair.household.views.overview import Overview
from ddfair.rules.recommended.paying.purses import Purses


def with_earlier_limits(seen: Overview, person: str, counted: Piles, earlier: Iterable[Piles]) -> Piles:
    """A limit still holds for its left-overs in a later round, unless the person has sorted or limited them anew."""
    held = {item.id for item in seen.held_by(person)}
    unsorted = {item.id for item in seen.in_play} - counted.pile_of().keys()
    unsorted -= {k for ids, _most in counted.at_most for k in ids}
    for ids, most in (group for piles in earlier for group in piles.at_most):
        again = tuple(k for k in ids if k in unsorted)
        unsorted -= set(again)
        room = most - len(held.intersection(ids))
        if room <= 0:
            counted = counted.declining(again)
        elif len(again) > room:
            counted = replace(counted, at_most=(*counted.at_most, (again, room)))
    return counted


def purses_of(seen: Overview, lists: Mapping[str, Piles]) -> Purses | None:
    """None unless people pay the difference, and someone has said how much they can pay."""
    can_pay = {person: piles.can_pay for person, piles in lists.items() if piles.can_pay is not None}
    if seen.money != "pay" or not can_pay:
        return None
    earlier, shares = seen.balances(), seen.shares

    def payments(totals: Mapping[str, int]) -> dict[str, int]:
        """Each person's one payment over all rounds, after their part of the money."""
        held = {person: earlier[person].held + totals[person] for person in shares}
        due = dues(sum(held.values()), shares)
        return {person: held[person] - due[person] - earlier[person].net(paying=False) for person in shares}

    prices = {item.name: item.cents for item in seen.in_play if item.cents}
    return Purses(tuple(shares), prices, can_pay, payments)
