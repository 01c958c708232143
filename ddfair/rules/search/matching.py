"""Meet demands of the form "so many items from the top of my list", by maximum flow."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ddfair.model import Instance, from_level, items_in


class Demand(NamedTuple):
    """A person's need for at least `least` items from those at `level` or above in their list."""

    level: int
    least: int


class Matching(NamedTuple):
    """The owners of the items used, or, if `unmet` is not empty, demands that outnumber the items they accept."""

    owners: dict[str, str]
    unmet: dict[str, Demand]


def match(case: Instance, demands: Mapping[str, Sequence[Demand]]) -> Matching:
    """Owners who meet everyone's demands, or else some demands that cannot all be met.

    Each person's demands must run from the top of their list down, each for more items than the one before.
    """
    if not demands:
        return Matching({}, {})
    from ortools.graph.python.max_flow import SimpleMaxFlow

    size = len(case.items)
    index = {item: number for number, item in enumerate(case.items)}
    source, sink = size, size + 1
    arcs = [(item, sink, 1) for item in range(size)]
    nodes: dict[int, tuple[str, Demand]] = {}
    # An offer is an arc from a demand to an item that it accepts, and that no earlier demand of that person does.
    offer_counts = []
    offered: list[int] = []
    for agent, own in demands.items():
        tiers = case.rankings[agent].tiers
        before = Demand(len(tiers) + 1, 0)
        for demand in own:
            node = sink + 1 + len(nodes)
            nodes[node] = agent, demand
            arcs.append((source, node, demand.least - before.least))
            if before.least:
                arcs.append((node, node - 1, size + 1))
            accepted = items_in(tiers[len(tiers) + 1 - before.level : len(tiers) + 1 - demand.level])
            offer_counts.append(len(accepted))
            offered += map(index.__getitem__, accepted)
            before = demand
    offers = np.repeat(list(nodes), offer_counts), np.array(offered, int), np.full(len(offered), size + 1)
    tails, heads, capacities = np.hstack([offers, np.transpose(arcs)])
    network = SimpleMaxFlow()
    network.add_arcs_with_capacity(tails, heads, capacities)
    if network.solve(source, sink) != network.OPTIMAL:
        raise RuntimeError("The flow solver failed.")
    if network.optimal_flow() == sum(own[-1].least for own in demands.values()):
        used = np.flatnonzero(network.flows(np.arange(len(offered))))
        return Matching({case.items[heads[arc]]: nodes[tails[arc]][0] for arc in used}, {})
    unmet = dict(nodes[node] for node in sorted(network.get_source_side_min_cut()) if node in nodes)
    if len(accepted_items(case, unmet)) >= sum(demand.least for demand in unmet.values()):
        raise RuntimeError("The flow solver's cut fails the recount.")
    return Matching({}, unmet)


def accepted_items(case: Instance, demands: Mapping[str, Demand]) -> set[str]:
    """The items that count toward at least one of the demands."""
    accepted: set[str] = set()
    for agent, demand in demands.items():
        accepted.update(from_level(case.rankings[agent], demand.level))
    return accepted
