"""What each item is probably worth to a person. Estimates only choose among divisions that have the same proof."""

import math
from fractions import Fraction

from ddfair.model import NO_PILES, Kind, Ranking

# A person's best item is worth about this much, so that whole numbers are fine enough.
SCALE = 2**24
# For Treasure, Want and Would take: halvings above the pile, halvings down it, and where in its place an item sits.
_SLOPES = ((0, 1, 0.0), (1, 1, 0.5), (2, 2, 0.5))


def estimates(ranking: Ranking, kind: Kind) -> list[int]:
    """Whole numbers for the items in `ranking.wanted`: values of goods, or efforts of chores. Only ratios count."""
    if ranking.points:
        return _from_points([ranking.points[item] for item in ranking.wanted])
    size = len(ranking.wanted)
    if ranking.piles != NO_PILES:
        counts = (*ranking.piles, size - sum(ranking.piles))
        by_place = [
            round(SCALE * 0.5 ** (above + down * (place + offset) / count))
            for count, (above, down, offset) in zip(counts, _SLOPES, strict=True)
            for place in range(count)
        ]
    else:
        # Doubled, so that the mean of a tie's places is whole.
        by_place = list(range(2 * size, 0, -2) if kind == "goods" else range(2, 2 * size + 1, 2))
    if len(ranking.tiers) == size:
        return by_place
    values: list[int] = []
    for tier in ranking.tiers:
        values += [sum(by_place[len(values) : len(values) + len(tier)]) // len(tier)] * len(tier)
    return values


def _from_points(points: list[Fraction]) -> list[int]:
    """The exact ratios if small whole numbers have them, and otherwise rounded ones."""
    highest = max(points)
    ratios = [number / highest for number in points]
    scale = 1
    for ratio in ratios:
        scale = math.lcm(scale, ratio.denominator)
        if scale > SCALE:
            return [round(ratio * SCALE) for ratio in ratios]
    return [int(ratio * scale) for ratio in ratios]
