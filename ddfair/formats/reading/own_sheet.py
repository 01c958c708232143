"""ddfair's own grid of ranks, whose cells may also say "no thanks", a pile, points or "promised"."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ddfair.formats.marks import CORNERS, PROMISED, SHARE
from ddfair.formats.reading.grids import read_grid
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.tables.table import Memo, Table

_CELL = re.compile(
    r"(?:(?P<declined>no,? thanks)|(?P<rank>.*?)) ?(?P<pile>treasure|want)? ?"
    rf"(?:\((?P<points>[^ ()]+) points?\))? ?(?P<promised>{PROMISED})?"
)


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
    parts = Memo(_parts)
    rows = [[row[0], *(parts[cell].get("rank", "") for cell in row[1:])] for row in people.rows[1:]]
    parsed = read_grid(replace(people, rows=[people.header, *rows]), replace(options, numbers="ranks"), notes)
    parsed.kind, parsed.shares = kinds[header[0].casefold()], shares

    def marked(part: str) -> dict[str, dict[str, str]]:
        """For each person whose cells have this part, what it says of each item."""
        cells = {cell for cell, found in parts.items() if part in found}
        said = (
            (row[0], {x: parts[cell][part] for x, cell in zip(parsed.items, row[1:], strict=True) if cell in cells})
            for row in (people.rows[1:] if cells else ())
        )
        return {person: by_item for person, by_item in said if by_item}

    parsed.promised = {person: list(items) for person, items in marked("promised").items()}
    parsed.declined = {person: list(items) for person, items in marked("declined").items()}
    parsed.piles = {person: _pile_sizes(list(piles.values())) for person, piles in marked("pile").items()}
    parsed.points = marked("points")
    return parsed


def _parts(cell: str) -> dict[str, str]:
    match = _CELL.fullmatch(cell.lower()) if len(cell) < 200 else None
    return {part: text for part, text in match.groupdict().items() if text} if match else {"rank": cell}


def _pile_sizes(piles: Sequence[str]) -> tuple[int, int]:
    return piles.count("treasure"), piles.count("want")
