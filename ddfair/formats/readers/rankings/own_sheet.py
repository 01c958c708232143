"""ddfair's own grid of ranks, whose cells may also say "no thanks", a pile, points, "promised" or "set aside"."""

import re
from dataclasses import replace

from ddfair.formats.marks import ASIDE, PROMISED, SHARE
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed
from ddfair.formats.readers.rankings.grids import item_names, read_grid
from ddfair.formats.readers.tables.cells import number_of
from ddfair.formats.readers.tables.table import Memo, Table

_CELL = re.compile(
    r"(?:(?P<declined>no,? thanks)|(?P<rank>.*?)) ?(?P<pile>treasure|want)? ?"
    rf"(?:\((?P<points>[^ ()]+) points?\))? ?(?P<promised>{PROMISED})? ?(?P<aside>{ASIDE})?"
)


def is_own_cell(cell: str) -> bool:
    """Whether a cell holds what our sheet has in a person's column."""
    return cell.lower().startswith(SHARE) or number_of(_parts(cell).get("rank", "1")) is not None


def read_own_sheet(table: Table, layout: Layout, people: list[str], options: Options, notes: list[str]) -> Parsed:
    body, used, named = layout.body(table), layout.columns("person"), layout.columns("item") or [0]
    shares = {}
    if body and not table.rows[body[0]][named[0]]:
        given = table.rows[body.pop(0)]
        shares = {name: given[column].lower().removeprefix(SHARE) for name, column in zip(people, used, strict=True)}
    items = item_names(table.keep_rows(body).keep_columns(named), layout.twice)
    answers = table.keep_rows(body).keep_columns(used).flip()
    parts = Memo(_parts)
    ranks = [[parts[cell].get("rank", "") for cell in row] for row in answers.rows]
    parsed = read_grid(replace(answers, rows=ranks), people, items, layout, options, notes)
    parsed.kind, parsed.shares = layout.own or "goods", shares

    def marked(part: str) -> dict[str, dict[str, str]]:
        """For each person whose cells have this part, what it says of each item."""
        cells = {cell for cell, found in parts.items() if part in found}
        said = {}
        for name, row in zip(people, answers.rows, strict=True) if cells else ():
            own = {item: parts[cell][part] for item, cell in zip(items, row, strict=True) if cell in cells}
            if own:
                said[name] = own
        return said

    parsed.promised = {person: list(items) for person, items in marked("promised").items()}
    parsed.declined = {person: list(items) for person, items in marked("declined").items()}
    piles = {person: list(own.values()) for person, own in marked("pile").items()}
    parsed.piles = {person: (own.count("treasure"), own.count("want")) for person, own in piles.items()}
    parsed.points = marked("points")
    parsed.aside = [item for own in marked("aside").values() for item in own]
    return parsed


def _parts(cell: str) -> dict[str, str]:
    match = _CELL.fullmatch(cell.lower()) if len(cell) < 200 else None
    return {part: text for part, text in match.groupdict().items() if text} if match else {"rank": cell}
