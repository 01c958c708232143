"""ddfair's own grid of ranks, as CSV or as a workbook to send round, in and out.

Its corner cell marks it, so that nothing in it is ever taken for a title, a total or a score.
"""

import io
from dataclasses import replace

from ddfair.explain.words import places_in
from ddfair.formats.delimited import write_csv
from ddfair.formats.grids import read_grid
from ddfair.formats.options import Options
from ddfair.formats.parsed import Parsed
from ddfair.formats.table import Table
from ddfair.model import Instance

_CORNERS = {"goods": "Item (rank 1 is best)", "chores": "Chore (rank 1 is easiest)"}
_SHARE, _PROMISED = "share ", "promised"
_HOW_TO = (
    "In your own column, write 1 for your first choice, 2 for the next, and so on. Equal numbers tie. Blanks come last."
)


def read_own_sheet(table: Table, options: Options, notes: list[str]) -> Parsed | None:
    """None if the table does not carry our mark."""
    kinds = {corner.casefold(): kind for kind, corner in _CORNERS.items()}
    top = next((r for r, row in enumerate(table.rows[:10]) if row[0].casefold() in kinds), None)
    if top is None:
        return None
    header, body = table.rows[top], list(range(top + 1, len(table.rows)))
    shares = {}
    if body and not table.rows[body[0]][0]:
        given = table.rows[body.pop(0)]
        shares = {name: cell.lower().removeprefix(_SHARE) for name, cell in zip(header[1:], given[1:], strict=True)}
    people = table.keep_rows([top, *body]).flip()
    promised = {
        row[0]: [
            item for item, cell in zip(people.header[1:], row[1:], strict=True) if cell.lower().endswith(_PROMISED)
        ]
        for row in people.rows[1:]
    }
    rows = [[row[0], *(cell.lower().removesuffix(_PROMISED).strip() for cell in row[1:])] for row in people.rows[1:]]
    parsed = read_grid(replace(people, rows=[people.header, *rows]), replace(options, numbers="ranks"), notes)
    parsed.kind, parsed.shares, parsed.promised = kinds[header[0].casefold()], shares, promised
    return parsed


def rankings_csv(case: Instance) -> bytes:
    return write_csv(_rows(case, filled=True))


def template(case: Instance, filled: bool) -> bytes:
    """An .xlsx workbook with a row for each item and a column for each person. Every name is stored as text."""
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet("Rankings"), book.add_format({"bold": True})
        sheet.write_string(0, 0, _HOW_TO)
        for r, row in enumerate(_rows(case, filled), 2):
            for c, cell in enumerate(row):
                if isinstance(cell, int):
                    sheet.write_number(r, c, cell)
                elif cell:
                    sheet.write_string(r, c, cell, bold if r == 2 else None)
        sheet.set_column(0, 0, 32)
        sheet.set_column(1, len(case.agents), 14)
        sheet.freeze_panes(3, 1)
    return output.getvalue()


def _rows(case: Instance, filled: bool) -> list[list[str | int]]:
    columns = []
    for agent, ranking in case.rankings.items():
        column: dict[str, str | int] = dict(places_in(ranking.listed if filled else ()))
        for item in case.promised.get(agent, ()):
            column[item] = f"{column.get(item, '')} {_PROMISED}".strip()
        columns.append(column)
    rows: list[list[str | int]] = [[_CORNERS[case.kind], *case.agents]]
    if set(case.shares.values()) != {1}:
        rows.append(["", *(f"{_SHARE}{share}" for share in case.shares.values())])
    return rows + [[item, *(column.get(item, "") for column in columns)] for item in case.items]
