"""Conditions that every necessarily proportional allocation meets, and examples for those that fail.

They are Thm 5.1 (a) and (b) and Thm A.10, stated so that they hold with ties, shares and declines too. An
envy-free allocation is proportional, so they stand in its way as well.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ddfair.fairness.relations import against_share, generator_at
from ddfair.fairness.utilities import CONSTANT, Assumption, Generator, borda_plus, item_values, sign
from ddfair.model import Bundle, Frozen, Instance, Ranking, from_level, left_over, parts, total_parts
from ddfair.rules.search.matching import Demand, accepted_items, match


class Values(Frozen[int]):
    """One person's value for each item, best first: Borda plus `times` one generator.

    They are worked out when first read. An obstacle can have them for 1,000 people, and its words show three.
    """

    def __init__(self, ranking: Ranking, generator: Generator, times: int) -> None:
        self._ranking, self._generator, self._times = ranking, generator, times

    @cached_property
    def _content(self) -> dict[str, int]:  # type: ignore[override]
        by_height = borda_plus(len(self._ranking.tiers), {self._generator: self._times})
        return dict(item_values(self._ranking, self._ranking.kind, by_height).items())

    @property
    def pattern(self) -> tuple[object, ...]:
        """In one case, values with the same pattern have the same numbers from the top of the list down."""
        return tuple(map(len, self._ranking.tiers)), self._generator, self._times


@dataclass(frozen=True)
class Obstacle:
    """Why no allocation meets a criterion.

    - "count": the items do not divide. `quotas` is the fewest goods or most chores for each person.
    - "favourite": `agents` all rank `items[0]` alone at the top.
    - "crowded": `agents` need `quotas` of the goods in `items`, which are too few.
    - "unwanted": the chores in `items` are too many for the `quotas` of them that people can take.
    - "conflict": a complete search shows that the demands of `agents` cannot all be met.

    Under `values`, one of the people in it ends up short in every allocation.
    """

    cause: Literal["count", "favourite", "crowded", "unwanted", "conflict"]
    agents: tuple[str, ...]
    items: Bundle = ()
    quotas: Mapping[str, int] = field(default_factory=Frozen)
    values: Mapping[str, Values] = field(default_factory=Frozen)


def plain_obstacles(case: Instance, assumption: Assumption) -> list[Obstacle]:
    """The reasons why no allocation can be proportional that need no search, or an empty list.

    They are that the items do not divide by the shares, that several people have the same favourite good, and that some
    chore is too hard for everyone. The time is linear in people × items.
    """
    found = []
    quotas = {agent: _quota(case, agent, len(r.wanted)) for agent, r in case.rankings.items() if r.tiers}
    if sign(case.kind) * (sum(quotas.values()) - len(case.items) + len(left_over(case))) > 0:
        values = {agent: _count_values(case, agent) for agent in quotas}
        found.append(Obstacle("count", tuple(quotas), quotas=Frozen(quotas), values=Frozen(values)))
    if case.kind == "goods":
        for item, rivals in contested_favourites(case).items():
            values = {agent: _demand_values(case, agent, _top_demand(case, agent)) for agent in rivals}
            found.append(Obstacle("favourite", rivals, (item,), values=Frozen(values)))
    elif assumption is Assumption.DD:
        demands = {agent: _bearable(case, agent)[0] for agent in case.agents}
        if len(accepted_items(case, demands)) < len(case.items):
            found.append(_unmet(case, assumption, demands))
    return found


def matching_obstacle(case: Instance, assumption: Assumption) -> Obstacle | Mapping[str, str]:
    """A reason why people cannot all get enough items from the tops of their lists, or else owners who do.

    It is found by maximum flow. The owners map each item used to a person. Under the class "any" they are NecPR.
    """
    if assumption is Assumption.ANY:
        demands = {agent: _prefix_demands(case, agent) for agent, r in case.rankings.items() if r.tiers}
    elif case.kind == "goods":
        demands = {agent: _end_demands(case, agent) for agent, r in case.rankings.items() if r.tiers}
    else:
        demands = {agent: [_bearable(case, agent)[0]] for agent in case.agents}
    matching = match(case, demands)
    return _unmet(case, assumption, matching.unmet) if matching.unmet else matching.owners


def contested_favourites(case: Instance) -> dict[str, tuple[str, ...]]:
    """Items that several people rank alone at the top, with those people."""
    fans: dict[str, list[str]] = {}
    for agent, ranking in case.rankings.items():
        if ranking.tiers and len(ranking.tiers[0]) == 1:
            fans.setdefault(ranking.tiers[0][0], []).append(agent)
    return {item: tuple(agents) for item, agents in fans.items() if len(agents) > 1}


def _quota(case: Instance, agent: str, size: int) -> int:
    """Of `size` equal items, the fewest goods or the most chores that make a fair share."""
    whole_items, remainder = divmod(size * parts(case)[agent], total_parts(case))
    return whole_items + 1 if remainder and case.kind == "goods" else whole_items


def _top_demand(case: Instance, agent: str) -> Demand:
    """The demand for a person's share of the goods in their top tier."""
    tiers = case.rankings[agent].tiers
    return Demand(len(tiers), _quota(case, agent, len(tiers[0])))


