"""`find` on strict rankings grows linearly in people × items."""

import numpy as np

import ddfair
from benchmarks.measure import finish, goal, in_new_process, peak_megabytes, timed


def measure(items: int) -> tuple[float, float]:
    rng = np.random.default_rng(0)
    lists = {f"p{i}": [f"x{i}", *(f"x{k}" for k in rng.permutation(items) if k != i)] for i in range(10)}
    runs = [timed(ddfair.find, ddfair.Instance(lists), "NDDPR") for _ in range(5)]
    assert all(found.status == "found" for _, found in runs)
    return min(seconds for seconds, _ in runs), peak_megabytes()


if __name__ == "__main__":
    results = {items: in_new_process(measure, items) for items in (1000, 2000, 5000, 10_000)}
    for items, (seconds, memory) in results.items():
        print(f"10 × {items:,}: {seconds * 1000:.0f} ms, {seconds / items * 1e5:.2f} µs a cell, {memory:.0f} MB")
    growth = results[10_000][0] / results[1000][0]
    goal(growth < 15, f"ten times the items take {growth:.1f} times as long")
    goal(results[10_000][1] < 300, "under 300 MB")
    finish()
