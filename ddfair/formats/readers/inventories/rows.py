"""Which rows of an inventory hold its headings, its totals, and things that are no longer there."""

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal

from ddfair.formats.readers.headings import meaning_of, mentions
from ddfair.formats.readers.inventories.roles import kind_of, names_a_room
from ddfair.formats.readers.inventories.values import sums_in
from ddfair.formats.readers.layouts.columns import Cells, Column
from ddfair.formats.readers.layouts.frames import Frame, given_header, rows_to_read
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question, rows_question
from ddfair.formats.readers.tables.cells import affirms
from ddfair.formats.readers.tables.table import Table
from ddfair.notation import decimal
from ddfair.translation import _, pgettext, sentences

_TOP, _NEAR = 15, 50


def inventory_frame(table: Table, options: Options, facts: Cells) -> Frame:
    unwanted, kept = table.rows_numbered(options.skip), table.rows_numbered(options.keep)
    rows = rows_to_read(table, unwanted)
    if options.header is None:
        header, known = _find_header(table, rows[:_TOP], facts)
    else:
        header, known = tuple(given_header(table, options.header, unwanted)[-1:]), True
    start = header[0] + 1 if header else 0
    below = [row for row in rows if row >= start]
    left_out = {row: "titles" for row in rows if row < start - 1}
    left_out |= {row: why for row, why in _no_things(table, header, below, facts).items() if row not in kept}
    return Frame(header, start, [row for row in below if row not in left_out], known, left_out)


def _find_header(table: Table, top: Sequence[int], facts: Cells) -> tuple[tuple[int, ...], bool]:
    """The row that may hold the headings, and whether that is plain."""
    if len(table.across) == 1:
        for position, row in enumerate(top[:3]):
            # Further down, "Object" is a thing, unless an empty row sets a title apart above it.
            if kind_of(table.rows[row][0]) in ("item", "description") and (position == 0 or table.follows_gap(row)):
                return (row,), True
        has_title = len(top) > 2 and table.follows_gap(top[1]) and not table.rows[top[0]][0].endswith(":")
        return ((top[0],), False) if has_title else ((), True)
    plain_words: dict[int, int] = {}
    for row in top:
        cells = [cell for cell in table.rows[row][:_NEAR] if cell]
        if len(cells) > 1 and any(facts.sort[cell] == "number" for cell in cells):
            # A title may have a year or a date in it, but is narrower than the things.
            if len(cells) == max(sum(map(bool, table.rows[other][:_NEAR])) for other in top):
                break
        elif len(cells) > 1:
            kinds = {kind_of(cell) for cell in cells} - {None}
            plain_words[row] = len(kinds) + bool(kinds & {"item", "description"})
    best = max(plain_words, key=plain_words.__getitem__, default=None)
    if best is not None and plain_words[best] > 1:
        return (best,), True
    first = next((row for row in top if sum(map(bool, table.rows[row])) > 1), top[0])
    # Headings have no digits, and stand over every column.
    if first in plain_words and all(table.rows[first][1:_NEAR]):
        return (first,), False
    return ((first - 1,), False) if first > top[0] and not table.rows[first - 1][0].endswith(":") else ((), True)


def check_header(table: Table, frame: Frame) -> None:
    if not frame.known:
        number = table.down[frame.header[0]]
        cells = ", ".join(cell[:30] for cell in table.rows[frame.header[0]][:4] if cell)
        choices = [
            # Translators: "It" is a row of a table.
            Answer(_("It holds headings or a title"), {"header": number}),
            # Translators: "It" is a row of a table.
            Answer(_("It is a thing"), {"header": 0}),
        ]
        cause = _("Row {row} ({cells}) could hold headings, or the first thing.", row=str(number), cells=cells)
        raise Question(cause, choices)


def _no_things(table: Table, header: Sequence[int], rows: Sequence[int], facts: Cells) -> dict[int, str]:
    """Totals, repeats of the headings, and things that are marked as gone, unless all of them are."""
    top = table.rows[header[0]] if header else ()
    marks = [k for k, heading in enumerate(top[:_NEAR]) if meaning_of(heading) == "gone"]
    found, gone = {}, []
    for row in rows:
        cells = table.rows[row][:_NEAR]
        texts = [cell for cell in cells if facts.sort[cell] == "text" and not read_amount(cell)]
        if table.rows[row] == top:
            found[row] = "headings"
        elif texts and meaning_of(texts[0]) == "total":
            found[row] = "totals"
        elif any(affirms(cells[k]) for k in marks) or any(meaning_of(text) == "gone" for text in texts[1:]):
            gone.append(row)
    if len(gone) < len(rows) - len(found):
        found |= dict.fromkeys(gone, "sold or archived")
    return found


