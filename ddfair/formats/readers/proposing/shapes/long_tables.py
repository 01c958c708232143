"""A row for each person and item: person, item, and a rank or score."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product

from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings, numbers
from ddfair.formats.readers.proposing.clues.columns import Column, distinct_rows, is_form
from ddfair.formats.readers.proposing.clues.words import is_scale
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, all_as

_WIDEST = 12


def long_candidates(columns: Sequence[Column], people: str | None) -> Iterator[Candidate]:
    """`people` is "rows" if the first of the two columns of names is the people, as it would be in a grid."""
    person, item, rank, score = (
        next((column for column in columns[:200] if column.is_headed(word)), None)
        for word in (headings.PERSON, headings.ITEM, headings.RANK, headings.SCORE)
    )
    likely = [c for c in columns[:_WIDEST] if c.is_headed(headings.ITEM_WORD) and c.sort == "text" and c.repeats]
    if not item and len(likely) == 1 and person and rank and 2 * person.repeats >= person.filled:
        item = likely[0]
    # An inventory's own numbers, with a table of people beside it.
    if person and 1 < person.filled < len(person.keys) - 1 and all(person.keys[: person.filled]) and not person.repeats:
        return
    if person and item and (number := rank or score) and number.sort in ("number", "blank"):
        yield _candidate(person, item, number, Evidence.STRONG)
    elif len(columns) <= _WIDEST and (once := _with_names_once(columns)):
        yield once
    elif len(columns) <= _WIDEST and len(columns[0].cells) >= 3:
        yield from _from_cells(columns, people)
    elif person and 2 * person.repeats >= person.filled > 5 and len(columns) <= 40:
        # A database's export, in which each row repeats all about its person and its item.
        full = [column for column in columns if column.sort == "text" and column.filled == person.filled]
        things = [column for column in full if distinct_rows(person, column) >= 0.9 * len(person.keys)]
        for order in (c for c in columns if c.sort == "number" and _says_preference(c) and things):
            lines = _lines_by_person(person.keys, order.numbers)[:40]
            if numbers.sense(lines) >= 2 or numbers.count_from_zero(lines):
                thing = next((c for c in things if c.mentions(headings.ITEM_WORD)), things[0])
                others = {f"{c.address}=item": f"Use column {c}" for c in things[:4] if c is not thing}
                note = Note("columns", f"The items' names were taken from column {thing}.", "columns", others)
                yield replace(_candidate(person, thing, order, Evidence.STRONG), notes=[note])


def _with_names_once(columns: Sequence[Column]) -> Candidate | None:
    """Each name stands beside its first choice only, where a column of places starts again from 1."""
    names, *rest = columns
    firsts = list(map(bool, names.keys))
    if names.sort != "text" or names.repeats or not 1 < names.filled < len(firsts) or not firsts[0]:
        return None
    places = next((c for c in rest if [n == 1 for n in c.numbers] == firsts and None not in c.numbers), None)
    things = next((c for c in rest if c.sort == "text" and c.filled == len(firsts) and c.repeats), None)
    return _candidate(names, things, places, Evidence.STRONG) if places and things else None


def _pattern(column: Column) -> tuple[int, ...]:
    """Which rows are alike in this column."""
    firsts: dict[str, int] = {}
    return (column.index,) if not column.words else tuple(firsts.setdefault(k, n) for n, k in enumerate(column.keys))


def _from_cells(columns: Sequence[Column], people: str | None) -> Iterator[Candidate]:
    """Two columns that both repeat while their pairs do not, and a column of numbers."""
    rows = len(columns[0].cells)
    numeric = [c for c in columns if c.sort == "number" and not c.place]
    numeric += [c for c in columns if _says_preference(c) and len(c.counts) > 1 and is_scale(c.counts)]
    labels = [c for c in columns if _may_label(c, columns) and (c.sort == "number" or c not in numeric)]
    if is_form(columns):
        # A name also recurs when someone answers twice.
        labels = [column for column in labels if 3 * column.repeats >= rows]
    found = []
    for first, second in combinations(labels, 2):
        if distinct_rows(first, second) >= 0.95 * rows or len(columns) == 3:
            for person, item, way in ((first, second, "rows"), (second, first, "columns")):
                others = (number for number in numeric if number not in (person, item) and people in (None, way))
                found += [(_merit(person, item, number), person, item, number) for number in others]
    if not found:
        yield from _with_split_items(columns, labels, numeric)
    best = max((merit for merit, *_ in found), default=())
    # A table with a row for each person has a column that names each row.
    named = any(c.sort in ("text", "email") and c.filled == rows and not c.repeats and not c.is_prose for c in columns)
    leading = [entry[1:] for entry in found if entry[0] == best]
    # A number and an email may name the same people.
    for person, item, number in {(_pattern(p), _pattern(x), n): (p, x, n) for p, x, n in leading}.values():
        lines = _lines_by_person(person.keys, number.numbers)
        if numbers.sense(lines[:40]) == 3 and rows >= 2 * len(lines) > 4:
            yield _candidate(person, item, number, Evidence.STRONG)
        elif not named:
            evidence = Evidence.GOOD if len(columns) == 3 else Evidence.WEAK
            yield _candidate(person, item, number, Evidence.STRONG if _says_preference(number) else evidence)


def _with_split_items(
    columns: Sequence[Column], labels: Sequence[Column], numeric: Sequence[Column]
) -> Iterator[Candidate]:
    """Each person's rows run 1, 2, 3, and the other columns name the item together, as a school and a course do."""
    for person, number in product(labels[:1], filter(_says_preference, numeric)):
        parts = [c for c in columns if c not in (person, number) and c.sort == "text" and not c.is_prose]
        lines, rows = _lines_by_person(person.keys, number.numbers), len(person.cells)
        distinct = distinct_rows(person, *parts) == rows
        if 0 < len(parts) < 3 and distinct and numbers.sense(lines[:40]) == 3 and rows >= 2 * len(lines):
            roles = {person: Role("name"), **all_as(parts, "item"), number: Role("rank")}
            note = Note("columns", f"The items' names were taken from column {' and '.join(map(str, parts))}.")
            yield Candidate(roles, Evidence.GOOD, notes=[note])


