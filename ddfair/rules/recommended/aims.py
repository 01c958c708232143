"""The aims of the recommended division, scored on an array of owners. Aims 1 to 3 are exact."""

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
    """Aims 1 to 4 in order. More is better, so the largest shortfall is negated."""

    safety: Fraction
    envy: int
    necessary: bool
    merit: float


def rounded(values: Array) -> Array:
    """On a grid so coarse that no rounding error shows. Ties are then ties, and results repeat across machines."""
    return np.rint(values * 2.0**30) / 2.0**30


class Aims:
    """A profile with everyone's estimates, which are negative for chores and 0 for "no item".

    In a table of `shares`, entry [i, j] is e_ij: i's estimate of j's bundle, over j's share of i's estimate of
    everything. So 1 is a fair share of goods, and −1 one of chores.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        number = {item: x for x, item in enumerate(profile.items)}
        self.estimates = np.zeros_like(profile.height)
        for i, ranking in enumerate(profile.case.rankings.values()):
            self.estimates[i, [number[item] for item in ranking.wanted]] = estimates(ranking, profile.case.kind)
        self.totals = np.maximum(1, self.estimates.sum(axis=1))
        self.estimates *= profile.sign
        self.per_share = profile.whole / profile.parts
        # Someone who declines everything has no part in the welfare.
        self.weights = (profile.tops > 0) * profile.people / self.per_share
        # The errors of a few estimates cancel out less, so small bundles need more to be safe.
        caution = math.sqrt(max(1, PLENTY * profile.people / max(1, profile.size)))
        self.safe_margin, self.safe_lead = SAFE_MARGIN * caution, SAFE_LEAD * caution

    def on(self, profile: Profile) -> "Aims":
        """The same estimates, for the profile with another promise or other limits."""
        changed = copy.copy(self)
        changed.profile = profile
        return changed

    def shares(self, owners: Array) -> Array:
        people = self.profile.people
        cells = np.arange(people)[:, None] * people + owners
        sums = np.bincount(cells.ravel(), self.estimates[:, :-1].ravel(), people**2).reshape(people, people)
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
        """What the `own` shares of `who` add. The logarithm makes it no use to claim that everything matters more."""
        return self.weights[who] * (np.log(np.maximum(own, CRUMB)) if self.profile.sign > 0 else own)  # type: ignore[no-any-return]

    def standing(self, shares: Array, exempt: Array) -> tuple[Array, Array, Array]:
        """Everyone's margin, lead and part of the welfare."""
        own, everyone = np.diagonal(shares), np.arange(len(shares))
        return *self.leads(own, rivals(shares).max(axis=1), exempt), self.welfare(own, everyone)

    def merit(self, least_margin: Array, least_lead: Array, welfare: Array) -> Array:
        """Aim 4: enough for everyone, and then the most good."""
        margin, lead = np.minimum(least_margin, self.safe_margin), np.minimum(least_lead, self.safe_lead)
        return rounded(MARGIN_WEIGHT * margin + LEAD_WEIGHT * lead + welfare)

    def score(self, owners: Array) -> Score:
        profile, (margins, leads, welfare) = self.profile, self.standing(self.shares(owners), self.exempt(owners))
        worst = largest_shortfall(profile, owners)
        necessary = not worst and meets_floors(profile, profile.proportional(Assumption.ANY), owners)
        level = envy_level(profile, owners, not worst)
        return Score(-worst, level, necessary, float(self.merit(margins.min(), leads.min(), welfare.sum())))


def rivals(shares: Array) -> Array:
    """The table of shares with nobody's own bundle in it."""
    return np.where(np.eye(len(shares), dtype=bool), -1e9, shares)


def largest_shortfall(profile: Profile, owners: Array) -> Fraction:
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
    return bool((profile.own_sums(goal.columns, owners) >= goal.floors).all())


def envy_level(profile: Profile, owners: Array, proportional: bool) -> int:
    if proportional and envy_free(profile, owners):
        return NO_ENVY
    return UP_TO_ONE if envy_free(profile, owners, up_to_one=True) else ENVY


def keeps_level(profile: Profile, owners: Array, level: int, changed: Array | None = None) -> bool:
    """Whether the owners have this level of envy or a better one, and appraised totals within their limits.

    If they had that level before the bundles of some people changed, naming those saves time.
    """
    if profile.prices and not profile.prices.kept_by(owners):
        return False
    return level == ENVY or envy_free(profile, owners, up_to_one=level == UP_TO_ONE, changed=changed)


def goal_for(profile: Profile, score: Score) -> Goal:
    """What an allocation must meet to do as well as `score` on aims 1 to 3."""
    floors = profile.proportional(Assumption.DD, -score.safety)
    goal = Goal(floors.columns, floors.floors, Assumption.DD if score.envy else None, score.envy == UP_TO_ONE)
    return goal.requiring(profile.proportional(Assumption.ANY)) if score.necessary else goal