def check_rows(table: Table, frame: Frame, roles: Mapping[Column, Role], options: Options) -> None:
    """Ask about rows that may be no things: sums, which would count the things twice, and rooms."""
    kept = table.rows_numbered(options.keep)
    names = next(column for column, role in roles.items() if role.kind == "item")
    values = [column for column, role in roles.items() if role.kind in ("value", "each")]
    sums = _possible_sums(frame, names, values[0], kept) if values else []
    if sums:
        cause = _("These could be sums of the things above them: {rows}.", rows=table.named_rows(sums))
        raise _whether_things(cause, table, sums)
    if values:
        _check_own_total(table, frame, roles, values[0])
    alone = [row for row in frame.body[:-1] if sum(map(bool, table.rows[row])) == 1 and row not in kept]
    rooms = [row for row in alone if names_a_room(table.rows[row][names.index], whole=True)]
    if rooms:
        cause = _(
            "These could be rooms: {rows}. A colon after its name makes a line a room.", rows=table.named_rows(rooms)
        )
        raise _whether_things(cause, table, rooms)


def _whether_things(cause: str, table: Table, rows: Sequence[int]) -> Question:
    read_one = pgettext("a row of a table", "Read it as a thing")
    read_each = pgettext("rows of a table", "Read each as a thing")
    return rows_question(cause, [table.down[row] for row in rows], read_one, read_each)


def _check_own_total(table: Table, frame: Frame, roles: Mapping[Column, Role], values: Column) -> None:
    """A last total that adds up neither all the things, nor those since the total before, shows that one is wrong."""
    totals = sorted(row for row, reason in frame.left_out.items() if reason == "totals")
    stated = read_amount(table.rows[totals[-1]][values.index]) if totals else None
    if stated is None or totals[-1] < frame.body[-1]:
        return
    since = totals[-2] if len(totals) > 1 else 0
    sums = [(row, value or Decimal(0)) for row, value in zip(frame.body, sums_in(values), strict=True)]
    whole, last_part = sum(value for _row, value in sums), sum(value for row, value in sums if row > since)
    # Rough sums, prices of one, and things that are gone all explain a difference.
    amounts = filter(None, map(read_amount, values.cells))
    is_explained = roles[values].kind == "each" or "sold or archived" in frame.left_out.values()
    if is_explained or any(amount.rough or amount.each for amount in amounts):
        return
    if all(abs(total - (stated.value() or Decimal(0))) >= 1 for total in (whole, last_part)):
        number, cell = table.down[totals[-1]], table.rows[totals[-1]][values.index]
        cause = _(
            'The total in row {row} is "{cell}", and the things add up to {sum}.',
            row=str(number),
            cell=cell[:30],
            sum=decimal(whole),
        )
        advice = _("Look for a row that is no thing, or a value that is wrong.")
        ignore = Answer(_("The things are right. Ignore that total"), {"skip": [number]})
        raise Question(sentences(cause, advice), [ignore])


def _possible_sums(frame: Frame, names: Column, values: Column, kept: Collection[int]) -> list[int]:
    """The rows whose names speak of a total, or whose values add up the things above them."""
    found = []
    everything: list[Decimal] = []
    since_last: list[Decimal] = []
    for position, (row, name, value) in enumerate(zip(frame.body, names.cells, sums_in(values), strict=True)):
        if position and row > frame.body[position - 1] + 1:
            since_last = []
        if not value or not name:
            continue
        # Two round values often add up to a third by chance, so only the last row may be the sum of two.
        fewest = 2 if row == frame.body[-1] else 3
        adds_up = any(len(run) >= fewest and sum(run) == value for run in (everything, since_last))
        if row not in kept and (adds_up or mentions(name, "total", "summary")):
            found.append(row)
            since_last = []
        else:
            everything.append(value)
            since_last.append(value)
    return found
