"""One share of the work: some trials of one cell, reduced to whole-number sums that add up in any order."""

from typing import NamedTuple

import numpy as np

from ddfair.deadline import Deadline
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.verdicts import holds
from ddfair.model import Allocation, Instance, Kind, owners_in
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.recommended.division import Division, recommend
from ddfair.rules.search.decide import decide
from ddfair.rules.search.profile import Array
from ddfair.simulation.counting import count_allocations
from ddfair.simulation.plan import BOUND_BROKEN, EXACT_DD, RECOMMENDED, RULES, Cell, Plan
from ddfair.simulation.splits import count_splits
from ddfair.simulation.trials import baseline, draw_trials, favourites_differ, round_robin, trial_cases, truly_fair


class Sums(NamedTuple):
    """Over trials, where c allocations meet a criterion and f of those are truly fair."""

    trials: int = 0
    unknown: int = 0
    exists: int = 0
    c: int = 0
    f: int = 0
    cc: int = 0
    ff: int = 0
    cf: int = 0

    def plus(self, other: "Sums") -> "Sums":
        return Sums(*(a + b for a, b in zip(self, other, strict=True)))


def run_task(plan: Plan, cell: Cell, start: int, stop: int) -> dict[str, Sums]:
    trials = draw_trials(plan, cell, start, stop)
    utilities = trials.utilities
    cases = trial_cases(plan, cell, start, stop) if plan.divides or not plan.counts(cell) else []
    scored = favourites_differ(utilities).astype(np.int64)
    if plan.counts(cell):
        counts = count(plan, utilities)
        sums = {name: _sums(*counts[:, rung].T) for rung, name in enumerate(plan.criteria)}
        if plan.as_published:
            # Every truly fair allocation is possibly fair, so the last count is the number of them.
            scored *= counts[:, 3, 1]
    else:
        sums = _existence(plan, cases)
    for name, owners in zip(RULES, (round_robin(utilities), baseline(trials)), strict=True):
        sums[name] = _sums(scored, scored * truly_fair(utilities, owners, plan.family))
    if plan.divides:
        divisions = [divide(case, trial) for trial, case in enumerate(cases, start)]
        owners = np.array([owners_of(case, d.allocation) for case, d in zip(cases, divisions, strict=True)])
        sums[RECOMMENDED] = _sums(np.ones_like(scored), truly_fair(utilities, owners, plan.family).astype(int))
    if plan.values:
        people = np.full(len(cases), plan.agents)
        exact = [sum(_has_exact_dd(row, plan.kind) for row in table) for table in utilities]
        broken = list(map(_bounds_broken, utilities, cases, divisions))
        sums |= {EXACT_DD: _sums(people, np.array(exact)), BOUND_BROKEN: _sums(people, np.array(broken))}
    return sums


def count(plan: Plan, utilities: Array) -> Array:
    """`counts[trial, criterion]` is the number of equal splits that meet it, and of those that are truly fair."""
    if plan.values:
        return np.array([count_splits(table, plan.family, plan.kind) for table in utilities])
    return count_allocations(utilities, plan.family, plan.as_published)


def divide(case: Instance, trial: int) -> Division:
    return recommend(case, trial, Deadline())


def search(plan: Plan, case: Instance) -> dict[str, tuple[str, Allocation | None]]:
    """Each criterion's status, and an allocation that meets it.

    The search has a fixed amount of work, and a "possibly" criterion is tried on round-robin.
    """
    turns, results = take_turns(case)[0], {}
    result: tuple[str, Allocation | None] = "unknown", None
    for name in plan.criteria:
        # What meets one rung meets those below it.
        if result[0] != "found" and CRITERIA[name].necessary:
            outcome = decide(case, CRITERIA[name], Deadline(), quick=True)
            result = outcome.status, outcome.allocation
        elif result[0] != "found":
            result = ("found", turns) if holds(case, turns, name) else ("unknown", None)
        results[name] = result
    return results


def owners_of(case: Instance, allocation: Allocation) -> Array:
    """The number of each item's owner, or −1 for an item that is left over."""
    owners = owners_in(allocation)
    return np.array([case.agents.index(owners[item]) if item in owners else -1 for item in case.items])


def _sums(c: Array, f: Array) -> Sums:
    return Sums(len(c), 0, int(np.count_nonzero(c)), *map(int, (c.sum(), f.sum(), c @ c, f @ f, c @ f)))


def _existence(plan: Plan, cases: list[Instance]) -> dict[str, Sums]:
    """Recall alone."""
    found = [search(plan, case) for case in cases]
    statuses = {name: [results[name][0] for results in found] for name in plan.criteria}
    return {name: Sums(len(cases), seen.count("unknown"), seen.count("found")) for name, seen in statuses.items()}


def _has_exact_dd(row: Array, kind: Kind) -> bool:
    """Whether no gap between a person's distinct values is smaller than one below it. Declined goods take no part."""
    sizes = np.unique(row[row > 0] if kind == "goods" else -row)
    return bool((np.diff(sizes, 2) >= 0).all())


def _bounds_broken(utilities: Array, case: Instance, division: Division) -> int:
    """How many people miss their share by more than `divide` said that they could. Real values are whole numbers."""
    broken = 0
    for agent, row in zip(case.agents, utilities.astype(np.int64).tolist(), strict=True):
        value, agents = dict(zip(case.items, row, strict=True)), len(case.agents)
        missing = sum(row) - agents * sum(value[item] for item in division.allocation[agent])
        broken += missing > agents * division.shortfalls[agent] * max(map(abs, row))
    return broken
