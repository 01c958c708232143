"""From the limits in people's lists to the form in which the rule takes them."""

from collections.abc import Mapping

from ddfair.household.records import money
from ddfair.household.records.piles import Piles
from ddfair.household.views.overview import Overview
from ddfair.rules.recommended.paying.purses import Purses


def purses_of(seen: Overview, lists: Mapping[str, Piles]) -> Purses | None:
    """None unless people pay the difference, and someone has said how much they can pay."""
    can_pay = {person: piles.can_pay for person, piles in lists.items() if piles.can_pay is not None}
    if seen.money != "pay" or not can_pay:
        return None
    earlier, shares = seen.balances(), seen.shares

    def payments(totals: Mapping[str, int]) -> dict[str, int]:
        """Each person's one payment over all rounds, after their part of the money."""
        held = {person: earlier[person].held + totals[person] for person in shares}
        due = money.dues(sum(held.values()), shares)
        return {person: held[person] - due[person] - earlier[person].net(paying=False) for person in shares}

    prices = {item.name: item.cents for item in seen.in_play if item.cents}
    return Purses(tuple(shares), prices, can_pay, payments)
