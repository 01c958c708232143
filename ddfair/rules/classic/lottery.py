"""A lottery that is envy-free beforehand, and nearly so afterwards.

The source is Haris Aziz, "Simultaneously Achieving Ex-ante and Ex-post Fairness" (2020). Everyone eats their best
remaining item at the same speed. A *meal* is one person's unit of time. Meals and items then form a square table whose
rows and columns add up to 1, and that is a mix of perfect matchings (Birkhoff and von Neumann).
"""

import math
import random
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from ddfair.deadline import Deadline
from ddfair.display import Displayed
from ddfair.limits import require_whole
from ddfair.model import Allocation, Frozen, Instance
from ddfair.rules.augmenting import augment
from ddfair.rules.paper.round_robin import wishes

# Items are numbered, and the numbers past the last are dummies. Meal k is person k % n's, in unit of time k // n.
Meals = list[dict[int, Fraction]]


@dataclass(frozen=True)
class Lottery(Displayed):
    """In expectation nobody envies anybody, under any values that fit their ranking. Each outcome is NDDEF1 or NIDEF1.

    Attributes:
        outcomes: (probability, allocation) pairs, the likeliest first.
        chances: each person's chance of each item.
    """

    outcomes: tuple[tuple[Fraction, Allocation], ...]
    chances: Mapping[str, Mapping[str, Fraction]]

    def draw(self, seed: int) -> Allocation:
        """One outcome, by its exact probability. The same seed gives the same one. Raises InputError."""
        require_whole(seed, "The seed", 0, 2**63)
        tickets = math.lcm(*(chance.denominator for chance, _ in self.outcomes))
        drawn = Fraction(random.Random(int(seed)).randrange(tickets), tickets)
        ends = accumulate(chance for chance, _ in self.outcomes)
        return next(allocation for (_, allocation), end in zip(self.outcomes, ends, strict=True) if drawn < end)


def eating_lottery(case: Instance, deadline: Deadline) -> Lottery:
    """For equal shares, with no promises and nothing declined. Of tied items, the first is eaten first."""
    meals = _eat(_menus(case), deadline)
    people = len(case.agents)
    chances = {agent: dict.fromkeys(case.items, Fraction(0)) for agent in case.agents}
    for number, meal in enumerate(meals):
        for item, eaten in meal.items():
            if item < len(case.items):
                chances[case.agents[number % people]][case.items[item]] += eaten
    outcomes: dict[Allocation, Fraction] = {}
    for chance, items in _matchings(meals, deadline):
        # A person's meals go down their list, so each bundle is in its owner's order.
        bundles = (tuple(case.items[x] for x in items[i::people] if x < len(case.items)) for i in range(people))
        allocation = Frozen(zip(case.agents, bundles, strict=True))
        outcomes[allocation] = outcomes.get(allocation, 0) + chance
    if sum(outcomes.values()) != 1:
        raise RuntimeError("The lottery's probabilities do not add up to 1.")
    likeliest = sorted(outcomes, key=outcomes.__getitem__, reverse=True)
    return Lottery(
        tuple((outcomes[allocation], allocation) for allocation in likeliest),
        Frozen({agent: Frozen(own) for agent, own in chances.items()}),
    )


def _menus(case: Instance) -> list[list[int]]:
    """Each person's order of eating. Dummies make the items divide, and are the worst goods or the easiest chores."""
    number = {item: k for k, item in enumerate(case.items)}
    size = len(case.items)
    dummies = list(range(size, size + -size % len(case.agents)))
    orders = [[number[item] for item in order] for order in wishes(case, case.items).values()]
    return [order + dummies if case.kind == "goods" else dummies + order for order in orders]


def _eat(menus: list[list[int]], deadline: Deadline) -> Meals:
    """How much of each item is in each meal. Time jumps to the next moment at which an item or a meal ends."""
    people, size = len(menus), len(menus[0])
    left = [Fraction(1)] * size
    places = [0] * people
    meals: Meals = [{} for _ in range(size)]
    now = Fraction(0)
    while now < size // people:
        deadline.check()
        for person, menu in enumerate(menus):
            while not left[menu[places[person]]]:
                places[person] += 1
        dishes = [menu[place] for menu, place in zip(menus, places, strict=True)]
        eaters = Counter(dishes)
        unit = math.floor(now)
        span = min(unit + 1 - now, *(left[item] / count for item, count in eaters.items()))
        for person, item in enumerate(dishes):
            meal = meals[unit * people + person]
            meal[item] = meal.get(item, 0) + span
        for item, count in eaters.items():
            left[item] -= span * count
        now += span
    return meals


def _matchings(meals: Meals, deadline: Deadline) -> Iterator[tuple[Fraction, list[int]]]:
    """Perfect matchings, as an item for each meal, each with the probability of its smallest entry."""
    scale = math.lcm(*(eaten.denominator for meal in meals for eaten in meal.values()))
    table = [{item: int(eaten * scale) for item, eaten in meal.items()} for meal in meals]
    holders: dict[int, int] = {}
    unmatched = list(range(len(table)))
    while table[0]:
        deadline.check()
        if not all(augment(table, holders, meal) for meal in unmatched):
            raise RuntimeError("The table of meals has no perfect matching.")
        items = sorted(holders, key=holders.__getitem__)
        smallest = min(row[item] for row, item in zip(table, items, strict=True))
        yield Fraction(smallest, scale), items
        unmatched = []
        for meal, item in enumerate(items):
            table[meal][item] -= smallest
            if not table[meal][item]:
                del table[meal][item], holders[item]
                unmatched.append(meal)
