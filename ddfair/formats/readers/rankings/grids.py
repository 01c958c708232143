"""Ranks, scores and answers in words, with a row for each person and a column for each item."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, groupby
from operator import itemgetter

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed, RawList
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.rankings.people import name_in
from ddfair.formats.readers.tables.cells import is_blank, number_of
from ddfair.formats.readers.tables.table import Table, column_letters
from ddfair.limits import MAX_ITEMS, check_size
from ddfair.names import Names, name_key
from ddfair.notation import listing

_SHAPES = {"ranks": "ranks, where 1 is best", "scores": "scores, where high is best", None: "answers in words"}


def read_grid(
    answers: Table, people: Sequence[str], items: Sequence[str], layout: Layout, options: Options, notes: list[str]
) -> Parsed:
    """Each row of `answers` is a person's, and each column an item's."""
    places = {name_key(word): place for place, word in enumerate(layout.answers)}
    refusal = name_key(layout.no_thanks or "")
    keeps_points = options.points and layout.numbers == "scores" and options.kind != "chores"

    def lists(positions: Sequence[int], told: list[str]) -> list[RawList]:
        chosen = answers.keep_rows(positions)
        texts = set(chain.from_iterable(chosen.rows)) - {"", *layout.placeholders}
        keys = {text: name_key(text) for text in texts} if places or refusal else {}
        words = {text: places[key] for text, key in keys.items() if key in places}
        declining = {text for text, key in keys.items() if key == refusal}
        exact = _numbers(chosen, texts - words.keys() - declining, layout.decimal)
        numbers = {text: float(number) for text, number in exact.items()}
        rows = {people[position]: answers.rows[position] for position in positions}
        if declining:
            parsed.declined = {name: _items_with(declining, items, row) for name, row in rows.items()}
        if keeps_points and (words or min(numbers.values(), default=0) < 0):
            told.append("Only the order of the scores is used, and not their sizes: some are words or below 0.")
        elif keeps_points:
            parsed.points = _points(items, rows, exact)
        rankings: list[RawList] = []
        for row in chosen.rows:
            by_number = tiers_by_number(items, list(map(numbers.get, row)), layout.numbers)
            by_word = tiers_by_number(items, list(map(words.get, row)), "ranks") if words else []
            rankings.append(by_number + by_word)
        if not layout.own:
            told += _on_silence(list(rows), items, rankings, parsed.declined)
        return rankings

    shape = _SHAPES[layout.numbers] if layout.numbers or layout.answers else _SHAPES["ranks"]
    if options.kind == "chores":
        shape = shape.replace("best", "easiest")
    parsed = Parsed(f"a grid of {shape}", people, lists, items, notes)
    return parsed


def _on_silence(
    people: Sequence[str], items: Sequence[str], rankings: Sequence[RawList], declined: Mapping[str, Sequence[str]]
) -> list[str]:
    """Notes on a person who ranks nothing and an item that nobody ranks, either of which may be a stray heading."""
    notes = []
    silent = [name for name, tiers in zip(people, rankings, strict=True) if not tiers and not declined.get(name)]
    if silent:
        notes.append(f"No choices were found for {listing(silent, 6)}.")
    answered = set(chain.from_iterable(chain.from_iterable(rankings))).union(*declined.values())
    if len(answered) < len(items):
        notes.append(f"Nobody ranks {listing((f'“{item}”' for item in items if item not in answered), 6)}.")
    return notes


def _items_with(texts: set[str], items: Sequence[str], row: Sequence[str]) -> list[str]:
    return [item for item, cell in zip(items, row, strict=True) if cell in texts]


def with_one_column_each(answers: Table, labels: Sequence[str], layout: Layout) -> tuple[Table, list[str]]:
    """A form may hold a grid twice, with each person in one of the copies. Each item then gets one column."""
    groups: dict[str, list[int]] = {}
    for column, label in enumerate(labels):
        groups.setdefault(name_key(label), []).append(column)
    blank, firsts = {"", *layout.placeholders}, [own[0] for own in groups.values()]
    rows = [["/".join(row[k] for k in own if row[k] not in blank) for own in groups.values()] for row in answers.rows]
    return replace(answers, rows=rows, across=[answers.across[k] for k in firsts]), [labels[k] for k in firsts]


def with_ticks_as_items(answers: Table, labels: Sequence[str], layout: Layout) -> tuple[Table, list[str]]:
    """A column of 1s for each box that was ticked under each heading, such as "Wed" under "9:00"."""
    ticks = [[[] if cell in layout.placeholders else _ticked(cell) for cell in row] for row in answers.rows]
    boxes = list(dict.fromkeys((k, box) for k in range(len(labels)) for row in ticks for box in row[k]))
    if not boxes:
        raise InputError("No box is ticked in these columns. Say which columns hold the answers.")
    check_size(len(ticks), len(boxes))
    rows = [["1" if box in row[k] else "" for k, box in boxes] for row in ticks]
    across = [answers.across[k] for k, _ in boxes]
    return replace(answers, rows=rows, across=across), [f"{box} {labels[k]}" for k, box in boxes]


def _ticked(cell: str) -> list[str]:
    """The boxes that were ticked, as a form joins them in one cell."""
    return [part.strip() for part in cell.split(";" if ";" in cell else ",") if part.strip()]


def items_in_rows(body: Table, layout: Layout) -> list[str]:
    """Each row's item, whose name may be spread over several columns."""
    parts = layout.columns("item")
    names = replace(body, rows=[[name_in(row, parts)] for row in body.rows], across=[body.across[parts[0]]])
    return item_names(names, layout.twice)


