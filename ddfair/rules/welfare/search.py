"""The allocation with the greatest welfare, by a beam search that widens until it has left nothing out.

Items are given out one at a time, the most valuable first. After each, the partial allocations that cannot match the
best allocation so far are dropped. If more than the beam's width remain, only the most promising go on. A pass in which
that never happened has compared everything that matters, and its winner is the optimum.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ddfair.deadline import Deadline, Stopped
from ddfair.rules.search.profile import Array
from ddfair.rules.welfare.welfare import Score, Welfare

# The first pass's width. A beam as narrow as this is not worth testing.
NARROW = 100
WIDENING = 6
# The widest beam, in bytes once it has branched. A pass takes a few times as much, and a small server must bear that.
MAX_BYTES = 40_000_000
# Weights are fitted to so many partial allocations after each item, in so many steps. So many sets are kept.
SAMPLE, STEPS, POOL = 24, 25, 72
# Rounding errors are far below this part of the largest share. A test must fail by more before a row is dropped.
SLACK = 1e-11
# A product with more terms than this would be spread over threads, which costs more than it saves.
BATCH = 200_000


class Beam(NamedTuple):
    """Partial allocations, one to a row: what each person has so far, and each item's owner, 0 until it is given."""

    sums: Array
    owners: Array

    def take(self, rows: Array) -> "Beam":
        return Beam(self.sums[rows], self.owners[rows])


class Best(NamedTuple):
    score: Score
    owners: list[int]
    values: list[int]


