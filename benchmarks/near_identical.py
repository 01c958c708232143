"""`find` on rankings that nearly agree, which are its hard cases. Give the folder of another checkout to compare."""

import json
import os
import subprocess
import sys
import time
from collections import Counter
from statistics import median
from typing import Any

import numpy as np

import ddfair

# People, items, kind, and the levels of noise. Each has five seeds.
GROUPS = {
    "10 × 200 goods": (10, 200, "goods", (0.003, 0.008)),
    "10 × 200 chores": (10, 200, "chores", (0.003, 0.008)),
    "8 × 40 goods": (8, 40, "goods", (0.1,)),
    "8 × 40 chores": (8, 40, "chores", (0.1,)),
}


def near_identical(people: int, items: int, kind: str, noise: float, seed: int) -> ddfair.Instance:
    """The paper's model with little noise, changed just enough that Theorems 5.1 and A.10 do not settle it.

    For goods, each in turn moves to the top their best item that is nobody's favourite yet. For chores, each has their
    own order of the hardest, three for each person.
    """
    rng = np.random.default_rng(seed)
    values = rng.uniform(1, 2, items) + rng.uniform(-noise, noise, (people, items))
    lists: dict[str, list[str]] = {}
    for person, order in enumerate(np.argsort(-values if kind == "goods" else values)):
        names = [f"Item {item}" for item in order]
        if kind == "goods":
            favourite = next(name for name in names if all(other[0] != name for other in lists.values()))
            names.sort(key=favourite.__ne__)
        else:
            names[-3 * people :] = rng.permutation(names[-3 * people :]).tolist()
        lists[f"Person {person}"] = names
    return ddfair.Instance(lists, [f"Item {item}" for item in range(items)], kind)


def cases(group: str) -> list[tuple[ddfair.Instance, str]]:
    people, items, kind, noises = GROUPS[group]
    criterion = "NDDEF" if kind == "goods" else "NIDEF"
    return [(near_identical(people, items, kind, noise, seed), criterion) for noise in noises for seed in range(5)]


def answers(group: str) -> list[Any]:
    """Each case's status and seconds, with the default limit of 10 s. It uses the public interface alone."""
    found = []
    for case, criterion in cases(group):
        start = time.perf_counter()
        found.append((ddfair.find(case, criterion).status, time.perf_counter() - start))
    return found


def answers_of(checkout: str, group: str) -> list[Any]:
    command, env = [sys.executable, __file__, "--answers", group], os.environ | {"PYTHONPATH": checkout}
    return list(json.loads(subprocess.run(command, env=env, check=True, stdout=subprocess.PIPE).stdout))


def summary(found: list[Any]) -> str:
    statuses, seconds = zip(*found, strict=True)
    return f"{dict(Counter(statuses))}, median {median(seconds):.2f} s, longest {max(seconds):.2f} s"


def shrinking(case: ddfair.Instance, criterion: str) -> tuple[float, float]:
    """The processor's seconds until the proof, and those that then go into naming fewer people."""
    from ddfair.api import find_within
    from ddfair.rules.deadline import Deadline

    class Stopwatch(Deadline):
        def check(self, stage: str | None = None) -> None:
            begun.setdefault(stage, time.process_time())

    begun: dict[str | None, float] = {}
    start = time.process_time()
    find_within(case, criterion, Stopwatch(60))
    end = time.process_time()
    proved = begun.get("Finding whose demands clash", end)
    return proved - start, end - proved


def main(checkout: str | None) -> None:
    from benchmarks.measure import finish, goal

    for group, (people, *_) in GROUPS.items():
        ours = answers(group)
        print(f"{group}: {summary(ours)}", flush=True)
        if checkout:
            theirs = answers_of(checkout, group)
            print(f"  the other checkout: {summary(theirs)}")
            pairs = [{a, b} for (a, _), (b, _) in zip(ours, theirs, strict=True)]
            goal({"found", "impossible"} not in pairs, "no answers contradict")
            now, before = (sum(status == "unknown" for status, _ in found) for found in (ours, theirs))
            goal(2 * now <= before, f"{now} unknown against {before}")
        if people == 8:
            times = [(proof, more) for case in cases(group) for proof, more in [shrinking(*case)] if more]
            worst = max(more / proof for proof, more in times)
            goal(worst <= 1.5, f"shrinking a cause takes at most {worst:.2f} times its proof, in {len(times)} cases")
    finish()


if __name__ == "__main__":
    if sys.argv[1:2] == ["--answers"]:
        print(json.dumps(answers(sys.argv[2])))
    else:
        main(sys.argv[1] if sys.argv[1:] else None)
