"""Local search for the fourth aim, in cases too large to list: swaps and gifts that cost no guarantee."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.recommended.aims import (
    CRUMB,
    LEAD_WEIGHT,
    MARGIN_WEIGHT,
    Aims,
    Score,
    goal_for,
    keeps_level,
    rivals,
    rounded,
)
from ddfair.rules.search.profile import Array
from ddfair.rules.search.violations import Trades

# One step looks at this many items, works out this many margins, and tests this many trades for envy.
OFFERS, MARGINS, TRIES = 160, 6_000, 10
# Among so many people, one step tries several trades at once.
MANY = 6
# The soft minimum's width, in shares of an average item.
SOFTNESS = 0.3

# Two people, and the item that each gives.
Trade = tuple[int, ...]


class Climber:
    """Raises the merit of owners, while they do as well as `score` on shortfall, envy and NecPR."""

    def __init__(self, aims: Aims, score: Score, deadline: Deadline) -> None:
        self.aims, self.profile, self.deadline = aims, aims.profile, deadline
        self.goal, self.envy = goal_for(aims.profile, score), score.envy
        self.worth = aims.estimates / aims.totals[:, None]
        self.width = SOFTNESS * self.profile.people / max(self.profile.size, self.profile.people)
        self.rng = np.random.default_rng(0)
        self.steps = 0

    def climb(self, start: Array, steps: int) -> Array:
        """The owners after trades that raise the merit, from `start`.

        Up to `steps` steps use smooth minima of the margins and leads, which respond to everyone near the bottom. Up to
        half as many then use the true minima.
        """
        owners = start
        for soft in (True, False):
            refused: set[Trade] = set()
            # A step that sees only a sample of the items may miss what the next one finds.
            patience, failures = 1 if self.profile.size <= OFFERS else 3, 0
            for _ in range(steps if soft else steps // 2):
                self.deadline.check()
                self.steps += 1
                if (after := self._step(owners, soft, refused)) is not None:
                    owners, failures = after, 0
                elif (failures := failures + 1) == patience:
                    break
            # Where everyone is well clear of the safe margin and lead, the soft minima were the true ones already.
            standing = self._standing(owners)
            if self._merits(*standing, soft=False) - self._merits(*standing, soft=True) < 0.01:
                break
        return owners

    def _step(self, owners: Array, soft: bool, refused: set[Trade]) -> Array | None:
        shares, exempt = self.aims.shares(owners), self.aims.exempt(owners)
        trades = self._shortlist(owners, shares, exempt)
        merits = self._merits(*self._outcomes(shares, exempt, trades), soft)
        better = np.flatnonzero(merits > merits[-1])
        better = better[np.argsort(-merits[better], kind="stable")]
        ranked = [trade for trade in map(tuple, np.hstack(trades)[better[:200]].tolist()) if trade not in refused]
        passed = list(self._passing(owners, ranked, refused))
        if not passed:
            return None if refused.issuperset(ranked) else owners
        if self.profile.room and self._merits(*self._standing(passed[0]), soft) <= merits[-1]:
            # The outcomes were foreseen without any change in what people's limits trim from the two bundles.
            refused.add(next(trade for trade in ranked if trade not in refused))
            return owners
        if len(passed) == 1:
            return passed[0]
        first, last = (self._merits(*self._standing(x), soft) for x in (passed[0], passed[-1]))
        return passed[-1] if last > first else passed[0]

    def _passing(self, owners: Array, ranked: list[Trade], refused: set[Trade]) -> Iterator[Array]:
        """The owners after the first of the ranked trades that keeps the level of envy.

        Among many people, the owners after each further such trade between other people follow.
        """
        many, busy = self.profile.people >= MANY, set[int]()
        trades = (trade for trade in ranked if busy.isdisjoint(trade[:2]))
        for trade in islice(trades, TRIES + self.profile.people * many):
            first, second, given, received = trade
            traded = np.append(owners, -1)
            traded[given], traded[received] = second, first
            if not keeps_level(self.profile, traded[:-1], self.envy, np.array([first, second])):
                refused.add(trade)
                continue
            yield (owners := traded[:-1])
            if not many:
                return
            busy.update(trade[:2])

    def _standing(self, owners: Array) -> tuple[Array, Array, Array]:
        return self.aims.standing(self.aims.shares(owners), self.aims.exempt(owners))

    def _merits(self, margins: Array, leads: Array, welfare: Array, soft: bool) -> Array:
        """The score on the fourth aim, from arrays with a row for each person. With `soft`, the minima are smooth."""
        if soft:
            return self.aims.merit(
                self._soft(margins, self.aims.safe_margin), self._soft(leads, self.aims.safe_lead), welfare.sum(axis=0)
            )
        return self.aims.merit(margins.min(axis=0), leads.min(axis=0), welfare.sum(axis=0))

    def _soft(self, values: Array, safe: float) -> Array:
        """A smooth minimum of the rows and `safe`: a little below the least, and lower the more rows are near it."""
        least = np.minimum(values.min(axis=0), safe)
        return least - self.width * np.log(self._near(values, least).sum(axis=0) + self._near(safe, least))  # type: ignore[no-any-return]

    def _near(self, values: Array | float, least: Array) -> Array:
        return np.exp(np.maximum(-50, (least - values) / self.width))

    def _shortlist(self, owners: Array, shares: Array, exempt: Array) -> Trades:
        """Trades that keep to the floors and the declines. If they are many, those with the best rough gain."""
        profile = self.profile
        items = np.flatnonzero(profile.promised < 0)
        if len(items) > OFFERS:
            slopes, weights = self._slopes(shares, exempt)
            whole = slopes + (2 * weights * self.aims.per_share)[:, None] * self.worth
            hope = np.where(profile.allowed, whole, -np.inf).max(axis=0)[items] - whole[owners[items], items]
            keenest = np.argsort(-rounded(hope), kind="stable")[: OFFERS // 4]
            items = items[np.union1d(keenest, self.rng.permutation(len(items))[: OFFERS - len(keenest)])]
        # An offer is a person and what they would give up, which may be nothing.
        who = np.append(owners[items], np.arange(profile.people))
        gives = np.append(items, np.full(profile.people, profile.size))
        liking = np.where(profile.allowed[:, gives], profile.sign * profile.height[:, gives], -2 * profile.top - 2)
        accepts = liking[who] >= self._least_return(owners, who, gives)[:, None]
        accepts &= profile.has_room(owners, who[:, None], gives[:, None], gives)
        if profile.prices:
            accepts &= profile.prices.excess_after(owners, who[:, None], gives[:, None], gives) == 0
        possible = accepts & accepts.T & (who[:, None] < who)
        possible[len(items) :, len(items) :] = False
        first, second = np.nonzero(possible)
        if len(first) > (most := max(100, MARGINS // profile.people)):
            (slopes, weights), gain = self._slopes(shares, exempt), np.zeros(len(first))
            for mine, theirs in ((first, second), (second, first)):
                person, given, received = who[mine], gives[mine], gives[theirs]
                own = 2 * self.aims.per_share[person] * (self.worth[person, received] - self.worth[person, given])
                gain -= self.width * weights[person] * np.expm1(np.minimum(50, -own / self.width))
                gain += slopes[person, received] - slopes[person, given]
            gain = rounded(gain)
            steepest = np.flatnonzero(gain >= np.partition(gain, -most)[-most])
            steepest = steepest[np.argsort(-gain[steepest], kind="stable")[:most]]
            first, second = first[steepest], second[steepest]
        # The last trade is no trade, so that its outcome is things as they are.
        first, second = np.append(first, len(items)), np.append(second, len(items) + 1)
        return Trades(np.column_stack([who[first], who[second]]), np.column_stack([gives[first], gives[second]]))

    def _least_return(self, owners: Array, who: Array, gives: Array) -> Array:
        """For each offer, the least signed height that the person must get for it to stay above all their floors."""
        profile, columns = self.profile, self.goal.columns
        slack = (profile.own_sums(columns, owners) - self.goal.floors).astype(np.int32)[who]
        given = columns.at(profile.height[who, gives].astype(np.int32))
        cut = columns.cut.astype(np.int32)
        if profile.sign > 0:
            return np.where(given > slack, cut + given - slack, 0).max(axis=1)  # type: ignore[no-any-return]
        return -np.where(given + slack < columns.cap, cut + given + slack, profile.top).min(axis=1)  # type: ignore[no-any-return]

    def _slopes(self, shares: Array, exempt: Array) -> tuple[Array, Array]:
        """About what item x adds when person j holds it, as entry [j, x]: to the welfare, less how it tempts others.

        And for each person, how much the soft minima rise with their margin.
        """
        margins, leads, _ = self.aims.standing(shares, exempt)
        on_margin = MARGIN_WEIGHT * self._near(margins, self._soft(margins, self.aims.safe_margin))
        on_lead = LEAD_WEIGHT * self._near(leads, self._soft(leads, self.aims.safe_lead))
        own = np.maximum(np.diagonal(shares), CRUMB) if self.profile.sign > 0 else 1
        slopes, tempting = (self.aims.weights / own)[:, None] * self.worth, rounded(rivals(shares)).argmax(axis=1)
        for viewer in np.flatnonzero(on_margin + on_lead > 1e-2):
            slopes[tempting[viewer]] -= (on_margin + on_lead)[viewer] * self.worth[viewer]
        return slopes * self.aims.per_share[:, None], on_margin + on_lead / 2

    def _outcomes(self, shares: Array, exempt: Array, trades: Trades) -> tuple[Array, Array, Array]:
        """Everyone's margin, lead and part of the welfare, with a column for each trade."""
        people, per_share = len(shares), self.aims.per_share
        (first, second), (given, received), each = trades.who.T, trades.gives.T, np.arange(len(trades.who))
        change = self.worth[:, received] - self.worth[:, given]
        sides = shares[:, first] + change * per_share[first], shares[:, second] - change * per_share[second]
        own = np.repeat(np.diagonal(shares)[:, None], len(each), axis=1)
        for holder, side in zip((first, second), sides, strict=True):
            own[holder, each], side[holder, each] = side[holder, each], -1e9
        # Of the three bundles that tempt a person most, at least one is not in the trade.
        others, everyone = np.hstack([rivals(shares), np.full((people, 2), -1e9)]), np.arange(people)[:, None]
        ranked = np.argsort(-others, axis=1)[:, :3]
        values = others[everyone, ranked]
        untouched = values[:, 2:]
        for place in (1, 0):
            holder = ranked[:, place, None]
            untouched = np.where((holder == first) | (holder == second), untouched, values[:, place, None])
        tempting = np.maximum(np.maximum(*sides), untouched)
        return *self.aims.leads(own, tempting, exempt[:, None]), self.aims.welfare(own, everyone)
