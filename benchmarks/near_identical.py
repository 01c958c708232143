"""The hard part of the search benchmark: rankings that nearly agree. Give another checkout's folder to compare."""

import sys
import time
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

import ddfair
from benchmarks.earlier import run_in
from benchmarks.measure import finish, goal
from ddfair.api import find_within
from ddfair.deadline import Deadline
from ddfair.locations import APP_FOLDER

# People, items, kind, and settings of noise and shuffled chores. Each setting has five seeds.
GROUPS = (
    (10, 200, "goods", ((0.003, 0), (0.008, 0), (0.03, 0))),
    (10, 200, "chores", ((0.003, 14), (0.003, 16), (0.03, 0))),
    (8, 40, "goods", ((0.05, 0), (0.15, 0))),
    (8, 40, "chores", ((0.2, 0), (0.05, 10))),
)
# Each case's status and seconds, with the default limit of 10 s.
ANSWERS = """
import time, ddfair, ortools.sat.python.cp_model
result = []
for lists, kind, criterion in given:
    case, start = ddfair.Instance(lists, sorted(lists["Person 0"]), kind), time.perf_counter()
    result.append((ddfair.find(case, criterion).status, time.perf_counter() - start))
"""


def near_identical(people: int, items: int, kind: str, noise: float, seed: int, shuffled: int = 0) -> ddfair.Instance:
    """The paper's model with little noise, changed so that Theorems 5.1 and A.10 do not always settle it.

    For goods, each in turn moves to the top their best item that is nobody's favourite yet. For chores, each has their
    own order of the `shuffled` hardest.
    """
    rng = np.random.default_rng(seed)
    values = rng.uniform(1, 2, items) + rng.uniform(-noise, noise, (people, items))
    lists: dict[str, list[str]] = {}
    for person, order in enumerate(np.argsort(-values if kind == "goods" else values)):
        names = [f"Item {item:03}" for item in order]
        if kind == "goods":
            favourite = next(name for name in names if all(other[0] != name for other in lists.values()))
            names.sort(key=favourite.__ne__)
        elif shuffled:
            names[-shuffled:] = rng.permutation(names[-shuffled:]).tolist()
        lists[f"Person {person}"] = names
    return ddfair.Instance(lists, sorted(lists["Person 0"]), kind)


def summary(found: list[Any]) -> str:
    statuses, seconds = zip(*found, strict=True)
    return f"{dict(Counter(statuses))}, median {median(seconds):.2f} s, longest {max(seconds):.2f} s"


def shrinking(case: ddfair.Instance, criterion: str) -> tuple[float, float]:
    """The processor's seconds until the proof, and those that then go into naming fewer people."""

    class Stopwatch(Deadline):
        def check(self, stage: str | None = None) -> None:
            begun.setdefault(stage, time.process_time())

    begun: dict[str | None, float] = {}
    start = time.process_time()
    find_within(case, criterion, Stopwatch(60))
    end = time.process_time()
    proved = begun.get("Finding whose demands clash", end)
    return proved - start, end - proved


def measure(checkout: Path | None) -> None:
    for people, items, kind, settings in GROUPS:
        criterion = "NDDEF" if kind == "goods" else "NIDEF"
        cases = [near_identical(people, items, kind, noise, s, mixed) for noise, mixed in settings for s in range(5)]
        given = [({agent: r.order for agent, r in case.rankings.items()}, kind, criterion) for case in cases]
        ours = run_in(APP_FOLDER, ANSWERS, given)
        print(f"{criterion} at {people} × {items}: {summary(ours)}", flush=True)
        if checkout:
            theirs = run_in(checkout, ANSWERS, given)
            print(f"The other checkout: {summary(theirs)}")
            pairs = [{a, b} for (a, _), (b, _) in zip(ours, theirs, strict=True)]
            now, before = (sum(status == "unknown" for status, _ in found) for found in (ours, theirs))
            goal({"found", "impossible"} not in pairs, "no two answers contradict each other")
            goal(2 * now <= before, f"{now} unknown against {before}")
        if people == 8:
            times = [shrinking(case, criterion) for case in cases]
            worst, longest = max(more / proof for proof, more in times), max(more for _, more in times)
            goal(0 < worst <= 1.5, f"shrinking a cause takes at most {longest:.2f} s, and {worst:.2f} times its proof")


def main() -> None:
    measure(Path(sys.argv[1]) if sys.argv[1:] else None)
    finish()


if __name__ == "__main__":
    main()
