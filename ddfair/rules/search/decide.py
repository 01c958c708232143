"""Decide whether an allocation meets a criterion: theorems first, then local search, then the solver."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ddfair.fairness.criteria import Criterion
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import judge
from ddfair.model import Allocation, Instance, allocation_from_owners, has_equal_shares, is_strict, owners_in
from ddfair.rules.deadline import Deadline, Stopped
from ddfair.rules.paper import chores
from ddfair.rules.paper.obstacles import Obstacle, matching_obstacle, plain_obstacles
from ddfair.rules.paper.round_robin import Pick, take_turns
from ddfair.rules.search import local_search, solver
from ddfair.rules.search.profile import Goal, Profile

# Steps of local search, then the depth and the work allowed to the solver.
Rounds = list[tuple[int, int | None, float]]
QUICK: Rounds = [(100, None, 0.05)]
SMALL: Rounds = [(300, None, np.inf)]
ROUNDS: Rounds = [(500, 6, 0.3), (1000, 16, 0.6), (2000, 40, 1), (2000, None, np.inf)]
CORE_WORK = 2.0


@dataclass(frozen=True)
class Outcome:
    status: Literal["found", "impossible", "unknown"]
    method: str
    allocation: Allocation | None = None
    obstacles: tuple[Obstacle, ...] = ()
    picks: tuple[Pick, ...] = ()


def decide(case: Instance, criterion: Criterion, deadline: Deadline, quick: bool = False) -> Outcome:
    """An allocation is returned only after the exact checker has accepted it.

    With `quick`, the search gives up after a fixed amount of work, whatever the clock says.
    """
    try:
        for outcome in _attempts(case, criterion, deadline, quick):
            if outcome.allocation is None or _acceptable(case, outcome.allocation, criterion):
                return outcome
    except Stopped:
        return Outcome("unknown", "cancelled" if deadline.cancelled.is_set() else "time limit")
    raise AssertionError("The last attempt always gives an outcome.")


def _acceptable(case: Instance, allocation: Allocation, criterion: Criterion) -> bool:
    kept = all(set(bundle) <= set(allocation[agent]) for agent, bundle in case.promised.items())
    return kept and judge(case, allocation, criterion).holds


def _attempts(case: Instance, criterion: Criterion, deadline: Deadline, quick: bool) -> Iterator[Outcome]:
    """Proofs of impossibility and candidate allocations, cheapest first."""
    assumption = criterion.assumption
    papers_model = is_strict(case) and has_equal_shares(case)
    theorem = "Theorem 5.1" if case.kind == "goods" else "Theorem A.10"
    if obstacles := plain_obstacles(case, assumption):
        yield Outcome("impossible", theorem if papers_model else "counting", obstacles=tuple(obstacles))
    if case.kind == "chores" and assumption is Assumption.DD and papers_model:
        if len(case.agents) == 2:
            yield Outcome("found", "Theorem A.11", chores.hand_over(case))
        if len(case.agents) == 3 and (dealt := chores.deal_in_threes(case)):
            yield Outcome("found", "Theorem A.12", dealt)
    turns, picks = take_turns(case)
    yield Outcome("found", "round-robin", turns, picks=picks)

    deadline.check("Matching people with the items that they need")
    matched = matching_obstacle(case, assumption)
    if isinstance(matched, Obstacle):
        by_theorem = papers_model and assumption is Assumption.DD
        yield Outcome("impossible", theorem if by_theorem else "matching", obstacles=(matched,))
    elif assumption is Assumption.ANY:
        # With declines the demands may not use every item up. The rest stay where round-robin put them.
        yield Outcome("found", "matching", allocation_from_owners(case, {**owners_in(turns), **matched}))

    deadline.check("Trying swaps")
    yield from _searches(Profile(case), criterion, turns, deadline, quick)


def _searches(
    profile: Profile, criterion: Criterion, turns: Allocation, deadline: Deadline, quick: bool
) -> Iterator[Outcome]:
    """Local search finds most allocations, and the solver most proofs, often from the highest tiers alone."""
    # Between two people, envy-freeness is proportionality.
    envy = criterion.assumption if criterion.family == "EF" and profile.people > 2 else None
    goal = replace(profile.proportional(criterion.assumption), envy=envy)
    rng, start = np.random.default_rng(0), profile.owners(turns)
    for steps, depth, work in QUICK if quick else SMALL if profile.size <= 40 else ROUNDS:
        deadline.check("Trying swaps")
        if (owners := local_search.repair(profile, goal, start, steps, rng, deadline)) is not None:
            yield Outcome("found", "local search", profile.allocation(owners))
        deadline.check("Searching all divisions")
        answer = solver.solve(profile, goal, deadline, work, depth=depth)
        if answer.owners is not None:
            yield Outcome("found", "CP-SAT", profile.allocation(answer.owners))
        if answer.status == "impossible":
            core = Obstacle("conflict", _core(profile, goal, deadline, depth, answer.work))
            yield Outcome("impossible", "CP-SAT", obstacles=(core,))
    deadline.check()
    yield Outcome("unknown", "time limit" if solver.fits(profile, goal) else "size limit")


def _core(profile: Profile, goal: Goal, deadline: Deadline, depth: int | None, work: float) -> tuple[str, ...]:
    """Leave people out, one by one, for as long as the others' demands are still proved impossible."""
    core = list(range(profile.people))
    allowance = 2 * work + 0.02
    try:
        for person in range(min(profile.people, int(CORE_WORK / allowance))):
            deadline.check("Finding whose demands clash")
            rest = [other for other in core if other != person]
            if solver.solve(profile, goal, deadline, allowance, rest, depth).status == "impossible":
                core = rest
    except Stopped:
        pass
    return tuple(profile.case.agents[person] for person in core)
