"""Necessary efficiency when items are declined (ours).

Thm 8.2 needs every item to be wanted by everyone. Otherwise an improvement may take a longer chain than a cycle or a
swap: what one person gives up reaches a second only through a third. CP-SAT looks for one on the generator model.
"""

from ddfair.errors import InputError
from ddfair.fairness.efficiency import Exchange, Move
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.model import Allocation, Instance, allocation_from_owners, owners_in

SOLVER_WORK = 10


def find_exchange(case: Instance, allocation: Allocation, assumption: Assumption) -> Exchange | None:
    """An improvement under some utilities of the class, for an allocation that has no gift and no trading cycle."""
    owners = owners_in(allocation)
    if not any(_could_give_two(case, allocation, agent) for agent in case.agents):
        return None
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    takes = {(agent, x): model.new_bool_var("") for agent, r in case.rankings.items() for x in r.wanted}
    for item in owners:
        if takers := [takes[agent, item] for agent in case.agents if (agent, item) in takes]:
            model.add_exactly_one(takers)
    size, gainers = len(case.items), []
    for agent, ranking in case.rankings.items():
        # From the top of the list down, `count` is a step's gap and `area` a hinge's. The last area is Borda's.
        counts, areas = [model.new_constant(0)], [model.new_constant(0)]
        for tier in ranking.tiers:
            count, area = model.new_int_var(-size, size, ""), model.new_int_var(-(size**2), size**2, "")
            model.add(count == counts[-1] + sum(takes[agent, x] - (owners[x] == agent) for x in tier))
            model.add(area == areas[-1] + count)
            counts.append(count)
            areas.append(area)
        best, gains = model.new_int_var(-(size**2), size**2, ""), model.new_bool_var("")
        model.add_max_equality(best, [*areas[:-1], counts[-1]] if assumption is Assumption.DD else counts)
        model.add(best >= 1).only_enforce_if(gains)
        model.add(areas[-1] >= 0).only_enforce_if(~gains)
        gainers.append(gains)
    model.add_bool_or(gainers)
    for (agent, item), take in takes.items():
        model.add_hint(take, owners[item] == agent)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_deterministic_time = SOLVER_WORK
    solver.parameters.catch_sigint_signal = False
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return None
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise InputError(
            "With declined items, necessary efficiency takes a search, and this case is too large for it. Use PosPE."
        )
    takers_of = owners | {item: agent for (agent, item), take in takes.items() if solver.boolean_value(take)}
    after = allocation_from_owners(case, takers_of)
    changes = [Comparison(r, case.kind, after[agent], allocation[agent]) for agent, r in case.rankings.items()]
    if not all(c.possibly(assumption) for c in changes) or not any(max(c.gaps(assumption).values()) for c in changes):
        raise RuntimeError("The solver's exchange fails the exact check.")
    return Exchange(
        tuple(Move(item, owners[item], taker) for item, taker in takers_of.items() if taker != owners[item])
    )


def _could_give_two(case: Instance, allocation: Allocation, agent: str) -> bool:
    """Whether the person ranks another's item above two of their own. If nobody does, Thm 8.2's proof stands."""
    ranking, bundle = case.rankings[agent], allocation[agent]
    own = [item for item in bundle if ranking.levels[item]]
    best = next((item for item in ranking.wanted if item not in bundle), None)
    return best is not None and len(own) > 1 and ranking.levels[best] > ranking.levels[own[-2]]
