"""The best allocations of a small case by aims 1 to 5, from tables over all bundles. A bundle is a bit mask."""

from fractions import Fraction

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.recommended.aims import Aims, rounded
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
    everyone = range(profile.people)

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
    """The owners whose appraised totals are nearest their dues, or None if the case is too large.

    Some allocation must be within the profile's limits.
    """
    assert profile.prices
    if not _fits(profile) or (rows := _combine(profile, _permitted(profile))) is None:
        return None
    gaps = np.abs(_sums(profile.prices.amounts[:-1])[rows] / np.array(profile.prices.dues, float) - 1)
    return _owners(profile, rows[[gaps.max(axis=1).argmin()]])[0].astype(int)  # type: ignore[no-any-return]


def _fits(profile: Profile) -> bool:
    return profile.people << min(profile.size, 30) <= MAX_BUNDLES


def _owners(profile: Profile, rows: Array) -> Array:
    owners = np.zeros((len(rows), profile.size), np.int16)
    for i in range(profile.people):
        owners[(rows[:, i, None] >> np.arange(profile.size, dtype=np.int32) & 1) > 0] = i
    return owners


def _best_efficient(aims: Aims, rows: Array) -> Array:
    """The best rows by aims 4 and 5, of those that no other row betters for someone without worsening for anyone.

    So no trading cycle is left that costs no guarantee.
    """
    profile = aims.profile
    least, total, levels = np.full(len(rows), np.inf), np.zeros(len(rows)), np.zeros(rows.shape, np.int16)
    for i in range(profile.people):
        worth, tempting = _sums(aims.estimates[i, :-1]) / aims.totals[i], np.full(len(rows), -np.inf)
        for j in range(profile.people):
            if j != i:
                np.maximum(tempting, worth[rows[:, j]] * aims.per_share[j], out=tempting)
        own = worth[rows[:, i]] * aims.per_share[i]
        np.minimum(least, 2 * own + aims.offsets[i] - tempting, out=least)
        total += own
        levels[:, i] = _sums(profile.sign * profile.height[i, :-1])[rows[:, i]]
    least, total, all_levels = rounded(least), rounded(total), levels.sum(axis=1)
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
        tied = np.flatnonzero(least == least.max())
        tied = tied[total[tied] == total[tied].max()]
        kept = all_levels[tied] == all_levels.max()
        for tests, k in enumerate(np.flatnonzero(~kept)):
            if tests >= MAX_TESTS and kept.any():
                break
            kept[k] = not bettered(tied[k])
        if kept.any():
            return rows[tied[kept]]  # type: ignore[no-any-return]
        least[tied] = -np.inf


def _sums(values: Array) -> Array:
    """The sum of `values`, along their first axis, for every bundle."""
    table = np.zeros((1 << len(values), *values.shape[1:]), values.dtype)
    for item, value in enumerate(values):
        table[1 << item : 2 << item] = table[: 1 << item] + value
    return table


def _table(profile: Profile, person: int, columns: Columns) -> Array:
    """A person's signed column sums for every bundle."""
    return _sums(profile.sign * columns.at(profile.height[person, :-1].astype(np.int16)))


def _less_highest(profile: Profile, person: int, columns: Columns, table: Array) -> Array:
    highest = np.zeros(1 << profile.size, np.int16)
    for item, height in enumerate(profile.height[person, :-1]):
        highest[1 << item : 2 << item] = np.maximum(highest[: 1 << item], height)
    return table - profile.sign * columns.at(highest)  # type: ignore[no-any-return]


def _permitted(profile: Profile) -> Array:
    """For each person and bundle, whether it respects the promises, the declines and the limits on totals."""
    masks, bits = np.arange(1 << profile.size), 1 << np.arange(profile.size)
    barred = ~profile.allowed[:, :-1] @ bits
    promised = (profile.promised == np.arange(profile.people)[:, None]) @ bits
    permitted: Array = masks & (barred | promised)[:, None] == promised[:, None]
    if prices := profile.prices:
        totals = _sums(prices.amounts[:-1])
        permitted &= (prices.low[:, None] <= totals) & (totals <= prices.high[:, None])
    return permitted


def _combine(profile: Profile, admissible: Array) -> Array | None:
    """All ways to split the items into one admissible bundle each."""
    everything = (1 << profile.size) - 1
    options = [np.flatnonzero(row).astype(np.int32) for row in admissible]
    sizes = [np.bitwise_count(masks).astype(int) for masks in options]
    fewest, most = [int(s.min()) for s in sizes], [int(s.max()) for s in sizes]
    rows, used = np.zeros((1, 0), np.int32), np.zeros(1, np.int32)
    for i in range(profile.people - 1):
        spare = profile.size - sizes[i]
        masks = options[i][(spare >= sum(fewest) - fewest[i]) & (spare <= sum(most) - most[i])]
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
