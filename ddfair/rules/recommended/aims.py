"""The aims of the recommended division, scored on an array of owners. Aims 1 to 3 are exact."""

import copy
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.recommended.envy import envy_free
from ddfair.rules.recommended.estimates import estimates
from ddfair.rules.search.profile import Array, Goal, Profile

ENVY, UP_TO_ONE, NO_ENVY = 0, 1, 2


class Score(NamedTuple):
    """Aims 1 to 5 in order. More is better, so the largest shortfall is negated."""

    safety: Fraction
    envy: int
    necessary: bool
    least_margin: float
    total_share: float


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
        # Added to each margin. Someone who declines everything is never the one with the smallest.
        self.offsets = np.where(profile.tops > 0, -profile.sign, 1e9)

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

    def margins(self, shares: Array) -> Array:
        """Each person's surplus over a fair share, plus their lead over the bundle that tempts them most."""
        rivals = np.where(np.eye(len(shares), dtype=bool), -1e9, shares)
        return 2 * np.diagonal(shares) + self.offsets - rivals.max(axis=1)  # type: ignore[no-any-return]

    def score(self, owners: Array) -> Score:
        profile, shares = self.profile, self.shares(owners)
        worst = largest_shortfall(profile, owners)
        necessary = not worst and meets_floors(profile, profile.proportional(Assumption.ANY), owners)
        least, total = rounded(np.array([self.margins(shares).min(), np.trace(shares)])).tolist()
        return Score(-worst, envy_level(profile, owners, not worst), necessary, least, total)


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


def keeps_level(profile: Profile, owners: Array, level: int) -> bool:
    """Whether the owners have this level of envy or a better one, and appraised totals within their limits."""
    if profile.prices and not profile.prices.kept_by(owners):
        return False
    return level == ENVY or envy_free(profile, owners, up_to_one=level == UP_TO_ONE)


def goal_for(profile: Profile, score: Score) -> Goal:
    """What an allocation must meet to do as well as `score` on aims 1 to 3."""
    floors = profile.proportional(Assumption.DD, -score.safety)
    goal = Goal(floors.columns, floors.floors, Assumption.DD if score.envy else None, score.envy == UP_TO_ONE)
    return goal.requiring(profile.proportional(Assumption.ANY)) if score.necessary else goal