def item_names(edge: Table, twice: str | None) -> list[str]:
    """The names along a grid's edge, one in each row of `edge`. Two that are alike may be kept "apart"."""
    names = edge.column(0)
    if len(names) > MAX_ITEMS:
        raise InputError(f"There are {len(names):,} items, and the limit is {MAX_ITEMS:,}. Use fewer.")
    sharing = Counter(map(name_key, names)) if twice == "apart" else Counter()
    items = Names()
    first_rows: dict[str, int] = {}
    for row, name in enumerate(names):
        if not name:
            raise InputError(f"{edge.place(row, 0)} is empty. Write the item's name there, or skip the row.")
        if sharing and sharing[name_key(name)] > 1:
            where = f"column {column_letters(edge.down[row])}" if edge.flipped else f"row {edge.down[row]}"
            name = f"{name} ({where})"
        item = items.add(name, edge.place(row, 0))
        if item in first_rows:
            fault = (
                f'The item "{item}" appears twice, in {edge.two_places((first_rows[item], 0), (row, 0))}. Rename one.'
            )
            if twice == "apart":
                raise InputError(fault)
            raise Question(fault, [Answer("They are different items", {"twice": "apart"})])
        first_rows[item] = row
    return items.names


def tiers_by_number(items: Sequence[str], line: Sequence[float | None], meaning: str | None) -> list[list[str]]:
    """Equal numbers tie. Blanks are left out, and so are scores of 0 when nothing is lower."""
    pairs = [(number, item) for number, item in zip(line, items, strict=True) if number is not None]
    if meaning == "scores":
        lowest = min((number for number, _ in pairs), default=0)
        pairs = [(-number, item) for number, item in pairs if number or lowest < 0]
    pairs.sort(key=itemgetter(0))
    return [[item for _, item in tier] for _, tier in groupby(pairs, key=itemgetter(0))]


def _numbers(answers: Table, texts: set[str], decimal: str | None) -> dict[str, Decimal]:
    """The number in each of these texts that is not blank."""
    numbers = {text: number_of(text, decimal) for text in texts}
    odd = {text for text, number in numbers.items() if number is None and not is_blank(text)}
    if odd:
        cause = f"{answers.first_of(odd)} is not a rank or a number like the others."
        raise InputError(f"{cause} Write one such as 1, 2nd or 250, or none.")
    return {text: number for text, number in numbers.items() if number is not None}


def _points(
    items: Sequence[str], rows: Mapping[str, Sequence[str]], numbers: Mapping[str, Decimal]
) -> dict[str, dict[str, Fraction]]:
    exact = {text: Fraction(number) for text, number in numbers.items() if number}
    points = {}
    for name, row in rows.items():
        own = {item: exact[cell] for item, cell in zip(items, row, strict=True) if cell in exact}
        if own:
            points[name] = own
    return points
