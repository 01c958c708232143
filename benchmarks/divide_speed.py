"""The speed of `divide`, warm and in processor time. Give a checkout of an earlier version to measure beside it."""

import sys
from pathlib import Path
from statistics import median

import numpy as np

import ddfair
from benchmarks.earlier import run_in
from benchmarks.measure import cpu_timed, finish, goal, in_new_process, peak_megabytes
from benchmarks.real_values import PILES, entered
from ddfair import random_instance
from ddfair.explain.accounts import divide_and_explain

# People, items, cases, and how many times as fast as the earlier version.
SIZES = ((3, 12, 11, None), (5, 50, 11, 1), (10, 200, 5, 1), (400, 400, 1, 5))
TIMING = """
import time, ddfair
from ddfair.examples import random_cases
random_instance = getattr(ddfair, "random_instance", None) or random_cases.random_case
ddfair.divide(random_instance(4, 30, 0.3, 0))
result = []
for seed in range({count}):
    case = random_instance({people}, {items}, 0.3, seed, "{kind}")
    start = time.process_time()
    division = ddfair.divide(case)
    result.append([time.process_time() - start, float(max(division.shortfalls.values()))])
"""
FIRST = """
import sys, time, ddfair
start = time.process_time()
ddfair.divide(ddfair.Instance({name: list(range(k, 60, 3)) + [60] for k, name in enumerate("ABC")}))
result = [time.process_time() - start, "numba" in sys.modules]
"""


def estate() -> tuple[float, float, int, float]:
    """6 × 1,000: plain `divide`, and then with piles and explanations, for people who share their favourites."""
    rng, plain, full, answers = np.random.default_rng(0), [], [], 0
    ddfair.divide(entered(rng.random((4, 30)), PILES))
    for _ in range(3):
        values = rng.uniform(0.3, 1, 1000) ** 6 * rng.uniform(0.7, 1, (6, 1000)) * (rng.random((6, 1000)) > 0.2)
        values[:, :2] = rng.uniform(1, 1.2, (6, 2))
        lists = {str(i): np.argsort(-row, kind="stable").tolist() for i, row in enumerate(values)}
        plain.append(cpu_timed(ddfair.divide, ddfair.Instance(lists))[0])
        seconds, (_, accounts) = cpu_timed(divide_and_explain, entered(values, PILES), 0)
        full.append(seconds)
        answers += sum(len(told.why_not) for told in accounts.values())
    return median(plain), median(full), answers, peak_megabytes()


def largest() -> float:
    ddfair.divide(random_instance(400, 400, 0.3, 0))
    return peak_megabytes()


if __name__ == "__main__":
    here, earlier = Path(__file__).parents[1], Path(sys.argv[1])
    for people, items, count, faster in SIZES:
        for kind in ("goods", "chores"):
            script = TIMING.format(people=people, items=items, count=count, kind=kind)
            now, before = (np.array(run_in(checkout, script)) for checkout in (here, earlier))
            ours, theirs = median(now[:, 0]), median(before[:, 0])
            text = f"{people} × {items} {kind}: {ours:.3f} s against {theirs:.3f} s"
            text += f", mean largest shortfall {now[:, 1].mean():.3f} against {before[:, 1].mean():.3f}"
            goal(not faster or faster * ours <= theirs, text)
    plain, full, answers, megabytes = in_new_process(estate)
    goal(full <= 10 * plain, f"6 × 1,000: {plain:.2f} s plain, {full:.2f} s with piles and {answers / 3:.1f} why-nots")
    most = in_new_process(largest)
    goal(max(megabytes, most) < 500, f"{megabytes:.0f} MB at 6 × 1,000 and {most:.0f} MB at 400 × 400")
    seconds, compiled = run_in(here, FIRST)
    goal(not compiled, f"the first division in a new process, 3 × 61, takes {seconds:.2f} s and compiles nothing")
    finish()
