"""A division on one printed page, as for the door of the fridge."""

from collections.abc import Iterable
from html import escape

from ddfair.explain import division as words
from ddfair.explain.glossary import assumption_sentence
from ddfair.explain.summary import summarise
from ddfair.explain.terms import NO_DRAW, Origin, result_terms
from ddfair.model import Instance
from ddfair.rules.recommended.division import Division

# Columns, the size of type in points, and the most lines that then fit on A4 or US Letter.
_LAYOUTS = ((2, 16, 36), (3, 11, 90), (3, 9, 120), (4, 7.5, 200), (5, 6, 320), (6, 5, 440), (7, 4, 10**9))
_WIDTH_IN_POINTS = 510
_STYLE = """
@page { margin: 14mm; }
body { max-width: 180mm; margin: 1em auto; font-family: system-ui, sans-serif; color: #111; background: #fff; }
@media screen { body { padding: 0 1em; } }
@media print { body { margin: 0 auto; } }
h1 { margin: 0 0 3mm; font-size: 20pt; }
p { margin: 0 0 4mm; font-size: 10pt; overflow-wrap: anywhere; }
p:empty { display: none; }
h2 { margin: 0.9em 0 0.3em; font-size: 1.15em; border-bottom: 1.5px solid; break-after: avoid; }
section:first-child h2 { margin-top: 0; }
main { column-gap: 1.5em; line-height: 1.25; overflow-wrap: anywhere; }
ul { margin: 0; padding: 0; list-style: none; }
li { padding: 0.12em 0 0.12em 1.3em; text-indent: -1.3em; break-inside: avoid; }
li::before { content: ""; display: inline-block; width: 0.6em; height: 0.6em; margin-right: 0.6em; border: 1px solid; }
footer { margin-top: 5mm; font-size: 8pt; }
"""


def printout(case: Instance, division: Division, origin: Origin = NO_DRAW) -> str:
    """Who has what, with a box to tick beside each. It shows nobody's list."""
    groups = [
        *division.allocation.items(),
        *(g for g in (("Left over", division.left_over), ("Set aside", case.aside)) if g[1]),
    ]
    columns, size = next(
        (columns, size)
        for columns, size, most in _LAYOUTS
        if sum(1 + _lines([name, *items], columns, size) for name, items in groups) <= most
    )
    # Short lists stay whole, and long ones may run on into the next column.
    whole = "section { break-inside: avoid; }" if max(len(items) for _, items in groups) <= 250 / size else ""
    sections = "".join(
        f"<section><h2 dir=auto>{escape(name)}</h2><ul>"
        + "".join(f"<li><bdi>{escape(item)}</bdi></li>" for item in items)
        + f"</ul>{'' if items else 'Nothing'}</section>"
        for name, items in groups
    )
    title = "Who gets what" if case.kind == "goods" else "Who does what"
    summary = summarise(case, division)
    terms = " ".join(result_terms(case, division.allocation, origin))
    notes = [words.headline(summary), words.draw_sentence(summary, division.headlines), assumption_sentence(case.kind)]
    footer = " ".join(filter(None, notes))
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>{title}</title><style>{_STYLE}main {{ columns: {columns}; font-size: {size}pt; }}{whole}</style>"
        f"<h1>{title}</h1><p>{escape(terms)}</p><main>{sections}</main><footer>{escape(footer)}</footer></html>"
    )


def _lines(names: Iterable[str], columns: int, size: float) -> int:
    """About how many lines the names take, at a little over half an em to a character."""
    characters = int((_WIDTH_IN_POINTS / columns / size - 2.5) / 0.55)
    return sum(-(-len(name) // characters) for name in names)
