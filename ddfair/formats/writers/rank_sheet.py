"""ddfair's own grid of ranks, as CSV or as a workbook to send round."""

import io
from collections.abc import Mapping

from ddfair.explain.words import places_in
from ddfair.formats.marks import ASIDE, CORNERS, PROMISED, SHARE
from ddfair.formats.writers.delimited import write_csv
from ddfair.formats.writers.saved import plain_number
from ddfair.model import Bundle, Instance, whole_case

_HOW_TO = (
    "In your own column, write 1 for your first choice, 2 for the next, and so on. Equal numbers tie. Blanks come last."
)
_DECLINING = ' For a thing that you do not want at all, write "no thanks".'


def rankings_csv(case: Instance) -> bytes:
    return write_csv(_rows(case, filled=True))


def template(case: Instance, filled: bool) -> bytes:
    """An .xlsx workbook with a row for each item and a column for each person. Every name is stored as text."""
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet("Rankings"), book.add_format({"bold": True})
        sheet.write_string(0, 0, _HOW_TO + _DECLINING * (case.kind == "goods"))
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
    aside, case = case.aside, whole_case(case)
    columns = [_column(case, agent, filled, aside) for agent in case.agents]
    rows: list[list[str | int]] = [[CORNERS[case.kind], *case.agents]]
    if set(case.shares.values()) != {1}:
        rows.append(["", *(f"{SHARE}{share}" for share in case.shares.values())])
    return rows + [[item, *(column.get(item, "") for column in columns)] for item in case.items]


def _column(case: Instance, agent: str, filled: bool, aside: Bundle) -> dict[str, str | int]:
    """A cell is a rank or "no thanks", then a pile or points, then any term. A rank alone is a number."""
    ranking, cells = case.rankings[agent], dict[str, list[str | int]]()
    treasure, want = ranking.piles
    marks: list[Mapping[str, str | int]] = [
        places_in(ranking.listed),
        dict.fromkeys(ranking.declined, "no thanks"),
        dict.fromkeys(ranking.wanted[:treasure], "treasure"),
        dict.fromkeys(ranking.wanted[treasure : treasure + want], "want"),
        {item: f"({plain_number(number)} points)" for item, number in ranking.points.items()},
    ]
    terms = [dict.fromkeys(case.promised.get(agent, ()), PROMISED), dict.fromkeys(aside, ASIDE)]
    for mark in [*marks, *terms] if filled else terms:
        for item, word in mark.items():
            cells.setdefault(item, []).append(word)
    return {item: words[0] if len(words) == 1 else " ".join(map(str, words)) for item, words in cells.items()}
