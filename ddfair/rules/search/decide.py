"""Decide whether any allocation meets a criterion: theorems first, then local search, then the solver."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ddfair.deadline import Deadline, Stopped
from ddfair.fairness.criteria import Criterion
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import judge
from ddfair.model import Allocation, Instance, allocation_from_owners, has_equal_shares, is_strict, owners_in
from ddfair.rules.paper import chores
from ddfair.rules.paper.obstacles import Obstacle, matching_obstacle, plain_obstacles
from ddfair.rules.paper.round_robin import Pick, take_turns
from ddfair.rules.search import solver
from ddfair.rules.search.envy import envy_free
from ddfair.rules.search.profile import Profile
from ddfair.rules.search.schedule import Search

# Among more people, judging envy pair by pair takes many seconds. All pairs are then tested at once, just as exactly.
MAX_PAIRED_PEOPLE = 100


@dataclass(frozen=True)
class Outcome:
    """What `decide` concluded, and by which method: an allocation if found, or obstacles if impossible."""

    status: Literal["found", "impossible", "unknown"]
    method: str
    allocation: Allocation | None = None
    obstacles: tuple[Obstacle, ...] = ()
    picks: tuple[Pick, ...] = ()


def decide(case: Instance, criterion: Criterion, deadline: Deadline, quick: bool = False) -> Outcome:
    """An allocation that meets the criterion, the obstacles that rule one out, or "unknown" if time ran out.

    An allocation is returned only after an exact check. With `quick`, the search gives up after a fixed amount of work,
    whatever the clock says.
    """
    try:
        for outcome in _attempts(case, criterion, deadline, quick):
            if outcome.allocation is None or _acceptable(case, outcome.allocation, criterion):
                return outcome
    except Stopped:
        return Outcome("unknown", "cancelled" if deadline.cancelled.is_set() else "time limit")
    raise AssertionError("The last attempt always gives an outcome.")


def _acceptable(case: Instance, allocation: Allocation, criterion: Criterion) -> bool:
    """Whether the allocation keeps the promises and meets the criterion, in exact arithmetic."""
    kept = all(set(bundle) <= set(allocation[agent]) for agent, bundle in case.promised.items())
    if not kept:
        return False
    if criterion.family == "EF" and len(case.agents) > MAX_PAIRED_PEOPLE:
        profile = Profile(case)
        return envy_free(profile, profile.owners(allocation), criterion.assumption)
    return bool(judge(case, allocation, criterion))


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
    """What local search and the solver find or prove, starting from round-robin's allocation `turns`."""
    # Between two people, envy-freeness is proportionality.
    envy = criterion.assumption if criterion.family == "EF" and profile.people > 2 else None
    goal = replace(profile.proportional(criterion.assumption), envy=envy)
    search = Search(profile, goal, profile.owners(turns), deadline)
    for method, answer in search.attempts(quick):
        if answer.status == "found":
            assert answer.owners is not None
            yield Outcome("found", method, profile.allocation(answer.owners))
        if answer.status == "impossible":
            yield Outcome("impossible", method, obstacles=(Obstacle("conflict", search.clashing_people()),))
    deadline.check()
    yield Outcome("unknown", "time limit" if solver.fits(profile, goal) else "size limit")
