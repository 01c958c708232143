"""Local search for the first three aims in turn, in cases too large to list. Every budget counts work, not time."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from ddfair.deadline import Deadline
from ddfair.fairness.utilities import Assumption
from ddfair.rules.paper.obstacles import Obstacle, matching_obstacle
from ddfair.rules.recommended.aims import ENVY, keeps_level, largest_shortfall, meets_floors
from ddfair.rules.recommended.bounds import matching_bound, plain_bound
from ddfair.rules.recommended.totals.balance import balancing
from ddfair.rules.search import local_search, solver
from ddfair.rules.search.envy import envy_free
from ddfair.rules.search.profile import Array, Goal, Profile

STEPS = 250
SOLVER_WORK = 1.5
# With more people × items than this, that much work takes many seconds and seldom proves anything.
SOLVER_CELLS = 1500
PRICED_STEPS, PRICED_WORK = 100, 0.01


class Improver:
    """Holds the best owners so far, and the goal that records what they have achieved.

    `effort` scales every budget. The seed of the draw has no part in any of this.
    """

    def __init__(self, profile: Profile, start: Array, deadline: Deadline, effort: float = 1) -> None:
        self.profile, self.owners, self.deadline = profile, start, deadline
        self.rng = np.random.default_rng(0)
        self.steps, self.work = round(effort * STEPS), effort * SOLVER_WORK
        if profile.prices:
            # With limits on totals the solver seldom settles anything, and failed searches are many.
            self.steps, self.work = min(self.steps, PRICED_STEPS), PRICED_WORK
        self.goal = profile.proportional(Assumption.DD, self.worst())

    def worst(self) -> Fraction:
        """The largest shortfall of the present owners."""
        return largest_shortfall(self.profile, self.owners)

    def lessen_shortfall(self) -> Fraction:
        """Move to owners with as small a largest shortfall as can be found, and return a proved lower bound on it."""
        self.deadline.check("Making the largest shortfall as small as possible")
        profile, worst, work = self.profile, self.worst(), self.work
        bound, matched = matching_bound(profile, plain_bound(profile), worst, self.deadline)
        if matched is not None:
            # Where people get about one item each, the matching is the answer.
            filled = np.where(matched >= 0, matched, self.owners)
            if largest_shortfall(profile, filled) == bound and keeps_level(profile, filled, ENVY):
                self.owners = filled
            else:
                self.reach(profile.proportional(Assumption.DD, bound), self.steps)
            worst = self.worst()
        hope = bound
        for _ in range(40):
            if worst == bound or work <= 0:
                break
            # Halve the distance to what has already failed. When that is small, ask for any gain at all.
            if worst - hope > Fraction(1, 50):
                middle = (hope + worst) / 2
                if not self.reach(profile.proportional(Assumption.DD, middle), self.steps // 4):
                    hope = middle
            elif not self.reach(goal := profile.proportional(Assumption.DD, worst, strictly=True), self.steps // 4):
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
        """Move to owners with no envy, or else none beyond one item, if some are found with no larger shortfall."""
        self.deadline.check("Removing envy")
        if self.worst() or not self._adopt(replace(self.goal, envy=Assumption.DD)):
            self._adopt(replace(self.goal, envy=Assumption.DD, up_to_one=True))

    def drop_assumption(self) -> None:
        """Move to owners who have their shares under every utility (NecPR), if some are found with no more envy."""
        self.deadline.check("Looking for a division that needs no assumption")
        if self.worst():
            return
        # An obstacle is about shares that no limit has trimmed.
        if self.profile.room or not isinstance(matching_obstacle(self.profile.case, Assumption.ANY), Obstacle):
            self._adopt(self.goal.requiring(self.profile.proportional(Assumption.ANY)))

    def reach(self, goal: Goal, steps: int) -> bool:
        """Move to owners that meet the goal if local search finds some, and return whether it did."""
        profile, start = self.profile, self.owners
        if profile.prices:
            *_, (start, met) = balancing(profile, goal, start, steps, self.rng, self.deadline)
            if not met:
                return False
        found: Array | None = start
        envious = goal.envy and not envy_free(profile, start, goal.envy, goal.up_to_one)
        if envious or not meets_floors(profile, goal, start):
            found = local_search.repair(profile, goal, start, steps, self.rng, self.deadline)
        if found is None or not keeps_level(profile, found, ENVY):
            return False
        self.owners = found
        return True

    def _adopt(self, goal: Goal) -> bool:
        reached = self.reach(goal, self.steps)
        if not reached and not goal.up_to_one and self.profile.people * self.profile.size <= 150:
            found = solver.solve(self.profile, goal, self.deadline, self.work / 10).owners
            if found is not None:
                self.owners, reached = found, True
        if reached:
            self.goal = goal
        return reached
