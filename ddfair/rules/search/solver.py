"""Decide a goal completely, with OR-Tools CP-SAT on the generator model."""

import math
import threading
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.search.profile import Array, Columns, Goal, Profile

# Larger models take longer to load than any wait that makes sense, and the solver cannot be stopped meanwhile.
MAX_TERMS = 150_000
Status = Literal["found", "impossible", "unknown"]


class Answer(NamedTuple):
    """A search's status, the owners if it found any, and the solver's deterministic time that it used."""

    status: Status
    owners: Array | None = None
    work: float = 0.0


def fits(profile: Profile, goal: Goal) -> bool:
    """Whether the model is small enough to build."""
    return profile.people * profile.size * (profile.people if goal.envy else 1) <= MAX_TERMS


def solve(profile: Profile, goal: Goal, deadline: Deadline, work: float = math.inf) -> Answer:
    """Owners that meet the goal, "impossible", or "unknown" if the model is too large or the search is cut short.

    It may use `work` units of the solver's deterministic time. Envy is not trimmed by people's limits, so with those
    only a goal without envy is proved "impossible".
    """
    if not fits(profile, goal):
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
    for group in profile.room.groups if profile.room else ():
        held = cp_model.LinearExpr.sum([holds[item][group.person] for item in group.items])
        model.add_linear_constraint(held, group.least, group.most)
    if prices := profile.prices:
        # Looser than the limits themselves, so "impossible" holds for them too, but what is found may not keep them.
        for i in range(profile.people):
            total = cp_model.LinearExpr.weighted_sum([row[i] for row in holds], prices.amounts[:-1].tolist())
            model.add_linear_constraint(total, int(prices.ends[0, i, 0]), int(prices.ends[-1, i, 1]))
    if goal.floors[:, 0].sum() == profile.sign * profile.size:
        # The counts leave nothing to spare. That follows from the rest, but saying so speeds the search up.
        for i in range(profile.people):
            model.add(sum(row[i] for row in holds) == abs(int(goal.floors[i, 0])))
    for i in range(profile.people):
        rivals = [j for j in range(profile.people) if goal.envy and j != i]
        _require(model, holds, profile, i, {i: 1}, goal.columns, goal.floors[i])
        for j in rivals:
            deadline.check()
            assert goal.envy
            common = math.gcd(profile.parts[i], profile.parts[j])
            copies = {i: int(profile.parts[j]) // common, j: -int(profile.parts[i]) // common}
            _require(model, holds, profile, i, copies, profile.columns(goal.envy), np.zeros(profile.top, int))
        deadline.check()
    status, solver = run(model, goal, deadline, work)
    owners = None
    if status == "found":
        owners = np.array([[solver.boolean_value(hold) for hold in row] for row in holds]).argmax(axis=1)
        if prices and not prices.kept_by(owners):
            status, owners = "unknown", None
    return Answer(status, owners, solver.deterministic_time)


def run(model: Any, goal: Goal, deadline: Deadline, work: float, **parameters: object) -> tuple[Status, Any]:
    """Solve a CP-SAT model, and return the status and the solver. It works on one thread, so that runs repeat."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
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
        return "found", solver
    return "impossible" if status == cp_model.INFEASIBLE else "unknown", solver


def _require(
    model: Any,
    holds: list[list[Any]],
    profile: Profile,
    viewer: int,
    copies: Mapping[int, int],
    columns: Columns,
    floors: Array,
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
    for cut in range(top - 1, -1, -1):
        above, count = count, model.new_int_var(steps.get(cut, -bound), bound, "")
        model.add(count == above + total(np.flatnonzero(height == cut + 1)))
        if cut in hinges:
            above, area = area, model.new_int_var(hinges[cut], bound * top, "")
            model.add(area == above + count)
