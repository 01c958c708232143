"""A table of text, as CSV for a spreadsheet and as LaTeX for slides."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from ddfair.explain.words import fraction_text
from ddfair.formats.writers.delimited import write_csv

# True and False are a tick and a cross, and None is unknown.
Cell = str | int | Fraction | bool | None

# In LaTeX a longer table goes on in another, a longer cell is wrapped, and a table with more columns is set sideways.
MAX_ROWS, MAX_LETTERS, MAX_UPRIGHT = 24, 40, 7
_ESCAPES = str.maketrans(
    {letter: f"\\{letter}" for letter in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", '"': r"\textquotedbl{}"}
    # These would be read as an option of the line break before them.
    | {letter: f"{{{letter}}}" for letter in "[*"}
    | {"`": r"\textasciigrave{}", "√": r"$\surd$", "−": "$-$", "≈": r"$\approx$"}
)
_LIGATURE = re.compile(r"([-<>,'])(?=\1)")
# What pdfLaTeX cannot set: nearly all that lies beyond the letters of Western and Central Europe.
_FOREIGN = re.compile("[^ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’“”…€]")


@dataclass(frozen=True)
class Table:
    """`groups` has a heading for each column, or none. Neighbours with the same heading stand under it together."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    groups: Sequence[str] = ()


@dataclass(frozen=True)
class Section:
    """A part of a document: paragraphs and tables under a heading."""

    heading: str
    parts: Sequence[str | Table]


def plain_cell(cell: Cell) -> str | int | float:
    """A fraction becomes a decimal, because a spreadsheet takes 1/2 for a date."""
    if cell is None:
        return "unknown"
    if isinstance(cell, Fraction):
        return float(cell)
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return cell


def as_csv(table: Table) -> bytes:
    """The header and the rows, and then a row for each note, with nothing in its other cells."""
    blanks = [""] * (len(table.header) - 1)
    rows = ([plain_cell(cell) for cell in row] for row in table.rows)
    return write_csv([table.header, *rows, *([note, *blanks] for note in table.notes)])


def as_latex(table: Table) -> str:
    """A document that compiles as it stands. Its `tabular` can be pasted into slides."""
    return latex_document(table.title, [Section("", [table])])


def latex_document(title: str, sections: Sequence[Section]) -> str:
    body = [rf"\section*{{{_escaped(title)}}}"]
    widest = 0
    for section in sections:
        if section.heading:
            body.append(rf"\subsection*{{{_escaped(section.heading)}}}")
        for part in section.parts:
            if isinstance(part, Table):
                widest = max(widest, len(part.header))
                body += [*_tabulars(part), *map(_escaped, part.notes)]
            else:
                body.append(_escaped(part))
    text = "\n\n".join(body)
    sideways = widest > MAX_UPRIGHT and len(sections) == 1
    page = "margin=18mm, landscape" if sideways else "margin=18mm"
    preamble = [
        r"\documentclass{article}",
        r"\usepackage[T1]{fontenc}",
        rf"\usepackage[{page}]{{geometry}}",
        r"\usepackage{amssymb, graphicx}",
        r"\setlength{\parindent}{0pt}\setlength{\parskip}{1.2ex}",
        *_stand_ins(text),
    ]
    return "\n".join([*preamble, r"\begin{document}", text, r"\end{document}", ""])


def _escaped(text: str) -> str:
    return _LIGATURE.sub(r"\1{}", text.translate(_ESCAPES))


def _stand_ins(text: str) -> list[str]:
    """pdfLaTeX stops at a letter that it has no font for, so it is told to print the letter's code instead."""
    codes = [f"{ord(letter):04X}" for letter in sorted(set(_FOREIGN.findall(text)) - {"\n"})]
    if not codes:
        return []
    return [
        "% pdfLaTeX prints codes for some of these names. For the letters, use LuaLaTeX with a font that has them.",
        r"\ifdefined\DeclareUnicodeCharacter",
        *(rf"\DeclareUnicodeCharacter{{{code}}}{{(U+{code})}}" for code in codes),
        r"\fi",
    ]


def _tabulars(table: Table) -> Iterator[str]:
    """Each is shrunk if it is wider than the line."""
    columns = "".join(_column(cells) for cells in zip(table.header, *table.rows, strict=True))
    heads = [_group_line(table.groups)] if table.groups else []
    heads.append(_line(map(_escaped, table.header)))
    for start in range(0, max(1, len(table.rows)), MAX_ROWS):
        rows = [_line(map(_latex_cell, row)) for row in table.rows[start : start + MAX_ROWS]]
        opening = [
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{columns}}}",
        ]
        yield "\n".join([*opening, r"\hline", *heads, r"\hline", *rows, r"\hline", r"\end{tabular}}"])


def _column(cells: Sequence[Cell]) -> str:
    texts = [cell for cell in cells[1:] if isinstance(cell, str)]
    longest = max(map(len, texts), default=0)
    if longest > MAX_LETTERS:
        # The longer the cells, the wider the column, so that the rows stay low.
        return f"p{{{min(60, 6 + longest // 40)}cm}}"
    return "l" if texts else "c"


def _group_line(groups: Sequence[str]) -> str:
    cells = []
    for heading, columns in groupby(groups):
        border = "|" if heading else ""
        cells.append(rf"\multicolumn{{{len(list(columns))}}}{{{border}c}}{{{_escaped(heading)}}}")
    return _line(cells)


def _latex_cell(cell: Cell) -> str:
    if cell is None:
        return "?"
    if isinstance(cell, bool):
        return r"\checkmark" if cell else r"$\times$"
    if isinstance(cell, Fraction):
        return _escaped(fraction_text(cell))
    return _escaped(cell) if isinstance(cell, str) else f"${cell}$"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"
