"""The order in which the searches are tried, and the work that each is allowed.

Local search finds most allocations, and the highest tiers alone give most proofs. Effort is counted in steps and in
the solver's deterministic time, so only a deadline can make two runs differ.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ddfair.deadline import Deadline, Stopped
from ddfair.rules.search import local_search, solver, top_tiers
from ddfair.rules.search.profile import Array, Goal, Profile
from ddfair.rules.search.solver import Answer

Attempt = tuple[str, Answer]
# Up to this many items, the complete search is soon done.
SMALL = 40
# Depths of the highest tiers, each with the work allowed. The deeper ones come after a longer local search.
SHALLOW = (8, 0.1), (12, 0.15), (18, 0.25), (27, 0.4)
DEEP = (40, 1.0), (60, 1.5), (90, 2.0)
# The complete model takes about this many times as long for a unit of work as that of the highest tiers.
SLOWER = 3
# Naming fewer people may always take this much work, which is enough for a few people and items.
LEAST_SHRINKING = 0.03


class Search:
    """The searches for one goal, from the owners `start`.

    `work` is what the solver has done so far, and `depth` is how many tiers of each list its last model covered.
    """

    def __init__(self, profile: Profile, goal: Goal, start: Array, deadline: Deadline) -> None:
        self.profile, self.goal, self.start, self.deadline = profile, goal, start, deadline
        self.work, self.depth = 0.0, profile.top

    def attempts(self, quick: bool) -> Iterator[Attempt]:
        """Each search's name and answer, cheapest first. With `quick`, only two short ones are run."""
        yield self._swaps(100)
        if quick:
            yield self._complete(0.05)
            return
        yield from self._highest(SHALLOW, 0)
        if self.profile.size <= SMALL:
            yield self._swaps(300)
        else:
            yield self._swaps(500)
            yield from self._highest(DEEP, 1000)
            yield self._swaps(2000, seed=1)
        yield self._complete(math.inf)

    def clashing_people(self) -> tuple[str, ...]:
        """After a proof of impossibility, some people whose demands alone cannot all be met.

        People are left out one by one while the proof still holds. That gets as much work as the proof took, so more
        people may be named than need be.
        """
        core, left = list(range(self.profile.people)), max(self.work, LEAST_SHRINKING)
        with suppress(Stopped):
            for person in range(self.profile.people):
                self.deadline.check("Finding whose demands clash")
                rest = [other for other in core if other != person]
                answer = top_tiers.solve(self.profile, self.goal, self.deadline, left, self.depth, rest)
                core, left = rest if answer.status == "impossible" else core, left - answer.work
        return tuple(self.profile.case.agents[person] for person in core)

    def _swaps(self, steps: int, start: Array | None = None, seed: int = 0) -> Attempt:
        self.deadline.check("Trying swaps")
        start, rng = self.start if start is None else start, np.random.default_rng(seed)
        owners = local_search.repair(self.profile, self.goal, start, steps, rng, self.deadline)
        return "local search", Answer("unknown" if owners is None else "found", owners)

    def _highest(self, depths: tuple[tuple[int, float], ...], steps: int) -> Iterator[Attempt]:
        """The solver's attempts on the tops of the lists, to each depth in turn.

        Where it finds owners for those items, `steps` of local search try to extend them to the whole goal.
        """
        for depth, work in depths:
            self.deadline.check("Searching the top of the lists")
            answer = top_tiers.solve(self.profile, self.goal, self.deadline, work, depth)
            self.work, self.depth = self.work + answer.work, depth
            if answer.status == "impossible":
                yield "CP-SAT", answer
            if steps and answer.owners is not None:
                yield self._swaps(steps, top_tiers.completed(self.profile, answer.owners))
            if depth >= self.profile.top:
                break

    def _complete(self, work: float) -> Attempt:
        self.deadline.check("Searching all divisions")
        answer = solver.solve(self.profile, self.goal, self.deadline, work)
        self.work, self.depth = self.work + SLOWER * answer.work, self.profile.top
        return "CP-SAT", answer
