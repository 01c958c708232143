"""The words in the figure of the L and U walks, in the language of the request and ready for Plotly."""

import textwrap
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ddfair.charts.style import directed, literal, shortened
from ddfair.explain.walks import side_names
from ddfair.fairness.relations import Comparison
from ddfair.fairness.walks import Step
from ddfair.model import Kind
from ddfair.names import visible
from ddfair.notation import decimal_mark
from ddfair.translation import _, ngettext, number, pgettext

# The characters in a line of the title, and the most lines.
_LINE, _MOST_LINES = 110, 12


def failure_label(kind: Kind, is_dip: bool) -> str:
    """How the L walk fails: by going below zero, or else by the count of things."""
    if is_dip:
        # Translators: A short label in a chart, at the first point where the line is below zero.
        return _("first dip")
    # Translators: A short label in a chart, at the point where one side runs out.
    return _("too few items") if kind == "goods" else _("too many chores")


def failure_text(label: str, level: int) -> str:
    """What stands beside the mark of a failure. A dip also says how deep it is."""
    if level >= 0:
        return directed(literal(label))
    height = f"−{number(-level)}"
    text = _("first dip: {height}", height=height)
    return directed(literal(text))


def panel_title(letter: str, kind: Kind) -> str:
    """The heading of the walk "L" or "U"."""
    line = f"{letter}<sub>k</sub>"
    if letter == "L":
        # Translators: A heading in a chart. {line} is a symbol. The "lead" is how far one side is ahead, and "levels"
        # are places in the list.
        title = _("{line}: the lead in levels", line=line)
    elif kind == "goods":
        title = _("{line}: the lead in value", line=line)
    else:
        title = _("{line}: the lead in effort saved", line=line)
    return f"<b>{directed(title)}</b>"


def step_title(comparison: Comparison, sides: Sequence[str]) -> str:
    """The title of the x axis."""
    mine, theirs = side_names(comparison, sides)
    # Translators: The title of an axis, as in "Step k: Yours ×3 against All". The letter k counts the steps.
    title = _("Step k: {own} against {other}", own=mine, other=theirs)
    return directed(literal(title))


def meeting(step: Step) -> str:
    """Which two things a step pairs off, and how often."""
    text = _repeated_meeting(step) if step.copies > 1 else _single_meeting(step)
    return directed(literal(text))


def _single_meeting(step: Step) -> str:
    mine, theirs = step.mine or "", step.theirs or ""
    if not mine:
        return _("nothing meets {other}", other=theirs)
    if not theirs:
        return _("{own} meets nothing", own=mine)
    # Translators: At a step of the chart, one thing from each side is set against the other: "Piano meets Clock".
    return _("{own} meets {other}", own=mine, other=theirs)


def _repeated_meeting(step: Step) -> str:
    mine, theirs, count = step.mine or "", step.theirs or "", step.copies
    if not mine:
        return ngettext(
            "nothing meets {other}, {count} time", "nothing meets {other}, {count} times", count, other=theirs
        )
    if not theirs:
        return ngettext("{own} meets nothing, {count} time", "{own} meets nothing, {count} times", count, own=mine)
    return ngettext(
        "{own} meets {other}, {count} time", "{own} meets {other}, {count} times", count, own=mine, other=theirs
    )


def utility_lines(values: Mapping[str, Fraction], name: str, kind: Kind) -> list[str]:
    """Every item's value or cost, in lines as wide as a download. `name` is that of the values, in English."""
    pairs = [f"{shortened(item, 30)} {_figure(abs(value))}" for item, value in values.items()]
    text = _utility_title(pgettext("between names", ", ").join(pairs), name, kind)
    # Plotly lays out each line alone, so marks that enclose a gap would be parted from each other.
    lines = textwrap.wrap(visible(text), _LINE)
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 2], "…", lines[-1]]
    return [directed(literal(line)) for line in lines]


def _utility_title(sizes: str, name: str, kind: Kind) -> str:
    if not name:
        # Only the library draws values that have no name.
        measure = "values" if kind == "goods" else "costs"
        return f"U is drawn for these {measure}: {sizes}."
    local_name = _(name)
    if kind == "goods":
        # Translators: {name} is "Borda" or "Worst case", and {numbers} is a list such as "Piano 3, Clock 2".
        return _("U is drawn for these values ({name}): {numbers}.", name=local_name, numbers=sizes)
    return _("U is drawn for these costs ({name}): {numbers}.", name=local_name, numbers=sizes)


def _figure(size: Fraction) -> str:
    if size.denominator == 1 and size < 10**7:
        return number(size.numerator)
    return f"{float(size):.5g}".replace(".", decimal_mark())
