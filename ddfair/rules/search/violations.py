"""How far an allocation is from a goal, now and after each of many trades at once."""

from typing import NamedTuple

import numpy as np

from ddfair.rules.search.profile import Array, Goal, Profile


class Trades(NamedTuple):
    """Many possible trades, each between two people.

    In trade k, person `who[k, s]` hands over item `gives[k, s]`, for the two sides s. Item `size` is no item, which
    makes the trade a gift.
    """

    who: Array
    gives: Array

    def take(self, chosen: Array | np.bool | slice) -> "Trades":
        """The trades that an index, a mask or a slice selects."""
        return Trades(self.who[chosen], self.gives[chosen])


class Violations:
    """How far some owners are from a goal, kept up to date as trades are made.

    `misses[i, j]` is i's envy of j, and `misses[i, i]` how far i is below their floors. The sums are whole numbers held
    in floats that are wide enough to be exact, so a miss of 0 is a true 0.
    """

    def __init__(self, profile: Profile, goal: Goal, owners: Array) -> None:
        self.profile, self.goal, self.owners = profile, goal, owners.copy()
        real = np.float32 if int(profile.parts.max()) * profile.size * profile.top < 2**23 else np.float64
        self.height, self.parts = profile.height.astype(real), profile.parts.astype(real)
        self.deficits: Array = (goal.floors - profile.own_sums(goal.columns, owners)).astype(real)
        self.units = (1 / np.maximum(1, goal.columns.at(profile.tops))).astype(real)
        self.misses: Array = np.diag(_excess(self.deficits, self.units))
        if goal.envy:
            self.views = profile.columns(goal.envy)
            self.view_units = (1 / np.maximum(1, self.views.at(profile.tops))).astype(real)
            self.sums = np.zeros((profile.people, profile.people, len(self.views.cut)), real)
            self.highest = np.zeros((profile.people, profile.people, 2), real)
            self._look(np.arange(profile.people))

    def apply(self, trade: Trades) -> None:
        """Carry out one trade."""
        (who,), (gives,) = trade
        self.deficits[who] = self._deficits_after(trade)[0]
        for item, receiver in zip(gives, who[::-1], strict=True):
            if item < self.profile.size:
                self.owners[item] = receiver
        self.misses[who, who] = _excess(self.deficits[who], self.units[who])
        if self.goal.envy:
            self._look(who)

    def own_after(self, trades: Trades) -> Array:
        """How far below their floors each of the two people would be after each trade."""
        return _excess(self._deficits_after(trades), self.units[trades.who])

    def misses_after(self, trades: Trades, own: Array) -> Array:
        """The whole table of misses after each trade, given its `own_after`. It does not foresee a change of trim."""
        who, k, side = trades.who, np.arange(len(own))[:, None], np.arange(2)
        misses = np.repeat(self.misses[None], len(own), axis=0)
        if self.goal.envy:
            leaving = self.height.T[trades.gives]
            loss = self.profile.sign * self.views.at(leaving)
            first, second = np.moveaxis(self.highest.swapaxes(0, 1)[who], -1, 0)
            highest = np.maximum(np.where(leaving == first, second, first), leaving[:, ::-1])
            as_own, as_rival = self._both_sides(self.sums.swapaxes(0, 1)[who] - loss + loss[:, ::-1], highest)
            theirs = self.parts[who][..., None]
            misses[k, :, who] = self._envy(self.own, self.parts, as_rival, theirs, self.view_units)
            seen = self.rival[who]
            for other in side:
                seen[k, side, who[:, other, None]] = as_rival[k, other, who]
            units = self.view_units[who][:, :, None]
            misses[k, who] = self._envy(as_own[k, side, who][:, :, None], theirs, seen, self.parts, units)
            everyone = np.arange(self.profile.people)
            misses[:, everyone, everyone] = np.diagonal(self.misses)
        misses[k, who, who] = own
        return misses

    def worth(self, person: int, other: int, rng: np.random.Generator) -> Array:
        """Each item's worth to `person` in one of the columns in which they miss their floor or envy `other`."""
        if person == other:
            columns, behind = self.goal.columns, self.deficits[person]
        else:
            columns = self.views
            behind = self.parts[person] * self.rival[person, other] - self.parts[other] * self.own[person]
        failing = np.flatnonzero(behind > 0)
        column = failing[rng.integers(len(failing))]
        values = np.minimum(np.maximum(self.profile.height[person] - columns.cut[column], 0), columns.cap[column])
        return self.profile.sign * values  # type: ignore[no-any-return]

    def _deficits_after(self, trades: Trades) -> Array:
        at, who = self.goal.columns.at, trades.who
        loss = at(self.height[who, trades.gives]) - at(self.height[who, trades.gives[:, ::-1]])
        return self.deficits[who] + self.profile.sign * loss  # type: ignore[no-any-return]

    def _look(self, holders: Array) -> None:
        """Bring everyone's view of these people's bundles up to date."""
        height = self.profile.as_seen(self.height, self.owners)
        for holder in holders:
            held = self.owners == holder
            counted = held & (height[:, :-1] > 0) if self.profile.room else held
            self.sums[:, holder] = self.profile.sums(self.views, counted)
            if self.goal.up_to_one:
                padded = np.hstack([height[:, :-1][:, held], height[:, [-1, -1]]])
                self.highest[:, holder] = np.sort(padded, axis=1)[:, :-3:-1]
        as_own, self.rival = self._both_sides(self.sums, self.highest[..., 0])
        everyone = np.arange(self.profile.people)
        self.own = as_own[everyone, everyone]
        floors = np.diagonal(self.misses).copy()
        self.misses = self._envy(
            self.own[:, None], self.parts[:, None], self.rival, self.parts, self.view_units[:, None]
        )
        self.misses[everyone, everyone] = floors

    def _both_sides(self, sums: Array, highest: Array) -> tuple[Array, Array]:
        """Bundles as their owner counts them and as a rival does: "up to one" drops an item from one side."""
        if not self.goal.up_to_one:
            return sums, sums
        less = sums - self.profile.sign * self.views.at(highest)
        return (sums, less) if self.profile.sign > 0 else (less, sums)

    @staticmethod
    def _envy(own: Array, own_parts: Array, rival: Array, rival_parts: Array, units: Array) -> Array:
        behind = own_parts[..., None] * rival - rival_parts[..., None] * own
        return _excess(behind, units) / rival_parts


def _excess(amounts: Array, units: Array) -> Array:
    return np.einsum("...t,...t->...", np.maximum(amounts, 0), units)  # type: ignore[no-any-return]
