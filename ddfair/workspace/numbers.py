"""The utilities that a person can try: named curves, a witness, or their own numbers."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from ddfair.errors import InputError
from ddfair.fairness.numbers import CURVES
from ddfair.fairness.relations import Comparison
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import Assumption, heights, item_values, sign
from ddfair.formats.readers.numbers import unclear_mark
from ddfair.formats.readers.tables.cells import figure_in, number_of
from ddfair.model import Kind, Ranking
from ddfair.names import Names, clean_name
from ddfair.notation import decimal_mark, group_mark, listing
from ddfair.translation import _, deferred

CURVE, OWN, WITNESS = "Curvature", "Your own", "Witness"
# Translators: The name of the sample numbers under which a person does worst.
WORST = deferred("Worst case")
# A name and what follows its last colon. A Chinese keyboard types a wide colon.
_LINE = re.compile(r"(.*)[:：](.*)")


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
    figures = [_typed(float(number)) for number in ranking.points.values()] or sizes
    return "\n".join(f"{item}: {figure}" for item, figure in zip(ranking.wanted, figures, strict=True))


def _typed(size: float) -> str:
    """With the locale's decimal mark, and read the same in any other: 1.125 gets a fourth decimal."""
    figure = f"{size:.12g}".replace(".", decimal_mark())
    return f"{figure}0" if unclear_mark(figure) else figure


def read_sizes(text: str, ranking: Ranking) -> dict[str, Fraction]:
    """Lines like "Piano: 250": the value of each item, or the effort of each chore. A declined item needs none."""
    items, sizes = Names(ranking.order), {}
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip():
            continue
        name, size = _read_line(line, number)
        item = _item_named(items, name, number)
        if item in sizes:
            raise InputError(_('Line {number}: "{thing}" already has a number. Keep one.', number=number, thing=item))
        sizes[item] = Fraction(size)
    missing = [item for item in ranking.wanted if item not in sizes]
    if missing:
        things, example = listing(missing), f"{missing[0]}: 10"
        raise InputError(
            _('There is no number for {things}. Add a line like "{example}".', things=things, example=example)
        )
    return dict.fromkeys(ranking.declined, Fraction(0)) | sizes


def _read_line(line: str, number: int) -> tuple[str, Decimal]:
    """The name and the size on the line that has this number."""
    parts = _LINE.fullmatch(line)
    size = number_of(parts[2].strip()) if parts else None
    if parts is None or size is None or not 0 <= size < 1e15:
        raise InputError(
            _('Line {number} must be a name, a colon and a number from 0 up, like "Piano: 250".', number=number)
        )
    _refuse_if_unclear(figure_in(parts[2].strip()), number)
    return parts[1], size


def _item_named(items: Names, name: str, number: int) -> str:
    place = _("Line {number}", number=number)
    item = items.find(name, place)
    if item is None:
        raise InputError(
            _(
                'Line {number}: "{name}" is not one of the items. Correct the spelling, or remove the line.',
                number=number,
                name=clean_name(name, place),
            )
        )
    return item


def _refuse_if_unclear(figure: str, number: int) -> None:
    """A figure such as 1.250 counts as thousands where the locale writes them so. Anywhere else it could be either."""
    mark = unclear_mark(figure)
    if mark and mark != group_mark():
        whole = figure.replace(mark, "")
        raise InputError(
            _(
                "Line {number}: {figure} could be read in two ways. Write {whole} or {decimal}.",
                number=number,
                figure=figure,
                whole=whole,
                decimal=_typed(int(whole) / 1000),
            )
        )


def signed(sizes: Mapping[str, Fraction], kind: Kind) -> dict[str, Fraction]:
    return {item: sign(kind) * size for item, size in sizes.items()}
