"""Which rows of an inventory hold its headings, its totals, and things that are no longer there."""

import re
from collections.abc import Collection, Sequence
from itertools import takewhile

from ddfair.formats.readers.lexicon import plain
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import CellFacts, profile
from ddfair.formats.readers.proposing.inventory.roles import holds_amounts, kind_of, names_a_room
from ddfair.formats.readers.proposing.rows.header import first_row, given_header
from ddfair.formats.readers.proposing.rows.margins import LeftOut
from ddfair.formats.readers.tables.cells import affirms
from ddfair.formats.readers.tables.table import Table

_GONE = re.compile(r"(.*\()?(archived|sold( to)?|disposed( of)?|given away)[?)]?", re.IGNORECASE)


def find_header(
    table: Table, options: Options, unwanted: Collection[int], facts: CellFacts, notes: list[Note]
) -> tuple[tuple[int, ...], int]:
    """The row of headings, if there is one, and the first row of things."""
    if options.header:
        header = given_header(table, options.header, facts)[-1:]
        return header, header[0] + 1
    rest = [row for row in range(len(table.rows)) if row not in unwanted]
    top = _heading_row(table.keep_rows(rest), facts) if rest and options.header is None else None
    # A first thing may have no room or value, so without headings only an empty row sets a title apart.
    first = first_row(table) if options.header is None else 0
    start = rest[top] + 1 if top is not None else first * (table.down[first] > table.down[first - 1] + 1)
    above = [row for row in rest if row < start]
    if above[1:] or (above and "item" not in map(kind_of, table.rows[above[0]])):
        other = {} if top is not None and table.across[1:] else {0: "They are things too"}
        notes.append(Note("rows", f"Read as titles or headings: {table.named_rows(above)}.", "header", other))
    return (() if top is None else (rest[top],)), start


def _heading_row(table: Table, facts: CellFacts) -> int | None:
    """A row with known headings and no amounts, or with only words above a column of amounts."""
    worded = takewhile(lambda row: "number" not in map(facts.sort, row[:50]), table.rows[:15])
    kinds = [{kind_of(cell) for cell in row[:50] if not names_a_room(cell[1:])} - {None} for row in worded]
    for top, own in enumerate(kinds):
        if ("item" in own or len(own) > 1) and (sum(map(bool, table.rows[top])) > 1 or len(table.across) == 1):
            # Headings over groups of columns stand above the real ones.
            return top + any(len(below) > len(own) for below in kinds[top + 1 : top + 2])
    top = first_row(table)
    below = profile(table, (), range(top + 1, len(table.rows)), facts)
    amounts = [table.rows[top][column.index] for column in below if holds_amounts(column)]
    return top if amounts and all(cell and not any(map(str.isdigit, cell)) for cell in amounts) else None


def no_things(table: Table, header: Sequence[int], start: int) -> LeftOut:
    """Totals, repeats of the headings, and things that are marked as gone, unless all of them are."""
    top, rows = table.rows[header[0]] if header else (), dict(enumerate(table.rows[start:], start))
    found = {r: "headings" if row == top else "sums" for r, row in rows.items() if row == top or _is_total(row[:50])}
    marks = [k for k, heading in enumerate(top[:50]) if _GONE.fullmatch(heading.rpartition(".")[2].replace("_", " "))]
    things = {r: row[:50] for r, row in rows.items() if r not in found}
    gone = [r for r, row in things.items() if any(affirms(row[k]) for k in marks) or any(map(_GONE.fullmatch, row))]
    return found | dict.fromkeys(gone if len(gone) < len(things) else (), "sold or archived")


def _is_total(row: Sequence[str]) -> bool:
    words = [plain(cell) for cell in row if cell and not cell[-1].isdigit()]
    named = [text for text in words if re.fullmatch(rf"(\w+ ){{0,2}}{headings.TOTAL.pattern}|total .*value", text)]
    return len(named) == 1 and (len(words) == 1 or bool(headings.TOTAL.fullmatch(named[0])))
