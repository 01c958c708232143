"""Aims 4 and 5 for cases too large to list: swaps and gifts that keep what aims 1 to 3 have achieved."""

import numpy as np

from ddfair.rules.deadline import Deadline
from ddfair.rules.recommended.aims import Aims, Score, goal_for, keeps_level, rounded
from ddfair.rules.search.profile import Array
from ddfair.rules.search.violations import Trades

# One step looks at this many items, works out this many margins, and tests this many trades for envy.
OFFERS, MARGINS, TRIES = 160, 6_000, 10
# Among so many people, one step tries several trades at once.
MANY = 6
# The soft minimum's width, in shares of an average item, and the weight of the mean share beside it.
SOFTNESS, MEAN_WEIGHT = 0.3, 0.1

# Two people, and the item that each gives.
Trade = tuple[int, ...]


class Climber:
    """Improves owners that do as well as `score` on aims 1 to 3, and keeps them so."""

    def __init__(self, aims: Aims, score: Score, deadline: Deadline) -> None:
        self.aims, self.profile, self.deadline = aims, aims.profile, deadline
        self.goal, self.envy = goal_for(aims.profile, score), score.envy
        self.worth = aims.estimates / aims.totals[:, None]
        self.width = SOFTNESS * self.profile.people / max(self.profile.size, self.profile.people)
        self.rng = np.random.default_rng(0)
        self.steps = 0

    def climb(self, start: Array, steps: int) -> Array:
        """First raise a soft minimum of the margins, which feels everyone near the bottom, then the aims themselves."""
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
        return owners

    def _step(self, owners: Array, soft: bool, refused: set[Trade]) -> Array | None:
        shares = self.aims.shares(owners)
        margins = self.aims.margins(shares)
        trades = self._shortlist(owners, shares, margins)
        after, totals = self._outcomes(shares, trades)
        # The last entry is for things as they are.
        least, totals = self._merits(np.column_stack([after, margins]), np.append(totals, np.trace(shares)), soft)
        better = np.flatnonzero((least > least[-1]) | ((least == least[-1]) & (totals > totals[-1])))
        better = better[np.lexsort((-totals[better], -least[better]))]
        ranked = [trade for trade in map(tuple, np.hstack(trades)[better[:200]].tolist()) if trade not in refused]
        if self.profile.people >= MANY and len(together := _independent(ranked)) > 1:
            traded = _traded(owners, together)
            reached = self.aims.shares(traded)
            merits = self._merits(self.aims.margins(reached)[:, None], np.trace(reached)[None], soft)
            if tuple(merit[0] for merit in merits) > (least[better[0]], totals[better[0]]) and keeps_level(
                self.profile, traded, self.envy
            ):
                return traded
        for trade in ranked[:TRIES]:
            if keeps_level(self.profile, traded := _traded(owners, [trade]), self.envy):
                return traded
            refused.add(trade)
        return owners if len(ranked) > TRIES else None

    def _merits(self, margins: Array, totals: Array, soft: bool) -> tuple[Array, Array]:
        """Aims 4 and 5 for each column of margins. With `soft`, the first is a soft minimum plus some of the mean."""
        least = margins.min(axis=0)
        if soft:
            crowding = np.exp(np.maximum(-50, (least - margins) / self.width)).sum(axis=0)
            least += MEAN_WEIGHT * totals / len(margins) - self.width * np.log(crowding)
        return rounded(least), rounded(totals)

    def _shortlist(self, owners: Array, shares: Array, margins: Array) -> Trades:
        """Trades that keep to the floors and the declines. If they are many, those with the best rough gain."""
        profile = self.profile
        items = np.flatnonzero(profile.promised < 0)
        weights = np.exp(np.maximum(-50, (margins.min() - margins) / self.width))
        weights /= weights.sum()
        if len(items) > OFFERS:
            slopes = self._slopes(shares, weights) + (2 * weights * self.aims.per_share)[:, None] * self.worth
            hope = np.where(profile.allowed, slopes, -np.inf).max(axis=0)[items] - slopes[owners[items], items]
            keenest = np.argsort(-rounded(hope), kind="stable")[: OFFERS // 4]
            items = items[np.union1d(keenest, self.rng.permutation(len(items))[: OFFERS - len(keenest)])]
        # An offer is a person and what they would give up, which may be nothing.
        who = np.append(owners[items], np.arange(profile.people))
        gives = np.append(items, np.full(profile.people, profile.size))
        merit = np.where(profile.allowed[:, gives], profile.sign * profile.height[:, gives], -2 * profile.top - 2)
        accepts = merit[who] >= self._least_return(owners, who, gives)[:, None]
        if profile.prices:
            accepts &= profile.prices.excess_after(owners, who[:, None], gives[:, None], gives) == 0
        possible = accepts & accepts.T & (who[:, None] < who)
        possible[len(items) :, len(items) :] = False
        first, second = np.nonzero(possible)
        if len(first) > (most := max(100, MARGINS // profile.people)):
            slopes, gain = self._slopes(shares, weights), np.zeros(len(first))
            for mine, theirs in ((first, second), (second, first)):
                person, given, received = who[mine], gives[mine], gives[theirs]
                own = 2 * self.aims.per_share[person] * (self.worth[person, received] - self.worth[person, given])
                gain -= self.width * weights[person] * np.expm1(np.minimum(50, -own / self.width))
                gain += slopes[person, received] - slopes[person, given]
            gain = rounded(gain)
            steepest = np.flatnonzero(gain >= np.partition(gain, -most)[-most])
            steepest = steepest[np.argsort(-gain[steepest], kind="stable")[:most]]
            first, second = first[steepest], second[steepest]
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

    def _slopes(self, shares: Array, weights: Array) -> Array:
        """Entry [j, x] is about what item x adds when person j holds it: to the mean, less how it tempts others."""
        slopes = MEAN_WEIGHT / len(weights) * self.worth
        tempting = rounded(np.where(np.eye(len(shares), dtype=bool), -1e9, shares)).argmax(axis=1)
        for viewer in np.flatnonzero(weights > 1e-3):
            slopes[tempting[viewer]] -= weights[viewer] * self.worth[viewer]
        return slopes * self.aims.per_share[:, None]  # type: ignore[no-any-return]

    def _outcomes(self, shares: Array, trades: Trades) -> tuple[Array, Array]:
        """Everyone's margin after each trade, one column for each, and the sums of their own shares."""
        people, per_share = len(shares), self.aims.per_share
        (first, second), (given, received), each = trades.who.T, trades.gives.T, np.arange(len(trades.who))
        change = self.worth[:, received] - self.worth[:, given]
        sides = shares[:, first] + change * per_share[first], shares[:, second] - change * per_share[second]
        own = np.repeat(np.diagonal(shares)[:, None], len(each), axis=1)
        for holder, side in zip((first, second), sides, strict=True):
            own[holder, each], side[holder, each] = side[holder, each], -1e9
        # Of the three bundles that tempt a person most, at least one is not in the trade.
        rivals = np.full((people, people + 2), -1e9)
        rivals[:, :people] = np.where(np.eye(people, dtype=bool), -1e9, shares)
        ranked = np.argsort(-rivals, axis=1)[:, :3]
        values = rivals[np.arange(people)[:, None], ranked]
        untouched = values[:, 2:]
        for place in (1, 0):
            holder = ranked[:, place, None]
            untouched = np.where((holder == first) | (holder == second), untouched, values[:, place, None])
        return 2 * own + self.aims.offsets[:, None] - np.maximum(np.maximum(*sides), untouched), own.sum(axis=0)


def _independent(trades: list[Trade]) -> list[Trade]:
    """The first trades that have no person in common."""
    busy: set[int] = set()
    chosen = []
    for trade in trades:
        if busy.isdisjoint(trade[:2]):
            busy.update(trade[:2])
            chosen.append(trade)
    return chosen


def _traded(owners: Array, trades: list[Trade]) -> Array:
    after = np.append(owners, -1)
    for first, second, given, received in trades:
        after[given], after[received] = second, first
    return after[:-1]
