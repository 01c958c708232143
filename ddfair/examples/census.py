"""Every allocation of a small case, with the strongest criterion that it meets."""

import math
from functools import cache
from itertools import product
from typing import NamedTuple

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.fairness.criteria import CRITERIA, ladder
from ddfair.fairness.shortfall import borda_share
from ddfair.fairness.verdicts import judge_person
from ddfair.model import Allocation, Bundle, Instance, allocation_from_owners

MAX_ALLOCATIONS = 70_000
NONE = "None"


class Entry(NamedTuple):
    allocation: Allocation
    strongest: str
    shares: tuple[float, ...]


def census(case: Instance, family: str, deadline: Deadline | None = None) -> list[Entry]:
    """Every way to give each item to someone who does not decline it, with every person's Borda share."""
    takers = {x: wanting for x in case.items if (wanting := [a for a, r in case.rankings.items() if r.levels[x]])}
    if (total := math.prod(map(len, takers.values()))) > MAX_ALLOCATIONS:
        count = f"{total:,}" if total < 10**12 else f"about 10 to the power {math.log10(total):.0f}"
        raise InputError(
            f"This case has {count} allocations, and this view lists up to {MAX_ALLOCATIONS:,}. "
            "Use fewer people or items."
        )
    names = [*ladder(family, case.kind), NONE]

    def rung(agent: str, allocation: Allocation, family: str) -> int:
        """The best rung for one person. Most allocations fail at the bottom, so climb from there."""
        failed = (
            r
            for r in (3, 2, 1, 0)
            if not judge_person(case, allocation, CRITERIA[ladder(family, case.kind)[r]], agent).holds
        )
        return next(failed, -1) + 1

    @cache
    def alone(agent: str, bundle: Bundle) -> tuple[int, float]:
        """Proportionality's rung, which is also the best that envy's can be, and the Borda share."""
        return rung(agent, {agent: bundle}, "PR"), abs(float(borda_share(case, agent, bundle)))

    entries = []
    for owners in product(*takers.values()):
        if deadline:
            deadline.check()
        allocation = allocation_from_owners(case, dict(zip(takers, owners, strict=True)))
        rungs, shares = zip(*(alone(agent, bundle) for agent, bundle in allocation.items()), strict=True)
        worst = max(rungs)
        for agent in case.agents if family == "EF" else ():
            if worst < 4:
                worst = max(worst, rung(agent, allocation, family))
        entries.append(Entry(allocation, names[worst], shares))
    return entries
