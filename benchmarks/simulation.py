"""The paper's 45 cells, against the plain loop in plain_simulation.py, and against another checkout if given."""

import os
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.earlier import run_in
from benchmarks.measure import finish, goal, in_new_process, peak_megabytes, timed
from benchmarks.plain_simulation import seconds_per_allocation
from ddfair.locations import APP_FOLDER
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


# The seconds of a warm study, by the clock and on the processors.
STUDY = """
import time
from benchmarks.simulation import study
study(1)
clock, used = time.perf_counter(), time.process_time()
study(1000)
result = time.perf_counter() - clock, time.process_time() - used
"""


def compare(checkout: Path) -> None:
    """The median of 15 each, in turns. Single runs differ by a tenth."""
    runs = [(*run_in(APP_FOLDER, STUDY), *run_in(checkout, STUDY)) for _ in range(15)]
    clock, used, other_clock, other_used = map(median, zip(*runs, strict=True))
    text = f"{clock:.2f} s against the other's {other_clock:.2f} s, and {used:.2f} against {other_used:.2f} s of CPU"
    goal(used <= 1.02 * other_used, text)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
        print(f"Compiling: {in_new_process(warm_up):.1f} s. Loading from the cache: {in_new_process(warm_up):.1f} s.")
        seconds, covered, memory = in_new_process(measure, 1000)
        plain = min(seconds_per_allocation() for _ in range(3))
        longer, _, more_memory = in_new_process(measure, 10_000)
        if sys.argv[1:]:
            compare(Path(sys.argv[1]))
    print(f"{covered:,} allocations in {seconds:.2f} s. The plain loop takes {plain * 1e6:.1f} µs for one.")
    goal(plain * covered / seconds >= 6000, f"{plain * covered / seconds:,.0f} times the plain loop")
    goal(memory < 500, f"{memory:.0f} MB")
    goal(more_memory < 1.15 * memory, f"ten times the trials: {more_memory:.0f} MB, {longer:.0f} s")
    finish()
