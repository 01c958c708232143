"""Exports of Google Forms and Microsoft Forms: a row for each answer."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from ddfair.errors import InputError
from ddfair.formats.reading.grids import read_grid
from ddfair.formats.reading.lists import rank_labels, read_rows
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import MAX_AREA, Table, too_wide
from ddfair.formats.reading.typed import split_list
from ddfair.names import name_key

_TIME = re.compile(r"time ?stamp|(start|completion|last modified) time|zeitstempel|horodateur|marca temporal")
_NAME = re.compile(r"\b(name\d?|who|person|nom|nombre|nome|naam)\b")
_MAIL = re.compile(r"e-?mail|username")
_STAMP = re.compile(r"(\d{1,4})\D(\d{1,2})\D(\d{1,4})\D+(\d{1,2}):(\d\d)(?::(\d\d))?\W*([ap]m)?.*")


def read_form(table: Table, options: Options, notes: list[str]) -> Parsed | None:
    """None if the table is not a form's export."""
    header = [name_key(cell) for cell in table.header]
    timed = any(map(_TIME.fullmatch, header))
    questions: dict[str, list[int]] = {}
    for column, cell in enumerate(table.header):
        if cell.endswith("]") and "[" in cell:
            questions.setdefault(name_key(cell.partition("[")[0]), []).append(column)
    question, asked = max(questions.items(), key=lambda entry: len(entry[1]), default=("", []))
    if len(table.rows) < 2:
        if timed:
            raise InputError("The form has no answers yet. Export it again when people have answered.")
        return None
    if len(asked) > 1 and (timed or any(_NAME.search(header[k]) for k in range(len(header)) if k not in asked)):
        if len(questions) > 1:
            notes.append(
                f'The form has several grid questions, and "{table.header[asked[0]].partition("[")[0]}" was used.'
            )
        answers = _answers(table, asked, notes)
        labels = [cell.partition("[")[2][:-1].strip() for cell in answers.header[1:]]
        answers = replace(answers, rows=[["", *labels], *answers.rows[1:]])
        ranks = rank_labels(labels)
        if ranks and not all(cells.is_number(cell) or not cell for cell in answers.rows[1][1:]):
            return read_rows(answers, 1, ranks, notes)
        return read_grid(answers, options, notes, question)
    if timed or (len(header) == 2 and cells.PERSON.fullmatch(header[0])):
        return _read_lists(table, notes, timed)
    return None


def _read_lists(table: Table, notes: list[str], timed: bool) -> Parsed | None:
    """A whole ranking in one cell, or a question for each of the first, second and later choices."""
    columns = range(len(table.header))
    choices = [k for k in columns if cells.ordinal_of(table.header[k])]
    if timed and choices:
        return read_rows(
            _answers(table, choices, notes), 1, [cells.ordinal_of(table.header[k]) or 0 for k in choices], notes
        )
    marks = [sum(row[k].count(";") + row[k].count(">") for row in table.rows[1:]) for k in columns]
    if not max(marks):
        if timed:
            raise InputError(
                f"Row {table.down[0]} heads a form with no ranking question. Export the form that has one."
            )
        return None
    ranked = marks.index(max(marks))
    if sum(mark >= len(table.rows) - 1 for mark in marks) > 1:
        notes.append(f'The form has several ranking questions, and "{table.header[ranked]}" was used.')
    answers = _answers(table, [ranked], notes)
    lists = [
        [name, *(cell.split(";") if ";" in cell else map(" = ".join, split_list(cell, answers.place(r, 1))))]
        for r, (name, cell) in enumerate(answers.rows[1:], 1)
    ]
    width = max(map(len, lists))
    if width * len(lists) > MAX_AREA:
        raise too_wide(table.down[-1], width)
    rows = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in lists]
    across = [answers.across[0]] + [answers.across[1]] * (width - 1)
    parsed = read_rows(replace(answers, rows=rows, down=answers.down[1:], across=across), 0, None, notes)
    return replace(parsed, shape="a form's answers, each a list with the best first")


def _answers(table: Table, asked: Sequence[int], notes: list[str]) -> Table:
    """Each person's name and their latest answers to the `asked` columns."""
    header = [name_key(cell) for cell in table.header]
    others = sorted(set(range(len(header))) - set(asked))
    # A form's own question about the name comes after the columns that the service adds.
    sources = [k for k in reversed(others) if _NAME.search(header[k])] + [k for k in others if _MAIL.search(header[k])]
    clock = [k for k in others if _TIME.fullmatch(header[k])][:2]
    sources = sources or [k for k in others if k not in clock and header[k] != "id"][:1]
    latest: dict[str, tuple[str, int]] = {}
    for r in _in_time_order(table.column(clock[-1]) if clock else [""] * len(table.rows)):
        given = (table.rows[r][k] for k in sources)
        name = next((cell for cell in given if cell and cell.casefold() != "anonymous"), f"Row {table.down[r]}")
        if name == f"Row {table.down[r]}":
            notes.append(f'The answer in row {table.down[r]} has no name, so it is called "{name}".')
        if earlier := latest.get(name_key(name)):
            name = earlier[0]
            notes.append(
                f"{name} answered twice, in rows {table.down[earlier[1]]} and {table.down[r]}. "
                f"The later answer, in row {table.down[r]}, was used."
            )
        latest[name_key(name)] = name, r
    kept = table.keep_rows([0, *(r for _, r in latest.values())]).keep_columns([*(sources or asked)[:1], *asked])
    names = ["", *(name for name, _ in latest.values())]
    return replace(kept, rows=[[name, *row[1:]] for name, row in zip(names, kept.rows, strict=True)])


def _in_time_order(stamps: Sequence[str]) -> list[int]:
    """The rows below the header by their time stamps. Where those are unclear, forms keep the order of arrival."""
    rows = list(range(1, len(stamps)))
    found = [match for r in rows if (match := _STAMP.fullmatch(stamps[r].lower()))]
    orders = []
    for layout in ((1, 2, 3), (3, 1, 2), (3, 2, 1)) if len(found) == len(rows) else ():
        try:
            times = [_time(match, layout) for match in found]
        except ValueError:
            continue
        orders.append(sorted(rows, key=dict(zip(rows, times, strict=True)).__getitem__))
    return orders[0] if orders and all(order == orders[0] for order in orders) else rows


def _time(match: re.Match[str], layout: tuple[int, int, int]) -> datetime:
    year, month, day = (int(match[group]) for group in layout)
    if layout[0] == 1 and year < 1000:
        raise ValueError
    hour = int(match[4]) % 12 + 12 * (match[7] == "pm") if match[7] else int(match[4])
    return datetime(year, month, day, hour, int(match[5]), int(match[6] or 0))
