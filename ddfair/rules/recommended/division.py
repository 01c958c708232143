"""The recommended division: an answer for every case, with a proved bound for each person."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np

from ddfair.deadline import Deadline
from ddfair.display import Displayed
from ddfair.fairness.criteria import CRITERIA, for_kind, ladder
from ddfair.fairness.relations import against_share
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import meets
from ddfair.model import (
    Allocation,
    Bundle,
    Frozen,
    Instance,
    allocation_from_owners,
    owners_in,
    reordered,
    with_promised,
)
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.recommended.aims import Aims
from ddfair.rules.recommended.best import Best, best_divisions
from ddfair.rules.recommended.bounds import plain_bound
from ddfair.rules.recommended.draw import Numbering, all_draws, draw_first_choices, first_choice_rivals, ticket
from ddfair.rules.recommended.totals.evenness import Evenness, evenness
from ddfair.rules.search.envy import envy_free
from ddfair.rules.search.profile import NOBODY, Array, Profile

Values = Mapping[str, Fraction]

# Every way that contested first choices can fall is followed up, if they are so few, and times people × items so many.
MAX_DRAWS, MAX_DRAW_CELLS = 16, 25_000


@dataclass(frozen=True)
class Division(Displayed):
    """An allocation and what is proved about it.

    Attributes:
        allocation: each person's items, in the order of their own list.
        guarantees: which hold of the four PR criteria, NecEF, NDDEF and NDDEF1 (or their forms for chores).
        shortfalls: the most by which each person can miss their share, in units of their favourite item
            or of their worst chore. A person's limits trim both their bundle and what their share is of.
        optimal: whether the largest shortfall is proved to be the smallest possible, given `first_choices`,
            people's limits and the limits on appraised totals.
        drawn: the items that the seed can move. Any other item goes to the same person under every seed.
        left_over: the items that everyone declined, or has no room for.
        first_choices: who got each item that was given out as a first choice, if that was a term.
        evenness: how even the appraised totals are, if that was a term.
        headlines: `drawn` again, the most wanted first.
        traced: whether every way that the draw could fall was followed up. If not, `drawn` lists more than need be.
    """

    allocation: Allocation
    guarantees: tuple[str, ...]
    shortfalls: Mapping[str, Fraction]
    optimal: bool
    drawn: Bundle = ()
    left_over: Bundle = ()
    first_choices: Mapping[str, str] = field(default_factory=Frozen)
    evenness: Evenness | None = None
    headlines: Bundle = field(default=(), repr=False)
    traced: bool = field(default=True, repr=False)


@dataclass(frozen=True)
class Deliberation:
    """A division with the search behind it.

    The search saw the numbers of `best.aims`. The draw chose `owners` from `best`, and gave the numbers the names in
    `agents` and `items`. `holds[i, x]` says whether, with the first choices as they fell, a draw can give x to i.
    """

    case: Instance
    division: Division
    best: Best
    owners: Array
    agents: tuple[str, ...]
    items: Bundle
    holds: Array


def assess(
    case: Instance, allocation: Allocation, bound: Fraction | None = None, profile: Profile | None = None
) -> Division:
    """The allocation as a `Division`, with its exact shortfalls and the guarantees that it meets.

    It is `optimal` if its largest shortfall equals the lower bound `bound`, or by default `plain_bound`.
    """
    allocation, profile = allocation_from_owners(case, owners_in(allocation)), profile or Profile(case)
    holders = profile.owners(allocation)
    as_left = profile.leaving(holders == NOBODY)
    owners = as_left.parked(holders)
    shares = {agent: against_share(case, agent, bundle) for agent, bundle in allocation.items()}
    shortfalls = Frozen({agent: worst_case(comparison)[0] for agent, comparison in shares.items()})
    worst = max(shortfalls.values())

    def met(name: str) -> bool:
        if name.endswith("PR"):
            return all(meets(comparison, CRITERIA[name]) for comparison in shares.values())
        return envy_free(as_left, owners, Assumption.ANY if name == "NecEF" else Assumption.DD, name.endswith("1"))

    guarantees: list[str] = []
    for rungs in (ladder("PR", case.kind), [for_kind(name, case.kind) for name in ("NecEF", "NDDEF", "NDDEF1")]):
        # Each rung implies the next, and the first two need every shortfall to be 0.
        tried = range(2 if worst else 0, len(rungs))
        guarantees += rungs[next((k for k in tried if met(rungs[k])), len(rungs)) :]
    optimal = worst == (plain_bound(profile) if bound is None else bound)
    given = owners_in(allocation)
    left_over = tuple(item for item in case.items if item not in given)
    return Division(allocation, tuple(guarantees), shortfalls, optimal, left_over=left_over)


def drawn_order(case: Instance, seed: int) -> Instance:
    """The same case, with people and items in an order that names and the order of entry have no part in."""
    numbering = Numbering(Aims(Profile(case)))
    return reordered(case, *_names(numbering.profile, *numbering.shuffled(seed)))


def starting_point(case: Instance, seed: int, first_choices: bool = False) -> Allocation:
    """Round-robin's allocation in the drawn order.

    The recommended division is never worse by shortfall, then envy, then NecPR.
    """
    winners = draw_first_choices(case, first_choice_rivals(case), seed) if first_choices else {}
    return take_turns(drawn_order(with_promised(case, winners), seed))[0]


def recommend(case: Instance, seed: int, deadline: Deadline, first_choices: bool = False) -> Division:
    """The best division found by the four aims. Small cases are searched completely."""
    return deliberate(case, seed, deadline, first_choices).division


def deliberate(
    case: Instance, seed: int, deadline: Deadline, first_choices: bool = False, values: Values | None = None
) -> Deliberation:
    """The recommended division, with the record of the search that `why_not` needs.

    With appraised `values`, the totals are made even before anything else.
    """
    rivals = first_choice_rivals(case) if first_choices else {}
    winners = draw_first_choices(case, rivals, seed)
    numbering, best, can_hold = _search(with_promised(case, winners), values, deadline)
    profile, (people, things) = numbering.profile, numbering.shuffled(seed)
    agents, items = _names(profile, people, things)
    owners = best.pool[ticket(seed, "among equals") % len(best.pool)].astype(int)

    draws, ever_holds = math.prod(map(len, rivals.values())), can_hold
    traced = draws == 1 or (draws <= MAX_DRAWS and draws * profile.people * profile.size <= MAX_DRAW_CELLS)
    if traced:
        for others in (others for others in all_draws(rivals) if others != winners):
            ever_holds = ever_holds | _search(with_promised(case, others), values, deadline)[-1]
    else:
        sure = {item: agents[0] for item, agents in rivals.items() if len(agents) == 1}
        undrawn = Profile(with_promised(case, sure))
        ever_holds = np.vstack([undrawn.allowed[:, :-1], undrawn.spare])
    drawn = np.flatnonzero(ever_holds.sum(axis=0) > 1)
    demand = np.abs(numbering.aims.estimates[:, drawn] / numbering.aims.totals[:, None]).max(axis=0)

    deadline.check("Checking the result")
    holders = zip(items, best.aims.profile.holders(owners), strict=True)
    allocation = allocation_from_owners(case, {item: agents[holder] for item, holder in holders if holder != NOBODY})
    even = None
    if values is not None:
        as_left = profile.leaving(profile.owners(allocation) == NOBODY)
        even = evenness(case, allocation, values, best.least_at(owners), as_left)
    division = replace(
        assess(case, allocation, best.bound, profile),
        drawn=tuple(profile.items[x] for x in drawn),
        first_choices=Frozen(winners),
        headlines=tuple(profile.items[x] for x in drawn[np.argsort(-demand, kind="stable")]),
        evenness=even,
        traced=traced,
    )
    return Deliberation(case, division, best, owners, agents, items, can_hold[np.ix_(people, things)])


def _search(case: Instance, values: Values | None, deadline: Deadline) -> tuple[Numbering, Best, Array]:
    """The best divisions in the fixed numbering, and who can hold what under some seed, in the case's own order.

    That table has one more row, for being left over.
    """
    numbering = Numbering(Aims(Profile(case, values)))
    aims = Aims(Profile(reordered(case, *_names(numbering.profile, numbering.people, numbering.items)), values))
    best = best_divisions(aims, deadline)
    held = np.zeros((aims.profile.people, aims.profile.size), bool)
    held[best.pool, np.arange(aims.profile.size)] = True
    left = best.aims.profile.left
    return numbering, best, np.vstack([numbering.with_images(held & ~left), numbering.alike(left)])


def _names(profile: Profile, people: Array, items: Array) -> tuple[tuple[str, ...], Bundle]:
    return tuple(profile.case.agents[i] for i in people), tuple(profile.items[x] for x in items)
