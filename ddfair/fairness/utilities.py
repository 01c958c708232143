"""Classes of utilities, and the generators that span them.

Everything is written for goods, in terms of an item's *height*: its level for goods, and its level in the
reversed ranking for chores. A chore's utility is the negated utility of its height (Lemma A.2). A declined good has
height 0, where every generator is 0.
"""

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ddfair.model import Frozen, Kind, Ranking

Number = TypeVar("Number", bound=int | Fraction)


class Assumption(Enum):
    """A class of utilities."""

    ANY = "any"
    # Diminishing differences for goods, increasing differences for chores.
    DD = "dd"
    BINARY = "binary"
    # Only the person's own numbers.
    NUMBERS = "numbers"


class Generator(NamedTuple):
    """The step [height ≥ cut], or the hinge max(0, height − cut)."""

    cut: int
    hinge: bool = False

    def __call__(self, height: int) -> int:
        return max(0, height - self.cut) if self.hinge else int(height >= self.cut)


CONSTANT = Generator(1)


def generators(assumption: Assumption, top: int) -> list[Generator]:
    """All generators of a class, for a ranking with `top` tiers."""
    if assumption is Assumption.DD:
        return [CONSTANT, *(Generator(cut, hinge=True) for cut in range(1, top))]
    return [Generator(cut) for cut in range(1, max(1, top) + 1)]


def sign(kind: Kind) -> int:
    return 1 if kind == "goods" else -1


def heights(ranking: Ranking, kind: Kind, items: Iterable[str]) -> list[int]:
    levels, mirror = ranking.levels, len(ranking.tiers) + 1
    return [levels[item] if kind == "goods" else mirror - levels[item] for item in items]


def item_values(ranking: Ranking, kind: Kind, by_height: Sequence[Number]) -> Mapping[str, Number]:
    """Each item's utility, best first, from the sizes at heights 1, 2, …. Chores come out negative."""
    sizes = [by_height[height - 1] if height else 0 for height in heights(ranking, kind, ranking.order)]
    return Frozen({item: sign(kind) * size for item, size in zip(ranking.order, sizes, strict=True)})  # type: ignore[arg-type]


def borda_plus(top: int, mix: Mapping[Generator, int], base: int = 1) -> list[int]:
    """Sizes by height for `base` times Borda plus a mix of generators.

    Borda is the sum of the generators that must have positive weight, in every class but the binary one.
    """
    return [base * height + sum(w * g(height) for g, w in mix.items()) for height in range(1, top + 1)]


class Flaw(NamedTuple):
    """Where a person's own numbers leave a class: `rule` is "declined", "positive", "tie", "order" or "gaps"."""

    rule: str
    items: tuple[str, ...]


def find_flaw(ranking: Ranking, kind: Kind, sizes: Mapping[str, Fraction]) -> Flaw | None:
    """The first reason why `sizes` (values of goods, costs of chores) is not DD or ID for this ranking."""
    if valued := [item for item in ranking.declined if sizes[item]]:
        return Flaw("declined", (valued[0],))
    rising = ranking.tiers[::-1] if kind == "goods" else ranking.tiers
    for tier in rising:
        for item in tier:
            if sizes[item] <= 0:
                return Flaw("positive", (item,))
            if sizes[item] != sizes[tier[0]]:
                return Flaw("tie", (tier[0], item))
    steps = list(pairwise(tier[0] for tier in rising))
    for low, high in steps:
        if sizes[high] <= sizes[low]:
            return Flaw("order", (high, low))
    for (low, middle), (_, high) in pairwise(steps):
        if sizes[high] - sizes[middle] < sizes[middle] - sizes[low]:
            return Flaw("gaps", (high, middle, low))
    return None
