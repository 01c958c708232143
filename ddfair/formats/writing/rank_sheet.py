"""ddfair's own grid of ranks, as CSV or as a workbook to send round."""

import io

from ddfair.explain.words import places_in
from ddfair.formats.marks import CORNERS, PROMISED, SHARE
from ddfair.formats.writing.delimited import write_csv
from ddfair.model import Instance

_HOW_TO = (
    "In your own column, write 1 for your first choice, 2 for the next, and so on. Equal numbers tie. Blanks come last."
)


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
            column[item] = f"{column.get(item, '')} {PROMISED}".strip()
        columns.append(column)
    rows: list[list[str | int]] = [[CORNERS[case.kind], *case.agents]]
    if set(case.shares.values()) != {1}:
        rows.append(["", *(f"{SHARE}{share}" for share in case.shares.values())])
    return rows + [[item, *(column.get(item, "") for column in columns)] for item in case.items]
