"""The best allocations of a small case by the four aims, from tables over all bundles. A bundle is a bit mask."""

from fractions import Fraction

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.recommended.aims import Aims
from ddfair.rules.search.profile import Array, Columns, Profile

MAX_BUNDLES = 600_000
MAX_ALLOCATIONS = 1_000_000
MAX_PAIRS = 60_000_000
# Of the allocations that tie on all the aims, so many are tested for a gain for all.
MAX_TESTS = 300


def best_allocations(aims: Aims, reachable: Fraction) -> Array | None:
    """One row of owners for each best allocation, or None if the case is too large.

    Some allocation must have a largest shortfall of `reachable`: only bundles within it are combined.
    """
    profile = aims.profile
    if not _fits(profile):
        return None
    columns = profile.columns(Assumption.DD)
    tables = [_table(profile, person, columns) for person in range(profile.people)]
    floors = profile.proportional(Assumption.DD, reachable).floors
    reaching = np.array([(table >= own).all(axis=1) for table, own in zip(tables, floors, strict=True)])
    rows = _combine(profile, reaching & _permitted(profile))
    if rows is None:
        return None
    rows, everyone = _even(profile, rows), range(profile.people)

    # Quotients of whole numbers this small are ordered exactly as floats, so the first aim is exact.
    shares, peaks = profile.fair_shares(columns), np.maximum(1, columns.at(profile.tops))
    worst = np.zeros(len(rows))
    for i in everyone:
        masks, back = np.unique(rows[:, i], return_inverse=True)
        misses = (shares[i] - profile.whole * tables[i][masks].astype(np.int64)) / peaks[i]
        np.maximum(worst, misses.max(axis=1)[back], out=worst)
    rows, proportional = rows[worst == worst.min()], worst.min() == 0

    calm = _without_envy(profile, rows, tables, tables) if proportional else rows[:0]
    if not len(calm):
        less = [_less_highest(profile, i, columns, tables[i]) for i in everyone]
        calm = _without_envy(profile, rows, *((tables, less) if profile.sign > 0 else (less, tables)))
    rows = calm if len(calm) else rows

    if proportional:
        goal = profile.proportional(Assumption.ANY)
        safe = [(_table(profile, i, goal.columns) >= goal.floors[i]).all(axis=1)[rows[:, i]] for i in everyone]
        necessary = np.all(safe, axis=0)
        rows = rows[necessary] if necessary.any() else rows

    return _owners(profile, _best_efficient(aims, rows))


def most_even(profile: Profile) -> Array | None:
    """The owners with the smallest `unevenness`, or None if the case is too large.

    Some allocation must be within the profile's bands.
    """
    prices = profile.prices
    assert prices
    if not _fits(profile) or (rows := _combine(profile, _permitted(profile))) is None:
        return None
    offs = (_sums(prices.amounts[:-1])[rows] - prices.rough_dues) / prices.rough_dues
    keys, best = np.hstack([-np.sort(-np.abs(offs)), -np.sort(-offs)]), np.arange(len(rows))
    for key in keys.T:
        best = best[key[best] <= key[best].min() + 1e-14]
    return _owners(profile, rows[best[:1]])[0].astype(int)  # type: ignore[no-any-return]


def within_limits(profile: Profile) -> Array | None:
    """One row of owners that keeps the limits on totals, no row if none does, or None if the case is too large."""
    if not _fits(profile) or (rows := _combine(profile, _permitted(profile))) is None:
        return None
    return _owners(profile, _even(profile, rows)[:1]).astype(int)


def _even(profile: Profile, rows: Array) -> Array:
    """The rows that keep the limits on totals and on keepsakes."""
    if not (prices := profile.prices):
        return rows
    totals = _sums(prices.amounts[:-1])[rows]
    kept = prices.level(totals)
    rows, over, bits = rows[kept], prices.over(totals[kept]), 1 << np.arange(profile.size)
    kept, left = np.ones(len(rows), bool), np.flatnonzero(over.any(axis=1))
    while len(left):
        alike = (over[left] == over[left[0]]).all(axis=1)
        for contested, most in prices.quotas(over[left[0]]):
            kept[left[alike]] &= (np.bitwise_count(rows[left[alike]] & contested[:-1] @ bits) <= most).all(axis=1)
        left = left[~alike]
    return rows[kept]  # type: ignore[no-any-return]


def _fits(profile: Profile) -> bool:
    return profile.people << min(profile.size, 30) <= MAX_BUNDLES


def _owners(profile: Profile, rows: Array) -> Array:
    owners = np.zeros((len(rows), profile.size), np.int16)
    for i in range(profile.people):
        owners[(rows[:, i, None] >> np.arange(profile.size, dtype=np.int32) & 1) > 0] = i
    return owners


