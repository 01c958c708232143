"""The evidence that a person is short or envious."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Shortage:
    """Under `values`, `agent`'s bundle is worth `has`, and less than the `needs` that would match.

    The match is with the fair share if `other` is None, and otherwise with that person's bundle, scaled by the
    shares and less the item `without`. Chores have negative values.
    """

    agent: str
    other: str | None
    values: Mapping[str, int]
    has: Fraction
    needs: Fraction
    without: str | None = None


@dataclass(frozen=True)
class Dilemma:
    """Under each utility of the class, `agent` envies at least one of `others`."""

    agent: str
    others: tuple[str, ...]
