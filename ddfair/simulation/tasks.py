"""One share of the work: some trials of one cell, reduced to whole-number sums that add up in any order."""

from typing import NamedTuple

import numpy as np

from ddfair.examples.random_cases import case_from_values
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.verdicts import holds
from ddfair.rules.deadline import Deadline
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.recommended.division import recommend
from ddfair.rules.search.decide import decide
from ddfair.rules.search.profile import Array, Profile
from ddfair.simulation.plan import RECOMMENDED, RULES, Cell, Plan
from ddfair.simulation.trials import baseline, draw_trials, favourites_differ, round_robin, truly_fair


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
    scored = favourites_differ(utilities).astype(np.int64)
    if plan.counts(cell):
        from ddfair.simulation.counting import count_allocations

        counts = count_allocations(utilities, plan.family, plan.as_published)
        sums = {name: _sums(*counts[:, rung].T) for rung, name in enumerate(plan.criteria)}
        if plan.as_published:
            # Every truly fair allocation is possibly fair, so the last count is the number of them.
            scored *= counts[:, 3, 1]
    else:
        sums = _existence(plan, utilities)
    for name, owners in zip(RULES, (round_robin(utilities), baseline(trials)), strict=True):
        sums[name] = _sums(scored, scored * truly_fair(utilities, owners, plan.family))
    if plan.recommended:
        cases = [case_from_values(np.abs(table), plan.kind) for table in utilities]
        chosen = [
            Profile(case).owners(recommend(case, start + k, Deadline()).allocation) for k, case in enumerate(cases)
        ]
        sums[RECOMMENDED] = _sums(
            np.ones_like(scored), truly_fair(utilities, np.array(chosen), plan.family).astype(int)
        )
    return sums


def _sums(c: Array, f: Array) -> Sums:
    return Sums(len(c), 0, int(np.count_nonzero(c)), *map(int, (c.sum(), f.sum(), c @ c, f @ f, c @ f)))


def _existence(plan: Plan, utilities: Array) -> dict[str, Sums]:
    """Recall alone. The search has a fixed amount of work, and a "possibly" criterion is tried on round-robin."""
    sums = dict.fromkeys(plan.criteria, Sums())
    for table in utilities:
        case = case_from_values(np.abs(table), plan.kind)
        turns, status = take_turns(case)[0], ""
        for name in plan.criteria:
            # What meets one rung meets those below it.
            if status != "found" and CRITERIA[name].necessary:
                status = decide(case, CRITERIA[name], Deadline(), quick=True).status
            elif status != "found":
                status = "found" if holds(case, turns, name) else "unknown"
            sums[name] = sums[name].plus(Sums(1, int(status == "unknown"), int(status == "found")))
    return sums
