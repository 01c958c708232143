"""Score an array of owners on the four aims of the recommended division. Only the last score is inexact."""

import copy
import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.recommended.estimates import estimates
from ddfair.rules.search.envy import envy_free
from ddfair.rules.search.profile import Array, Goal, Profile

ENVY, UP_TO_ONE, NO_ENVY = 0, 1, 2
# The smallest margin and the smallest lead count up to these, where a bundle has `PLENTY` of items. Higher ones pay
# those who call everything a Treasure, and lower ones leave more true envy: see benchmarks/divide_lies.py.
SAFE_MARGIN, SAFE_LEAD, PLENTY = 0.3, 0.2, 10
# Their weights beside the welfare.
MARGIN_WEIGHT, LEAD_WEIGHT = 30, 10
# A smaller estimated share counts as this in the welfare, which keeps its logarithm finite.
CRUMB = 2.0**-10


class Score(NamedTuple):
    """How well an allocation does on the four aims. Scores compare in this order, and more is better.

    - `safety`: the largest shortfall, negated.
    - `envy`: NO_ENVY, UP_TO_ONE if any envy ends without one item, or else ENVY.
    - `necessary`: whether everyone has their share under every utility (NecPR).
    - `merit`: enough for everyone and then the most good, by estimated values.
    """

    safety: Fraction
    envy: int
    necessary: bool
    merit: float


def rounded(values: Array) -> Array:
    """The values rounded to about nine decimal places, so that ties are ties and results repeat across machines."""
    return np.rint(values * 2.0**30) / 2.0**30


class Aims:
    """Scores the allocations of a profile. It holds everyone's estimates, negative for chores and 0 for "no item".

    In a table of `shares`, entry [i, j] is e_ij: i's estimate of j's bundle, over j's share of i's estimate of
    everything. So 1 is a fair share of goods, and −1 one of chores. A person's *lead* is e_ii less their highest e_ij
    for another's bundle. Their *margin* is that lead plus what e_ii has above a fair share.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        number = {item: x for x, item in enumerate(profile.items)}
        # As the lists give them. In `estimates`, an item that has no height in this profile is worth nothing.
        self.listed = np.zeros_like(profile.height)
        for i, ranking in enumerate(profile.case.rankings.values()):
            self.listed[i, [number[item] for item in ranking.wanted]] = estimates(ranking, profile.case.kind)
        self.totals = np.maximum(1, self.listed.sum(axis=1, where=profile.claimed))
        self.listed *= profile.sign
        self.estimates = self.listed * (profile.height > 0) if profile.room else self.listed
        self.per_share = profile.whole / profile.parts
        # Someone who declines everything has no part in the welfare.
        self.weights = (profile.tops > 0) * profile.people / self.per_share
        # The errors of a few estimates cancel out less, so small bundles need more to be safe.
        caution = math.sqrt(max(1, PLENTY * profile.people / max(1, profile.size)))
        self.safe_margin, self.safe_lead = SAFE_MARGIN * caution, SAFE_LEAD * caution

    def on(self, profile: Profile) -> "Aims":
        """The same estimates, for the profile with another promise, other bands or other left-overs."""
        changed = copy.copy(self)
        changed.profile = profile
        if profile.height is not self.profile.height:
            changed.estimates = self.listed * (profile.height > 0)
        return changed

    def shares(self, owners: Array) -> Array:
        """The table of how each person estimates each bundle, in fair shares."""
        people = self.profile.people
        cells = np.arange(people)[:, None] * people + owners
        seen = self.profile.as_seen(self.estimates, owners)
        sums = np.bincount(cells.ravel(), seen[:, :-1].ravel(), people**2).reshape(people, people)
        return sums / self.totals[:, None] * self.per_share  # type: ignore[no-any-return]

    def exempt(self, owners: Array) -> Array:
        """Whose margin and lead do not count: whoever declines everything, or has a total that is over their due."""
        prices, indifferent = self.profile.prices, self.profile.tops == 0
        return indifferent | prices.over(prices.totals(owners)) if prices else indifferent  # type: ignore[no-any-return]

    def leads(self, own: Array, tempting: Array, exempt: Array) -> tuple[Array, Array]:
        """Margins and leads, from people's `own` shares and those of the bundles that tempt them most."""
        leads = own - tempting + 1e9 * exempt
        return leads + own - self.profile.sign, leads

    def welfare(self, own: Array, who: Array | int) -> Array:
        """Each person's part of the welfare, for `who` with their `own` estimated shares.

        For goods it is a logarithm, which makes it no use to claim that everything matters more.
        """
        return self.weights[who] * (np.log(np.maximum(own, CRUMB)) if self.profile.sign > 0 else own)  # type: ignore[no-any-return]

    def standing(self, shares: Array, exempt: Array) -> tuple[Array, Array, Array]:
        """Everyone's margin, lead and part of the welfare."""
        own, everyone = np.diagonal(shares), np.arange(len(shares))
        return *self.leads(own, rivals(shares).max(axis=1), exempt), self.welfare(own, everyone)

    def merit(self, least_margin: Array, least_lead: Array, welfare: Array) -> Array:
        """The score on the fourth aim: the welfare plus the smallest margin and lead, each capped and weighted."""
        margin, lead = np.minimum(least_margin, self.safe_margin), np.minimum(least_lead, self.safe_lead)
        return rounded(MARGIN_WEIGHT * margin + LEAD_WEIGHT * lead + welfare)

    def score(self, owners: Array) -> Score:
        """How well these owners do on all four aims."""
        profile, (margins, leads, welfare) = self.profile, self.standing(self.shares(owners), self.exempt(owners))
        worst = largest_shortfall(profile, owners)
        necessary = not worst and meets_floors(profile, profile.proportional(Assumption.ANY), owners)
        level = envy_level(profile, owners, not worst)
        return Score(-worst, level, necessary, float(self.merit(margins.min(), leads.min(), welfare.sum())))