class Search:
    """`worth[i][x]` is a whole number, and `allowed[i, x]` says whether i may get x. Person i starts with `held[i]`."""

    def __init__(
        self, welfare: Welfare, worth: Sequence[Sequence[int]], allowed: Array, held: Sequence[int], deadline: Deadline
    ) -> None:
        self.welfare, self.worth, self.allowed, self.held, self.deadline = welfare, worth, allowed, held, deadline
        self.people, self.size = allowed.shape
        table = np.array([[*row, start] for row, start in zip(worth, held, strict=True)], object)
        units = np.array(welfare.units, object)
        shares = (table / units[:, None]).astype(float)
        self.shares = shares[:, :-1]
        # Where floats hold every sum exactly, equal sums can be merged. Otherwise the beam holds shares.
        self.exact = np.abs(table).sum(axis=1).max() < 2**53
        self.steps = table.astype(float) if self.exact else shares
        self.per_step = (1 / units).astype(float) if self.exact else np.ones(self.people)
        self.slack = SLACK * max(1, np.abs(shares).sum(axis=1).max())
        self.order = np.argsort(-np.abs(self.shares * allowed).max(axis=0), kind="stable")
        self.pool = np.full((1, self.people), 1 / self.people)

    def best_owners(self) -> list[int]:
        """Of equally good allocations, the one whose list of owners comes first. Raises Stopped."""
        best = self._judged(self._dealt())
        width = NARROW
        while width * self.people * (8 * self.people + self.size) <= MAX_BYTES:
            found, complete = self._pass(best, width)
            if complete:
                return found.owners
            # A higher target prunes more, so the same width may now be enough.
            if found.score == best.score:
                width *= WIDENING
            best = found
        raise Stopped

    def _dealt(self) -> list[int]:
        """An allocation to start from: each item goes to whoever would have least without it, or most with a chore."""
        owners = [0] * self.size
        shares = self.steps[:, -1] * self.per_step
        for item in self.order:
            standing = shares + np.minimum(self.shares[:, item], 0)
            need = np.where(self.shares[:, item] < 0, standing, -standing)
            owners[item] = int(np.where(self.allowed[:, item], need, -np.inf).argmax())
            shares[owners[item]] += self.shares[owners[item], item]
        return owners

    def _pass(self, best: Best, width: int) -> tuple[Best, bool]:
        """The better of `best` and what a beam of this width finds, and whether the beam left nothing out."""
        beam = Beam(self.steps[None, :, -1], np.zeros((1, self.size), np.uint8))
        targets = self.welfare.targets(best.values)
        complete = True
        for given, item in enumerate(self.order, 1):
            self.deadline.check()
            beam = self._branched(beam, item)
            if len(beam.sums) <= NARROW:
                continue
            ways, margins = self._prospects(beam.sums * self.per_step, targets, self.order[given:])
            hopeful = np.flatnonzero(ways < len(targets))
            hopeful = hopeful[self._distinct(beam.take(hopeful))]
            if len(hopeful) > width:
                complete = False
                hopeful = hopeful[np.lexsort((-margins[hopeful], ways[hopeful]))[:width]]
            beam = beam.take(hopeful)
        for owners in beam.owners.tolist():
            self.deadline.check()
            found = self._judged(owners)
            if found.score > best.score or (found.score == best.score and found.owners < best.owners):
                best = found
        return best, complete

    def _judged(self, owners: list[int]) -> Best:
        values = list(self.held)
        for item, owner in enumerate(owners):
            values[owner] += self.worth[owner][item]
        return Best(self.welfare.score(values), owners, values)

    def _branched(self, beam: Beam, item: int) -> Beam:
        """Every row, with the item given to each person who may have it."""
        takers = np.flatnonzero(self.allowed[:, item])
        sums, owners = beam.sums.repeat(len(takers), axis=0), beam.owners.repeat(len(takers), axis=0)
        taker = np.tile(takers, len(beam.sums))
        sums[np.arange(len(taker)), taker] += self.steps[taker, item]
        owners[:, item] = taker
        return Beam(sums, owners)

    def _distinct(self, beam: Beam) -> Array:
        """The rows to keep. Of those with equal sums, only the first by its owners can win."""
        if not self.exact:
            return np.arange(len(beam.sums))
        rows = np.hstack([beam.sums.view(np.uint8), beam.owners])
        order = rows.view(f"S{rows.shape[1]}").ravel().argsort()
        sums = beam.sums[order]
        is_new = np.ones(len(order), bool)
        is_new[1:] = (sums[1:] != sums[:-1]).any(axis=1)
        return order[is_new]

    def _prospects(self, shares: Array, targets: Array, rest: Array) -> tuple[Array, Array]:
        """For each row, the first target that is not ruled out, and by what margin. Past the last one if all are."""
        ways, margins = self._tested(shares, targets, rest, self.pool)
        hopeful = np.flatnonzero(ways < len(targets))
        if len(hopeful) > NARROW:
            sample = hopeful[:: len(hopeful) // SAMPLE][:SAMPLE]
            fitted = self._fitted(shares[sample], targets[ways[sample]], rest)
            self.pool = np.vstack([fitted, self.pool])[:POOL]
            ways[hopeful], margins[hopeful] = self._tested(shares[hopeful], targets, rest, self.pool)
        return ways, margins

    def _tested(self, shares: Array, targets: Array, rest: Array, weights: Array) -> tuple[Array, Array]:
        still_to_come = self._bids(weights, rest).max(axis=1).sum(axis=1)
        needs = (self.welfare.cheapest(targets[:, None], weights[None]) * weights).sum(axis=-1) - still_to_come
        ways, margins = np.full(len(shares), len(targets)), np.zeros(len(shares))
        batch = BATCH // weights.size
        for start in range(0, len(shares), batch):
            self.deadline.check()
            reached = weights @ shares[start : start + batch].T
            # Most rows fall short of every target by the same weights, which is quick to see.
            rows = np.flatnonzero((reached >= needs.min(axis=0)[:, None] - self.slack).all(axis=0))
            by_way = (reached.take(rows, axis=1) - needs[:, :, None]).min(axis=1)
            possible = by_way >= -self.slack
            first = possible.argmax(axis=0)
            ways[start + rows] = np.where(possible.any(axis=0), first, len(targets))
            margins[start + rows] = by_way[first, np.arange(len(rows))]
        return ways, margins

    def _bids(self, weights: Array, items: Array) -> Array:
        """Entry [k, i, x] is what item x adds to the k-th weighted sum when person i gets it."""
        return np.where(self.allowed[:, items], weights[:, :, None] * self.shares[:, items], -np.inf)

    def _fitted(self, shares: Array, targets: Array, rest: Array) -> Array:
        """For each row, weights that come near to ruling its target out. Whoever falls short of it gains weight."""
        weights = np.tile(self.pool.mean(axis=0), (len(shares), 1))
        best, least = weights.copy(), np.full(len(shares), np.inf)
        everyone = np.arange(self.people)[:, None]
        for step in np.geomspace(0.5, 0.005, STEPS):
            winners = self._bids(weights, rest).argmax(axis=1)
            won = ((winners[:, None] == everyone) * self.shares[:, rest]).sum(axis=-1)
            surplus = shares + won - self.welfare.cheapest(targets, weights)
            margin = (weights * surplus).sum(axis=1)
            better = margin < least
            best[better], least[better] = weights[better], margin[better]
            slope = surplus - margin[:, None]
            weights = weights * np.exp(-step * slope / (np.abs(slope).max(axis=1, keepdims=True) + SLACK))
            weights = np.maximum(weights / weights.sum(axis=1, keepdims=True), 1e-6)
        return best
