"""Which rows are titles and headings, and where the data starts."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from ddfair.errors import InputError
from ddfair.formats.readers.lexicon import plain
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import CellFacts, Column, profile, vocabulary
from ddfair.formats.readers.proposing.clues.series import numbered_series
from ddfair.formats.readers.tables.cells import is_number
from ddfair.formats.readers.tables.table import Table

_LOOK_AHEAD = 200
_LIST_PART = re.compile(r"[^,;|>\s\[\]]+")
_KNOWN = (headings.PERSON, headings.FIRST_NAME, headings.PERSON_ID, headings.ITEM, headings.RANK, headings.STAMP)


def first_row(table: Table) -> int:
    """The first row below any titles, comments, and counts of the rows that follow."""
    filled = [sum(map(bool, row)) for row in table.rows[:40]]
    start = 0
    while start + 1 < len(filled) and _is_title(table, start, filled[start], max(filled[start + 1 :])):
        start += 1
    return start


def _is_title(table: Table, row: int, filled: int, fullest: int) -> bool:
    """A title holds one cell, or a few with an empty row between them and a fuller one."""
    cells = table.rows[row]
    if cells[0].startswith("# ") and (filled < fullest or table.rows[row + 1][0].startswith("# ")):
        return True
    if filled >= fullest or (len(cells) == 2 and not cells[0]):
        return False
    # A list of one item, among unsigned lists.
    if cells[0] and any(cells[0] in later for later in table.rows[row + 1 : row + 40]) and _is_unsigned(table, row):
        return False
    counts = filled < 4 and all(map(str.isdigit, cells[:filled])) and not table.rows[row + 1][0].isdigit()
    spaced = bool(cells[0]) and table.down[row + 1] > table.down[row] + 1
    remarks = filled == 2 and fullest > 4 and all(table.rows[row + 1]) and all(c.count(" ") > 2 for c in cells if c)
    spaced = spaced and (filled == 2 or 2 * filled <= fullest)
    return filled == 1 or remarks or spaced or (counts and 2 * filled < fullest)


def _is_unsigned(table: Table, top: int) -> bool:
    """Whether the first column repeats itself, and names things that the other columns name too."""
    rows = table.rows[top : top + _LOOK_AHEAD]
    firsts = [row[0] for row in rows if row[0]]
    return 2 * len(set(firsts)) < len(firsts) and not set(firsts).isdisjoint(cell for row in rows for cell in row[1:50])


def given_header(table: Table, number: int, facts: CellFacts) -> tuple[int, ...]:
    """The header rows that end with the file's row `number`."""
    if not number:
        return ()
    if number not in table.down[:_LOOK_AHEAD]:
        raise InputError(f"Row {number} cannot be the header: it is empty, or not among the first {_LOOK_AHEAD} rows.")
    last = table.down.index(number)
    found = header_rows(table, first_row(table), facts)
    return found if found[-1] == last else (last,)


def given_rows(table: Table, numbers: Sequence[int] | None) -> set[int]:
    """The rows with these numbers in the file."""
    wanted = set(numbers or ())
    if beyond := [number for number in wanted if not 0 < number <= table.down[-1]]:
        raise InputError(f"Row {beyond[0]} is not there: the table has rows 1 to {table.down[-1]:,}.")
    return {row for row, number in enumerate(table.down) if number in wanted} if wanted else set()


def header_rows(table: Table, top: int, facts: CellFacts) -> tuple[int, ...]:
    """Row `top`, and the second and third rows of headings that survey programs and hand-made sheets have."""
    last = top
    for row in range(top + 1, min(top + 3, len(table.rows))):
        below = profile(table, (), range(row + 1, min(row + 30, len(table.rows))), facts)
        runs_on = row == last + 1 < len(table.rows) - 1 and _continues(table.rows[last], table.rows[row], below)
        if runs_on or any(cell.startswith('{"ImportId') for cell in table.rows[row]):
            last = row
    return tuple(range(top, last + 1))


def _continues(above: Sequence[str], row: Sequence[str], below: Sequence[Column]) -> bool:
    sort = below[0].facts.sort
    typed = [column for column in below if column.sort not in ("text", "blank")]
    fills_gaps = any(cell and not upper for upper, cell in list(zip(above, row, strict=True))[1:])
    stamps = [row[column.index] for column in typed if column.sort == "time" and column.filled == len(column.cells)]
    if stamps:
        return "time" not in map(sort, stamps) and (fills_gaps or all(stamps))
    known = vocabulary(below)
    if not (row[0] or above[0]) and all(row[1:]) and known.isdisjoint(map(below[0].facts.key, row)) and not typed:
        # A poll has its days above its hours, and its people below the empty corner.
        return below[0].filled == len(below[0].cells)
    # An item's name over its numbers may recur in a column of what was handed out.
    if any(_recurs(row[c.index], known, c.facts) for c in below[:200] if c.sort != "number" or is_number(row[c.index])):
        return False
    own = [row[column.index] for column in typed if row[column.index]]
    if own:
        words = [cell for cell in own if sort(cell) == "text"]
        return len(words) == len(own) and (fills_gaps or len(set(words)) == len(typed) > 1 or not row[0])
    places = {found[0] for cell in row[:200] if (found := headings.choice_place(plain(cell)))}
    return (len(places) > 1 and min(places) <= 2) or (fills_gaps and all(row[1:]) and len(below[0].cells) > 1)


