"""The best allocations of a small case by aims 1 to 5, from tables over all bundles. A bundle is a bit mask."""

from fractions import Fraction

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.search.profile import Array, Columns, Profile

MAX_BUNDLES = 600_000
MAX_ALLOCATIONS = 1_000_000
MAX_PAIRS = 60_000_000


def best_allocations(profile: Profile, reachable: Fraction) -> Array | None:
    """One row of masks for each best allocation, or None if the case is too large.

    Some allocation must have a largest shortfall of `reachable`: only bundles within it are combined.
    """
    if profile.people << min(profile.size, 30) > MAX_BUNDLES:
        return None
    columns = profile.columns(Assumption.DD)
    tables = [_table(profile, person, columns) for person in range(profile.people)]
    rows = _combine(profile, _admissible(profile, tables, profile.proportional(Assumption.DD, reachable).floors))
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
        rows = _keep_best(rows, np.all(safe, axis=0))

    due = np.abs(profile.fair_shares(profile.borda)[:, 0]) / profile.whole
    borda = np.column_stack([_table(profile, i, profile.borda)[rows[:, i], 0] for i in everyone]) / due
    fairest = _keep_best(np.arange(len(rows)), borda.min(axis=1))
    return _keep_best(rows[fairest], borda[fairest].sum(axis=1))


def owners_of(profile: Profile, masks: Array) -> Array:
    return (masks[:, None] >> np.arange(profile.size) & 1).argmax(axis=0)  # type: ignore[no-any-return]


def _keep_best(rows: Array, merit: Array) -> Array:
    return rows[merit >= merit.max() - 1e-12]  # type: ignore[no-any-return]


def _table(profile: Profile, person: int, columns: Columns) -> Array:
    """A person's signed column sums for every bundle."""
    table = np.zeros((1 << profile.size, len(columns.cut)), np.int16)
    for item, values in enumerate(profile.sign * columns.at(profile.height[person, :-1].astype(np.int16))):
        table[1 << item : 2 << item] = table[: 1 << item] + values
    return table


def _less_highest(profile: Profile, person: int, columns: Columns, table: Array) -> Array:
    highest = np.zeros(1 << profile.size, np.int16)
    for item, height in enumerate(profile.height[person, :-1]):
        highest[1 << item : 2 << item] = np.maximum(highest[: 1 << item], height)
    return table - profile.sign * columns.at(highest)  # type: ignore[no-any-return]


def _admissible(profile: Profile, tables: list[Array], floors: Array) -> Array:
    """For each person and bundle, whether it reaches the floors and respects the promises."""
    masks, bits = np.arange(1 << profile.size), 1 << np.arange(profile.size)
    promised = masks & bits[profile.promised >= 0].sum()
    return np.array(
        [
            (tables[i] >= floors[i]).all(axis=1) & (promised == bits[profile.promised == i].sum())
            for i in range(len(tables))
        ]
    )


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
