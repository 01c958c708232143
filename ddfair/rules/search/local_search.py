"""Reach a goal by swaps and gifts. Effort is counted in steps, so a result never depends on the clock."""

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.search.profile import Array, Goal, Profile
from ddfair.rules.search.violations import Trades, Violations

# Trades whose effect on the floors, and then on envy, is worked out in one step.
SHORTLIST, FINALISTS = 64, 12
# Large cases get fewer steps: this many table entries may be worked out for each step allowed.
ENTRIES_PER_STEP = 250_000
MAX_ENVY_ENTRIES = 3_000_000


def fits(profile: Profile, goal: Goal) -> bool:
    """Whether the tables for this goal are small enough to search with."""
    return not goal.envy or profile.people**2 * profile.top <= MAX_ENVY_ENTRIES


def repair(
    profile: Profile, goal: Goal, start: Array, steps: int, rng: np.random.Generator, deadline: Deadline
) -> Array | None:
    """Owners that meet the goal, or None if none were found, which proves nothing.

    Each step takes one miss at random and makes the best trade that lessens it. A miss that no trade mends
    without doing more harm gains weight, which leads the search out of dead ends.
    """
    if not fits(profile, goal):
        return None
    violations = Violations(profile, goal, start)
    weights: Array = np.ones_like(violations.misses)
    # The first column counts items. If its floors leave none to spare, only swaps can help.
    gifts = bool(goal.floors[:, 0].sum() < profile.sign * profile.size or violations.deficits[:, 0].max() > 0)
    for _ in range(_affordable(profile, goal, steps)):
        missed = np.argwhere(violations.misses > 0)
        if not len(missed):
            break
        deadline.check()
        person, other = missed[rng.integers(len(missed))]
        trades = _promising(violations, person, other, gifts, rng)
        if not len(trades.who):
            continue
        own = violations.own_after(trades)
        who = trades.who
        harm = ((own - violations.misses[who, who]) * weights[who, who]).sum(axis=1)
        if goal.envy:
            finalists = np.argsort(harm, kind="stable")[:FINALISTS]
            trades = trades.take(finalists)
            harm = ((violations.misses_after(trades, own[finalists]) - violations.misses) * weights).sum(axis=(1, 2))
        best = int(harm.argmin())
        if harm[best] >= 0:
            weights[person, other] *= 1.5
            weights /= weights.min()
            np.minimum(weights, 1e4, out=weights)
        if harm[best] <= 0 or rng.random() < 0.1:
            violations.apply(trades.take(slice(best, best + 1)))
    return None if violations.misses.any() else violations.owners


def borda_changes(profile: Profile, trades: Trades) -> Array:
    """For each trade and each of its two sides, how many levels higher the item received is than the one given."""
    gets, gives = profile.height[trades.who, trades.gives[:, ::-1]], profile.height[trades.who, trades.gives]
    return profile.sign * (gets - gives)  # type: ignore[no-any-return]


def _permitted(profile: Profile, owners: Array, trades: Trades) -> Trades:
    """The trades in which nobody gets an item that they declined, and all limits are kept, also on totals."""
    if profile.room:
        trades = trades.take(profile.has_room(owners, trades.who, trades.gives, trades.gives[:, ::-1]).all(axis=1))
    if profile.prices:
        excess = profile.prices.excess_after(owners, trades.who, trades.gives, trades.gives[:, ::-1])
        trades = trades.take(~excess.any(axis=1))
    if not profile.case.declined:
        return trades
    return trades.take(profile.allowed[trades.who, trades.gives[:, ::-1]].all(axis=1))


def _affordable(profile: Profile, goal: Goal, steps: int) -> int:
    entries = 2 * SHORTLIST * len(goal.columns.cut)
    if goal.envy:
        entries += (4 * FINALISTS + profile.people) * profile.people * profile.top
    return min(steps, max(1, steps * ENTRIES_PER_STEP // entries))


def _promising(violations: Violations, person: int, other: int, gifts: bool, rng: np.random.Generator) -> Trades:
    """A shortlist of trades that help `person`, by bettering their bundle or by worsening that of `other`."""
    profile, owners = violations.profile, violations.owners
    trader, worth = person, violations.worth(person, other, rng)
    if person != other and rng.random() < 0.5:
        trader, worth = other, -worth
    free = rng.permutation(np.flatnonzero(profile.promised < 0))
    mine, others = free[owners[free] == trader][:60], free[owners[free] != trader][:300]
    partners = owners[others]
    if gifts:
        rest = np.delete(np.arange(profile.people), trader)
        mine = np.append(mine, profile.size)
        others, partners = np.append(others, np.full(len(rest), profile.size)), np.append(partners, rest)
    x, y = np.nonzero(worth[mine][:, None] < worth[others])
    trades = Trades(np.column_stack([np.full(len(x), trader), partners[y]]), np.column_stack([mine[x], others[y]]))
    trades = _permitted(profile, owners, trades)
    # Trades that cost neither side many levels are the likeliest to do no harm.
    cost = np.maximum(0, -borda_changes(profile, trades)).sum(axis=1) + 1
    return trades.take(np.argsort(cost * rng.random(len(cost)), kind="stable")[:SHORTLIST])