def is_header(table: Table, top: int, options: Options, facts: CellFacts) -> bool | None:
    """Whether row `top` holds headings and not someone's answers. None if nothing tells."""
    columns = profile(table, (top,), range(top + 1, min(top + _LOOK_AHEAD, len(table.rows))), facts)
    first, corner = table.rows[top], columns[0]
    if options.people == "columns" or len(columns) == 1 or not corner.cells:
        return True
    typed = [(c.sort, facts.sort(first[c.index])) for c in columns[:200] if c.sort != "text" and c.filled]
    if any(below == own != "number" for below, own in typed):
        return False
    body = vocabulary(columns[1:])
    names = [column for column in columns[1:200] if facts.key(first[column.index])]
    top_recurs = fmean([_recurs(first[column.index], body, facts) for column in names] or [0])
    words_recur = any(facts.sort(first[c.index]) != "number" and _recurs(first[c.index], body, facts) for c in names)
    side_recurs = fmean([key in body for key in corner.counts] or [0])
    if facts.key(first[0]) in corner.counts and facts.sort(first[0]) == "text" and _is_unsigned(table, top):
        return False
    if any(_is_list_of(first[column.index], column) for column in columns[1:200]):
        return False
    known = any(_is_known_heading(column) and column.words not in body for column in columns[:200])
    if known or (not first[0] and (not words_recur or top_recurs < 0.25)):
        return True
    if _lists_tied_numbers(first, columns):
        return False
    asking = (column for column in names if column.filled and column.mentions(headings.CHOICE_WORD))
    if not words_recur and any(_is_list_of(column.examples[0], column) for column in asking):
        return True
    if words_recur:
        return top_recurs < min(0.5, side_recurs) or any(own == "text" != below for below, own in typed[1:])
    if any(own == "text" for _, own in typed):
        return True
    if names and all(column.sort in ("number", "blank") for column in columns[1:]):
        return _numbers_head(first, names, top_recurs, options)
    if sum(column.place is not None for column in names) > 1:
        return True
    if side_recurs:
        return True
    if any(below == own for below, own in typed) or (not all(first) and corner.filled == len(corner.cells)):
        return False
    # A first person would hardly share no item with the others if few of those have one to themselves.
    mentions = sum((column.counts for column in columns[1:200]), Counter[str]())
    unshared = (1 + sum(count == 1 for count in mentions.values())) / (1 + mentions.total())
    if unshared ** len(names) < 0.05 or numbered_series(names):
        return True
    return False if options.people == "rows" else None


def _is_known_heading(column: Column) -> bool:
    # "No" heads a row's number, and may otherwise be an item.
    return column.is_headed(*_KNOWN) and (column.words != "no" or column.sort == "number" or not column.index)


def _lists_tied_numbers(first: Sequence[str], columns: Sequence[Column]) -> bool:
    """Whether the row holds numbered items out of order, in a table with ties such as "3 = 4"."""
    own = [cell for cell in first[1:200] if cell]
    if not all(part.isdecimal() for cell in own for part in cell.split(" = ")):
        return False
    below = [cell for column in columns[1:200] for cell in column.examples]
    tied = any(" = " in cell and cell.replace(" = ", "").isdecimal() for cell in (*own, *below))
    return tied and own != [str(k + 1) for k in range(len(own))]


def _numbers_head(first: Sequence[str], names: Sequence[Column], recurring: float, options: Options) -> bool | None:
    """Numbered items are listed in order, and a person's numbers seldom are, unless people agree."""
    facts = names[0].facts
    own = [number for cell in first[1:] if (number := facts.number(cell)) is not None]
    if not all(first) or len(set(own)) < len(own):
        return False
    # A number in the corner that is larger than the rest is someone's ID.
    if (facts.number(first[0]) or 0) > max(own, default=0):
        return False
    if all(a < b for a, b in pairwise(own)):
        counts = bool(own) and own[0] <= 1 and own[-1] - own[0] < len(own)
        if not options.shape and recurring <= 0.5 and any(set(c.cells) == {first[c.index]} for c in names):
            return None
        return options.shape == "grid" or recurring <= 0.5 or (None if counts and not options.shape else False)
    return options.shape == "grid" and recurring <= 0.5


def _recurs(cell: str, known: set[str], facts: CellFacts) -> bool:
    return not known.isdisjoint(facts.key(cell).split(" = "))


def _is_list_of(cell: str, column: Column) -> bool:
    """Whether a cell lists the things that the column's other cells list."""
    if not re.search(r"[,;|>]|^[0-9 ]+$", cell):
        return False
    parts = _LIST_PART.findall(cell[:500].casefold())
    below = {part for text in column.examples[:30] for part in _LIST_PART.findall(text[:500].casefold())}
    return len(parts) > 1 and 4 * sum(part in below for part in parts) > 3 * len(parts)
