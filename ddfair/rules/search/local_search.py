"""Reach a goal by swaps and gifts. Effort is counted in steps, so a result never depends on the clock."""

import numpy as np

from ddfair.rules.deadline import Watch
from ddfair.rules.search.profile import Array, Goal, Grid
from ddfair.rules.search.violations import Tally, Trades

# Trades whose effect on the floors, and then on envy, is worked out in one step.
SHORTLIST, FINALISTS = 64, 12
# Large cases get fewer steps: this many table entries may be worked out for each step allowed.
ENTRIES_PER_STEP = 250_000
MAX_ENVY_ENTRIES = 3_000_000


def fits(grid: Grid, goal: Goal) -> bool:
    """Whether the tables for this goal are small enough to search with."""
    return not goal.envy or grid.people**2 * grid.top <= MAX_ENVY_ENTRIES


def repair(grid: Grid, goal: Goal, start: Array, steps: int, rng: np.random.Generator, watch: Watch) -> Array | None:
    """Owners that meet the goal, or None if none were found, which proves nothing.

    Each step takes one miss at random and makes the best trade that lessens it. A miss that no trade mends
    without doing more harm gains weight, which leads the search out of dead ends.
    """
    if not fits(grid, goal):
        return None
    tally = Tally(grid, goal, start)
    weights: Array = np.ones_like(tally.misses)
    # The first column counts items. If its floors leave none to spare, only swaps can help.
    gifts = bool(goal.floors[:, 0].sum() < grid.sign * grid.size or tally.deficits[:, 0].max() > 0)
    for _ in range(_affordable(grid, goal, steps)):
        missed = np.argwhere(tally.misses > 0)
        if not len(missed):
            break
        watch.check()
        person, other = missed[rng.integers(len(missed))]
        trades = _promising(tally, person, other, gifts, rng)
        if not len(trades.who):
            continue
        own = tally.own_after(trades)
        who = trades.who
        harm = ((own - tally.misses[who, who]) * weights[who, who]).sum(axis=1)
        if goal.envy:
            finalists = np.argsort(harm, kind="stable")[:FINALISTS]
            trades = trades.take(finalists)
            harm = ((tally.misses_after(trades, own[finalists]) - tally.misses) * weights).sum(axis=(1, 2))
        best = int(harm.argmin())
        if harm[best] >= 0:
            weights[person, other] *= 1.5
            weights /= weights.min()
            np.minimum(weights, 1e4, out=weights)
        if harm[best] <= 0 or rng.random() < 0.1:
            tally.apply(trades.take(slice(best, best + 1)))
    return None if tally.misses.any() else tally.owners


def climb(grid: Grid, goal: Goal, start: Array, steps: int, rng: np.random.Generator, watch: Watch) -> Array:
    """Raise the sum of Borda shares by trades that keep to a goal which `start` meets."""
    tally = Tally(grid, goal, start)
    due = np.abs(grid.fair_shares(grid.borda))[:, 0]
    for _ in range(_affordable(grid, goal, steps)):
        watch.check()
        trades = all_trades(grid, tally.owners, rng)
        change = borda_changes(grid, trades)
        who = trades.who
        gain = (change / due[who]).sum(axis=1) * grid.whole
        # The last column is Borda's, whose floor is cheap to test first.
        hopeful = np.flatnonzero((gain > 1e-9) & (change >= tally.deficits[who, -1]).all(axis=1))
        kept = harmless(tally, trades.take(hopeful[np.argsort(-gain[hopeful], kind="stable")]))
        if not len(kept.who):
            break
        tally.apply(kept.take(slice(1)))
    return tally.owners


def harmless(tally: Tally, trades: Trades) -> Trades:
    """The first batch of `trades` after which the goal is still met."""
    for first in range(0, min(len(trades.who), 8 * SHORTLIST), SHORTLIST):
        batch = trades.take(slice(first, first + SHORTLIST))
        batch = batch.take(~tally.own_after(batch).any(axis=1))
        if tally.goal.envy:
            batch = batch.take(~tally.misses_after(batch, np.zeros(batch.who.shape)).any(axis=(1, 2)))
        if len(batch.who):
            return batch
    return trades.take(slice(0))


def all_trades(grid: Grid, owners: Array, rng: np.random.Generator) -> Trades:
    """Every swap and gift of items that are not promised, among a sample of them if they are many."""
    free = rng.permutation(np.flatnonzero(grid.promised < 0))[:300]
    first, second = (free[side] for side in np.nonzero(owners[free][:, None] < owners[free]))
    item, receiver = np.nonzero(owners[free][:, None] != np.arange(grid.people))
    who = np.column_stack([np.append(owners[first], owners[free[item]]), np.append(owners[second], receiver)])
    gives = np.column_stack([np.append(first, free[item]), np.append(second, np.full(len(item), grid.size))])
    return Trades(who, gives)


def borda_changes(grid: Grid, trades: Trades) -> Array:
    """The levels that both sides of each trade gain."""
    gets, gives = grid.height[trades.who, trades.gives[:, ::-1]], grid.height[trades.who, trades.gives]
    return grid.sign * (gets - gives)  # type: ignore[no-any-return]


def _affordable(grid: Grid, goal: Goal, steps: int) -> int:
    entries = 2 * SHORTLIST * len(goal.columns.cut)
    if goal.envy:
        entries += (4 * FINALISTS + grid.people) * grid.people * grid.top
    return min(steps, max(1, steps * ENTRIES_PER_STEP // entries))


def _promising(tally: Tally, person: int, other: int, gifts: bool, rng: np.random.Generator) -> Trades:
    """A shortlist of trades that help `person`, by bettering their bundle or by worsening that of `other`."""
    grid, owners = tally.grid, tally.owners
    trader, worth = person, tally.worth(person, other, rng)
    if person != other and rng.random() < 0.5:
        trader, worth = other, -worth
    free = rng.permutation(np.flatnonzero(grid.promised < 0))
    mine, others = free[owners[free] == trader][:60], free[owners[free] != trader][:300]
    partners = owners[others]
    if gifts:
        rest = np.delete(np.arange(grid.people), trader)
        mine = np.append(mine, grid.size)
        others, partners = np.append(others, np.full(len(rest), grid.size)), np.append(partners, rest)
    x, y = np.nonzero(worth[mine][:, None] < worth[others])
    trades = Trades(np.column_stack([np.full(len(x), trader), partners[y]]), np.column_stack([mine[x], others[y]]))
    # Trades that cost neither side many levels are the likeliest to do no harm.
    cost = np.maximum(0, -borda_changes(grid, trades)).sum(axis=1) + 1
    return trades.take(np.argsort(cost * rng.random(len(x)), kind="stable")[:SHORTLIST])
