"""Piles and points: how strongly a person wants the items in their list. Both must agree with the list."""

import math
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, pairwise
from numbers import Integral, Rational, Real

from ddfair.errors import InputError
from ddfair.model.ranking import NO_PILES, Piles, Ranking
from ddfair.model.values import Frozen, Kind
from ddfair.names import Names

MAX_POINTS = 10**18
_NUMBER = re.compile(r"\d{1,20}(\.\d{0,20})?|\.\d{1,20}|\d{1,20}/0*[1-9]\d{0,400}")


def read_piles(raw: object, agent: str, ranking: Ranking, kind: Kind) -> Piles:
    """How many of the top items are Treasure, and how many of the next are Want."""
    counts = list(raw) if isinstance(raw, list | tuple) else []
    if len(counts) != 2 or any(isinstance(n, bool) or not isinstance(n, Integral) or int(n) < 0 for n in counts):
        raise InputError(
            f"{agent}'s piles must be two whole numbers from 0 up, as in (2, 5): the Treasures, then the Wants."
        )
    piles = Piles(*map(int, counts))
    if piles != NO_PILES and kind == "chores":
        raise InputError(f"{agent} has piles, which are for goods, and these are chores. Remove the piles.")
    if sum(piles) > len(ranking.wanted):
        raise InputError(
            f"{agent}'s piles hold more items than the {len(ranking.wanted):,} that {agent} would take. "
            "Make the piles smaller."
        )
    ends = {0, *accumulate(map(len, ranking.tiers))}
    for name, end in zip(("Treasure", "Want"), accumulate(piles), strict=True):
        if end not in ends:
            above, below = ranking.wanted[end - 1 : end + 1]
            raise InputError(
                f'{agent}\'s {name} pile ends between "{above}" and "{below}", which {agent} has tied or left '
                "unranked. Rank one above the other, or put them in one pile."
            )
    return piles


def read_points(raw: object, agent: str, ranking: Ranking, kind: Kind, things: Names) -> Mapping[str, Fraction]:
    """Points for every item that the person would take: values of goods, or efforts of chores.

    An unranked good may be left out, and then has none. Points that are all 0 say nothing, and are dropped.
    """
    place = f"{agent}'s points"
    if not isinstance(raw, Mapping):
        raise InputError(f'{place} must be given by item, as in {{"Piano": 70, "Rug": 30}}.')
    given = {}
    for name, number in zip(Names(raw, place).names, raw.values(), strict=True):
        item = things.require(name, place, "items")
        given[item] = read_number(number, f'{place} for "{item}"')
        if given[item] and not ranking.levels[item]:
            raise InputError(f'{agent} declines "{item}" and also gives it points. Keep one.')
    if not any(given.values()):
        return Frozen()
    needed = ranking.wanted if kind == "chores" else [item for tier in ranking.listed for item in tier]
    if missing := [item for item in needed if item not in given]:
        raise InputError(f'{place} leave out "{missing[0]}". Give it points too.')
    points = Frozen({item: given.get(item, Fraction(0)) for item in ranking.wanted})
    for above, below in pairwise(ranking.wanted):
        if ranking.levels[above] == ranking.levels[below] and points[above] != points[below]:
            raise InputError(
                f'{agent} has "{above}" and "{below}" tied or unranked, but gives them different points. '
                "Rank one above the other, or give them the same points."
            )
        if kind == "goods" and points[above] < points[below]:
            raise InputError(
                f'{agent} ranks "{above}" above "{below}", but gives it fewer points. Change the list or the points.'
            )
        if kind == "chores" and points[above] > points[below]:
            raise InputError(
                f'{agent} ranks "{above}" as easier than "{below}", but gives it more points, which for chores '
                "measure effort. Change the list or the points."
            )
    return points


def read_amounts(raw: object, items: Iterable[str]) -> Mapping[str, Fraction]:
    """Appraised amounts, in any one unit. An item that is left out has none."""
    place, things = "The appraised values", Names(items)
    if not isinstance(raw, Mapping):
        raise InputError(f'{place} must be given by item, as in {{"Piano": 2500, "Rug": 300}}.')
    named = (things.require(name, place, "items") for name in Names(raw, place).names)
    return Frozen(
        {x: read_number(n, f'The appraised value of "{x}"') for x, n in zip(named, raw.values(), strict=True)}
    )


def read_number(raw: object, place: str) -> Fraction:
    """A number from 0 up, which may be text such as "2.5" or "1/3"."""
    number = Fraction(-1)
    if isinstance(raw, str) and _NUMBER.fullmatch(raw.strip()):
        number = Fraction(raw.strip())
    elif isinstance(raw, Rational) and not isinstance(raw, bool):
        number = Fraction(int(raw.numerator), int(raw.denominator))
    elif isinstance(raw, Real | Decimal) and not isinstance(raw, bool) and math.isfinite(raw):
        # The decimal that was written, not the binary fraction nearest to it.
        number = Fraction(repr(float(raw)))
    if not 0 <= number <= MAX_POINTS:
        raise InputError(f"{place} must be a number from 0 to 10^18, such as 70 or 2.5.")
    return number
