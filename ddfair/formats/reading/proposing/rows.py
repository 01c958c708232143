"""Which rows are titles, headings, data, or what people put around data: totals, comments and footnotes."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.layout import Role
from ddfair.formats.reading.lexicon import plain
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.proposing import headings, numbers
from ddfair.formats.reading.proposing.choices import numbered_series
from ddfair.formats.reading.proposing.columns import CellFacts, Column, profile, vocabulary
from ddfair.formats.reading.tables.cells import is_blank, is_number, number_of
from ddfair.formats.reading.tables.table import Memo, Table
from ddfair.limits import MAX_LISTED
from ddfair.names import name_key

_LOOK_AHEAD = 200
_RULE = re.compile(r":?-{3,}:?")
_LIST_PART = re.compile(r"[^,;|>\s\[\]]+")
_TRIAL_STATUS = {"Survey Preview", "Survey Test", "Spam"}
_TRIAL_NAME = re.compile(r"(test(ing)?|asdf\w*)( ?(test|user|[0-9]+))?", re.IGNORECASE)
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
    return filled == 1 or (counts and 2 * filled < fullest) or (spaced and (filled == 2 or 2 * filled <= fullest))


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
        raise InputError(f"Row {beyond[0]} cannot be skipped: the table has rows 1 to {table.down[-1]:,}.")
    return {row for row, number in enumerate(table.down) if number in wanted} if wanted else set()


def header_rows(table: Table, top: int, facts: CellFacts) -> tuple[int, ...]:
    """Row `top`, and the second and third rows of headings that survey programs and hand-made sheets have."""
    last = top
    for row in range(top + 1, min(top + 3, len(table.rows))):
        below = profile(table, (), range(row + 1, min(row + 30, len(table.rows))), facts)
        if (
            any(cell.startswith('{"ImportId') for cell in table.rows[row])
            or row == last + 1
            and row + 1 < len(table.rows)
            and _continues(table.rows[last], table.rows[row], below)
        ):
            last = row
    return tuple(range(top, last + 1))


def _continues(above: Sequence[str], row: Sequence[str], below: Sequence[Column]) -> bool:
    sort = below[0].facts.sort
    typed = [column for column in below if column.sort not in ("text", "blank")]
    fills_gaps = any(cell and not upper for upper, cell in list(zip(above, row, strict=True))[1:])
    stamps = [row[column.index] for column in typed if column.sort == "time" and column.filled == len(column.cells)]
    if stamps:
        return "time" not in map(sort, stamps) and (fills_gaps or all(stamps))
    if fills_gaps and not row[0] and not {"Response", "Open-Ended Response"}.isdisjoint(row):
        return True
    known = vocabulary(below)
    if any(_recurs(cell, known, below[0].facts) for cell in row[:200]):
        return False
    own = [row[column.index] for column in typed if row[column.index]]
    if own:
        words = [cell for cell in own if sort(cell) == "text"]
        return len(words) == len(own) and (fills_gaps or len(set(words)) == len(typed) > 1 or not row[0])
    places = sum(headings.choice_place(plain(cell)) is not None for cell in row[:200])
    return places > 1 or (fills_gaps and all(row[1:]) and len(below[0].cells) > 1)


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
    top_recurs = _part([_recurs(first[column.index], body, facts) for column in names])
    words_recur = any(facts.sort(first[c.index]) != "number" and _recurs(first[c.index], body, facts) for c in names)
    side_recurs = _part([key in body for key in corner.counts])
    if facts.key(first[0]) in corner.counts and facts.sort(first[0]) == "text" and _is_unsigned(table, top):
        return False
    if any(_is_list_of(first[column.index], column) for column in columns[1:200]):
        return False
    if (
        not first[0]
        and (not words_recur or top_recurs < 0.25)
        or any(c.is_headed(*_KNOWN) and c.words not in body for c in columns[:200])
    ):
        return True
    if _lists_tied_numbers(first, columns):
        return False
    if not words_recur and any(c.mentions(headings.CHOICE_WORD) and _holds_lists(c) for c in names):
        return True
    if words_recur:
        return top_recurs < min(0.5, side_recurs) or any(own == "text" != below for below, own in typed[1:])
    if any(own == "text" for _, own in typed):
        return True
    if names and all(column.sort in ("number", "blank") for column in columns[1:]):
        return _numbers_head(first, top_recurs, options, facts)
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


def _lists_tied_numbers(first: Sequence[str], columns: Sequence[Column]) -> bool:
    """Whether the row holds numbered items out of order, in a table with ties such as "3 = 4"."""
    own = [cell for cell in first[1:200] if cell]
    if not all(part.isdecimal() for cell in own for part in cell.split(" = ")):
        return False
    below = [cell for column in columns[1:200] for cell in column.examples]
    tied = any(" = " in cell and cell.replace(" = ", "").isdecimal() for cell in (*own, *below))
    return tied and own != [str(k + 1) for k in range(len(own))]


def _numbers_head(first: Sequence[str], recurring: float, options: Options, facts: CellFacts) -> bool | None:
    """Numbered items are listed in order, and a person's numbers seldom are."""
    own = [number for cell in first[1:] if (number := facts.number(cell)) is not None]
    if not all(first) or len(set(own)) < len(own):
        return False
    # A number in the corner that is larger than the rest is someone's ID.
    if (facts.number(first[0]) or 0) > max(own, default=0):
        return False
    if all(a < b for a, b in pairwise(own)):
        return options.shape == "grid" or recurring <= 0.5 or (None if own[0] <= 1 and not options.shape else False)
    return options.shape == "grid" and recurring <= 0.5


