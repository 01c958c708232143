"""How often the recommended division is not truly proportional, against round-robin on the same cases."""

import numpy as np

from benchmarks.measure import finish, goal
from ddfair import divide
from ddfair.rules.search.profile import Profile
from ddfair.simulation.plan import Cell, Plan
from ddfair.simulation.trials import draw_trials, round_robin, trial_case, truly_fair

TRIALS = 1000

if __name__ == "__main__":
    for agents, cell in ((2, Cell(5, 0.3)), (3, Cell(3, 0.5)), (3, Cell(4, 0.3))):
        plan = Plan(agents, (cell,))
        utilities = draw_trials(plan, cell, 0, TRIALS).utilities
        cases = [trial_case(plan, cell, trial) for trial in range(TRIALS)]
        chosen = np.array([Profile(case).owners(divide(case, seed).allocation) for seed, case in enumerate(cases)])
        ours, turns = (1 - truly_fair(utilities, owners, "PR").mean() for owners in (chosen, round_robin(utilities)))
        goal(
            ours <= turns / 2,
            f"{agents} × {cell.items_each}, noise {cell.noise}: fails {ours:.1%}, round-robin {turns:.1%}",
        )
    finish()
