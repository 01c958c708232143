"""`find` and `divide` at the limit of 1,000 people × 2,000 items. Name `find` or `divide` to measure only that."""

import sys
from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

import ddfair
from benchmarks.measure import cpu_timed, finish, goal, timed
from ddfair.fairness.criteria import CRITERIA, FINDABLE
from ddfair.model import Kind

LARGEST = 1_000, 2_000
# Two shapes with a tenth of the cells.
TENTHS = (100, 2_000), (316, 632)
TIME_LIMIT = 2
KINDS: tuple[Kind, ...] = ("chores", "goods")

# Each person's share, by their position. Under the last two every quota is whole, so counting settles less.
SHARES: dict[str, Callable[[int], int]] = {
    "shares 1, 2, 3": lambda person: 1 + person % 3,
    "all shares different": lambda person: 1 + person,
    "shares 1, 3": lambda person: 1 + 2 * (person % 2),
    "equal shares": lambda person: 1,
}
# How many places an item can stray from the common order.
STRAYS = {"identical": 0, "near-identical": 20}
# Identical lists, but with two items first that are one's own. With whole quotas, these reach the matching and the
# searches, or the proof of what round-robin found.
OWN_FIRST = "own favourites"


def made_up(size: tuple[int, int], kind: Kind, lists: str, shares: str) -> ddfair.Instance:
    people, items = size
    rng = np.random.default_rng(0)
    names = [f"Item {item}" for item in range(items)]
    rankings = {}
    for person in range(people):
        places = np.arange(items) + rng.uniform(0, STRAYS.get(lists, 0), items)
        if lists == OWN_FIRST:
            places[2 * person : 2 * person + 2] = -1
        rankings[f"Person {person}"] = [names[item] for item in np.argsort(places, kind="stable").tolist()]
    entitled = {agent: SHARES[shares](person) for person, agent in enumerate(rankings)}
    return ddfair.Instance(rankings, kind=kind, shares=entitled)


def criteria_for(kind: Kind) -> Iterator[str]:
    return (name for name in FINDABLE if kind in CRITERIA[name].kinds)


def measure_find() -> None:
    """By the clock, as the limit is. Each call gets a new case, since a case keeps what was worked out for it."""
    for kind, lists, shares in product(KINDS, (*STRAYS, OWN_FIRST), SHARES):
        longest, answers = 0.0, []
        for criterion in criteria_for(kind):
            case = made_up(LARGEST, kind, lists, shares)
            seconds, found = timed(ddfair.find, case, criterion, time_limit=TIME_LIMIT)
            longest = max(longest, seconds)
            answers.append(f"{criterion} {seconds:.1f} s ({found.method})")
        goal(longest <= 2 * TIME_LIMIT, f"find, {kind}, {lists}, {shares}: {', '.join(answers)}")


def divide_seconds(size: tuple[int, int], kind: Kind, lists: str, shares: str) -> float:
    return cpu_timed(ddfair.divide, made_up(size, kind, lists, shares))[0]


def measure_divide() -> None:
    for kind, lists, shares in product(KINDS, STRAYS, SHARES):
        largest = divide_seconds(LARGEST, kind, lists, shares)
        for people, items in TENTHS:
            tenth = divide_seconds((people, items), kind, lists, shares)
            text = f"{largest:.1f} s, {largest / tenth:.1f} times the {tenth:.2f} s of {people} × {items:,}"
            goal(largest <= 10 * tenth, f"divide, {kind}, {lists}, {shares}: {text}")


if __name__ == "__main__":
    chosen = sys.argv[1:] or ["find", "divide"]
    # Loading the solvers is no part of any one case.
    ddfair.divide(ddfair.random_instance(4, 30, 0.3, 0))
    if "find" in chosen:
        measure_find()
    if "divide" in chosen:
        measure_divide()
    finish()
