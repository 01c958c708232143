"""Take away what people put around a table: titles, comments, totals and remarks."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Memo, Table
from ddfair.names import name_key

_TOTAL = re.compile(r"(grand |sub)?(totals?|sums?|summe|gesamt|totale|totaal|suma|somme)( points)?:?")
_REMARKS = re.compile(r"(note|remark|comment|description|photo|e-?mail|price|appraised value|value)s?")


def without_title(table: Table) -> Table:
    """Leading rows are a title if they hold one cell, or two with an empty row between them and a fuller one."""
    filled = [sum(map(bool, row)) for row in table.rows[:20]]
    start = 0
    while start + 1 < len(filled) and max(filled[start + 1 :]) > filled[start]:
        spaced = table.down[start + 1] > table.down[start] + 1
        heads_one_column = len(table.across) == 2 and not table.rows[start][0]
        if heads_one_column or not (filled[start] == 1 or (filled[start] == 2 and spaced and table.rows[start][0])):
            break
        start += 1
    if not start:
        return table
    title = " ".join(cell for row in table.rows[:start] for cell in row if cell)
    rest = replace(table.keep_rows(range(start, len(table.rows))), title=title)
    return rest.keep_columns([k for k in range(len(rest.across)) if any(row[k] for row in rest.rows)])


def without_margins(table: Table, notes: list[str]) -> Table:
    """Drop comment rows, repeats of the header, a footnote, and rows or columns of totals."""
    if len(table.across) > 1:
        rows = table.rows
        kept = [
            k
            for k, row in enumerate(rows)
            if not (k and row == rows[0]) and not (row[0][:2] == "# " and not any(row[1:]))
        ]
        table = table.keep_rows(kept or [0]) if len(kept) < len(rows) else table
        gaps = [b - a for a, b in zip(table.down[-3:], table.down[-3:][1:], strict=False)]
        if len(gaps) == 2 and gaps[1] > gaps[0] and not any(table.rows[-1][1:]):
            notes.append(f'Row {table.down[-1]} ("{table.rows[-1][0][:40]}") stands apart, so it was left out.')
            table = table.keep_rows(range(len(table.rows) - 1))
    totals = Memo(lambda cell: bool(_TOTAL.fullmatch(name_key(cell))))
    if dropped := {r for r, row in enumerate(table.rows) if r and totals[row[0]] and _only_numbers(row[1:])}:
        table = table.keep_rows([r for r in range(len(table.rows)) if r not in dropped])
    kept = [c for c, cell in enumerate(table.header) if not (c and totals[cell] and _only_numbers(table.column(c)[1:]))]
    return table.keep_columns(kept)


def names_first(table: Table, notes: list[str]) -> Table:
    """Where a column is headed "Item" or "Name", put it first, without a row count before it or remarks beside it."""
    header = [name_key(cell) for cell in table.header]
    named = next((c for c, key in enumerate(header) if cells.ITEM.fullmatch(key) or cells.PERSON.fullmatch(key)), None)
    if named is None:
        return table
    remarks = [c for c, key in enumerate(header) if _REMARKS.fullmatch(key) and len(header) > 2]
    notes += [f'The column "{table.header[c]}" is no ranking, so it was left out.' for c in remarks]
    counts = [c for c in range(named) if header[c] in ("", "id") or cells.RANK.fullmatch(header[c])]
    return table.keep_columns([named, *(c for c in range(len(header)) if c not in (named, *remarks, *counts))])


def _only_numbers(line: Sequence[str]) -> bool:
    return any(line) and all(cells.is_number(cell) for cell in line if cell)
