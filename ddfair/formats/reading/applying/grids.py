"""Ranks, scores and answers in words, with a row for each person and a column for each item."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, groupby

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.applying.people import name_in
from ddfair.formats.reading.layout import Layout
from ddfair.formats.reading.notes import Note
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.parsed import Parsed, RawList
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Table, column_letters
from ddfair.limits import MAX_ITEMS, check_size
from ddfair.names import name_key

_SHAPES = {"ranks": "ranks, where 1 is best", "scores": "scores, where high is best", None: "answers in words"}


def read_grid(
    answers: Table, people: Sequence[str], items: Sequence[str], layout: Layout, options: Options, notes: list[Note]
) -> Parsed:
    places = {name_key(word): place for place, word in enumerate(layout.answers)}
    refusal = name_key(layout.no_thanks) if layout.no_thanks else None

    def lists(positions: Sequence[int], told: list[Note]) -> list[RawList]:
        chosen = answers.keep_rows(positions)
        texts = set(chain.from_iterable(chosen.rows)) - {"", *layout.placeholders}
        spoken = {text: name_key(text) for text in texts} if places or refusal else {}
        words = {text: places[key] for text, key in spoken.items() if key in places}
        declining = {text for text, key in spoken.items() if key == refusal}
        readings = _readings(chosen, texts - words.keys() - declining)
        results = [
            [
                [*tiers_by_number(items, list(map(reading.get, row)), layout.numbers), *_by_word(items, row, words)]
                for row in chosen.rows
            ]
            for reading in readings
        ]
        if results[0] != results[-1]:
            raise _unclear_mark(chosen, readings)
        by_person = {people[k]: list(zip(items, answers.rows[k], strict=True)) for k in positions if declining or keep}
        if declining:
            parsed.declined = {name: [x for x, cell in own if cell in declining] for name, own in by_person.items()}
        if keep:
            parsed.points = _points(by_person, readings, bool(words), told)
        return list(results[0])

    keep = options.points and layout.numbers == "scores" and options.kind != "chores"
    shape = _SHAPES[layout.numbers] if layout.numbers or layout.answers else _SHAPES["ranks"]
    parsed = Parsed(f"a grid of {shape}", people, lists, items, notes)
    return parsed


def with_one_column_each(
    answers: Table, labels: Sequence[str], layout: Layout, notes: list[Note]
) -> tuple[Table, list[str]]:
    """A form may hold a grid twice, with each person in one of the copies. Each item then gets one column."""
    groups: dict[str, list[int]] = {}
    for column, label in enumerate(labels):
        groups.setdefault(name_key(label), []).append(column)
    repeated, blank = [own for own in groups.values() if own[1:]], {"", *layout.placeholders}
    copies = ({n for own in repeated for n, k in enumerate(own) if row[k] not in blank} for row in answers.rows)
    if len(repeated) < 2 or any(len(used) > 1 for used in copies):
        return answers, list(labels)
    names = listing([labels[own[0]] for own in repeated], 6)
    said = f"{names} each have several columns, of which nobody filled in two. Each is one item."
    notes.append(Note("columns", said, "twice", {"apart": "They are different items"}))
    rows = [["".join(row[k] for k in own if row[k] not in blank) for own in groups.values()] for row in answers.rows]
    firsts = [own[0] for own in groups.values()]
    return replace(answers, rows=rows, across=[answers.across[k] for k in firsts]), [labels[k] for k in firsts]


def with_ticks_as_items(answers: Table, labels: Sequence[str], layout: Layout) -> tuple[Table, list[str]]:
    """A column of 1s for each box that was ticked under each heading, such as "Wed" under "9:00"."""
    ticks = [[[] if cell in layout.placeholders else cells.ticked(cell) for cell in row] for row in answers.rows]
    boxes = list(dict.fromkeys((k, box) for k in range(len(labels)) for row in ticks for box in row[k]))
    if not boxes:
        raise InputError("No box is ticked in these columns. Say which columns hold the answers.")
    check_size(len(ticks), len(boxes))
    rows = [["1" * (box in row[k]) for k, box in boxes] for row in ticks]
    across = [answers.across[k] for k, _ in boxes]
    return replace(answers, rows=rows, across=across), [f"{box} {labels[k]}" for k, box in boxes]


def items_in_rows(body: Table, layout: Layout) -> list[str]:
    """Each row's item, whose name may be spread over several columns."""
    parts = layout.columns("item")
    names = replace(body, rows=[[name_in(row, parts)] for row in body.rows], across=[body.across[parts[0]]])
    return item_names(names, layout.twice)


