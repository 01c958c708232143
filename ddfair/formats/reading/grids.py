"""A grid of ranks or scores, with a row for each person."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import groupby

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.options import Ambiguous, Options, ask_orientation
from ddfair.formats.reading.parsed import Parsed, RawList
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Memo, Table

Line = Sequence[float | None]


def people_in_rows(table: Table, options: Options) -> Table:
    """Turn a grid so that each person has a row: by the option, the corner cell, or which way it makes sense."""
    where = options.people
    if where is None and table.corner != "name":
        where = (
            "rows"
            if cells.PERSON.fullmatch(table.corner)
            else "columns"
            if cells.ITEM.fullmatch(table.corner)
            else None
        )
    flipped = table.flip() if where != "rows" else table
    if where is None:
        by_row, by_column = (_sense(way) for way in (table, flipped))
        if by_row == by_column and table.corner != "name":
            raise ask_orientation(listing(table.header[1:], 3), listing(flipped.header[1:], 3))
        where = "rows" if by_row >= by_column else "columns"
    return table if where == "rows" else flipped


def read_grid(table: Table, options: Options, notes: list[str], heading: str = "") -> Parsed:
    """`heading` is any text that may say what the numbers mean."""
    items = table.keep_rows([0]).flip().row_names(1, "item")

    def lists(positions: Sequence[int]) -> list[RawList]:
        chosen = table.keep_rows([0, *(position + 1 for position in positions)])
        readings = []
        for lines in _numbers(chosen):
            meaning = options.numbers or _meaning(
                chosen, lines, heading or f"{table.title} {table.corner}", options, notes
            )
            parsed.shape = f"a grid of {'ranks, where 1' if meaning == 'ranks' else 'scores, where high'} is best"
            readings.append([tiers_by_number(items, line, meaning) for line in lines])
        if readings[0] != readings[-1]:
            raise _unclear_mark(chosen)
        return readings[0]

    parsed = Parsed("a grid", table.row_names(1, "person"), lists, items, notes)
    return parsed


def tiers_by_number(items: Sequence[str], line: Line, meaning: str) -> RawList:
    """Equal numbers tie. Blanks are left out, and so are scores of 0 when nothing is lower."""
    pairs = [(number, item) for number, item in zip(line, items, strict=True) if number is not None]
    if meaning == "scores":
        lowest = min((number for number, _ in pairs), default=0)
        pairs = [(-number, item) for number, item in pairs if number or lowest < 0]
    pairs.sort(key=lambda pair: pair[0])
    return [[item for _, item in tier] for _, tier in groupby(pairs, key=lambda pair: pair[0])]


def _numbers(table: Table) -> list[list[Line]]:
    """The numbers under each decimal mark that fits every cell, if the marks differ on any."""
    texts = {cell for row in table.rows[1:] for cell in row[1:] if cell}
    readings = [{text: cells.number_of(text, point) for text in texts if not cells.is_blank(text)} for point in ".,"]
    fitting = [reading for reading in readings if None not in reading.values()]
    if not fitting:
        closest = min(readings, key=lambda reading: list(reading.values()).count(None))
        row, column = _first(table, {text for text, number in closest.items() if number is None})
        raise InputError(
            f'{table.place(row, column)}: "{table.rows[row][column][:40]}" is not a rank or a number like the others. '
            "Write a number such as 1, 2nd or 250, or leave the cell empty."
        )
    distinct = fitting[:1] if table.exact or fitting[0] == fitting[-1] else fitting
    return [[list(map(reading.get, row[1:])) for row in table.rows[1:]] for reading in distinct]


def _first(table: Table, texts: set[str]) -> tuple[int, int]:
    return next((r, c) for r, row in enumerate(table.rows) for c, cell in enumerate(row) if r and c and cell in texts)


def _unclear_mark(table: Table) -> InputError:
    marked = {cell for row in table.rows[1:] for cell in row[1:] if cells.number_of(cell) != cells.number_of(cell, ",")}
    row, column = _first(table, marked)
    return InputError(
        f'{table.place(row, column)}: the mark in "{table.rows[row][column]}" could be a decimal mark or a thousands '
        "separator. Write thousands without a separator, or decimals with two places."
    )


def _meaning(table: Table, lines: list[Line], heading: str, options: Options, notes: list[str]) -> str:
    if any(cells.ordinal_of(text) for text in {cell for row in table.rows[1:] for cell in row[1:]}):
        return "ranks"
    given = [numbers for line in lines if (numbers := sorted(n for n in line if n is not None))]
    size, hint = len(table.header) - 1, cells.hinted_meaning(heading)
    styles = [_rank_style(numbers) for numbers in given]
    if all(styles) and hint != "scores":
        if hint or "standard" in styles or not given:
            return "ranks"
        if all(2 * numbers[-1] > len(numbers) for numbers in given):
            notes.append(
                "The numbers were read as ranks, with 1 as the best. If high is best, say that they are scores."
            )
            return "ranks"
    elif hint == "ranks" and all(numbers[0] > 0 and numbers[-1] <= 2 * size for numbers in given):
        return "ranks"
    # A high number for a chore could mean welcome or hard.
    elif options.kind != "chores" and (hint == "scores" or ("standard" not in styles and _like_scores(given, size))):
        return "scores"
    odd = next((k for k, line in enumerate(lines) if not _rank_style(sorted(n for n in line if n is not None))), 0)
    sample = ", ".join([cell for cell in table.rows[odd + 1][1:] if cell][:6])
    raise Ambiguous(
        f"These numbers could be ranks (1 is best) or scores (high is best): {table.rows[odd + 1][0]} has {sample}.",
        "numbers",
        {"ranks": "Ranks: 1 is best", "scores": "Scores: high is best"},
    )


def _rank_style(numbers: Sequence[float]) -> str | None:
    """For sorted numbers, "standard" if they run like 1 2 2 4 or 1 2.5 2.5 4, and "dense" if like 1 2 2 3."""
    spans = {n: (bisect_left(numbers, n) + 1, bisect_right(numbers, n)) for n in dict.fromkeys(numbers)}
    if all(n in (first, (first + last) / 2) for n, (first, last) in spans.items()):
        return "standard"
    return "dense" if list(spans) == list(range(1, len(spans) + 1)) else None


def _like_scores(given: Sequence[Sequence[float]], size: int) -> bool:
    beyond_ranks = sum(numbers[-1] > 2 * size or any(n % 0.5 for n in numbers) for numbers in given)
    return 2 * beyond_ranks > len(given) or _one_budget(given)


def _one_budget(given: Sequence[Sequence[float]]) -> bool:
    totals = {round(sum(numbers), 6) for numbers in given}
    return len(given) > 1 and len(totals) == 1 and ((total := totals.pop()) == 1 or total % 10 == 0)


def _sense(table: Table) -> int:
    """2 if the first rows look like rankings or like budgets of points, 1 if like dense rankings, else 0."""
    number = Memo(lambda cell: cells.number_of(cell) or cells.number_of(cell, ",")).__getitem__
    given = [numbers for row in table.rows[1:41] if (numbers := sorted(filter(None, map(number, row[1:]))))]
    styles = {_rank_style(numbers) for numbers in given}
    return 2 if styles == {"standard"} or _one_budget(given) else int(None not in styles)
