"""Envy-cycle elimination (Lipton, Markakis, Mossel and Saberi, 2004), for goods and equal shares."""

from ddfair.deadline import Deadline
from ddfair.fairness.numbers import Number, Numbers
from ddfair.model import Allocation, Instance, allocation_from_owners, owners_in
from ddfair.rules.paper.round_robin import wishes


def envy_cycles(case: Instance, numbers: Numbers, deadline: Deadline) -> Allocation:
    """The first person whom nobody envies picks their best item. When all are envied, a cycle passes its bundles round.

    The result is EF1 by the numbers. Someone who would take nothing that is left neither picks nor counts as envious.
    Whoever is passed an item that they declined puts it back. Raises Stopped.
    """
    table = _Table(case, numbers)
    while pickers := table.pickers():
        deadline.check()
        unenvied = next((agent for agent in pickers if table.envier_of(agent, pickers) is None), None)
        if unenvied is None:
            table.pass_round(_cycle(table, pickers))
        else:
            table.pick(unenvied)
    return allocation_from_owners(case, owners_in({agent: tuple(own) for agent, own in table.bundles.items()}))


class _Table:
    """Everyone's bundle, and what it is worth to each person, as `views[holder][viewer]`."""

    def __init__(self, case: Instance, numbers: Numbers) -> None:
        self.case, self.numbers = case, numbers
        self.free = set(case.items)
        self.wishes = {agent: list(order) for agent, order in wishes(case, case.items).items()}
        # For each person, a place in their wishes above which nothing is free.
        self.places = dict.fromkeys(case.agents, 0)
        self.bundles: dict[str, list[str]] = {agent: [] for agent in case.agents}
        self.views: dict[str, dict[str, Number]] = {agent: dict.fromkeys(case.agents, 0) for agent in case.agents}

    def pickers(self) -> list[str]:
        """Those who would take something that is left."""
        return [agent for agent in self.case.agents if self._best_free(agent) is not None]

    def _best_free(self, agent: str) -> str | None:
        own = self.wishes[agent]
        while self.places[agent] < len(own):
            if own[self.places[agent]] in self.free:
                return own[self.places[agent]]
            self.places[agent] += 1
        return None

    def envier_of(self, holder: str, among: list[str]) -> str | None:
        seen = self.views[holder]
        return next((viewer for viewer in among if seen[viewer] > self.views[viewer][viewer]), None)

    def pick(self, agent: str) -> None:
        item = self._best_free(agent)
        assert item is not None
        self.free.remove(item)
        self.bundles[agent].append(item)
        self._count(agent, item, 1)

    def pass_round(self, envied: dict[str, str]) -> None:
        """Each person takes the bundle of the one whom they envy."""
        self.bundles |= {agent: self.bundles[other] for agent, other in envied.items()}
        self.views |= {agent: self.views[other] for agent, other in envied.items()}
        for agent in envied:
            levels = self.case.rankings[agent].levels
            for item in [item for item in self.bundles[agent] if not levels[item]]:
                self.bundles[agent].remove(item)
                self.free.add(item)
                self.places = dict.fromkeys(self.places, 0)
                self._count(agent, item, -1)

    def _count(self, holder: str, item: str, times: int) -> None:
        seen = self.views[holder]
        for viewer in seen:
            seen[viewer] += times * self.numbers[viewer][item]


def _cycle(table: _Table, pickers: list[str]) -> dict[str, str]:
    """Whom each member of a cycle envies. Go from the first picker to the first who envies them, until one repeats."""
    path = [pickers[0]]
    while True:
        envier = table.envier_of(path[-1], pickers)
        assert envier is not None
        if envier in path:
            ring = path[path.index(envier) :]
            return dict(zip([*ring[1:], envier], ring, strict=True))
        path.append(envier)
