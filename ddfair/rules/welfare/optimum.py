"""Nash welfare and leximin, exactly. Both keep promises, and give nobody what they declined."""

from fractions import Fraction

import numpy as np

from ddfair.deadline import Deadline
from ddfair.fairness.numbers import Numbers
from ddfair.model import Allocation, Instance, allocation_from_owners, in_whole_numbers, owners_in, weight
from ddfair.rules.augmenting import augment
from ddfair.rules.welfare.search import Search
from ddfair.rules.welfare.welfare import Leximin, Nash, Welfare

Worth = dict[str, dict[str, int]]


def nash(case: Instance, numbers: Numbers, deadline: Deadline) -> Allocation:
    """The allocation of goods with the largest product of values, once as many people as possible have something.

    Of equally good ones, it gives the first item to the earliest person, then the second, and so on. Raises Stopped.
    """
    worth = {agent: in_whole_numbers(own) for agent, own in numbers.items()}
    contest = _Contest(case, worth)
    served = contest.most_served()
    if served == len(contest.people):
        units = [Fraction(sum(worth[agent].values()), served) for agent in contest.people]
        return contest.settle(Nash(units, served), deadline)
    # The product is then over different people in different allocations, so each person's scale counts.
    together = in_whole_numbers({(a, x): value for a, own in numbers.items() for x, value in own.items()})
    worth = {agent: {item: together[agent, item] for item in own} for agent, own in numbers.items()}
    unit = Fraction(max(together.values()))
    return _Contest(case, worth).settle(Nash([unit] * len(contest.people), served), deadline)


def leximin(case: Instance, numbers: Numbers, deadline: Deadline) -> Allocation:
    """The allocation in which whoever does worst against their fair share does best, then the next, and so on.

    Ties go as in `nash`. Raises Stopped.
    """
    worth = {agent: in_whole_numbers(own) for agent, own in numbers.items()}
    contest = _Contest(case, worth)
    fair_shares = [weight(case, agent) * abs(sum(worth[agent].values())) for agent in contest.people]
    return contest.settle(Leximin(fair_shares), deadline)


class _Contest:
    """A case split into the items whose owner is plain, and those that several `people` have a claim to."""

    def __init__(self, case: Instance, worth: Worth) -> None:
        self.case, self.worth = case, worth
        self.settled = owners_in(case.promised)
        self.claims: dict[str, list[str]] = {}
        for item in case.items:
            takers = [] if item in self.settled else self._takers(item)
            if len(takers) == 1:
                self.settled[item] = takers[0]
            elif takers:
                self.claims[item] = takers
        claiming = {agent for takers in self.claims.values() for agent in takers}
        self.people = [agent for agent in case.agents if agent in claiming]
        self.held = [sum(worth[a][item] for item, owner in self.settled.items() if owner == a) for a in self.people]

    def _takers(self, item: str) -> list[str]:
        """Who may have the item in an efficient allocation. If it makes no difference, the first of them."""
        willing = [agent for agent, ranking in self.case.rankings.items() if ranking.levels[item]]
        gaining = [agent for agent in willing if self.worth[agent][item] > 0]
        indifferent = [agent for agent in willing if self.worth[agent][item] == 0]
        return gaining or indifferent[:1] or willing

    def most_served(self) -> int:
        """How many of the people can all have a good of value."""
        options = [[x for x, takers in enumerate(self.claims.values()) if a in takers] for a in self.people]
        holders: dict[int, int] = {}
        return sum(held > 0 or augment(options, holders, person) for person, held in enumerate(self.held))

    def settle(self, welfare: Welfare, deadline: Deadline) -> Allocation:
        owners = dict(self.settled)
        if self.claims:
            worth = [[self.worth[agent][item] for item in self.claims] for agent in self.people]
            allowed = np.array([[agent in takers for takers in self.claims.values()] for agent in self.people])
            winners = Search(welfare, worth, allowed, self.held, deadline).best_owners()
            owners |= {item: self.people[winner] for item, winner in zip(self.claims, winners, strict=True)}
        return allocation_from_owners(self.case, owners)
