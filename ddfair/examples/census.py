"""Every allocation of a small case, with the strongest criterion that it meets."""

from functools import cache
from itertools import product
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.fairness.criteria import CRITERIA, ladder
from ddfair.fairness.shortfall import borda_share
from ddfair.fairness.verdicts import judge_person
from ddfair.model import Allocation, Bundle, Instance, allocation_from_owners
from ddfair.rules.deadline import Deadline

MAX_ALLOCATIONS = 70_000
NONE = "None"


class Entry(NamedTuple):
    allocation: Allocation
    strongest: str
    shares: tuple[float, ...]


def census(case: Instance, family: str, deadline: Deadline | None = None) -> list[Entry]:
    """All people^items allocations, each with every person's Borda share."""
    total = len(case.agents) ** len(case.items)
    if total > MAX_ALLOCATIONS:
        raise InputError(
            f"This case has {len(case.agents)} to the power {len(case.items)} allocations, and this view lists up to "
            f"{MAX_ALLOCATIONS:,}. Use fewer people or items."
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
    for owners in product(case.agents, repeat=len(case.items)):
        if deadline:
            deadline.check()
        allocation = allocation_from_owners(case, dict(zip(case.items, owners, strict=True)))
        rungs, shares = zip(*(alone(agent, bundle) for agent, bundle in allocation.items()), strict=True)
        worst = max(rungs)
        for agent in case.agents if family == "EF" else ():
            if worst < 4:
                worst = max(worst, rung(agent, allocation, family))
        entries.append(Entry(allocation, names[worst], shares))
    return entries