def _end_demands(case: Instance, agent: str) -> list[Demand]:
    """The demands for a person's share of their top tier and, if anyone declines, of all that they would take."""
    top, whole = _top_demand(case, agent), Demand(1, _quota(case, agent, len(case.rankings[agent].wanted)))
    return [top, whole] if case.declined and whole.least > top.least else [top]


def _prefix_demands(case: Instance, agent: str) -> list[Demand]:
    """The demands for a person's share of every top part of their list.

    That is what NecPR asks of goods, and also of chores that divide evenly.
    """
    tiers, part, whole = case.rankings[agent].tiers, parts(case)[agent], total_parts(case)
    demands: list[Demand] = []
    size = 0
    for place, tier in enumerate(tiers):
        size += len(tier)
        least = -(-size * part // whole)
        if not demands or least > demands[-1].least:
            demands.append(Demand(len(tiers) - place, least))
    return demands


def _bearable(case: Instance, agent: str) -> tuple[Demand, Generator]:
    """The demand for a person's full number of chores, none so hard that it alone exceeds their share (Thm A.10 b).

    With it comes the generator under which a harder chore would.
    """
    tiers, part, whole = case.rankings[agent].tiers, parts(case)[agent], total_parts(case)
    highest, binding_cut = len(tiers), 0
    count = area = 0
    for cut in range(len(tiers) - 1, 0, -1):
        count += len(tiers[cut])
        area += count
        bound = cut + area * part // whole
        if bound < highest:
            highest, binding_cut = bound, cut
        if count * part >= whole:
            # From here on, the share of the area grows at least as fast as the cut falls.
            break
    demand = Demand(len(tiers) + 1 - highest, _quota(case, agent, len(case.items)))
    return demand, generator_at(Assumption.DD, binding_cut)


def _unmet(case: Instance, assumption: Assumption, unmet: Mapping[str, Demand]) -> Obstacle:
    """The obstacle, with example values, for demands that together need more items than they accept."""
    accepted = accepted_items(case, unmet)
    if case.kind == "goods":
        quotas = {agent: demand.least for agent, demand in unmet.items()}
        values = {agent: _demand_values(case, agent, demand) for agent, demand in unmet.items()}
        items = tuple(item for item in case.items if item in accepted)
        return Obstacle("crowded", tuple(unmet), items, Frozen(quotas), Frozen(values))
    quotas, values = {}, {}
    for agent, ranking in case.rankings.items():
        quotas[agent] = _quota(case, agent, len(case.items))
        if agent not in unmet:
            values[agent] = _count_values(case, agent)
            continue
        quotas[agent] -= unmet[agent].least
        harder = _below(ranking, unmet[agent].level)
        step = Generator(len(ranking.tiers) + 2 - unmet[agent].level)
        generator = _bearable(case, agent)[1] if assumption is Assumption.DD else step
        values[agent] = _tipping_values(case, agent, harder[: quotas[agent] + 1], generator)
    items = tuple(item for item in case.items if item not in accepted)
    return Obstacle("unwanted", case.agents, items, Frozen(quotas), Frozen(values))


def _below(ranking: Ranking, level: int) -> Bundle:
    """The items under this level, best first, with the declined ones."""
    return ranking.order[len(from_level(ranking, level)) :]


def _count_values(case: Instance, agent: str) -> Values:
    """Values under which a person is short with one good fewer, or one chore more, than their quota."""
    size = _quota(case, agent, len(case.rankings[agent].wanted)) + (-1 if case.kind == "goods" else 1)
    return _tipping_values(case, agent, case.rankings[agent].order[:size], CONSTANT)


def _demand_values(case: Instance, agent: str, demand: Demand) -> Values:
    """Values under which a person is short with any bundle of goods that misses the demand."""
    ranking = case.rankings[agent]
    lower = _below(ranking, demand.level)
    return _tipping_values(case, agent, ranking.order[: demand.least - 1] + lower, Generator(demand.level))


def _tipping_values(case: Instance, agent: str, best_try: Bundle, generator: Generator) -> Values:
    """Values under which even `best_try` is less than the person's share: Borda plus just enough of `generator`."""
    comparison = against_share(case, agent, best_try)
    times = comparison.weight_to_tip(comparison.gap(generator))
    if times is None:
        raise RuntimeError("An obstacle's example fails the exact check.")
    return Values(case.rankings[agent], generator, times)
