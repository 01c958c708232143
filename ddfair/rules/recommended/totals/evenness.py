"""How even the appraised totals of a division are, and what stands in the way."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from ddfair.model import Allocation, Frozen, Instance, weight
from ddfair.rules.search.prices import TOLERANCE
from ddfair.rules.search.profile import Array, Profile

Hindrance = Literal["large item", "promises", "declines", "coarse"]


@dataclass(frozen=True)
class Evenness:
    """How even the appraised totals are. Items that are left over are in nobody's total.

    Attributes:
        totals: the appraised value of each person's items.
        dues: each person's share of all the totals.
        gap: the most by which a total differs from its due, as a fraction of that due.
        within: whether the gap is 5% or less.
        least: whether it is within 5%, or else proved to be the smallest possible.
        hindrance: why it is not within 5%. One "large item" is worth too much for any share; so are someone's
            "promises"; someone's "declines" or limits leave them too little; or the values
            are too "coarse" to add up evenly.
        cause: the item most to blame, if there is one that somebody would take.
    """

    totals: Mapping[str, Fraction]
    dues: Mapping[str, Fraction]
    gap: Fraction
    within: bool
    least: bool
    hindrance: Hindrance | None = None
    cause: str | None = None


class GapBound(NamedTuple):
    """A lower bound on the largest gap between a total and its due, with its cause and the item most to blame."""

    gap: Fraction
    hindrance: Hindrance
    item: int | None


def gap_bound(profile: Profile) -> GapBound:
    """A gap between a total and its due that every allocation has, and what forces it.

    If nothing forces more than 5%, it is 5% with the hindrance "coarse", and smaller gaps may be possible.
    """
    prices = profile.prices
    assert prices
    amounts, whole = prices.amounts[:-1], sum(prices.dues)
    # An item that is promised though nobody would take it may stand for what someone has had before.
    blamable = amounts * (profile.height[:, :-1] > 0).any(axis=0)
    dearest = int(blamable.argmax()) if blamable.any() else None

    def overshoot(person: int, total: int) -> Fraction:
        """What one person has too much, the others lack."""
        due = prices.dues[person]
        return (total - due) / min(due, whole - due or due)

    held = [int(amounts[profile.promised == i].sum()) for i in range(profile.people)]
    bounds = [GapBound(TOLERANCE, "coarse", dearest)]
    for item in np.argsort(-amounts * (profile.promised < 0), kind="stable")[:5].tolist():
        if profile.promised[item] < 0:
            takers = np.flatnonzero(profile.allowed[:, item]).tolist()
            bounds.append(GapBound(min(overshoot(i, held[i] + int(amounts[item])) for i in takers), "large item", item))
    for i in range(profile.people):
        own = blamable * (profile.promised == i)
        bounds.append(GapBound(overshoot(i, held[i]), "promises", int(own.argmax()) if own.any() else None))
    for i, due in enumerate(prices.dues):
        open_to_them = profile.allowed[i, :-1] | (profile.height[i, :-1] > 0)
        bounds.append(GapBound(1 - _most_held(profile, i, amounts * open_to_them) / due, "declines", None))
    return max(bounds, key=lambda bound: bound.gap)


def _most_held(profile: Profile, person: int, amounts: Array) -> int:
    """The largest sum of these amounts that the person's limits have room for."""
    groups = profile.room.own(person) if profile.room else []
    beyond_limits = sum(np.sort(amounts[group.items])[: -group.most].sum() for group in groups)
    return int(amounts.sum() - beyond_limits)


def evenness(
    case: Instance, allocation: Allocation, values: Mapping[str, Fraction], least: bool, searched: Profile
) -> Evenness:
    """How even the allocation's totals are, by the values as they were given.

    `least` says that its gap is proved to be the smallest. `searched` is the profile of the case with its first
    choices.
    """
    totals = {
        agent: sum((values[x] for x in bundle if x in values), Fraction(0)) for agent, bundle in allocation.items()
    }
    dues = {agent: weight(case, agent) * sum(totals.values()) for agent in case.agents}
    gap = max((abs(totals[agent] / due - 1) for agent, due in dues.items() if due), default=Fraction(0))
    if gap <= TOLERANCE:
        return Evenness(Frozen(totals), Frozen(dues), gap, within=True, least=True)
    _, hindrance, item = gap_bound(searched)
    cause = None if item is None else searched.items[item]
    return Evenness(Frozen(totals), Frozen(dues), gap, False, least, hindrance, cause)
