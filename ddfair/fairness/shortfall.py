"""How far a bundle can fall below a fair share. This goes beyond the paper."""

import math
from fractions import Fraction

from ddfair.fairness.relations import Comparison, against_share, generator_at
from ddfair.fairness.utilities import Assumption, Generator, heights, sign
from ddfair.model import Bundle, Instance, weight


def worst_case(comparison: Comparison, assumption: Assumption = Assumption.DD) -> tuple[Fraction, Generator | None]:
    """The most by which mine can fall behind, in units of the highest item, and the generator that does it."""
    top = comparison.top
    hinges = assumption is Assumption.DD
    loss, peak, worst_cut = 0, 1, None
    for cut, gap in comparison.gaps_by_cut(assumption).items():
        if gap >= 0:
            continue
        # What the generator gives the highest item.
        highest = top - cut if hinges and cut else 1
        # The cuts come from the highest down, so the first of equals is kept.
        if -gap * peak > loss * highest:
            loss, peak, worst_cut = -gap, highest, cut
    cause = None if worst_cut is None else generator_at(assumption, worst_cut)
    return Fraction(loss, comparison.my_copies * peak), cause


def cover(comparison: Comparison, assumption: Assumption = Assumption.DD) -> tuple[int, int]:
    """The fewest items that are sure to make up what mine can fall behind, and the least height at which they do."""
    count = math.ceil(worst_case(comparison, assumption)[0])
    gaps = comparison.gaps(assumption).items()
    needs = (g.cut - g.hinge * (gap // (count * comparison.my_copies)) for g, gap in gaps if gap < 0)
    return count, max(needs, default=1)


def shortfall(case: Instance, agent: str, bundle: Bundle, assumption: Assumption = Assumption.DD) -> Fraction:
    """The most by which `bundle` can miss the share, in units of the favourite item or of the worst chore."""
    return worst_case(against_share(case, agent, bundle), assumption)[0]


def borda_share(case: Instance, agent: str, bundle: Bundle) -> Fraction:
    """The bundle's total level over the person's share of all levels. Negated for chores, so more is better.

    It is 1 for someone who declines everything.
    """
    mine, whole = (sum(heights(case.rankings[agent], case.kind, items)) for items in (bundle, case.items))
    return sign(case.kind) * Fraction(mine, whole) / weight(case, agent) if whole else Fraction(1)
