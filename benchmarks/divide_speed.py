"""The speed of `divide`, warm and in processor time. Give a checkout of an earlier version to measure beside it."""

import sys
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

import ddfair
from benchmarks.earlier import run_in
from benchmarks.measure import cpu_timed, finish, goal, in_new_process, peak_megabytes
from benchmarks.real_values import FAMILY, PILES, arguments, entered, own_lists
from ddfair import random_instance
from ddfair.explain.accounts import divide_with_misses
from ddfair.rules.search.profile import Array

# People, items and cases.
SIZES = ((3, 12, 41), (5, 50, 21), (10, 200, 9), (400, 400, 3))
# Two runs of one version differ by this much.
NOISE = 1.05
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
FAMILY_TIMING = """
import time, ddfair
from ddfair.explain import accounts
closing = getattr(accounts, "divide_with_misses", None) or accounts.divide_and_explain
warm_up, *cases = (ddfair.Instance(**case) for case in given)
closing(warm_up, 0)
result = []
for case in cases:
    for work in (ddfair.divide, closing):
        start = time.process_time()
        work(case, 0)
        result.append(time.process_time() - start)
"""
FIRST = """
import sys, time, ddfair
start = time.process_time()
ddfair.divide(ddfair.Instance({name: list(range(k, 60, 3)) + [60] for k, name in enumerate("ABC")}))
result = [time.process_time() - start, "numba" in sys.modules]
"""


def in_turns(script: str, checkouts: Sequence[Path], given: object = None) -> Array:
    """For each checkout, the least of three runs."""
    return np.min([[run_in(checkout, script, given) for checkout in checkouts] for _ in range(3)], axis=0)  # type: ignore[no-any-return]


def estate() -> tuple[float, float, int, float]:
    """6 × 1,000: plain `divide`, and then with piles and explanations, for people who share their favourites."""
    rng, plain, full, answers = np.random.default_rng(0), [], [], 0
    ddfair.divide(entered(rng.random((4, 30)), PILES))
    for _ in range(3):
        values = rng.uniform(0.3, 1, 1000) ** 6 * rng.uniform(0.7, 1, (6, 1000)) * (rng.random((6, 1000)) > 0.2)
        values[:, :2] = rng.uniform(1, 1.2, (6, 2))
        lists = {str(i): np.argsort(-row, kind="stable").tolist() for i, row in enumerate(values)}
        plain.append(cpu_timed(ddfair.divide, ddfair.Instance(lists))[0])
        seconds, (_, misses) = cpu_timed(divide_with_misses, entered(values, PILES), 0)
        full.append(seconds)
        answers += sum(bool(miss.cause) for own in misses.values() for miss in own)
    return median(plain), median(full), answers, peak_megabytes()


def families() -> list[dict[str, Any]]:
    """A small case, and then 30 × 1,000 with more and less agreement, fully ordered and as in Family."""
    rng = np.random.default_rng(0)
    cases = [arguments(own_lists(rng.random((4, 30)), PILES), 30)]
    for agreement, form in product((0.7, 0.2), (PILES, FAMILY)):
        values = rng.uniform(0.3, 1, 1000) ** 6 * rng.uniform(agreement, 1, (30, 1000)) * (rng.random((30, 1000)) > 0.2)
        cases.append(arguments(own_lists(values, form), 1000))
    return cases


def largest() -> float:
    ddfair.divide(random_instance(400, 400, 0.3, 0))
    return peak_megabytes()


if __name__ == "__main__":
    here, earlier = Path(__file__).parents[1], Path(sys.argv[1])
    for people, items, count in SIZES:
        for kind in ("goods", "chores"):
            script = TIMING.format(people=people, items=items, count=count, kind=kind)
            now, before = in_turns(script, (here, earlier))
            ours, theirs = median(now[:, 0]), median(before[:, 0])
            text = f"{people} × {items} {kind}: {ours:.3f} s against {theirs:.3f} s"
            text += f", mean largest shortfall {now[:, 1].mean():.3f} against {before[:, 1].mean():.3f}"
            goal(ours <= NOISE * theirs, text)
    now, before = (times.reshape(-1, 2).T for times in in_turns(FAMILY_TIMING, (here, earlier), families()))
    for what, new, old in zip(("divide", "with the answers to why not"), now, before, strict=True):
        text = f"30 × 1,000 with piles, {what}: {new.min():.1f} to {new.max():.1f} s against {old.min():.1f} to "
        goal(2 * new.sum() <= old.sum(), f"{text}{old.max():.1f} s, or {new.sum() / old.sum():.0%} of the time")
    plain, full, answers, megabytes = in_new_process(estate)
    goal(full <= 10 * plain, f"6 × 1,000: {plain:.2f} s plain, {full:.2f} s with piles and {answers / 3:.1f} why-nots")
    most = in_new_process(largest)
    goal(max(megabytes, most) < 500, f"{megabytes:.0f} MB at 6 × 1,000 and {most:.0f} MB at 400 × 400")
    seconds, compiled = run_in(here, FIRST)
    goal(not compiled, f"the first division in a new process, 3 × 61, takes {seconds:.2f} s and compiles nothing")
    finish()
