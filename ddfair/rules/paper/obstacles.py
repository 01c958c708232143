"""Conditions that every necessarily proportional allocation meets, and examples for those that fail.

They are Thm 5.1 (a) and (b) and Thm A.10, stated so that they hold with ties, shares and declines too. An
envy-free allocation is proportional, so they stand in its way as well.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ddfair.fairness.relations import against_share
from ddfair.fairness.utilities import CONSTANT, Assumption, Generator, borda_plus, sign
from ddfair.model import Bundle, Frozen, Instance, left_over, weight
from ddfair.rules.search.matching import Demand, accepted_items, match

Values = Mapping[str, int]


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
    """The obstacles that counting shows, in time linear in people × items."""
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
    """The obstacle that a matching shows, or else the matched owners, who are NecPR under the class "any"."""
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
    return (math.ceil if case.kind == "goods" else math.floor)(weight(case, agent) * size)


def _top_demand(case: Instance, agent: str) -> Demand:
    tiers = case.rankings[agent].tiers
    return Demand(len(tiers), _quota(case, agent, len(tiers[0])))


def _end_demands(case: Instance, agent: str) -> list[Demand]:
    """One's share of the top tier and, where declines can make that hard to find, of all that one would take."""
    top, whole = _top_demand(case, agent), Demand(1, _quota(case, agent, len(case.rankings[agent].wanted)))
    return [top, whole] if case.declined and whole.least > top.least else [top]


def _prefix_demands(case: Instance, agent: str) -> list[Demand]:
    """NecPR asks for one's share of every top part of the list. So it does for chores that divide evenly."""
    tiers, share = case.rankings[agent].tiers, weight(case, agent)
    demands: list[Demand] = []
    size = 0
    for place, tier in enumerate(tiers):
        size += len(tier)
        least = -(-size * share.numerator // share.denominator)
        if not demands or least > demands[-1].least:
            demands.append(Demand(len(tiers) - place, least))
    return demands


def _bearable(case: Instance, agent: str) -> tuple[Demand, Generator]:
    """Thm A.10 (b): one's full number of chores, none of which alone exceeds the share under some hinge."""
    tiers, share = case.rankings[agent].tiers, weight(case, agent)
    highest, binding = len(tiers), CONSTANT
    count = area = 0
    for cut in range(len(tiers) - 1, 0, -1):
        count += len(tiers[cut])
        area += count
        if (bound := cut + area * share.numerator // share.denominator) < highest:
            highest, binding = bound, Generator(cut, hinge=True)
    return Demand(len(tiers) + 1 - highest, _quota(case, agent, len(case.items))), binding


def _unmet(case: Instance, assumption: Assumption, unmet: Mapping[str, Demand]) -> Obstacle:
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
        harder = tuple(chore for chore in ranking.order if ranking.levels[chore] < unmet[agent].level)
        step = Generator(len(ranking.tiers) + 2 - unmet[agent].level)
        generator = _bearable(case, agent)[1] if assumption is Assumption.DD else step
        values[agent] = _tipping_values(case, agent, harder[: quotas[agent] + 1], generator)
    items = tuple(item for item in case.items if item not in accepted)
    return Obstacle("unwanted", case.agents, items, Frozen(quotas), Frozen(values))


def _count_values(case: Instance, agent: str) -> Values:
    size = _quota(case, agent, len(case.rankings[agent].wanted)) + (-1 if case.kind == "goods" else 1)
    return _tipping_values(case, agent, case.rankings[agent].order[:size], CONSTANT)


def _demand_values(case: Instance, agent: str, demand: Demand) -> Values:
    ranking = case.rankings[agent]
    lower = tuple(item for item in ranking.order if ranking.levels[item] < demand.level)
    return _tipping_values(case, agent, ranking.order[: demand.least - 1] + lower, Generator(demand.level))


def _tipping_values(case: Instance, agent: str, best_try: Bundle, generator: Generator) -> Values:
    """Borda plus just enough of `generator` to leave short the best bundle that breaks a condition."""
    comparison = against_share(case, agent, best_try)
    times = comparison.weight_to_tip(sum(count * generator(height) for height, count in comparison.surplus.items()))
    if times is None:
        raise RuntimeError("An obstacle's example fails the exact check.")
    return comparison.values(borda_plus(comparison.top, {generator: times}))
