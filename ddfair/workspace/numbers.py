"""The utilities that a person can try: named curves, a witness, or their own numbers."""

from collections.abc import Mapping
from fractions import Fraction

from ddfair.errors import InputError
from ddfair.fairness.numbers import CURVES
from ddfair.fairness.relations import Comparison
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import Assumption, heights, item_values, sign
from ddfair.formats.readers.tables.cells import number_of
from ddfair.model import Kind, Ranking
from ddfair.names import Names
from ddfair.notation import listing

CURVE, OWN, WITNESS, WORST = "Curvature", "Your own", "Witness", "Worst case"


def utility_names(comparison: Comparison) -> list[str]:
    """The utilities on offer. A witness exists only where some values make the bundle worse."""
    names = [*CURVES, CURVE, OWN]
    names += [] if comparison.necessarily(Assumption.ANY) else [WITNESS]
    return names + ([] if comparison.necessarily(Assumption.DD) else [WORST])


def named_values(comparison: Comparison, name: str, power: float = 1.0) -> Mapping[str, Fraction]:
    levels = range(1, comparison.top + 1)
    if name == WITNESS:
        assumption = Assumption.ANY if comparison.necessarily(Assumption.DD) else Assumption.DD
        return {item: Fraction(value) for item, value in comparison.witness(assumption).items()}
    if name == WORST and (generator := worst_case(comparison)[1]):
        sizes = [Fraction(generator(level), generator(comparison.top)) for level in levels]
    elif name in CURVES:
        sizes = [Fraction(CURVES[name](level)) for level in levels]
    else:
        sizes = [Fraction(level**power) for level in levels]
    return item_values(comparison.ranking, comparison.kind, sizes)


def sizes_text(ranking: Ranking, kind: Kind) -> str:
    """Lines to start from, for the items that the person would take: their points, or ten times each height."""
    sizes = [10 * height for height in heights(ranking, kind, ranking.wanted)]
    figures = [f"{float(number):.12g}" for number in ranking.points.values()] or sizes
    return "\n".join(f"{item}: {figure}" for item, figure in zip(ranking.wanted, figures, strict=True))


def read_sizes(text: str, ranking: Ranking) -> dict[str, Fraction]:
    """Lines like "Piano: 250": the value of each item, or the effort of each chore. A declined item needs none."""
    items, sizes = Names(ranking.order), {}
    for number, line in enumerate(text.splitlines(), 1):
        if line.strip():
            name, colon, digits = line.rpartition(":")
            size = number_of(digits.strip(), decimal=".")
            if not colon or size is None or not 0 <= size < 1e15:
                raise InputError(f'Line {number} must be a name, a colon and a number from 0 up, like "Piano: 250".')
            if (item := items.require(name, f"Line {number}", "items")) in sizes:
                raise InputError(f'Line {number}: "{item}" already has a number. Keep one.')
            sizes[item] = Fraction(size)
    if missing := [item for item in ranking.wanted if item not in sizes]:
        raise InputError(f'There is no number for {listing(missing)}. Add a line like "{missing[0]}: 10".')
    return dict.fromkeys(ranking.declined, Fraction(0)) | sizes


def signed(sizes: Mapping[str, Fraction], kind: Kind) -> dict[str, Fraction]:
    return {item: sign(kind) * size for item, size in sizes.items()}
