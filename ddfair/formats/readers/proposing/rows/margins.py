"""Rows that people put around and among the data: totals, comments, footnotes and trials."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from ddfair.formats.readers.layout import ANSWERS, Layout
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings, numbers
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.tables.cells import is_blank, is_number, number_of
from ddfair.formats.readers.tables.table import Memo, Table
from ddfair.limits import MAX_LISTED
from ddfair.names import name_key

# Each row with what it was taken for, or "" where nobody needs telling.
LeftOut = dict[int, str]
_LOOK_AHEAD, _SUMS = 200, "sums or limits"
_UNREADABLE = ("titles", "rows with no item", "names with no list", "no place in the lists")
_RULE = re.compile(r":?-{3,}:?")
_FACT = re.compile(r"(room|location|where|when|(est\.? |approx\.? )?value|notes|sq ft):?", re.IGNORECASE)
_SECTION = re.compile(r".+:|[-=*]{2,}.+")
_TRIAL_STATUS = {"Survey Preview", "Survey Test", "Spam"}
_TRIAL_NAME = re.compile(r"(test(ing|e)?|prova|prueba|asdf\w*)( ?(test|user|[0-9]+))?(@.+)?", re.IGNORECASE)


def margins(table: Table, header: Sequence[int], start: int) -> LeftOut:
    """What shows before the columns' roles are known: comments, rules, repeats of the header, footnotes and totals."""
    rows, repeated = table.rows, table.rows[header[0]] if header else None
    if len(table.across) == 1:
        return {}
    # The header may come again for each part of the table, with that part's name in the corner.
    corner = int(len(table.across) > 3 and bool(repeated and all(repeated[1:]) and not any(map(is_number, repeated))))
    found = {row: "headings" for row in range(start, len(rows)) if repeated and rows[row][corner:] == repeated[corner:]}
    for column in range(len(table.across)) if len(table.across) < 12 and len(rows) < 20_000 else range(2):
        labels = table.column(column)
        kinds = Memo(label_kind)
        if odd := {label for label in set(labels[start:][-20_000:]) if len(label) < 200 and kinds[label]}:
            for row in (r for r in range(start, len(rows)) if labels[r] in odd and _is_margin(table, r, column)):
                found[row] = "" if kinds[labels[row]] == "rule" else _SUMS if any(rows[row][1:]) else "remarks"
    return _footnotes(table, start) | (_facts(table, start) if header else {}) | found


def strays(table: Table, body: Sequence[int], layout: Layout, columns: Sequence[Column]) -> LeftOut:
    """What shows once the roles are known."""
    return (
        _nameless(table, body, layout, columns)
        | dict.fromkeys(_unplaced(table, body, layout), "no place in the lists")
        | dict.fromkeys(_tally(table, body, layout), _SUMS)
        | dict.fromkeys(_sections(table, body, layout), "headings")
        | dict.fromkeys(_trials(table, body, layout), "trials of the form")
    )


def explained(table: Table, left_out: LeftOut) -> Iterator[Note]:
    """A doubt for each reason, unless its rows hold only what cannot be read."""
    by_reason: dict[str, list[int]] = {}
    for row in sorted(row for row, reason in left_out.items() if reason):
        by_reason.setdefault(left_out[row], []).append(row)
    for why, rows in by_reason.items():
        plain = why in _UNREADABLE or all(label_kind(table.rows[row][0]) in ("total", "comment") for row in rows)
        plain = plain or (why == _SUMS and not any(map(is_number, table.rows[rows[0]])))
        kept = {} if plain else {tuple(table.down[r] for r in rows): "Keep these rows" if rows[1:] else "Keep this row"}
        yield Note("rows", f"Left out as {why}: {table.named_rows(rows)}.", "keep", kept)


def _facts(table: Table, start: int) -> LeftOut:
    """With the things across the top, the first rows may give their rooms and values."""
    first = range(start, min(start + 4, len(table.rows) - 2))
    found = takewhile(lambda row: _FACT.fullmatch(table.rows[row][0]) and all(table.rows[row][1:4]), first)
    return dict.fromkeys(found, "facts about the items")


def _footnotes(table: Table, start: int) -> LeftOut:
    """Below an empty row, a last lone cell, or several that read like sentences."""
    rows, top = table.rows, len(table.rows)
    while top > max(start, 2, len(rows) - 20) and rows[top - 1][0] and not any(rows[top - 1][1:]):
        top -= 1
        if table.down[top] - table.down[top - 1] > min(b - a for a, b in pairwise(table.down[max(0, top - 5) : top])):
            found = range(top, len(rows))
            if len(found) == 1 or all(rows[row][0].count(" ") > 3 or rows[row][0][-1] == ":" for row in found):
                return dict.fromkeys(found, "remarks")
    return {}


def _nameless(table: Table, body: Sequence[int], layout: Layout, columns: Sequence[Column]) -> LeftOut:
    """Rows that have neither a name nor answers, and a last row of numbers without a name, such as sums."""
    labels, answers = layout.columns("name", "item", "id", "time"), layout.columns(*ANSWERS)
    unnamed = [row for row in body if not any(map(table.rows[row].__getitem__, labels))] if labels else []
    found = {row: "" for row in unnamed if all(is_blank(table.rows[row][column]) for column in answers)}
    numeric = all(column.sort in ("number", "blank") for column in map(columns.__getitem__, answers))
    if numeric and [row for row in unnamed if row not in found] == list(body[-1:]) != list(body):
        found[body[-1]] = "numbers without a name"
    return found


