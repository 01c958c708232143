"""The paper's 45 cells, against the plain loop in plain_simulation.py."""

import os
import tempfile

from benchmarks.measure import finish, goal, in_new_process, peak_megabytes, timed
from benchmarks.plain_simulation import seconds_per_allocation
from ddfair.simulation import engine
from ddfair.simulation.plan import PANELS, Cell, Plan


def study(trials: int) -> int:
    """The cell where a panel's two sweeps cross is run in both, as in the paper. Returns the allocations covered."""
    covered = 0
    for panel in PANELS.values():
        for cells in (panel.cells[:10], panel.cells[10:]):
            plan = Plan(panel.agents, cells, trials, panel.family)
            engine.table(plan, engine.run(plan))
            covered += trials * sum(map(plan.splits, cells))
    return covered


def warm_up() -> float:
    return timed(lambda: [engine.run(Plan(3, (Cell(2, 0.5),), 1, family)) for family in ("PR", "EF")])[0]


def measure(trials: int) -> tuple[float, int, float]:
    study(1)
    return *timed(study, trials), peak_megabytes()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
        print(f"Compiling: {in_new_process(warm_up):.1f} s. Loading from the cache: {in_new_process(warm_up):.1f} s.")
        seconds, covered, memory = in_new_process(measure, 1000)
        plain = min(seconds_per_allocation() for _ in range(3))
        longer, _, more_memory = in_new_process(measure, 10_000)
    print(f"{covered:,} allocations in {seconds:.2f} s. The plain loop takes {plain * 1e6:.1f} µs for one.")
    goal(plain * covered / seconds >= 6000, f"{plain * covered / seconds:,.0f} times the plain loop")
    goal(memory < 500, f"{memory:.0f} MB")
    goal(more_memory < 1.15 * memory, f"ten times the trials: {more_memory:.0f} MB, {longer:.0f} s")
    finish()
