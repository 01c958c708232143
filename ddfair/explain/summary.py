"""What may be told to everyone about a division, as facts. It reveals nobody's list."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ddfair.model import Instance, Kind, owners_in
from ddfair.rules.recommended.division import Division
from ddfair.rules.recommended.totals.evenness import Evenness, Hindrance
from ddfair.rules.search.prices import TOLERANCE


@dataclass(frozen=True)
class Totals:
    """As in `Evenness`. With `rest_level`, all but the one who is furthest off are within 5% of their common level."""

    gap: Fraction
    within: bool
    least: bool
    hindrance: Hindrance | None
    cause: str | None
    rest_level: bool


@dataclass(frozen=True)
class Summary:
    """`worst` is the largest shortfall of those who made choices: nothing is promised to anyone else.

    `may_cascade` says that the terms let what is drawn affect the rest, whether or not it did.
    """

    kind: Kind
    people: int
    choosers: Literal["all", "some", "nobody"]
    worst: Fraction
    optimal: bool
    criteria: tuple[str, ...]
    first_choices: bool
    traced: bool
    all_drawn: bool
    totals: Totals | None
    may_cascade: bool = False


def summarise(case: Instance, division: Division, without: Collection[str] = (), may_cascade: bool = False) -> Summary:
    """`without` are the people who made no choices."""
    shortfalls = [short for agent, short in division.shortfalls.items() if agent not in without]
    return Summary(
        case.kind,
        len(case.agents),
        "all" if not without else "some" if shortfalls else "nobody",
        max(shortfalls, default=Fraction(0)),
        division.optimal,
        division.guarantees,
        bool(division.first_choices),
        division.traced,
        owners_in(division.allocation).keys() <= set(division.drawn),
        _totals(division.evenness) if division.evenness else None,
        may_cascade,
    )


def _totals(even: Evenness) -> Totals:
    ratios = {agent: even.totals[agent] / due for agent, due in even.dues.items() if due}

    def level(rest: list[str]) -> bool:
        common = Fraction(sum(even.totals[agent] for agent in rest)) / sum(even.dues[agent] for agent in rest)
        return all(abs(ratios[agent] - common) <= common * TOLERANCE for agent in rest)

    rest = sorted(ratios, key=lambda agent: abs(ratios[agent] - 1))[:-1]
    return Totals(even.gap, even.within, even.least, even.hindrance, even.cause, len(rest) > 1 and level(rest))
