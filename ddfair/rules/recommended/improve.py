"""Pursue the aims one after another, for cases too large to list. Every budget counts work, not time."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.deadline import Watch
from ddfair.rules.paper.obstacles import Obstacle, matching_obstacle
from ddfair.rules.recommended.aims import largest_shortfall
from ddfair.rules.search import local_search, solver
from ddfair.rules.search.matching import Demand, match
from ddfair.rules.search.profile import Array, Goal, Grid
from ddfair.rules.search.violations import Tally

STEPS = 250
SOLVER_WORK = 1.5
# With more people × items than this, that much work takes many seconds and seldom proves anything.
SOLVER_CELLS = 1500


class Improver:
    """Holds the best owners so far, and the goal that records what they have achieved."""

    def __init__(self, grid: Grid, start: Array, rng: np.random.Generator, watch: Watch) -> None:
        self.grid, self.owners, self.rng, self.watch = grid, start, rng, watch
        self.goal = grid.proportional(Assumption.DD, self.worst())

    def worst(self) -> Fraction:
        return largest_shortfall(self.grid.case, self.grid.allocation(self.owners))

    def lessen_shortfall(self, bound: Fraction) -> Fraction:
        """Aim 1. Returns the best lower bound that is proved."""
        self.watch.check("Making the largest shortfall as small as possible")
        grid, worst, work = self.grid, self.worst(), SOLVER_WORK
        if worst > bound and self._reach(grid.proportional(Assumption.DD, bound)):
            worst = self.worst()
        hope = bound
        for _ in range(40):
            if worst == bound or work <= 0:
                break
            # Halve the distance to what has already failed. When that is small, ask for any gain at all.
            if worst - hope > Fraction(1, 50):
                middle = (hope + worst) / 2
                if not self._reach(grid.proportional(Assumption.DD, middle), STEPS // 4):
                    hope = middle
            elif not self._reach(goal := grid.proportional(Assumption.DD, worst, strictly=True), STEPS // 4):
                if _too_crowded(grid, goal):
                    bound = worst
                    break
                if grid.people * grid.size > SOLVER_CELLS:
                    break
                answer = solver.solve(grid, goal, self.watch, work)
                work -= max(answer.work, 0.05)
                if answer.owners is None:
                    bound = worst if answer.status == "impossible" else bound
                    break
                self.owners, hope = answer.owners, bound
            worst = self.worst()
        self.goal = grid.proportional(Assumption.DD, worst)
        return bound

    def end_envy(self) -> None:
        """Aim 2."""
        self.watch.check("Removing envy")
        if self.worst() or not self._adopt(replace(self.goal, envy=Assumption.DD), with_solver=True):
            self._adopt(replace(self.goal, envy=Assumption.DD, up_to_one=True))

    def drop_assumption(self) -> None:
        """Aim 3."""
        self.watch.check("Looking for a division that needs no assumption")
        if not self.worst() and not isinstance(matching_obstacle(self.grid.case, Assumption.ANY), Obstacle):
            self._adopt(self.goal.requiring(self.grid.proportional(Assumption.ANY)), with_solver=True)

    def raise_shares(self) -> None:
        """Aims 4 and 5."""
        self.watch.check("Giving everyone more of what they like")
        grid, step = self.grid, Fraction(1, 10)
        finest = Fraction(grid.whole, int(np.abs(grid.fair_shares(grid.borda)).max()))
        for _ in range(40):
            step = max(step, finest / 2)
            if not self._reach(self._with_least_share(step), STEPS // 4):
                if step < finest:
                    break
                step /= 3
        self.goal = self._with_least_share(Fraction(0))
        self.owners = local_search.climb(grid, self.goal, self.owners, STEPS // 2, self.rng, self.watch)

    def drawn_items(self) -> set[int]:
        """Items that an equally good division next to this one gives to someone else."""
        grid, owners = self.grid, self.owners
        trades = local_search.all_trades(grid, owners, self.rng)
        level = ~local_search.borda_changes(grid, trades).any(axis=1)
        # Such a swap is between items that both sides tie.
        drawn = set(local_search.harmless(Tally(grid, self.goal, owners), trades.take(level)).gives.ravel().tolist())
        alike = [
            (a, b)
            for a, b in combinations(range(grid.people), 2)
            if grid.parts[a] == grid.parts[b] and np.array_equal(grid.height[a], grid.height[b])
        ]
        for pair in alike:
            if not np.isin(grid.promised, pair).any():
                drawn.update(np.flatnonzero(np.isin(owners, pair)).tolist())
        return drawn

    def _with_least_share(self, gain: Fraction) -> Goal:
        grid = self.grid
        due = [Fraction(abs(int(share)), grid.whole) for share in grid.fair_shares(grid.borda)[:, 0]]
        own = grid.own_sums(grid.borda, self.owners)[:, 0]
        least = min(int(levels) / share for levels, share in zip(own, due, strict=True)) + gain
        return self.goal.requiring(Goal(grid.borda, np.array([[math.ceil(least * share)] for share in due])))

    def _reach(self, goal: Goal, steps: int = STEPS) -> bool:
        found = local_search.repair(self.grid, goal, self.owners, steps, self.rng, self.watch)
        if found is not None:
            self.owners = found
        return found is not None

    def _adopt(self, goal: Goal, with_solver: bool = False) -> bool:
        reached = self._reach(goal)
        if not reached and with_solver and self.grid.people * self.grid.size <= 150:
            found = solver.solve(self.grid, goal, self.watch, SOLVER_WORK / 10).owners
            if reached := found is not None:
                self.owners = found
        if reached:
            self.goal = goal
        return reached


def _too_crowded(grid: Grid, goal: Goal) -> bool:
    """Whether a matching refutes a goal for goods: each floor takes so many items from above its cut."""
    if grid.sign < 0:
        return False
    least = -(-goal.floors // np.maximum(1, goal.columns.at(grid.tops)))
    demands: dict[str, list[Demand]] = {}
    for agent, counts in zip(grid.case.agents, least.tolist(), strict=True):
        for cut, count in sorted(zip(goal.columns.cut.tolist(), counts, strict=True), reverse=True):
            if count > (demands[agent][-1].least if agent in demands else 0):
                demands.setdefault(agent, []).append(Demand(cut + 1, count))
    return bool(demands and match(grid.case, demands).unmet)
