"""Everyone's numbers: their own points, or a named curve laid over their ranking."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from ddfair.errors import InputError
from ddfair.fairness.utilities import item_values, sign
from ddfair.model import Instance, Kind, Ranking

Number = int | Fraction
# Person, then item. Chores are negative, and a declined good is 0.
Numbers = Mapping[str, Mapping[str, Number]]

# From an item's height to its value, or for a chore its effort.
CURVES: Mapping[str, Callable[[int], Number]] = {
    "Borda": lambda height: height,
    "Squared": lambda height: height**2,
    "Lexicographic": lambda height: 1 << height,
    "Square root": lambda height: Fraction(height**0.5),
}


def curve_named(name: object) -> str:
    """A curve's name as `CURVES` has it, whatever the letter case. Raises InputError."""
    for known in CURVES:
        if known.lower() == str(name).strip().lower():
            return known
    raise InputError(f'"{name}" is not a curve. Choose from {", ".join(CURVES)}.')


def curve_values(ranking: Ranking, kind: Kind, curve: str) -> Mapping[str, Number]:
    sizes = [CURVES[curve](height) for height in range(1, len(ranking.tiers) + 1)]
    return item_values(ranking, kind, sizes)


def without_points(case: Instance) -> list[str]:
    """The people who have no numbers of their own. Someone who declines everything needs none."""
    return [agent for agent, ranking in case.rankings.items() if ranking.tiers and not ranking.points]


def numbers_of(case: Instance, curve: str | None = None) -> Numbers | None:
    """Each person's points, or else the curve's values. None if someone has no points and there is no curve."""
    if curve is None and without_points(case):
        return None
    numbers = {}
    for agent, ranking in case.rankings.items():
        if curve and not ranking.points:
            numbers[agent] = curve_values(ranking, case.kind, curve)
        else:
            numbers[agent] = {item: sign(case.kind) * _plain(ranking.points.get(item, 0)) for item in ranking.order}
    return numbers


def _plain(number: Number) -> Number:
    """Whole numbers add up many times as fast as fractions."""
    return number.numerator if number.denominator == 1 else number
