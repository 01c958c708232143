"""Keep appraised totals even: before any aim, find how even they can be, and turn that into bands."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice, pairwise

import numpy as np

from ddfair.deadline import Deadline
from ddfair.rules.recommended import exhaustive
from ddfair.rules.recommended.aims import rounded
from ddfair.rules.recommended.totals.balance import balancing
from ddfair.rules.recommended.totals.evenness import gap_bound
from ddfair.rules.search.prices import TOLERANCE, Band, Prices
from ddfair.rules.search.profile import Array, Profile

# Steps for one search and for one after a small change, and the priced items that one step of a descent looks at.
STEPS, FEW_STEPS, OFFERS = 60, 12, 150


def even_out(profile: Profile, start: Array, deadline: Deadline) -> tuple[Profile, Array, Fraction | None]:
    """The profile with limits on the totals, owners within those, and the smallest largest gap if that is proved."""
    prices = profile.prices
    assert prices
    deadline.check("Making the totals even")
    target = gap_bound(profile).gap
    if target == TOLERANCE:
        limited = _all_within(profile, TOLERANCE)
        if (owners := _mended(limited, start, deadline)) is not None:
            return limited, owners, TOLERANCE

    def key(owners: Array) -> list[Fraction]:
        return unevenness(prices.ratios(owners))

    evenest = _descended(profile, _dearest_first(profile, start), deadline)
    proved = (gap := prices.gap_of(evenest)) <= target
    if gap > TOLERANCE and (listed := exhaustive.most_even(_all_within(profile, gap))) is not None:
        evenest, proved = listed, True
    elif not proved:
        # A limit just inside the best gap so far presses on the worst total alone, and leads out of dead ends.
        pressed = _all_within(profile, max(target, gap * Fraction(9, 10)))
        passed = (owners for owners, _ in _balancing(pressed, evenest, deadline))
        evenest = min(evenest, _descended(profile, min(passed, key=key), deadline), key=key)
        proved = prices.gap_of(evenest) <= target
    limited = profile.within(bands_around(prices.ratios(evenest)))
    return limited, _near(limited, start, evenest, deadline), prices.gap_of(evenest) if proved else None


def unevenness(ratios: Sequence[Fraction]) -> list[Fraction]:
    """A sort key for totals as fractions of their dues, by which the most even come first.

    It has the gaps from the largest down, and then the totals from the highest down.
    """
    return sorted((abs(ratio - 1) for ratio in ratios), reverse=True) + sorted(ratios, reverse=True)


def bands_around(ratios: Sequence[Fraction]) -> list[Band]:
    """The limits for each total, from the lowest up, given the most even totals as fractions of their dues.

    Totals that are close together must stay within 5% of their mean. One that stands alone may get no further off.
    """
    if all(abs(ratio - 1) <= TOLERANCE for ratio in ratios):
        return [(1 - TOLERANCE, 1 + TOLERANCE)] * len(ratios)
    bands: list[Band] = []
    for run in _level_runs(sorted(ratios)):
        level = sum(run, Fraction(0)) / len(run)
        alone = min(level, 1 - TOLERANCE), max(level, 1 + TOLERANCE)
        bands += [(level * (1 - TOLERANCE), level * (1 + TOLERANCE)) if run[1:] else alone] * len(run)
    lows, highs = zip(*bands, strict=True)
    return list(zip(accumulate(lows, max), reversed(list(accumulate(reversed(highs), min))), strict=True))


def _level_runs(rising: Sequence[Fraction]) -> Iterator[Sequence[Fraction]]:
    """The sorted totals in runs that are each within 5% of their mean, made by cutting at the widest step."""
    level = sum(rising, Fraction(0)) / len(rising)
    if max(rising[-1] - level, level - rising[0]) <= level * TOLERANCE:
        yield rising
    else:
        steps = [high - low for low, high in pairwise(rising)]
        cut = steps.index(max(steps)) + 1
        yield from (*_level_runs(rising[:cut]), *_level_runs(rising[cut:]))


def readmitted(forced: Profile, before: Array, after: Array, deadline: Deadline) -> Array | None:
    """Owners near `after` that keep a new promise and the limits, as `before` did, or None if none were found."""
    prices = forced.prices
    assert prices
    item = int(np.flatnonzero((forced.promised >= 0) & (before != forced.promised))[0])
    giver, taker = before[item], after[item]
    totals, amounts = prices.totals(before), prices.amounts[:-1]
    large = prices.over(totals)[before] & (2 * amounts > totals[before])
    if not amounts[item] or prices.kept_by(after) or not (large[item] or large[before == taker].any()):
        return rebalanced(forced, after, deadline)
    # A large item can only change hands with its place: the two exchange all that has a price, as far as they may.
    exchanged = np.where(before == giver, taker, np.where(before == taker, giver, before))
    exchanged = np.where((amounts > 0) & forced.allowed[exchanged, np.arange(forced.size)], exchanged, before)
    exchanged = _keeping_limits(forced, exchanged)
    if not prices.level(prices.totals(exchanged)):
        exchanged = _descended(forced, _dearest_first(forced, after), deadline)
    return _near(forced, after, exchanged, deadline) if prices.level(prices.totals(exchanged)) else None


def rebalanced(profile: Profile, start: Array, deadline: Deadline) -> Array | None:
    """Owners a few trades from `start` whose totals are within their bands, or None if none were found."""
    return _mended(profile, start, deadline, FEW_STEPS)


def _all_within(profile: Profile, gap: Fraction) -> Profile:
    return profile.within([(max(Fraction(0), 1 - gap), 1 + gap)] * profile.people)


def _steps(profile: Profile) -> int:
    return STEPS + profile.people if profile.size > 12 else FEW_STEPS


def _balancing(profile: Profile, start: Array, deadline: Deadline) -> Iterator[tuple[Array, bool]]:
    return balancing(profile, None, start, _steps(profile), np.random.default_rng(0), deadline)


def _mended(profile: Profile, start: Array, deadline: Deadline, steps: int | None = None) -> Array | None:
    return next((owners for owners, met in islice(_balancing(profile, start, deadline), steps) if met), None)


def _keeping_limits(profile: Profile, wished: Array) -> Array:
    """The owners nearest to `wished` in which nobody has more of a group than they may. Some are known to exist."""
    owners = profile.within_limits(wished)
    assert owners is not None
    return owners


def _priced(profile: Profile, prices: Prices) -> tuple[list[int], Array]:
    """The free items with a price, dearest first, and the totals of what is promised."""
    amounts, free = prices.amounts[:-1], profile.promised < 0
    order = np.argsort(-amounts, kind="stable")
    held = np.bincount(profile.promised[~free], amounts[~free], profile.people).astype(np.int64)
    return order[(free & (amounts > 0))[order]].tolist(), held


def _dearest_first(profile: Profile, start: Array) -> Array:
    """The owners after dealing out the priced items afresh, dearest first.

    Each goes to whoever is furthest behind their due, and between equals to whoever ranks it highest.
    """
    prices = profile.prices
    assert prices
    owners, keenness, (items, totals) = start.copy(), profile.keenness(), _priced(profile, prices)
    for item in items:
        behind = np.where(profile.allowed[:, item], (2 * totals + prices.amounts[item]) / prices.rough_dues, np.inf)
        owners[item] = np.lexsort((-keenness[:, item], behind))[0]
        totals[owners[item]] += prices.amounts[item]
    return _keeping_limits(profile, owners)


def _descended(profile: Profile, start: Array, deadline: Deadline) -> Array:
    """The owners after swaps and gifts that make the totals more even.

    They lessen the fourth powers of the gaps, so that the largest weigh most and all count.
    """
    prices = profile.prices
    assert prices
    owners, dues, rng = start, prices.rough_dues, np.random.default_rng(0)
    priced, weights = np.array(_priced(profile, prices)[0], int), dues / dues.sum()
    for _ in range(_steps(profile)):
        deadline.check()
        items = rng.permutation(priced)[:OFFERS]
        who = np.append(owners[items], np.arange(profile.people))
        gives = np.append(items, np.full(profile.people, profile.size))
        gaps = (prices.totals(owners) / dues - 1)[who, None]
        after = gaps + (prices.amounts[gives] - prices.amounts[gives, None]) / dues[who, None]
        cost = weights[who, None] * (np.square(np.square(after)) - np.square(np.square(gaps)))
        possible = profile.allowed[:, gives][who] & (who[:, None] != who)
        possible &= profile.has_room(owners, who[:, None], gives[:, None], gives)
        change = np.where(possible & possible.T, rounded(cost + cost.T), 0)
        first, second = np.unravel_index(change.argmin(), change.shape)
        if change[first, second] >= 0:
            break
        owners = np.append(owners, -1)
        owners[gives[first]], owners[gives[second]] = who[second], who[first]
        owners = owners[:-1]
    return owners


def _near(profile: Profile, wished: Array, level: Array, deadline: Deadline) -> Array:
    """Owners within all the limits. They have about the totals of `level`, and as much of `wished` as fits."""
    prices = profile.prices
    assert prices
    owners, keenness, (items, held) = wished.copy(), profile.keenness(), _priced(profile, prices)
    room = prices.totals(level) - held
    for item in items:
        if room[owners[item]] < (amount := prices.amounts[item]):
            fitting = profile.allowed[:, item] & (room >= amount)
            choice = (
                np.where(fitting, keenness[:, item], -np.inf)
                if fitting.any()
                else np.where(profile.allowed[:, item], room, -np.inf)
            )
            owners[item] = choice.argmax()
        room[owners[item]] -= amount
    mended = _mended(profile, _sharing_keepsakes(profile, _keeping_limits(profile, owners)), deadline)
    return _sharing_keepsakes(profile, level) if mended is None else mended


def _sharing_keepsakes(profile: Profile, start: Array) -> Array:
    """The owners after those who are over their due give up the keepsakes beyond their quota.

    They keep those that they like best. Each of the rest goes to whichever of the others ranks it highest.
    """
    prices = profile.prices
    assert prices
    owners, keenness, over = start.copy(), profile.keenness(), prices.over(prices.totals(start))
    may_receive = prices.receivers & ~over[:, None]
    for contested, most in prices.quotas(over):
        for person in np.flatnonzero(over):
            own = np.flatnonzero(contested[:-1] & (owners == person))
            spare = own[np.argsort(-keenness[person, own], kind="stable")][most[person] :]
            owners[spare] = np.where(may_receive[:, spare], keenness[:, spare], -np.inf).argmax(axis=0)
    return owners
