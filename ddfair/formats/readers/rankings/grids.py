"""Ranks, scores and answers in words, with a row for each person and a column for each item."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, groupby

from ddfair.errors import InputError
from ddfair.formats.readers.layout import Layout
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.parsed import Parsed, RawList
from ddfair.formats.readers.rankings.people import name_in
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.table import Table, column_letters
from ddfair.limits import MAX_ITEMS, check_size
from ddfair.names import Names, name_key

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

        def tiers(row: Sequence[str], reading: Mapping[str, float]) -> RawList:
            by_word = tiers_by_number(items, list(map(words.get, row)), "ranks") if words else []
            return [*tiers_by_number(items, list(map(reading.get, row)), layout.numbers), *by_word]

        results = [[tiers(row, reading) for row in chosen.rows] for reading in readings]
        if results[0] != results[-1]:
            odd = chosen.first_of({text for text in readings[0] if readings[0][text] != readings[-1][text]})
            raise InputError(f"{odd} has a decimal mark or a thousands separator. Write no separator, or two decimals.")
        by_person = {people[k]: list(zip(items, answers.rows[k], strict=True)) for k in positions if declining or keep}
        if declining:
            parsed.declined = {name: [x for x, cell in own if cell in declining] for name, own in by_person.items()}
        if keep and (words or len(readings) > 1 or min(readings[0].values(), default=0) < 0):
            cause = "a mark in them could be a decimal mark or not" if readings[1:] else "some are words or below 0"
            told.append(Note("numbers", f"Only the order of the scores is used, and not their sizes: {cause}."))
        elif keep:
            parsed.points = _points(by_person, readings[0])
        return list(results[0])

    keep = options.points and layout.numbers == "scores" and options.kind != "chores"
    shape = _SHAPES[layout.numbers] if layout.numbers or layout.answers else _SHAPES["ranks"]
    if options.kind == "chores":
        shape = shape.replace("best", "easiest")
    parsed = Parsed(f"a grid of {shape}", people, lists, items, notes)
    return parsed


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
    if len(names) > MAX_ITEMS:
        raise InputError(f"There are {len(names):,} items, and the limit is {MAX_ITEMS:,}. Use fewer.")
    items, seen = Names(), dict[str, int]()
    for row, name in enumerate(names):
        if not name:
            raise InputError(f"{edge.place(row, 0)} is empty. Write the item's name there, or skip the row.")
        if (first := seen.setdefault(item := items.add(name, edge.place(row, 0)), row)) != row:
            fault = f'The item "{item}" appears twice, in {edge.two_places((first, 0), (row, 0))}. Rename one.'
            raise InputError(fault) if twice == "apart" else Ambiguous(fault, "twice", {"apart": "They are different"})
    return items.names


def tiers_by_number(items: Sequence[str], line: Sequence[float | None], meaning: str | None) -> list[list[str]]:
    """Equal numbers tie. Blanks are left out, and so are scores of 0 when nothing is lower."""
    pairs = [(number, item) for number, item in zip(line, items, strict=True) if number is not None]
    if meaning == "scores":
        lowest = min((number for number, _ in pairs), default=0)
        pairs = [(-number, item) for number, item in pairs if number or lowest < 0]
    pairs.sort(key=lambda pair: pair[0])
    return [[item for _, item in tier] for _, tier in groupby(pairs, key=lambda pair: pair[0])]


def _readings(answers: Table, texts: set[str]) -> list[dict[str, float]]:
    """The numbers under each decimal mark that fits every cell, if the marks differ on any."""
    texts = {text for text in texts if not cells.is_blank(text)}
    readings = [{text: n for text in texts if (n := cells.number_of(text, point)) is not None} for point in ".,"]
    fitting = [reading for reading in readings if len(reading) == len(texts)]
    if not fitting:
        odd = answers.first_of(texts - max(readings, key=len).keys())
        raise InputError(f"{odd} is not a rank or a number like the others. Write one such as 1, 2nd or 250, or none.")
    return fitting[:1] if answers.exact or fitting[0] == fitting[-1] else fitting


def _points(
    by_person: Mapping[str, Sequence[tuple[str, str]]], reading: Mapping[str, float]
) -> dict[str, dict[str, Fraction]]:
    exact = {text: Fraction(str(number)) for text, number in reading.items() if number}
    points = {name: {item: exact[cell] for item, cell in own if cell in exact} for name, own in by_person.items()}
    return {name: own for name, own in points.items() if own}
