"""Compare two multi-bundles through the generators of a class. Every criterion is built on this."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from ddfair.fairness.utilities import (
    CONSTANT,
    Assumption,
    Generator,
    borda_plus,
    heights,
    item_values,
    sign,
)
from ddfair.model import Allocation, Bundle, Instance, Kind, Ranking, parts, total_parts, trim


@dataclass(frozen=True)
class Comparison:
    """`my_copies` times the bundle `mine` against `their_copies` times `theirs`, in one person's eyes.

    Items that the person declines count for nothing, so both bundles are kept without them. `against_all` says
    that `theirs` is every item once, so that the sizes of the tiers can stand for it.
    """

    ranking: Ranking
    kind: Kind
    mine: Bundle
    theirs: Bundle
    my_copies: int = 1
    their_copies: int = 1
    against_all: bool = field(default=False, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        if self.ranking.declined:
            levels = self.ranking.levels
            for side in ("mine", "theirs"):
                object.__setattr__(self, side, tuple(item for item in getattr(self, side) if levels[item]))

    @property
    def top(self) -> int:
        return len(self.ranking.tiers)

    @cached_property
    def surplus(self) -> Mapping[int, int]:
        """By height, how many more items I hold than they do. For chores, how many fewer."""
        for_mine = sign(self.kind) * self.my_copies
        for_theirs = -sign(self.kind) * self.their_copies
        if self.against_all:
            tiers = reversed(self.ranking.tiers) if self.kind == "goods" else self.ranking.tiers
            surplus = {height: for_theirs * len(tier) for height, tier in enumerate(tiers, 1)}
        else:
            surplus = {}
            self._count(surplus, self.theirs, for_theirs)
        self._count(surplus, self.mine, for_mine)
        return surplus

    def _count(self, surplus: dict[int, int], bundle: Bundle, copies: int) -> None:
        for height in heights(self.ranking, self.kind, bundle):
            surplus[height] = surplus.get(height, 0) + copies

    @cached_property
    def borda_gap(self) -> int:
        return sum(height * count for height, count in self.surplus.items())

    def gap(self, generator: Generator) -> int:
        """s_g = g(mine) − g(theirs), for one generator g."""
        return sum([count * generator(height) for height, count in self.surplus.items() if height >= generator.cut])

    def gaps(self, assumption: Assumption, cuts: Iterable[int] = ()) -> dict[Generator, int]:
        """The `gap` of each generator that `gaps_by_cut` visits."""
        return {generator_at(assumption, cut): gap for cut, gap in self.gaps_by_cut(assumption, cuts).items()}

    def gaps_by_cut(self, assumption: Assumption, cuts: Iterable[int] = ()) -> dict[int, int]:
        """The gaps from the highest cut down, from two running sums. `generator_at` says what a cut stands for.

        Between the heights that the bundles hold, s_g is constant or linear in the cut. So only those heights
        and the two ends are visited, with any further `cuts`, and the cost depends on the bundles alone.
        """
        top, surplus = self.top, self.surplus
        if not top:
            return {0: 0}
        hinges = assumption is Assumption.DD
        gaps = {}
        count = area = 0
        above = top
        for cut in sorted({1, top, *surplus, *cuts}, reverse=True):
            area += count * (above - cut)
            count += surplus.get(cut, 0)
            above = cut
            if not hinges:
                gaps[cut] = count
            elif cut < top:
                gaps[cut] = area
        if hinges:
            gaps[0] = count
        return gaps

    def necessarily(self, assumption: Assumption) -> bool:
        """Whether mine is at least as good under every utility of the class (Thm 4.1, Remark 4.2, Thm B.2a)."""
        return min(self.gaps_by_cut(assumption).values()) >= 0

    def possibly(self, assumption: Assumption) -> bool:
        """Whether mine is at least as good under some utility of the class (Thm 4.5)."""
        if assumption is not Assumption.BINARY and self.borda_gap >= 0:
            return True
        best = max(self.gaps_by_cut(assumption).values())
        # Borda is the sum of the generators that must have positive weight, so it takes a positive gap to outweigh it.
        return best >= 0 if assumption is Assumption.BINARY else best > 0

    def witness(self, assumption: Assumption, ahead: bool = False) -> Mapping[str, int]:
        """Small whole values of the class under which mine is worse, or with `ahead`, at least as good.

        They are Borda plus the least multiple of one generator that does it. Such values must exist.
        """
        gaps = self.gaps(assumption)
        if assumption is Assumption.BINARY:
            step = next(g for g, gap in gaps.items() if (gap >= 0) == ahead)
            return self.values(borda_plus(self.top, {step: 1}, base=0))
        mixes = [(g, times) for g, gap in gaps.items() if (times := self.weight_to_tip(gap, ahead)) is not None]
        generator, times = min(mixes, key=lambda mix: (mix[1] * mix[0](self.top), -mix[0].cut))
        return self.values(borda_plus(self.top, {generator: times}))

    def weight_to_tip(self, gap: int, ahead: bool = False) -> int | None:
        """The least weight on a generator with this gap that puts Borda's gap below zero (`ahead`: not below)."""
        missing, gain = (-self.borda_gap, gap) if ahead else (self.borda_gap + 1, -gap)
        if missing <= 0:
            return 0
        return -(-missing // gain) if gain > 0 else None

    def values(self, by_height: list[int]) -> Mapping[str, int]:
        return item_values(self.ranking, self.kind, by_height)

    def worth(self, values: Mapping[str, int] | Mapping[str, Fraction]) -> tuple[Fraction, Fraction]:
        """What my bundle is worth under `values`, and what it must be worth to match theirs."""
        mine, theirs = (Fraction(sum(values[item] for item in bundle)) for bundle in (self.mine, self.theirs))
        return mine, theirs * self.their_copies / self.my_copies


def generator_at(assumption: Assumption, cut: int) -> Generator:
    """The hinge or the step that a class has at this cut. The cut 0 stands for the constant."""
    return Generator(cut, hinge=assumption is Assumption.DD) if cut else CONSTANT


def against_share(case: Instance, agent: str, bundle: Bundle) -> Comparison:
    """Proportionality: with equal shares, n·X against all the items. A person's limits trim both."""
    untrimmed = not case.rankings[agent].at_most
    return _scaled(case, agent, bundle, case.items, total_parts(case), against_all=untrimmed)


def against_person(case: Instance, allocation: Allocation, agent: str, other: str) -> Comparison:
    """Envy: X_i / w_i against X_j / w_j. The limits of person i trim both."""
    return _scaled(case, agent, allocation[agent], allocation[other], parts(case)[other])


def _scaled(
    case: Instance, agent: str, mine: Bundle, theirs: Bundle, their_parts: int, against_all: bool = False
) -> Comparison:
    my_parts = parts(case)[agent]
    common = math.gcd(my_parts, their_parts)
    my_copies, their_copies = their_parts // common, my_parts // common
    ranking = case.rankings[agent]
    mine, theirs = trim(ranking, mine), trim(ranking, theirs)
    return Comparison(ranking, case.kind, mine, theirs, my_copies, their_copies, against_all=against_all)


def up_to_one(comparison: Comparison) -> tuple[Comparison, str | None]:
    """The comparison without their best item, or for chores without my worst chore, and that item."""
    c = comparison
    bundle = c.theirs if c.kind == "goods" else c.mine
    if not bundle:
        return c, None
    sizes = heights(c.ranking, c.kind, bundle)
    item = bundle[sizes.index(max(sizes))]
    rest = tuple(other for other in bundle if other != item)
    mine, theirs = (c.mine, rest) if c.kind == "goods" else (rest, c.theirs)
    return Comparison(c.ranking, c.kind, mine, theirs, c.my_copies, c.their_copies), item
