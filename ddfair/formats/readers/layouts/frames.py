"""Which rows hold a table's headings and its data, and which are titles, totals and remarks around them."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ddfair.errors import InputError
from ddfair.formats.readers.headings import meaning_of, place_of
from ddfair.formats.readers.layouts.columns import Cells
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.table import Table
from ddfair.translation import _

# The headings by which a row is known to be the header.
NAMING = ("name", "person", "first name", "last name", "id", "item", "time", "email")
_TOP, _NEAR = 15, 200
# A key to the numbers, such as "3 = love it".
_KEY = re.compile(r"[0-9]{1,2} ?= ?[^\W\d]")
_RULE = re.compile(r":?-{3,}:?")


@dataclass(frozen=True)
class Frame:
    """One way to part a table's rows. They count from 0, as in the table.

    Attributes:
        header: the rows of headings, if there are any.
        body: the rows of data.
        known: whether the user or a plain heading has settled the header.
        left_out: the rows that cannot matter, each with what it is: "titles", "totals" and so on.
        unclear: rows that are left out for now, and must be asked about, each with what it may be.
    """

    header: tuple[int, ...]
    start: int
    body: Sequence[int]
    known: bool
    left_out: dict[int, str] = field(default_factory=dict)
    unclear: dict[int, str] = field(default_factory=dict)

    def skipped(self, table: Table) -> frozenset[int]:
        """The rows from the start of the data on that are no data."""
        below = range(self.start, len(table.rows))
        return frozenset(below).difference(self.body) if len(self.body) < len(below) else frozenset()

    def notes(self, table: Table) -> Iterator[str]:
        for reason in dict.fromkeys(filter(None, self.left_out.values())):
            rows = [row for row in sorted(self.left_out) if self.left_out[row] == reason]
            yield _left_out_note(reason, table.named_rows(rows))


def _left_out_note(reason: str, rows: str) -> str:
    match reason:
        case "titles":
            # Translators: {rows} is such as: row 1 ("Mum's house").
            return _("Left out as titles: {rows}.", rows=rows)
        case "headings":
            return _("Left out as headings: {rows}.", rows=rows)
        case "totals":
            return _("Left out as totals: {rows}.", rows=rows)
        case "sold or archived":
            return _("Left out as sold or archived: {rows}.", rows=rows)
    # Only rankings have other reasons, and they are read in English.
    return f"Left out as {reason}: {rows}."


def possible_frames(table: Table, options: Options, facts: Cells, naming: Collection[str] = NAMING) -> list[Frame]:
    """One frame if the header is plain, and otherwise one for each place where it may end.

    `naming` has the meanings by which a row is known for the header.
    """
    unwanted, kept = table.rows_numbered(options.skip), table.rows_numbered(options.keep)
    rows = rows_to_read(table, unwanted)

    def frame(header: Sequence[int], known: bool) -> Frame:
        return _frame(table, rows, tuple(header), known, kept, facts)

    if options.header is not None:
        return [frame(given_header(table, options.header, unwanted), True)]
    top = rows[:_TOP]
    plain = next((row for row in top if _has_plain_heading(table, row, naming)), None)
    if plain is None:
        first = next((row for row in top if not _is_title(table, row, row + 1)), top[0])
        if _heads_choices(table, first) or _heads_numbers(table, first, facts):
            return [frame([first], True)]
        frames = [frame([first], False), frame([], False)]
        # The likelier comes first among the answers.
        return frames[::-1] if any(facts.sort[cell] == "number" for cell in table.rows[first][:_NEAR]) else frames
    above = [row for row in top if row < plain and not _is_title(table, row, plain)]
    below = [row for row in top if row == plain + 1 and _may_hold_headings(table, row, facts)]
    frames = [frame([*above, plain], not above)]
    if below:
        frames.append(frame([*above, plain, *below], not above))
    return frames


def rows_to_read(table: Table, unwanted: Collection[int]) -> Sequence[int]:
    """The rows that the user has not said to skip. There must be one."""
    rows = [row for row in range(len(table.rows)) if row not in unwanted] if unwanted else range(len(table.rows))
    if not rows:
        raise InputError(_("No row is left to read. Skip fewer."))
    return rows


def given_header(table: Table, number: int, unwanted: Collection[int]) -> list[int]:
    """The row with this number, and those just above it that are no titles."""
    if number == 0:
        return []
    if number not in table.down:
        raise InputError(f"Row {number} cannot be the header: it is empty, or past the end of the table.")
    last = table.down.index(number)
    above = range(max(0, last - 4), last)
    return [row for row in above if row not in unwanted and sum(map(bool, table.rows[row])) > 1] + [last]


def _has_plain_heading(table: Table, row: int, naming: Collection[str]) -> bool:
    cells = [cell for cell in table.rows[row][:_NEAR] if cell]
    if len(cells) < min(2, len(table.across)) or cells[0].startswith("# "):
        return False
    return any(meaning_of(cell) in naming for cell in cells)


def _heads_choices(table: Table, row: int) -> bool:
    """Whether the row has places such as "1st", above cells that are none."""
    below = table.rows[min(row + 1, len(table.rows) - 1)]
    pairs = zip(table.rows[row][:_NEAR], below, strict=False)
    under_places = [under for cell, under in pairs if place_of(cell)]
    return len(under_places) > 1 and not any(map(place_of, under_places))


def _heads_numbers(table: Table, row: int, facts: Cells) -> bool:
    """Whether the row has no number, and has a word above a column that holds only numbers."""
    top = [facts.sort[cell] for cell in table.rows[row][:_NEAR]]
    below = table.rows[row + 1 : row + _TOP]
    if "number" in top or len(below) < 2:
        return False
    for column in (column for column, sort in enumerate(top) if sort == "text"):
        if {facts.sort[cells[column]] for cells in below} - {"blank"} == {"number"}:
            return True
    return False


def _is_title(table: Table, row: int, header: int) -> bool:
    """Whether a row above the header is narrower than it, and shares nothing with the data."""
    if header >= len(table.rows):
        return False
    cells = [cell for cell in table.rows[row] if cell]
    widest = max(sum(map(bool, below)) for below in table.rows[header : header + _TOP])
    if cells[0].startswith("# ") or len(cells) == 1 < widest:
        return True
    is_set_apart = table.follows_gap(row + 1) or _has_plain_heading(table, header, NAMING)
    data = set(chain.from_iterable(table.rows[header + 1 : header + _NEAR]))
    is_narrower = len(cells) < widest or table.follows_gap(row + 1) and _has_plain_heading(table, row + 1, NAMING)
    return is_set_apart and is_narrower and data.isdisjoint(cells)


def _may_hold_headings(table: Table, row: int, facts: Cells) -> bool:
    """Whether a row has words in all the columns, two at least, in which the next rows have numbers."""
    below = table.rows[row + 1 : row + 4]
    numeric = [
        k for k in range(min(len(table.across), _NEAR)) if any(facts.sort[line[k]] == "number" for line in below)
    ]
    sorts = [facts.sort[table.rows[row][k]] for k in numeric]
    return sorts.count("text") > 1 and "number" not in sorts


def _frame(
    table: Table, rows: Sequence[int], header: tuple[int, ...], known: bool, kept: Collection[int], facts: Cells
) -> Frame:
    left_out: dict[int, str] = {}
    unclear: dict[int, str] = {}
    if header:
        start = header[-1] + 1
        left_out = {row: "titles" for row in rows[: header[-1]] if row < start and row not in header}
    else:
        start = next((row for row in rows[:_TOP] if row in kept or not _is_title(table, row, row + 1)), rows[0])
        for row in (row for row in rows[:_TOP] if row < start):
            # Alone in the first column, a word or two may as well be someone who has no list.
            is_short = table.rows[row][0].count(" ") < 2 and not table.follows_gap(row + 1)
            (unclear if is_short and table.rows[row][0] else left_out)[row] = "titles"
    if len(table.across) > 1:
        margins = _margins(table, header, start, facts)
        footers = _footers(table, start)
        left_out |= {row: "remarks" for row in footers if re.search(r"[.:]$|: | = ", table.rows[row][0])} | margins
        unclear |= {row: "remarks" for row in footers if row not in left_out}
    wanted = set(rows) if len(rows) < len(table.rows) else rows
    left_out = {row: why for row, why in left_out.items() if row in wanted and (row < start or row not in kept)}
    unclear = {row: why for row, why in unclear.items() if row in wanted and row not in kept}
    body = [row for row in rows if row >= start and row not in left_out and row not in unclear]
    return Frame(header, start, body, known, left_out, unclear)


def _margins(table: Table, header: Sequence[int], start: int, facts: Cells) -> dict[int, str]:
    """The rows below the header that say plainly that they are no data. A line of dashes needs no note."""
    found = {}
    for column in range(len(table.across) if len(table.across) < 12 else 3):
        cells = table.column(column)
        labels = {cell for cell in set(cells[start:]) if _may_label_a_margin(cell)}
        if header and column == 0:
            labels.add(cells[header[0]])
        for row in (row for row in range(start, len(cells)) if cells[row] in labels) if labels else ():
            is_header = bool(header) and table.rows[row] == table.rows[header[0]]
            reason = "headings" if is_header else _margin(table.rows[row], column, facts)
            if reason is not None:
                found[row] = reason
    if header and _is_unlabelled_total(table.rows[start:], facts):
        found[len(table.rows) - 1] = "totals"
    return found


def _is_unlabelled_total(rows: Sequence[Sequence[str]], facts: Cells) -> bool:
    """Whether the last row has nothing but numbers, where the others have a name, and each adds up its column."""
    if len(rows) < 3 or rows[-1][0] or not rows[-2][0]:
        return False
    for column, cell in enumerate(rows[-1]):
        above = (facts.number[row[column]] or 0 for row in rows[:-1])
        if cell and abs(sum(above) - (facts.number[cell] or -1)) > 0.01:
            return False
    return True


def _may_label_a_margin(cell: str) -> bool:
    if not cell or cell[-1].isdecimal() and not cell.startswith("# "):
        return False
    is_total = len(cell) < 40 and meaning_of(cell) == "total"
    return is_total or cell.startswith(("# ", "---", ":--")) or cell.endswith(":") or bool(_KEY.match(cell))


def _margin(row: Sequence[str], column: int, facts: Cells) -> str | None:
    """What the row is, going by the label in this column. None for a row of data."""
    label = row[column]
    others = [cell for k, cell in enumerate(row) if cell and k != column]
    if _RULE.fullmatch(label) and all(map(_RULE.fullmatch, others)):
        return ""
    if meaning_of(label) == "total":
        sorts = [facts.sort[cell] for cell in others]
        is_first_word = all(facts.sort[cell] != "text" for cell in row[:column])
        return "totals" if is_first_word and sorts.count("text") <= sorts.count("number") else None
    if column == 0 and label.startswith("# ") and label[2:3].isalpha():
        return "remarks"
    if _KEY.match(label) and not others:
        return "remarks"
    return "headings" if column == 0 and label.endswith(":") and not others else None


def _footers(table: Table, start: int) -> range:
    """The last rows, if an empty row sets them apart and each has only a first cell, which no list names."""
    end = top = len(table.rows)
    while top > max(start + 1, end - _TOP) and table.rows[top - 1][0] and not any(table.rows[top - 1][1:]):
        top -= 1
        if table.follows_gap(top):
            above = {cell.casefold() for row in table.rows[start : min(top, 5000)] for cell in row[:_NEAR]}
            is_data = any(table.rows[row][0].casefold() in above for row in range(top, end))
            return range(0) if is_data else range(top, end)
    return range(0)