def _best_efficient(aims: Aims, rows: Array) -> Array:
    """The rows with the highest merit, of those that no other row betters for someone and worsens for nobody.

    So no trading cycle is left that costs no guarantee.
    """
    profile = aims.profile
    least, welfare, levels = np.full((2, len(rows)), np.inf), np.zeros(len(rows)), np.zeros(rows.shape, np.int16)
    exempt = profile.tops == 0
    if prices := profile.prices:
        exempt = exempt | prices.over(_sums(prices.amounts[:-1])[rows])
    for i in range(profile.people):
        worth = _trimmed(profile, i, _sums(aims.estimates[i, :-1])) / aims.totals[i]
        tempting = np.full(len(rows), -np.inf)
        for j in range(profile.people):
            if j != i:
                np.maximum(tempting, worth[rows[:, j]] * aims.per_share[j], out=tempting)
        own = worth[rows[:, i]] * aims.per_share[i]
        for smallest, theirs in zip(least, aims.leads(own, tempting, exempt[..., i]), strict=True):
            np.minimum(smallest, theirs, out=smallest)
        welfare += aims.welfare(own, i)
        levels[:, i] = _sums(profile.sign * profile.height[i, :-1])[rows[:, i]]
    merits, all_levels = aims.merit(least[0], least[1], welfare), levels.sum(axis=1)
    steps = profile.sign * profile.columns(Assumption.ANY).at(profile.height[:, :-1])

    def bettered(row: int) -> bool:
        rivals = np.flatnonzero(all_levels > all_levels[row])
        for i in range(profile.people):
            rivals = rivals[levels[rivals, i] >= levels[row, i]]
        for i in range(profile.people):
            counts = (rows[np.append(rivals, row), i, None] >> np.arange(profile.size) & 1) @ steps[i]
            rivals = rivals[(counts[:-1] >= counts[-1]).all(axis=1)]
        return bool(len(rivals))

    while True:
        tied = np.flatnonzero(merits == merits.max())
        kept = all_levels[tied] == all_levels.max()
        for tests, k in enumerate(np.flatnonzero(~kept)):
            if tests >= MAX_TESTS and kept.any():
                break
            kept[k] = not bettered(tied[k])
        if kept.any():
            return rows[tied[kept]]  # type: ignore[no-any-return]
        merits[tied] = -np.inf


def _sums(values: Array) -> Array:
    """The sum of `values`, along their first axis, for every bundle."""
    table = np.zeros((1 << len(values), *values.shape[1:]), values.dtype)
    for item, value in enumerate(values):
        table[1 << item : 2 << item] = table[: 1 << item] + value
    return table


def _table(profile: Profile, person: int, columns: Columns) -> Array:
    """A person's signed column sums for every bundle."""
    return _trimmed(profile, person, _sums(profile.sign * columns.at(profile.height[person, :-1].astype(np.int16))))


def _trimmed(profile: Profile, person: int, table: Array) -> Array:
    """A table over all bundles, in which each counts only for what the person's limits leave of it."""
    return table[profile.room.trimmed(person, np.arange(len(table)))] if profile.room else table


def _less_highest(profile: Profile, person: int, columns: Columns, table: Array) -> Array:
    highest = np.zeros(1 << profile.size, np.int16)
    for item, height in enumerate(profile.height[person, :-1]):
        highest[1 << item : 2 << item] = np.maximum(highest[: 1 << item], height)
    return table - profile.sign * columns.at(highest)  # type: ignore[no-any-return]


def _permitted(profile: Profile) -> Array:
    """For each person and bundle, whether it respects promises, declines, limits and some band for totals."""
    masks, bits = np.arange(1 << profile.size), 1 << np.arange(profile.size)
    barred = ~profile.allowed[:, :-1] @ bits
    promised = (profile.promised == np.arange(profile.people)[:, None]) @ bits
    permitted: Array = masks & (barred | promised)[:, None] == promised[:, None]
    if room := profile.room:
        permitted &= np.array([room.admits(person, masks) for person in range(profile.people)])
    if prices := profile.prices:
        totals = _sums(prices.amounts[:-1])
        bands = np.unique(prices.ends, axis=0)
        permitted &= np.any([(ends[:, :1] <= totals) & (totals <= ends[:, 1:]) for ends in bands], axis=0)
    return permitted


def _combine(profile: Profile, admissible: Array) -> Array | None:
    """All ways to split the items into one admissible bundle each."""
    everything = (1 << profile.size) - 1
    none = np.zeros((0, profile.people), np.int32)
    if not admissible.any(axis=1).all():
        return none
    options = [np.flatnonzero(row).astype(np.int32) for row in admissible]
    sizes = [np.bitwise_count(masks).astype(int) for masks in options]
    fewest, most = [int(s.min()) for s in sizes], [int(s.max()) for s in sizes]
    rows, used = np.zeros((1, 0), np.int32), np.zeros(1, np.int32)
    for i in range(profile.people - 1):
        spare = profile.size - sizes[i]
        masks = options[i][(spare >= sum(fewest) - fewest[i]) & (spare <= sum(most) - most[i])]
        if not len(rows) or not len(masks):
            return none
        if len(rows) * len(masks) > MAX_PAIRS:
            return None
        pieces, batch = [], max(1, 500_000 // len(masks))
        for first in range(0, len(rows), batch):
            row, mask = np.nonzero((used[first : first + batch, None] & masks) == 0)
            left = everything ^ used[first + row] ^ masks[mask]
            if i == profile.people - 2:
                fits = admissible[-1][left]
            else:
                count = np.bitwise_count(left).astype(int)
                fits = (count >= sum(fewest[i + 1 :])) & (count <= sum(most[i + 1 :]))
            pieces.append(np.column_stack([rows[first + row[fits]], masks[mask[fits]]]))
            if sum(map(len, pieces)) > MAX_ALLOCATIONS or sum(piece.size for piece in pieces) > 10 * MAX_ALLOCATIONS:
                return None
        rows = np.concatenate(pieces)
        used = np.bitwise_or.reduce(rows, axis=1)
    return np.column_stack([rows, everything ^ used])


def _without_envy(profile: Profile, rows: Array, as_own: list[Array], as_rival: list[Array]) -> Array:
    kept = []
    for first in range(0, len(rows), 50_000):
        batch = rows[first : first + 50_000]
        for i, j in np.argwhere(~np.eye(profile.people, dtype=bool)):
            own, rival = as_own[i][batch[:, i]], as_rival[i][batch[:, j]]
            if profile.parts[i] != profile.parts[j]:
                own, rival = own * profile.parts[j], rival * profile.parts[i]
            batch = batch[(own >= rival).all(axis=1)]
        kept.append(batch)
    return np.concatenate(kept)
