"""The recommended division: an answer for every case, with a proved bound for each person."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ddfair.fairness.criteria import for_kind, ladder
from ddfair.fairness.shortfall import shortfall
from ddfair.fairness.verdicts import holds
from ddfair.model import Allocation, Bundle, Frozen, Instance, allocation_from_owners, owners_in
from ddfair.rules.deadline import Deadline
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.recommended.aims import largest_shortfall, lower_bound, score
from ddfair.rules.recommended.draw import drawn_order
from ddfair.rules.recommended.exhaustive import best_allocations, owners_of
from ddfair.rules.recommended.improve import Improver
from ddfair.rules.search.profile import Array, Profile


@dataclass(frozen=True)
class Division:
    """An allocation and what is proved about it.

    Attributes:
        allocation: each person's items, in the order of their own list.
        guarantees: which hold of the four PR criteria, NecEF, NDDEF and NDDEF1 (or their forms for chores).
        shortfalls: the most by which each person can miss their share, in units of their favourite item
            or of their worst chore.
        optimal: whether the largest shortfall is proved to be the smallest possible.
        drawn: items that are known to go to someone else in an equally good division, so that the seed decided.
    """

    allocation: Allocation
    guarantees: tuple[str, ...]
    shortfalls: Mapping[str, Fraction]
    optimal: bool
    drawn: Bundle = ()


def assess(
    case: Instance, allocation: Allocation, bound: Fraction | None = None, drawn: Collection[str] = ()
) -> Division:
    """Prove what can be proved about any allocation, given a lower bound on the largest shortfall."""
    allocation = allocation_from_owners(case, owners_in(allocation))
    shortfalls = Frozen({agent: shortfall(case, agent, bundle) for agent, bundle in allocation.items()})
    proportional = not max(shortfalls.values())
    guarantees: list[str] = []
    for rungs in (ladder("PR", case.kind), [for_kind(name, case.kind) for name in ("NecEF", "NDDEF", "NDDEF1")]):
        # Each rung implies the next, and the first two need every shortfall to be 0.
        tried = range(0 if proportional else 2, len(rungs))
        guarantees += rungs[next((k for k in tried if holds(case, allocation, rungs[k])), len(rungs)) :]
    return Division(
        allocation,
        tuple(guarantees),
        shortfalls,
        max(shortfalls.values()) == (lower_bound(case) if bound is None else bound),
        tuple(item for item in case.items if item in drawn),
    )


def starting_point(case: Instance, seed: int) -> Allocation:
    """Round-robin in the drawn order. The recommended division is never worse on the aims."""
    return take_turns(drawn_order(case, seed))[0]


def recommend(case: Instance, seed: int, deadline: Deadline) -> Division:
    """The best allocation found by the six aims. Small cases are searched completely."""
    drawn = drawn_order(case, seed)
    profile, rng = Profile(drawn), np.random.default_rng([abs(seed), seed < 0])
    start = take_turns(drawn)[0]
    reached = largest_shortfall(drawn, start)
    if (best := best_allocations(profile, reached)) is not None:
        return _draw_among(case, profile, best, rng)

    improver = Improver(profile, profile.owners(start), rng, deadline)
    bound = improver.lessen_shortfall(lower_bound(drawn))
    if improver.worst() < reached and (best := best_allocations(profile, improver.worst())) is not None:
        return _draw_among(case, profile, best, rng)
    improver.end_envy()
    improver.drop_assumption()
    improver.raise_shares()
    deadline.check("Checking the result")
    found = profile.allocation(improver.owners)
    if score(drawn, found) < score(drawn, start):
        return assess(case, start, bound)
    return assess(case, found, bound, {drawn.items[item] for item in improver.drawn_items()})


def _draw_among(case: Instance, profile: Profile, best: Array, rng: np.random.Generator) -> Division:
    chosen = best[rng.integers(len(best))]
    allocation = profile.allocation(owners_of(profile, chosen))
    open_items = int(np.bitwise_or.reduce(best ^ chosen, axis=None))
    drawn = {item for number, item in enumerate(profile.case.items) if open_items >> number & 1}
    return assess(case, allocation, largest_shortfall(case, allocation), drawn)
