"""The evidence that a person is short or envious."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ddfair.fairness.numbers import Number
from ddfair.model import Bundle


@dataclass(frozen=True)
class Shortage:
    """Under `values`, `agent`'s bundle is worth `has`, and less than the `needs` that would match.

    The match is with the fair share if `other` is None, and otherwise with that person's bundle, scaled by the
    shares. The good `without` is taken from theirs, or the chore from one's own, and the good `plus` is added to
    one's own. Chores have negative values.
    """

    agent: str
    other: str | None
    values: Mapping[str, Number]
    has: Fraction
    needs: Fraction
    without: str | None = None
    plus: str | None = None


@dataclass(frozen=True)
class Cut:
    """`agent` can cut the items into `bundles` that are each worth at least `needs`, and yet only `has` less."""

    agent: str
    bundles: tuple[Bundle, ...]
    values: Mapping[str, Number]
    has: Fraction
    needs: Fraction


@dataclass(frozen=True)
class Dilemma:
    """Under each utility of the class, `agent` envies at least one of `others`."""

    agent: str
    others: tuple[str, ...]