def margins(table: Table, header: Sequence[int], start: int, notes: list[str]) -> set[int]:
    """Comment rows, rules, repeats of the header, a footnote, and rows of totals."""
    rows, repeated = table.rows, table.rows[header[0]] if header else None
    if len(table.across) == 1:
        return set()
    found = {row for row in range(start, len(rows)) if rows[row] == repeated}
    for column in range(len(table.across)) if len(table.across) < 12 and len(rows) < 20_000 else range(2):
        labels = table.column(column)
        kinds = Memo(_label_kind)
        if odd := {label for label in set(labels[start:][-20_000:]) if len(label) < 200 and kinds[label]}:
            found |= {r for r in range(start, len(rows)) if labels[r] in odd and _is_margin(table, r, column, notes)}
    gaps = [b - a for a, b in pairwise(table.down[-3:])]
    last = len(rows) - 1
    if len(gaps) == 2 and gaps[1] > gaps[0] and not any(rows[last][1:]) and last not in found and last >= start:
        notes.append(f'Row {table.down[last]} ("{rows[last][0][:40]}") stands apart, so it was left out.')
        found.add(last)
    return found


def footer(table: Table, body: Sequence[int], roles: Mapping[Column, Role], notes: list[str]) -> set[int]:
    """Rows that have neither a name nor answers, and a last row of numbers without a name, such as sums."""
    labels = [column.index for column, role in roles.items() if role.kind in ("name", "item", "id", "time")]
    answers = [column.index for column, role in roles.items() if role.kind in ("rank", "person", "choice", "list")]
    unnamed = [row for row in body if not any(map(table.rows[row].__getitem__, labels))] if labels else []
    found = {row for row in unnamed if all(is_blank(table.rows[row][column]) for column in answers)}
    numeric = all(column.sort in ("number", "blank") for column in roles if column.index in answers)
    if numeric and [row for row in unnamed if row not in found] == list(body[-1:]) != list(body):
        notes.append(f"Row {table.down[body[-1]]} has no name, so it was left out.")
        found.add(body[-1])
    places = [column.index for column, role in roles.items() if role.kind == "place"]
    if places and len(body) > 3 and (label := table.rows[body[-1]][places[0]]) and not is_number(label):
        listed = {table.rows[row][k] for row in body[:-1][:_LOOK_AHEAD] for k in answers}
        if listed.isdisjoint(filter(None, (table.rows[body[-1]][k] for k in answers))) and len(answers) > 2:
            notes.append(f'Row {table.down[body[-1]]} ("{label[:40]}") is no place in the lists, so it was left out.')
            found.add(body[-1])
    return found


