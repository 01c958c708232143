"""Decide a goal completely, with OR-Tools CP-SAT on the generator model."""

import math
import threading
from collections.abc import Collection, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from ddfair.rules.deadline import Deadline
from ddfair.rules.search.profile import Array, Columns, Goal, Profile

# Larger models take longer to load than any wait that makes sense, and the solver cannot be stopped meanwhile.
MAX_TERMS = 150_000


class Answer(NamedTuple):
    status: Literal["found", "impossible", "unknown"]
    owners: Array | None = None
    work: float = 0.0


def fits(profile: Profile, goal: Goal, depth: int | None = None) -> bool:
    """Whether the model is small enough to build."""
    return profile.people * profile.size * (profile.people if goal.envy else 1) <= MAX_TERMS * (
        1 if depth is None else 2
    )


def solve(
    profile: Profile,
    goal: Goal,
    deadline: Deadline,
    work: float = math.inf,
    people: Collection[int] | None = None,
    depth: int | None = None,
) -> Answer:
    """Search within `work` units of the solver's deterministic time, on one thread, so that runs repeat.

    `people` keeps only those people's demands, and `depth` only the demands on each one's highest tiers.
    Both relax the goal: "impossible" still holds for the whole of it, but "found" may not.
    """
    if not fits(profile, goal, depth):
        return Answer("unknown")
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    holds = []
    for item in range(profile.size):
        deadline.check()
        holds.append([model.new_bool_var("") for _ in range(profile.people)])
        model.add_exactly_one(holds[item])
        for i in np.flatnonzero(~profile.allowed[:, item]).tolist():
            model.add(holds[item][i] == 0)
    if prices := profile.prices:
        for i in range(profile.people):
            total = cp_model.LinearExpr.weighted_sum([row[i] for row in holds], prices.amounts[:-1].tolist())
            model.add_linear_constraint(total, int(prices.low[i]), int(prices.high[i]))
    if people is None and goal.floors[:, 0].sum() == profile.sign * profile.size:
        # The counts leave nothing to spare. That follows from the rest, but saying so speeds the search up.
        for i in range(profile.people):
            model.add(sum(row[i] for row in holds) == abs(int(goal.floors[i, 0])))
    for i in range(profile.people) if people is None else people:
        lowest = 0 if depth is None else max(0, int(profile.tops[i]) - depth)
        rivals = [j for j in range(profile.people) if goal.envy and j != i]
        _require(model, holds, profile, i, {i: 1}, goal.columns, goal.floors[i], lowest)
        for j in rivals:
            deadline.check()
            assert goal.envy
            common = math.gcd(profile.parts[i], profile.parts[j])
            copies = {i: int(profile.parts[j]) // common, j: -int(profile.parts[i]) // common}
            _require(model, holds, profile, i, copies, profile.columns(goal.envy), np.zeros(profile.top, int), lowest)
        deadline.check()

    solver = cp_model.CpSolver()
    # Linear relaxations prove counting arguments quickly, but only slow the search for envy-freeness down.
    solver.parameters.linearization_level = 0 if goal.envy else 1
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = deadline.remaining
    solver.parameters.max_deterministic_time = work
    solver.parameters.catch_sigint_signal = False
    finished = threading.Event()

    def stop_if_cancelled() -> None:
        while not finished.wait(0.05):
            if not deadline.remaining:
                solver.stop_search()

    threading.Thread(target=stop_if_cancelled, daemon=True).start()
    try:
        status = solver.solve(model)
    finally:
        finished.set()
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        owners = np.array([[solver.boolean_value(hold) for hold in row] for row in holds]).argmax(axis=1)
        return Answer("found", owners, solver.deterministic_time)
    return Answer("impossible" if status == cp_model.INFEASIBLE else "unknown", None, solver.deterministic_time)


def _require(
    model: Any,
    holds: list[list[Any]],
    profile: Profile,
    viewer: int,
    copies: Mapping[int, int],
    columns: Columns,
    floors: Array,
    lowest: int,
) -> None:
    """Bound the column sums of a signed mix of bundles, through running sums that keep the model linear in size."""
    from ortools.sat.python.cp_model import LinearExpr

    def total(items: Array) -> Any:
        factors = [profile.sign * factor for factor in copies.values()]
        return LinearExpr.weighted_sum([holds[x][j] for x in items for j in copies], factors * len(items))

    height, top = profile.height[viewer, :-1], int(profile.tops[viewer])
    bound = max(map(abs, copies.values())) * profile.size
    steps = {int(cut): int(floor) for cut, cap, floor in zip(*columns, floors, strict=True) if cap == 1}
    hinges = {int(cut): int(floor) for cut, cap, floor in zip(*columns, floors, strict=True) if cap > 1}
    count = area = 0
    for cut in range(top - 1, lowest - 1, -1):
        above, count = count, model.new_int_var(steps.get(cut, -bound), bound, "")
        model.add(count == above + total(np.flatnonzero(height == cut + 1)))
        if cut in hinges:
            above, area = area, model.new_int_var(hinges[cut], bound * top, "")
            model.add(area == above + count)
    if lowest:
        model.add(total(np.flatnonzero(height)) >= steps[0])
