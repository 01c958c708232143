"""Columns that their headings put in order, such as "Wunsch 1" to "Wunsch 3"."""

import re
from collections.abc import Collection, Sequence

from ddfair.formats.readers.lexicon import CHOICE_WORDS, plain
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column, answered_twice, repeats_across, vocabulary
from ddfair.formats.readers.proposing.clues.words import is_scale, known_order
from ddfair.formats.readers.tables import cells

Series = dict[Column, int]


def holds_answers(group: Sequence[Column]) -> bool:
    """Whether text columns rate the items in their headings, in words. Answers repeat in a row, and choices seldom."""
    words, repeats = vocabulary(group), repeats_across(group)
    one_question = len({column.heading.question for column in group}) == 1 and bool(group[0].heading.question)
    few = len(words) <= max(12, len(group) // 4)
    if one_question and not numbered_series(group):
        return few and (repeats > 0 or len(words) <= len(group) or bool(known_order(sorted(words))))
    return bool(words) and few and (repeats >= 0.2 or (is_scale(words) and bool(repeats or group[0].heading.texts)))


def stated_series(columns: Sequence[Column]) -> list[Series]:
    """Columns whose headings say which choice they are, in a series for each question."""
    by_stem: dict[tuple[str, str], list[Series]] = {}
    for column in columns:
        question = plain(column.heading.question)
        asked = question and not _is_lettered(column)
        found = column.place or (headings.choice_place(f"{question} {column.words}") if asked else None)
        if found and not column.is_against and not _holds_ranks(column, found[1]):
            runs = by_stem.setdefault((question, found[1]), [{}])
            # Numbering that starts again is another question. A number that stays is a tie.
            if runs[-1] and found[0] < next(reversed(runs[-1].values())) and found[0] in runs[-1].values():
                runs.append({})
            runs[-1][column] = found[0]
    every = [run for runs in by_stem.values() for run in runs]
    series = [run for run in every if len(run) > 1]
    for column, place in (next(iter(run.items())) for run in every if len(run) == 1):
        lacking = [run for run in series if place not in run.values() and is_alike(column, run)]
        if lacking:
            min(lacking, key=lambda run: min(abs(other.index - column.index) for other in run))[column] = place
        else:
            series.append({column: place})
    return _joined_branches([run for run in series if _is_series(run)])


def numbered_series(columns: Sequence[Column]) -> list[Series]:
    """Columns whose headings differ in a number alone, in any language."""
    by_stem: dict[tuple[str, str], Series] = {}
    for column in columns:
        for number, stem in headings.numbered_stems(column.words) + headings.numbered_stems(column.gist):
            by_stem.setdefault((column.heading.question, stem), {})[column] = number
    return [series for series in by_stem.values() if len(set(series.values())) == len(series) > 1]


def _holds_ranks(column: Column, stem: str) -> bool:
    """ "Option 1" over "2nd", or a bare "1" over numbers, more likely heads an item."""
    if column.sort != "number":
        return False
    bare_number = column.heading.label.isdecimal() and not headings.CHOICE_WORD.search(stem)
    asked = plain(column.heading.question)
    bare_number = bare_number and not re.fullmatch(CHOICE_WORDS, asked)
    rated = re.search(r"\w # (rank|pref|prio)", stem) and not re.search(r"[0-9](st|nd|rd|th)", column.heading.label)
    said = (rated and re.search("[0-9]", column.words)) or bare_number or "option" in stem or _is_lettered(column)
    return bool(said) or any(map(cells.ordinal_of, column.examples[:5]))


def _is_lettered(column: Column) -> bool:
    """ "Choice B" may be the second choice, or an item."""
    return column.words.rpartition(" ")[2] in tuple("abcdefgh")


def is_alike(column: Column, series: Series) -> bool:
    sorts = {other.sort for other in series} - {"blank"}
    return column.sort == "blank" or not sorts or (column.sort == "number") == (sorts == {"number"})


def _is_series(series: Series) -> bool:
    places = sorted(series.values())
    if len(series) == 1:
        only = next(iter(series))
        return places == [1] and (only.mentions(headings.CHOICE_WORD) or only.heading.label.casefold() == "1st")
    if not vocabulary(series) and all(column.heading.label.isdecimal() for column in series):
        return False
    rated = all(c.heading.label.isdecimal() or "option" in c.words or _is_lettered(c) for c in series)
    return places[0] <= 2 and places[-1] <= len(series) + 2 and not (rated and holds_answers(list(series)))


def _joined_branches(series: list[Series]) -> list[Series]:
    """A form that sends each person to one of several sections has a series for each, and nobody fills in two."""
    if len(series) < 2 or answered_twice(series):
        return series
    return [{column: place for run in series for column, place in run.items()}]


def completed(series: Series, mates: Collection[Column]) -> Series:
    """Columns that name further items from the same stock fill the places that the headings leave open."""
    spare = sorted((c for c in mates if c not in series and adds_items(c, series)), key=lambda c: c.index)[:50]
    filled, left, place = dict(series), -1, 0
    for column in sorted(series, key=lambda column: column.index):
        missing = [k for k in range(place + 1, series[column]) if k not in series.values()] if spare else []
        before = [other for other in spare if left < other.index < column.index]
        if 0 < len(missing) <= len(before):
            filled |= dict(zip(before[-len(missing) :], missing, strict=True))
        left, place = column.index, series[column]
    first, place = min(series, key=lambda column: column.index), max(series.values())
    for column in spare:
        follows = any(number == place + 1 for number, _ in headings.numbered_stems(column.words))
        # In a grid of places, the last may be headed "Least preferred".
        follows = follows or column.heading.question == first.heading.question != ""
        if column.index > left and (follows or column.mentions(headings.SPARE)):
            filled[column] = place = place + 1
    return filled


def adds_items(column: Column, series: Collection[Column]) -> bool:
    """What the organiser handed out repeats one of the row's choices."""
    rows = zip(column.keys, *(other.keys for other in list(series)[:50]), strict=True)
    wanted = not column.is_against or any(other.heading.question == column.heading.question != "" for other in series)
    return wanted and 2 * sum(bool(key) and key in others for key, *others in rows) <= column.filled
