"""What things cost, and what people can pay. Every sum is a whole number of the currency's smallest unit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Purses:
    """`can_pay` has only the people with a limit.

    `payments` gives what each person pays in all, or if it is negative receives, from the total price of what each
    takes. That may depend only on their own total, one for one, and on the sum of all the totals.
    """

    people: tuple[str, ...]
    prices: Mapping[str, int]
    can_pay: Mapping[str, int]
    payments: Callable[[Mapping[str, int]], Mapping[str, int]]

    def totals(self, owners: Mapping[str, str]) -> dict[str, int]:
        """The total price of each person's things."""
        totals = dict.fromkeys(self.people, 0)
        for item, person in owners.items():
            totals[person] += self.prices.get(item, 0)
        return totals

    def slack(self, owners: Mapping[str, str]) -> dict[str, int]:
        """For each person with a limit, how much more they could pay. It is negative if they are over."""
        payments = self.payments(self.totals(owners))
        return {person: limit - payments[person] for person, limit in self.can_pay.items()}

    def overdrawn(self, owners: Mapping[str, str], promised: Mapping[str, str]) -> dict[str, int]:
        """How far over their limit each person is who has a priced thing that was not promised to them."""
        buyers = {person for item, person in owners.items() if self.prices.get(item) and item not in promised}
        return {person: -slack for person, slack in self.slack(owners).items() if slack < 0 and person in buyers}