def rivals(shares: Array) -> Array:
    """The table of shares with nobody's own bundle in it."""
    return np.where(np.eye(len(shares), dtype=bool), -1e9, shares)


def largest_shortfall(profile: Profile, owners: Array) -> Fraction:
    """The most by which anyone's bundle can miss their share, in units of their favourite good or worst chore."""
    columns = profile.columns(Assumption.DD)
    missed = profile.fair_shares(columns) - profile.whole * profile.own_sums(columns, owners)
    return largest_fraction(missed, np.maximum(1, columns.at(profile.tops))) / profile.whole


def largest_fraction(numerators: Array, denominators: Array) -> Fraction:
    """The largest of the quotients, or 0 if none is positive. Floats only find those to compare exactly."""
    quotients = numerators / denominators
    near = (quotients > 0) & (quotients >= quotients.max(initial=0) * (1 - 1e-9))
    pairs = set(zip(numerators[near].tolist(), denominators[near].tolist(), strict=True))
    return max((Fraction(*pair) for pair in pairs), default=Fraction(0))


def meets_floors(profile: Profile, goal: Goal, owners: Array) -> bool:
    """Whether everyone's bundle reaches the goal's floors. Envy is not tested."""
    return bool((profile.own_sums(goal.columns, owners) >= goal.floors).all())


def envy_level(profile: Profile, owners: Array, proportional: bool) -> int:
    """NO_ENVY, UP_TO_ONE or ENVY. Only owners that are `proportional` can have no envy."""
    if proportional and envy_free(profile, owners):
        return NO_ENVY
    return UP_TO_ONE if envy_free(profile, owners, up_to_one=True) else ENVY


def keeps_level(profile: Profile, owners: Array, level: int, changed: Array | None = None) -> bool:
    """Whether the owners have this level of envy or a better one, and keep all limits, also on appraised totals.

    If they had that level before the bundles of some people changed, naming those saves time.
    """
    if not profile.keeps_limits(owners):
        return False
    if profile.prices and not profile.prices.kept_by(owners):
        return False
    return level == ENVY or envy_free(profile, owners, up_to_one=level == UP_TO_ONE, changed=changed)


def goal_for(profile: Profile, score: Score) -> Goal:
    """The goal of doing as well as `score` on the largest shortfall, on envy and on NecPR."""
    floors = profile.proportional(Assumption.DD, -score.safety)
    goal = Goal(floors.columns, floors.floors, Assumption.DD if score.envy else None, score.envy == UP_TO_ONE)
    return goal.requiring(profile.proportional(Assumption.ANY)) if score.necessary else goal
