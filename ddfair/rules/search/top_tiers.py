"""Keep only the demands on each person's highest tiers. That relaxes a goal, so "impossible" holds for all of it.

Where rankings nearly agree, the clash is almost always among the first few items. Few of them take part, so each
demand is one constraint on the items themselves, which the solver propagates far better than running sums.
"""

import math
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.search.profile import Array, Goal, Profile
from ddfair.rules.search.solver import Answer, run

# Larger models take seconds to build and to load, and the solver cannot be stopped while it loads.
MAX_TERMS, MAX_VARIABLES = 800_000, 150_000
# The work of building a model, in units of the solver's deterministic time: to start with, and for each term.
_SET_UP, _TERM = 0.002, 1e-6


def building_work(profile: Profile, goal: Goal, depth: int, people: Collection[int]) -> float:
    """What building the model costs, in units of the solver's deterministic time. Infinite if it is too large."""
    terms = 0
    for i in people:
        above = np.maximum(0, profile.height[i] - max(0, profile.tops[i] - depth))
        terms += int(above.sum()) * (2 * profile.people - 1 if goal.envy else 1)
    return _SET_UP + _TERM * terms if terms <= MAX_TERMS else math.inf


def solve(
    profile: Profile, goal: Goal, deadline: Deadline, work: float, depth: int, people: Collection[int] | None = None
) -> Answer:
    """Owners that meet the demands of `people` on their `depth` highest tiers, "impossible", or "unknown".

    Items in none of those tiers get the owner −1. `work` limits the building and the search together.
    """
    people = range(profile.people) if people is None else people
    building = building_work(profile, goal, depth, people)
    concerned = profile.height[:, :-1] > np.maximum(0, profile.tops - depth)[:, None]
    items = np.flatnonzero(concerned[list(people)].any(axis=0))
    if building >= work or profile.people * len(items) > MAX_VARIABLES:
        return Answer("unknown")
    from ortools.sat.python import cp_model

    model, total = cp_model.CpModel(), cp_model.LinearExpr.weighted_sum
    holds = np.empty((profile.people, profile.size), object)
    for item in items:
        deadline.check()
        holds[:, item] = [model.new_int_var(0, int(allowed), "") for allowed in profile.allowed[:, item]]
        model.add(sum(holds[:, item]) == 1)
    for i, most in enumerate(_most_items(profile, goal, people)):
        model.add(total(holds[i, items].tolist(), [1] * len(items)) <= most)
    for i in people:
        for variables, factors, floor in _demands(profile, goal, holds, i, depth):
            model.add(total(variables, factors) >= floor)
        deadline.check()
    # Presolving takes many times as long as the search that it would spare.
    status, solver = run(
        model, goal, deadline, work - building, cp_model_presolve=False, cp_model_probing_level=0, symmetry_level=0
    )
    owners = None
    if status == "found":
        owners = np.full(profile.size, -1)
        owners[items] = [[solver.value(hold) for hold in holds[:, item]].index(1) for item in items]
    return Answer(status, owners, building + solver.deterministic_time)


def _most_items(profile: Profile, goal: Goal, people: Collection[int]) -> list[int]:
    """The most items that each person can hold, if `people` are to reach their floors.

    The first floor counts items. It caps one's own chores, and leaves only so many goods to the others.
    """
    floors = {i: int(goal.floors[i, 0]) for i in people}
    if profile.sign < 0:
        return [-floors.get(i, -profile.size) for i in range(profile.people)]
    spare = profile.size - sum(max(0, floor) for floor in floors.values())
    return [spare + max(0, floors.get(i, 0)) for i in range(profile.people)]


def _demands(
    profile: Profile, goal: Goal, holds: Array, i: int, depth: int
) -> Iterator[tuple[list[Any], list[int], int]]:
    """Person i's constraints, as variables, their factors and the floor of the sum."""
    height, lowest = profile.height[i, :-1], max(0, profile.tops[i] - depth)
    views = [(goal.columns, None)]
    if goal.envy:
        views += [(profile.columns(goal.envy), j) for j in range(profile.people) if j != i]  # type: ignore[misc]
    for columns, rival in views:
        for column in np.flatnonzero((columns.cut >= lowest) & (columns.cut < profile.tops[i])):
            items = np.flatnonzero(height > columns.cut[column])
            worth = profile.sign * np.minimum(height[items] - columns.cut[column], columns.cap[column])
            if rival is None:
                yield holds[i, items].tolist(), worth.tolist(), int(goal.floors[i, column])
            else:
                factors = np.append(profile.parts[rival] * worth, -profile.parts[i] * worth)
                yield [*holds[i, items], *holds[rival, items]], factors.tolist(), 0


def completed(profile: Profile, owners: Array) -> Array:
    """The owners with every −1 filled in, highest item first, by whoever has the fewest for their share."""
    owners = owners.copy()
    held = np.bincount(owners[owners >= 0], minlength=profile.people)
    rest = np.flatnonzero(owners < 0)
    for item in rest[np.argsort(-profile.height[:, rest].sum(axis=0), kind="stable")]:
        keenness = profile.sign * (profile.height[:, item] - profile.tops)
        owners[item] = np.lexsort((-keenness, (held + 1) / profile.parts, ~profile.allowed[:, item]))[0]
        held[owners[item]] += 1
    return owners
