"""One utility that wins several comparisons at once, as PDDEF, PIDEF and PosEF need (footnote 8)."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from ddfair.fairness import simplex
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption, Generator, borda_plus, generators


def common_values(comparisons: Sequence[Comparison], assumption: Assumption) -> Mapping[str, int] | list[int]:
    """Whole values under which mine wins every comparison, or else the positions of some that cannot all be won."""
    first = comparisons[0]
    if assumption is Assumption.BINARY:
        return _common_step(comparisons)
    if all(c.borda_gap >= 0 for c in comparisons):
        return first.values(borda_plus(first.top, {}))
    columns = generators(assumption, first.top)
    rows = [[gaps[g] for g in columns] for gaps in (c.gaps(assumption, range(1, first.top)) for c in comparisons)]
    # Scaling turns "positive weight" into "weight at least 1", which is Borda plus any mix.
    answer = simplex.solve(rows, [c.borda_gap for c in comparisons])
    if isinstance(answer, simplex.Refutation):
        return [position for position, multiplier in enumerate(answer.multipliers) if multiplier]
    # Rounded weights are easier to read, and usually work too.
    rounded = [math.ceil(Fraction(weight, answer.scale)) for weight in answer.weights]
    for weights, base in ((rounded, 1), answer):
        sizes = borda_plus(first.top, {g: w for g, w in zip(columns, weights, strict=True) if w}, base)
        common = math.gcd(*sizes)
        values = first.values([size // common for size in sizes])
        if all(mine >= needed for mine, needed in (c.worth(values) for c in comparisons)):
            return values
    raise RuntimeError("The linear program's values fail the exact check.")


def _common_step(comparisons: Sequence[Comparison]) -> Mapping[str, int] | list[int]:
    """For binary utilities, each of which is one step: the lowest step at which no comparison is lost."""
    first = comparisons[0]
    is_lost = bytearray(max(1, first.top))
    losing = []
    for position, comparison in enumerate(comparisons):
        gaps = {step.cut: gap for step, gap in comparison.gaps(Assumption.BINARY).items()}
        # A gap stays the same from its cut down to just above the next.
        for below, cut in pairwise([0, *sorted(gaps)]):
            if gaps[cut] < 0:
                is_lost[below:cut] = b"\1" * (cut - below)
        if min(gaps.values()) < 0:
            losing.append(position)
    if all(is_lost):
        return losing
    return first.values(borda_plus(first.top, {Generator(is_lost.index(0) + 1): 1}, base=0))
