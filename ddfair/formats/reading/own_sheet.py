"""ddfair's own grid of ranks."""

from dataclasses import replace

from ddfair.formats.marks import CORNERS, PROMISED, SHARE
from ddfair.formats.reading.grids import read_grid
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.tables.table import Table


def read_own_sheet(table: Table, options: Options, notes: list[str]) -> Parsed | None:
    """None if the table does not carry our mark."""
    kinds = {corner.casefold(): kind for kind, corner in CORNERS.items()}
    top = next((r for r, row in enumerate(table.rows[:10]) if row[0].casefold() in kinds), None)
    if top is None:
        return None
    header, body = table.rows[top], list(range(top + 1, len(table.rows)))
    shares = {}
    if body and not table.rows[body[0]][0]:
        given = table.rows[body.pop(0)]
        shares = {name: cell.lower().removeprefix(SHARE) for name, cell in zip(header[1:], given[1:], strict=True)}
    people = table.keep_rows([top, *body]).flip()
    promised = {
        row[0]: [item for item, cell in zip(people.header[1:], row[1:], strict=True) if cell.lower().endswith(PROMISED)]
        for row in people.rows[1:]
    }
    rows = [[row[0], *(cell.lower().removesuffix(PROMISED).strip() for cell in row[1:])] for row in people.rows[1:]]
    parsed = read_grid(replace(people, rows=[people.header, *rows]), replace(options, numbers="ranks"), notes)
    parsed.kind, parsed.shares, parsed.promised = kinds[header[0].casefold()], shares, promised
    return parsed