def trials(table: Table, body: Sequence[int], roles: Mapping[Column, Role], notes: list[str]) -> set[int]:
    """Rows of a form's export that nobody meant: previews, tests, and scribbles that have no time and no known item."""
    clock, names, choices = (
        [c.index for c, role in roles.items() if role.kind == k] for k in ("time", "name", "choice")
    )
    if not clock or not 3 < len(body) <= MAX_LISTED:
        return set()
    cells = {row: table.rows[row] for row in body}
    found = [row for row, own in cells.items() if not _TRIAL_STATUS.isdisjoint(own[:4])]
    found += [row for row, own in cells.items() if names and all(_TRIAL_NAME.fullmatch(own[k]) for k in names)]
    if choices and 0 < 5 * len(untimed := [row for row in body if not cells[row][clock[0]]]) <= len(body):
        known = {name_key(own[k]) for own in cells.values() if own[clock[0]] for k in choices if own[k]}
        scribbled = {row: {name_key(cells[row][k]) for k in choices} - {""} for row in untimed}
        found += [row for row, own in scribbled.items() if own and known.isdisjoint(own)]
    # A form that is being tried out has nothing else.
    if not 0 < 3 * len(set(found)) <= len(body):
        return set()
    notes.append(
        f"Left out as a trial, and not someone's answer: row {listing([str(table.down[r]) for r in sorted({*found})])}."
    )
    return set(found)


def sections(
    table: Table, body: Sequence[int], roles: Mapping[Column, Role], columns: Sequence[Column], notes: list[str]
) -> set[int]:
    """Headings between a grid's items: nobody rates them, and they lack the description that every item has."""
    items = [column.index for column, role in roles.items() if role.kind == "item"]
    people = [column.index for column, role in roles.items() if role.kind == "person"]
    described = [column.index for column in columns if column not in roles and column.sort == "text"][:3]
    if not (items and people and described):
        return set()
    unrated = {row for row in body if not any(table.rows[row][k] for k in people)}
    rated = [row for row in body if row not in unrated]
    always = [k for k in described if len(rated) > 4 and all(table.rows[row][k] for row in rated)]
    found = [row for row in sorted(unrated) if always and row < rated[-1] and not table.rows[row][always[0]]]
    found = [row for row in found if row + 1 not in unrated and table.rows[row][items[0]]]
    if body[0] not in found:
        return set()
    notes.append(f"Read as headings, and not as items: {listing([table.rows[row][items[0]][:40] for row in found])}.")
    return set(found)


def _label_kind(label: str) -> str:
    if label[:2] == "# " or _RULE.fullmatch(label):
        return "comment"
    words = label.casefold().rstrip(":")
    return "total" if headings.TOTAL.fullmatch(words) else "summary" if _is_summary(words) else ""


def _is_summary(words: str) -> bool:
    # Max and Min are people too.
    return words not in ("max", "min") and bool(headings.SUMMARY.fullmatch(words))


def _is_margin(table: Table, row: int, column: int, notes: list[str]) -> bool:
    label = table.rows[row][column]
    rest = [cell for k, cell in enumerate(table.rows[row]) if cell and k != column]
    kind = _label_kind(label)
    if kind == "comment":
        return not column and not rest or all(map(_RULE.fullmatch, [label, *rest]))
    figures = sum(is_number(cell) or is_blank(cell) for cell in rest)
    if not rest or figures < (len(rest) if figures < 2 else len(rest) / 2):
        return False
    if kind == "summary":
        if _completes_rankings(table, row):
            return False
        notes.append(f'Row {table.down[row]} ("{label}") is no ranking, so it was left out.')
    return True


def _completes_rankings(table: Table, row: int) -> bool:
    """Whether a row such as "Seats" is an item: with it, every column of numbers is a ranking or spends one budget."""
    if len(table.rows) > _LOOK_AHEAD:
        return False
    rows = [cells for cells in table.rows if not any(_label_kind(cell) == "total" for cell in cells[:2])]
    used = [k for k, cell in enumerate(table.rows[row][:50]) if is_number(cell)]
    lines = numbers.sorted_lines([number_of(cells[k]) for cells in rows] for k in used)
    return numbers.sense(lines) == 3 and all(len(set(line)) == len(line) or line[-1] > len(line) for line in lines)


def _recurs(cell: str, known: set[str], facts: CellFacts) -> bool:
    return not known.isdisjoint(facts.key(cell).split(" = "))


def _is_list_of(cell: str, column: Column) -> bool:
    """Whether a cell lists the things that the column's other cells list."""
    if not re.search(r"[,;|>]|^[0-9 ]+$", cell):
        return False
    parts = _LIST_PART.findall(cell[:500].casefold())
    below = {part for text in column.examples[:30] for part in _LIST_PART.findall(text[:500].casefold())}
    return len(parts) > 1 and 4 * sum(part in below for part in parts) > 3 * len(parts)


def _holds_lists(column: Column) -> bool:
    return bool(column.examples) and _is_list_of(column.examples[0], column)


def _part(truths: Sequence[bool]) -> float:
    return sum(truths) / max(1, len(truths))
