"""Pursue the aims one after another, for cases too large to list. Every budget counts work, not time."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.deadline import Deadline
from ddfair.rules.paper.obstacles import Obstacle, matching_obstacle
from ddfair.rules.recommended.aims import largest_shortfall
from ddfair.rules.search import local_search, solver
from ddfair.rules.search.matching import Demand, match
from ddfair.rules.search.profile import Array, Goal, Profile
from ddfair.rules.search.violations import Violations

STEPS = 250
SOLVER_WORK = 1.5
# With more people × items than this, that much work takes many seconds and seldom proves anything.
SOLVER_CELLS = 1500


class Improver:
    """Holds the best owners so far, and the goal that records what they have achieved."""

    def __init__(self, profile: Profile, start: Array, rng: np.random.Generator, deadline: Deadline) -> None:
        self.profile, self.owners, self.rng, self.deadline = profile, start, rng, deadline
        self.goal = profile.proportional(Assumption.DD, self.worst())

    def worst(self) -> Fraction:
        return largest_shortfall(self.profile.case, self.profile.allocation(self.owners))

    def lessen_shortfall(self, bound: Fraction) -> Fraction:
        """Aim 1. Returns the best lower bound that is proved."""
        self.deadline.check("Making the largest shortfall as small as possible")
        profile, worst, work = self.profile, self.worst(), SOLVER_WORK
        if worst > bound and self._reach(profile.proportional(Assumption.DD, bound)):
            worst = self.worst()
        hope = bound
        for _ in range(40):
            if worst == bound or work <= 0:
                break
            # Halve the distance to what has already failed. When that is small, ask for any gain at all.
            if worst - hope > Fraction(1, 50):
                middle = (hope + worst) / 2
                if not self._reach(profile.proportional(Assumption.DD, middle), STEPS // 4):
                    hope = middle
            elif not self._reach(goal := profile.proportional(Assumption.DD, worst, strictly=True), STEPS // 4):
                if _too_crowded(profile, goal):
                    bound = worst
                    break
                if profile.people * profile.size > SOLVER_CELLS:
                    break
                answer = solver.solve(profile, goal, self.deadline, work)
                work -= max(answer.work, 0.05)
                if answer.owners is None:
                    bound = worst if answer.status == "impossible" else bound
                    break
                self.owners, hope = answer.owners, bound
            worst = self.worst()
        self.goal = profile.proportional(Assumption.DD, worst)
        return bound

    def end_envy(self) -> None:
        """Aim 2."""
        self.deadline.check("Removing envy")
        if self.worst() or not self._adopt(replace(self.goal, envy=Assumption.DD), with_solver=True):
            self._adopt(replace(self.goal, envy=Assumption.DD, up_to_one=True))

    def drop_assumption(self) -> None:
        """Aim 3."""
        self.deadline.check("Looking for a division that needs no assumption")
        if not self.worst() and not isinstance(matching_obstacle(self.profile.case, Assumption.ANY), Obstacle):
            self._adopt(self.goal.requiring(self.profile.proportional(Assumption.ANY)), with_solver=True)

    def raise_shares(self) -> None:
        """Aims 4 and 5."""
        self.deadline.check("Giving everyone more of what they like")
        profile, step = self.profile, Fraction(1, 10)
        finest = Fraction(profile.whole, int(np.abs(profile.fair_shares(profile.borda)).max()))
        for _ in range(40):
            step = max(step, finest / 2)
            if not self._reach(self._with_least_share(step), STEPS // 4):
                if step < finest:
                    break
                step /= 3
        self.goal = self._with_least_share(Fraction(0))
        self.owners = local_search.climb(profile, self.goal, self.owners, STEPS // 2, self.rng, self.deadline)

    def drawn_items(self) -> set[int]:
        """Items that an equally good division next to this one gives to someone else."""
        profile, owners = self.profile, self.owners
        trades = local_search.all_trades(profile, owners, self.rng)
        level = ~local_search.borda_changes(profile, trades).any(axis=1)
        # Such a swap is between items that both sides tie.
        drawn = set(
            local_search.harmless(Violations(profile, self.goal, owners), trades.take(level)).gives.ravel().tolist()
        )
        alike = [
            (a, b)
            for a, b in combinations(range(profile.people), 2)
            if profile.parts[a] == profile.parts[b] and np.array_equal(profile.height[a], profile.height[b])
        ]
        for pair in alike:
            if not np.isin(profile.promised, pair).any():
                drawn.update(np.flatnonzero(np.isin(owners, pair)).tolist())
        return drawn

    def _with_least_share(self, gain: Fraction) -> Goal:
        profile = self.profile
        due = [Fraction(abs(int(share)), profile.whole) for share in profile.fair_shares(profile.borda)[:, 0]]
        own = profile.own_sums(profile.borda, self.owners)[:, 0]
        least = min(int(levels) / share for levels, share in zip(own, due, strict=True)) + gain
        return self.goal.requiring(Goal(profile.borda, np.array([[math.ceil(least * share)] for share in due])))

    def _reach(self, goal: Goal, steps: int = STEPS) -> bool:
        found = local_search.repair(self.profile, goal, self.owners, steps, self.rng, self.deadline)
        if found is not None:
            self.owners = found
        return found is not None

    def _adopt(self, goal: Goal, with_solver: bool = False) -> bool:
        reached = self._reach(goal)
        if not reached and with_solver and self.profile.people * self.profile.size <= 150:
            found = solver.solve(self.profile, goal, self.deadline, SOLVER_WORK / 10).owners
            if reached := found is not None:
                self.owners = found
        if reached:
            self.goal = goal
        return reached


def _too_crowded(profile: Profile, goal: Goal) -> bool:
    """Whether a matching refutes a goal for goods: each floor takes so many items from above its cut."""
    if profile.sign < 0:
        return False
    least = -(-goal.floors // np.maximum(1, goal.columns.at(profile.tops)))
    demands: dict[str, list[Demand]] = {}
    for agent, counts in zip(profile.case.agents, least.tolist(), strict=True):
        for cut, count in sorted(zip(goal.columns.cut.tolist(), counts, strict=True), reverse=True):
            if count > (demands[agent][-1].least if agent in demands else 0):
                demands.setdefault(agent, []).append(Demand(cut + 1, count))
    return bool(demands and match(profile.case, demands).unmet)
