"""The L and U walks of a comparison (Figure 1 of the paper)."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate

from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import heights, sign
from ddfair.model import Bundle, Kind


@dataclass(frozen=True)
class Step:
    """A run of `copies` equal steps in which `mine` meets `theirs`. A bundle that has run out gives None.

    `rise` is l_k, and `k` and `total` are k and L_k at the end of the run.
    """

    mine: str | None
    theirs: str | None
    copies: int
    rise: int
    k: int
    total: int

    def gain(self, values: Mapping[str, Fraction]) -> Fraction:
        """u(x_k) − u(y_k), for one step of the run."""
        mine, theirs = (Fraction(0) if item is None else values[item] for item in (self.mine, self.theirs))
        return mine - theirs


def level_walk(comparison: Comparison) -> list[Step]:
    """Pair the bundles off, best first for goods (Algorithm 1) and worst first for chores (Thm A.5).

    Repeated pairs form one run, so large shares cost nothing. A missing item counts as height 0.
    """

    def queue(bundle: Bundle, copies: int) -> deque[tuple[str | None, int, int]]:
        sized = zip(bundle, heights(comparison.ranking, comparison.kind, bundle), strict=True)
        return deque((item, height, copies) for item, height in sorted(sized, key=lambda pair: -pair[1]))

    sides = queue(comparison.mine, comparison.my_copies), queue(comparison.theirs, comparison.their_copies)
    steps = []
    k = total = 0
    while any(sides):
        copies = min(side[0][2] for side in sides if side)
        fronts = [side.popleft() if side else (None, 0, copies) for side in sides]
        for side, (item, height, left) in zip(sides, fronts, strict=True):
            if left > copies:
                side.appendleft((item, height, left - copies))
        rise = sign(comparison.kind) * (fronts[0][1] - fronts[1][1])
        k, total = k + copies, total + copies * rise
        steps.append(Step(fronts[0][0], fronts[1][0], copies, rise, k, total))
    return steps


def first_dip(steps: list[Step]) -> int | None:
    """The first k with L_k < 0."""
    for step in steps:
        if step.total < 0:
            before = step.total - step.copies * step.rise
            return step.k - step.copies + before // -step.rise + 1
    return None


def runs_out(steps: list[Step], kind: Kind) -> int | None:
    """The first k at which the count goes against me: I have no item left, or only I still have a chore."""
    lacking = (step for step in steps if (step.mine if kind == "goods" else step.theirs) is None)
    return next((step.k - step.copies + 1 for step in lacking), None)


def single_steps(runs: list[Step]) -> list[Step]:
    return [
        replace(run, copies=1, k=run.k - back, total=run.total - back * run.rise)
        for run in runs
        for back in reversed(range(run.copies))
    ]


def utility_heights(steps: list[Step], values: Mapping[str, Fraction]) -> list[Fraction]:
    """U_0, and U at the end of each step."""
    return list(accumulate((step.copies * step.gain(values) for step in steps), initial=Fraction(0)))