def _unplaced(table: Table, body: Sequence[int], layout: Layout) -> list[int]:
    """Above or below people's numbered lists, rows such as "Year" that name none of their items."""
    places, people = layout.columns("place"), layout.columns("person")
    if not places or len(people) < 3 or len(body) > _LOOK_AHEAD:
        return []
    rows = {row: {table.rows[row][k] for k in people} - {""} for row in body}
    odd = [row for row in body if (label := table.rows[row][places[0]]) and not is_number(label)]
    listed = set[str]().union(*(own for row, own in rows.items() if row not in odd))
    return [row for row in odd if listed.isdisjoint(rows[row])]


def _tally(table: Table, body: Sequence[int], layout: Layout) -> Sequence[int]:
    """Below the people, a row of numbers that are far from a ranking while theirs are."""
    ranks = layout.columns("rank")
    if len(ranks) < 2 or not 2 < len(body) <= _LOOK_AHEAD or layout.columns("time"):
        return []
    *above, last = (sorted(n for k in ranks if (n := number_of(table.rows[row][k])) is not None) for row in body)
    styles = [numbers.rank_style(line) for line in above if line]
    if not 3 < len(ranks) == len(last) or len(styles) < 6 or set(styles) != {"standard"}:
        return []
    return [] if last[0] == 1 and last[-1] <= len(ranks) else body[-1:]


def _trials(table: Table, body: Sequence[int], layout: Layout) -> list[int]:
    """Rows of a form's export that nobody meant: previews, tests, and scribbles that have no time and no known item."""
    clock, names, choices = (layout.columns(kind) for kind in ("time", "name", "choice"))
    if not clock or not 3 < len(body) <= MAX_LISTED:
        return []
    cells = {row: table.rows[row] for row in body}
    found = [row for row, own in cells.items() if not _TRIAL_STATUS.isdisjoint(own[:4])]
    found += [row for row, own in cells.items() if names and all(_TRIAL_NAME.fullmatch(own[k]) for k in names)]
    if choices and 0 < 5 * len(untimed := [row for row in body if not cells[row][clock[0]]]) <= len(body):
        known = {name_key(own[k]) for own in cells.values() if own[clock[0]] for k in choices if own[k]}
        scribbled = {row: {name_key(cells[row][k]) for k in choices} - {""} for row in untimed}
        found += [row for row, own in scribbled.items() if own and known.isdisjoint(own)]
    # A form that is being tried out has nothing else.
    return found if 3 * len(set(found)) <= len(body) else []


def _sections(table: Table, body: Sequence[int], layout: Layout) -> list[int]:
    """Headings between a grid's items. They stand alone in their rows, where every item has some fact beside it."""
    items, people = layout.columns("item"), layout.columns("person")
    facts = layout.columns("ignore")[:5]
    if not (items and people) or len(body) > 10 * _LOOK_AHEAD:
        return []
    rated = [row for row in body if any(table.rows[row][k] for k in people)]
    names = {row: table.rows[row][items[0]] for row in body}
    alone = [row for row in body if names[row] and sum(map(bool, table.rows[row][: people[-1] + 1])) == 1]
    described = len(rated) > 4 and any(all(table.rows[row][k] for row in rated) for k in facts)
    capitals = not any(names[row].isupper() for row in rated)
    found = [row for row in alone if described or _SECTION.fullmatch(names[row]) or (capitals and names[row].isupper())]
    found = [row for row in found if rated and row < rated[-1] and row + 1 not in found]
    return found if body[0] in found and (described or len(found) > 1) else []


def label_kind(label: str) -> str:
    """ "comment", "rule", "total", "summary", or "" for any other text."""
    if label[:2] == "# " or _RULE.fullmatch(label):
        return "comment" if label[0] == "#" else "rule"
    words = re.sub(r" ?\(.*\)$", "", label.casefold().rstrip(":"))
    # Max and Min are people too.
    summary = words not in ("max", "min") and headings.SUMMARY.fullmatch(words)
    return "total" if headings.TOTAL.fullmatch(words) else "summary" if summary else ""


def _is_margin(table: Table, row: int, column: int) -> bool:
    label = table.rows[row][column]
    rest = [cell for k, cell in enumerate(table.rows[row]) if cell and k != column]
    kind = label_kind(label)
    if kind == "rule" or not rest:
        return kind in ("rule", "comment") and (not column or kind == "rule") and all(map(_RULE.fullmatch, rest))
    figures = sum(is_number(cell.partition(":")[0]) or is_blank(cell) for cell in rest)
    # "# picked" heads counts, and "# 2 pencil" is an item.
    if figures < (len(rest) if figures < 2 else len(rest) / 2) or (kind == "comment" and not label[2:3].isalpha()):
        return False
    # Further along the row, "left" or "average" is a note on an item.
    labels_row = all(map(is_number, filter(None, table.rows[row][:column])))
    return kind == "total" or (labels_row and not _completes_rankings(table, row))


def _completes_rankings(table: Table, row: int) -> bool:
    """Whether a row such as "Seats" is an item: with it, every column of numbers is a ranking or spends one budget."""
    if len(table.rows) > _LOOK_AHEAD:
        return False
    rows = [cells for cells in table.rows if not any(label_kind(cell) == "total" for cell in cells[:2])]
    used = [k for k, cell in enumerate(table.rows[row][:50]) if is_number(cell)]
    lines = numbers.sorted_lines([number_of(cells[k]) for cells in rows] for k in used)
    own = [number_of(table.rows[row][k]) or 0 for k in used]
    if all(len(line) > 4 and 2 * number == sum(line) for number, line in zip(own, lines, strict=False)):
        return False
    return numbers.sense(lines) == 3 and all(len(set(line)) == len(line) or line[-1] > len(line) for line in lines)
