"""Every allocation of a small case, with the strongest criterion that it meets."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.fairness.criteria import CRITERIA, ladder
from ddfair.fairness.shortfall import borda_share
from ddfair.fairness.verdicts import judge_person
from ddfair.model import Allocation, Bundle, Instance, allocation_from_owners, owners_in

MAX_ALLOCATIONS = 70_000
NONE = "None"
Place = tuple[float, float]


class Entry(NamedTuple):
    allocation: Allocation
    strongest: str
    shares: tuple[float, ...]


class Spot(NamedTuple):
    """The allocations at one place of the map: how many have each strongest criterion, and one of the best."""

    place: Place
    counts: Counter[str]
    best: Entry


def census(case: Instance, family: str, deadline: Deadline | None = None) -> list[Entry]:
    """Every way to give each item to someone who does not decline it and keep the promises, with the Borda shares."""
    takers = {x: wanting for x in case.items if (wanting := [a for a, r in case.rankings.items() if r.levels[x]])}
    takers |= {item: [agent] for item, agent in owners_in(case.promised).items()}
    if (total := math.prod(map(len, takers.values()))) > MAX_ALLOCATIONS:
        count = f"{total:,}" if total < 10**12 else f"about 10 to the power {math.log10(total):.0f}"
        raise InputError(
            f"This case has {count} allocations, and the map takes up to {MAX_ALLOCATIONS:,}. "
            "That is 16 items for two people, 10 for three, and 8 for four."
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
        return rung(agent, {agent: bundle}, "PR"), _share(case, agent, bundle)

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


def spots(case: Instance, entries: Iterable[Entry], family: str) -> list[Spot]:
    names = [*ladder(family, case.kind), NONE]
    found: dict[Place, Spot] = {}
    for entry in sorted(entries, key=lambda entry: names.index(entry.strongest)):
        place = _place(case, entry.shares)
        if place not in found:
            found[place] = Spot(place, Counter(), entry)
        found[place].counts[entry.strongest] += 1
    return list(found.values())


def place_of(case: Instance, allocation: Allocation) -> Place:
    return _place(case, [_share(case, agent, bundle) for agent, bundle in allocation.items()])


def _share(case: Instance, agent: str, bundle: Bundle) -> float:
    return abs(float(borda_share(case, agent, bundle)))


def _place(case: Instance, shares: Sequence[float]) -> Place:
    """Two people's Borda shares. Of any other number of people, the worst share and the mean."""
    worst = min(shares) if case.kind == "goods" else max(shares)
    across, up = shares if len(shares) == 2 else (worst, math.fsum(shares) / len(shares))
    return round(across, 3), round(up, 3)
