"""Paragraphs and tables as a page to print."""

from collections.abc import Sequence
from html import escape

from ddfair.formats.writers.tables import Section, Table, plain_cell

_STYLE = """
@page { margin: 16mm; }
body { max-width: 180mm; margin: 1em auto; font: 10.5pt/1.35 system-ui, sans-serif; color: #111; background: #fff; }
@media screen { body { padding: 0 1em; } }
h1 { margin: 0 0 0.4em; font-size: 18pt; }
h2 { margin: 1em 0 0.3em; font-size: 12pt; }
p { margin: 0.35em 0; }
section { break-inside: avoid; }
section:not(:has(p)) { display: inline-block; margin-right: 2em; vertical-align: top; }
table { margin: 0.4em 0; border-collapse: collapse; font-size: 9.5pt; }
th, td { padding: 0.1em 0.4em; border: 1px solid #bbb; text-align: center; }
tbody th { text-align: left; }
"""


def handout(title: str, sections: Sequence[Section]) -> str:
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{escape(title)}</title>'
    body = f"<h1>{escape(title)}</h1>{''.join(map(_section, sections))}"
    return f'<!doctype html><html lang="en">{head}<style>{_STYLE}</style>{body}</html>'


def _section(section: Section) -> str:
    heading = f"<h2>{escape(section.heading)}</h2>" if section.heading else ""
    parts = (_table(part) if isinstance(part, Table) else f"<p>{escape(part)}</p>" for part in section.parts)
    return f"<section>{heading}{''.join(parts)}</section>"


def _table(table: Table) -> str:
    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in table.header)
    rows = []
    for row in table.rows:
        first, *rest = (escape(str(plain_cell(cell))) for cell in row)
        rows.append(f'<tr><th scope="row">{first}</th>{"".join(f"<td>{cell}</td>" for cell in rest)}</tr>')
    return f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
