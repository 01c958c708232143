"""The aims of the recommended division, scored exactly, and lower bounds on the first."""

import math
from fractions import Fraction
from typing import NamedTuple

from ddfair.fairness.criteria import for_kind
from ddfair.fairness.shortfall import borda_share, shortfall
from ddfair.fairness.utilities import sign
from ddfair.fairness.verdicts import holds
from ddfair.model import Allocation, Instance, weight
from ddfair.rules.paper.obstacles import contested_favourites


class Score(NamedTuple):
    """Aims 1 to 5 in order. More is better, so the largest shortfall is negated."""

    safety: Fraction
    envy: int
    necessary: bool
    least_share: Fraction
    total_share: Fraction


def largest_shortfall(case: Instance, allocation: Allocation) -> Fraction:
    return max(shortfall(case, agent, bundle) for agent, bundle in allocation.items())


def score(case: Instance, allocation: Allocation) -> Score:
    worst = largest_shortfall(case, allocation)
    shares = [borda_share(case, agent, bundle) for agent, bundle in allocation.items()]
    if not worst and holds(case, allocation, for_kind("NDDEF", case.kind)):
        envy = 2
    else:
        envy = int(holds(case, allocation, for_kind("NDDEF1", case.kind)))
    return Score(-worst, envy, not worst and holds(case, allocation, "NecPR"), min(shares), sum(shares, Fraction(0)))


def lower_bound(case: Instance) -> Fraction:
    """A value that the largest shortfall reaches in every allocation."""
    bounds = [_count_bound(case)]
    if case.kind == "goods":
        # All but one of the rivals for a favourite go without it.
        bounds += [sorted(weight(case, a) for a in rivals)[-2] for rivals in contested_favourites(case).values()]
    else:
        # Someone takes each chore.
        worst = {ranking.tiers[-1][0] for ranking in case.rankings.values()}
        if len(worst) * len(case.agents) ** 2 * len(case.items) <= 10**6 or len(worst) == 1:
            bounds += [min(shortfall(case, agent, (chore,)) for agent in case.agents) for chore in worst]
    return max(bounds)


def _count_bound(case: Instance) -> Fraction:
    """Items are whole. Round every quota in its owner's favour; those who lose least by it give one back."""
    quotas = [sign(case.kind) * weight(case, agent) * len(case.items) for agent in case.agents]
    excess = sum(map(math.ceil, quotas)) - sign(case.kind) * len(case.items)
    return sorted(quota % 1 for quota in quotas if quota % 1)[excess - 1] if excess else Fraction(0)