def _may_label(column: Column, columns: Sequence[Column]) -> bool:
    rows = len(column.cells)
    if column.filled < rows or not column.repeats or len(column.counts) < 2 or column.place:
        return False
    said = column.words.endswith(" id") or column.mentions(headings.PERSON_WORD, headings.ITEM_WORD)
    if said or column.sort in ("text", "email"):
        return not column.is_stamp and not column.is_headed(headings.FACT)
    middle = len(columns) == 3 and column.index == 1 and not column.words
    return middle and columns[0].sort == "text" and 2 * columns[0].repeats >= rows


def _says_preference(number: Column) -> bool:
    return number.mentions(headings.CHOICE_WORD) or bool(headings.hinted_meaning(number.words))


def _lines_by_person(person: Sequence[str], number: Sequence[float | None]) -> list[numbers.Line]:
    lines: dict[str, list[float | None]] = {}
    for key, value in zip(person, number, strict=True):
        lines.setdefault(key, []).append(value)
    return numbers.sorted_lines(lines.values())


def _merit(person: Column, item: Column, number: Column) -> tuple[int, ...]:
    said = person.is_headed(headings.PERSON) or person.mentions(headings.PERSON_WORD) or person.sort == "email"
    return (
        said + item.is_headed(headings.ITEM) - item.is_headed(headings.PERSON),
        _says_preference(number),
        numbers.sense(_lines_by_person(person.keys[:2000], number.numbers[:2000])[:40]),
        not item.is_prose,
        item.mentions(headings.ITEM_WORD),
        (person.sort == "text") + (item.sort == "text"),
    )


def _candidate(person: Column, item: Column, number: Column, evidence: Evidence) -> Candidate:
    return Candidate({person: Role("name"), item: Role("item"), number: Role("rank")}, evidence)