def item_names(edge: Table, twice: str | None) -> list[str]:
    """The names along a grid's edge, one in each row of `edge`. Two that are alike may be kept "apart"."""
    names = edge.column(0)
    if twice == "apart":
        sharing = Counter(map(name_key, names))
        places = (f"column {column_letters(n)}" if edge.flipped else f"row {n}" for n in edge.down)
        names = [f"{x} ({at})" if x and sharing[name_key(x)] > 1 else x for x, at in zip(names, places, strict=True)]
    try:
        return replace(edge, rows=[[name] for name in names]).item_names()
    except InputError as error:
        if twice != "apart" and all(names) and len(set(map(name_key, names))) < len(names) <= MAX_ITEMS:
            raise Ambiguous(str(error), "twice", {"apart": "They are different items"}) from None
        raise


def tiers_by_number(items: Sequence[str], line: Sequence[float | None], meaning: str | None) -> list[list[str]]:
    """Equal numbers tie. Blanks are left out, and so are scores of 0 when nothing is lower."""
    pairs = [(number, item) for number, item in zip(line, items, strict=True) if number is not None]
    if meaning == "scores":
        lowest = min((number for number, _ in pairs), default=0)
        pairs = [(-number, item) for number, item in pairs if number or lowest < 0]
    pairs.sort(key=lambda pair: pair[0])
    return [[item for _, item in tier] for _, tier in groupby(pairs, key=lambda pair: pair[0])]


def _by_word(items: Sequence[str], row: Sequence[str], words: Mapping[str, int]) -> list[list[str]]:
    return tiers_by_number(items, list(map(words.get, row)), "ranks") if words else []


def _readings(answers: Table, texts: set[str]) -> list[dict[str, float]]:
    """The numbers under each decimal mark that fits every cell, if the marks differ on any."""
    texts = {text for text in texts if not cells.is_blank(text)}
    readings = [{text: n for text in texts if (n := cells.number_of(text, point)) is not None} for point in ".,"]
    fitting = [reading for reading in readings if len(reading) == len(texts)]
    if not fitting:
        place, cell = _first(answers, texts - max(readings, key=len).keys())
        raise InputError(
            f'{place}: "{cell[:40]}" is not a rank or a number like the others. '
            "Write a number such as 1, 2nd or 250, or leave the cell empty."
        )
    return fitting[:1] if answers.exact or fitting[0] == fitting[-1] else fitting


def _points(
    by_person: Mapping[str, Sequence[tuple[str, str]]],
    readings: Sequence[Mapping[str, float]],
    words: bool,
    notes: list[Note],
) -> dict[str, dict[str, Fraction]]:
    if words or len(readings) > 1 or min(readings[0].values(), default=0) < 0:
        cause = "a mark in them could be a decimal mark or not" if len(readings) > 1 else "some are words or below 0"
        notes.append(Note("numbers", f"Only the order of the scores is used, and not their sizes: {cause}."))
        return {}
    exact = {text: Fraction(str(number)) for text, number in readings[0].items() if number}
    points = {name: {item: exact[cell] for item, cell in own if cell in exact} for name, own in by_person.items()}
    return {name: own for name, own in points.items() if own}


def _first(answers: Table, texts: set[str]) -> tuple[str, str]:
    found = ((r, c, cell) for r, row in enumerate(answers.rows) for c, cell in enumerate(row) if cell in texts)
    row, column, cell = next(found)
    return answers.place(row, column), cell


def _unclear_mark(answers: Table, readings: Sequence[Mapping[str, float]]) -> InputError:
    place, cell = _first(answers, {text for text in readings[0] if readings[0][text] != readings[-1][text]})
    return InputError(
        f'{place}: the mark in "{cell}" could be a decimal mark or a thousands separator. '
        "Write thousands without a separator, or decimals with two places."
    )
