"""Numbers that may name items, listed best first, and not rank them."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings, numbers
from ddfair.formats.readers.proposing.clues.columns import Column, repeats_across, shared_parts, vocabulary
from ddfair.formats.readers.proposing.clues.series import numbered_series
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, as_choices, ask_about
from ddfair.formats.readers.tables import cells

_UNLIKELY = 4
_RATINGS = {"grid": "They are ranks or scores"}
AS_NAMES = Note("numbers", "The numbers were read as the names of items, listed best first.", "shape", _RATINGS)


def as_numbered_items(grid: Candidate, sense: int, columns: Sequence[Column]) -> Candidate:
    """The same numbers as the names of items, listed best first. No list holds one twice."""
    group = _with_agreed_places(grid.answers, columns)
    series = next((s for s in numbered_series(group) if len(s) == len(group)), None)
    ordered = sorted(group, key=series.__getitem__) if series else group
    candidate = Candidate(as_choices(ordered), Evidence.NONE)
    headed = any(column.words for column in group)
    rows = list(zip(*(column.numbers[:40] for column in ordered), strict=True))
    padded = _is_padded(rows)
    lines = numbers.sorted_lines([n for n in row if n or not padded] for row in rows)
    repeats = 1 - sum(len(set(line)) for line in lines) / max(1, sum(map(len, lines)))
    # A list has no holes, and a grid of ranks has one wherever an item is passed over.
    if headed and (sense == 3 or group[0].heading.label.isdecimal()) and _has_holes(rows):
        return candidate
    if repeats > 0.15 or any(number % 1 or number < 0 for line in lines for number in line):
        return candidate
    round_numbers = not any(number % 5 for line in lines for number in line)
    worded = any(cells.ordinal_of(text) for column in group[:20] for text in column.examples[:3])
    if not lines or worded or (round_numbers and (headed or len(vocabulary(group)) > len(group))):
        return candidate
    beyond = max(line[-1] for line in lines) > len(group)
    named = columns[0] not in group and (columns[0].sort != "number" or beyond or padded)
    if not headed and repeats <= 0.05:
        distinct, shares = len({n for line in lines for n in line}), shared_parts(group).values()
        shuffled = len(lines) > 1 and distinct == max(map(len, lines))
        alike = min(shares) > 0 or fmean(shares) >= 0.6 or (len(lines) > 3 and 2 * distinct < sum(map(len, lines)))
        alike = alike or (len(set(map(len, lines))) > 1 and _stop_short(rows))
        recurring = shuffled or (alike and not (numbers.one_budget(lines) and sense < 3))
        candidate.evidence = Evidence(grid.evidence + (recurring and named and grid.evidence < Evidence.STRONG))
        candidate.notes.append(AS_NAMES)
        _without_strangers(candidate, ordered)
    elif not beyond and not named and _stop_short(rows) and not group[0].heading.question:
        candidate.evidence = grid.evidence
    elif series and not group[0].heading.question and any(numbers.counts_from(k, [*series.values()]) for k in (0, 1)):
        about_items = group[0].mentions(headings.ITEM_WORD, headings.SCORE)
        # Items are numbered closely from 1, unlike scores.
        bare, scattered = group[0].heading.label.isdecimal(), min(line[0] for line in lines) > 20
        closely = beyond and sense < 3 and not about_items and not (bare and scattered)
        # Or everyone draws on the same few large numbers, such as those of rooms.
        rooms = beyond and sense < 2 and 2 * len(vocabulary(group)) < sum(map(len, lines)) and scattered
        if beyond and not numbers.one_budget(lines) and _surprise(lines, group) > _UNLIKELY:
            candidate.evidence = Evidence.STRONG if grid.evidence == Evidence.GOOD else Evidence.GOOD
            candidate.notes.append(AS_NAMES)
        elif closely or (bare and not beyond and group[-1].filled) or rooms:
            candidate.evidence = grid.evidence
        elif not about_items:
            said = f"Columns {group[0]} to {group[-1]} were read as items, and their numbers as ranks or scores."
            grid.notes.append(Note("numbers", said, "shape", {"lists": "The numbers name the items"}))
    return candidate


def among_other_numbers(series: Sequence[Column]) -> Candidate | None:
    """Numbered headings such as "c1" to "c4", under which no row repeats a number, though ratings would have."""
    lines = numbers.by_row(series)
    beyond = any(line[-1] > len(series) for line in lines) and not numbers.one_budget(lines)
    if not beyond or series[0].mentions(headings.ITEM_WORD, headings.SCORE) or _surprise(lines, series) <= _UNLIKELY:
        return None
    return Candidate(as_choices(series), Evidence.GOOD, notes=[AS_NAMES])


def _with_agreed_places(group: list[Column], columns: Sequence[Column]) -> list[Column]:
    """A grid leaves out columns that do not fit it. In unheaded lists they may be places on which people agree."""
    rest = list(columns[1:])
    if len(group) >= len(rest) or columns[0].sort != "text" or any(column.heading.texts for column in columns):
        return group
    shares = shared_parts(rest)
    agreed = all(c.sort == "number" and (len(c.counts) == 1 or shares[c] > 0.5) for c in set(rest) - set(group))
    return rest if agreed and not repeats_across(rest) else group


def _without_strangers(candidate: Candidate, group: Sequence[Column]) -> None:
    """Many lists draw on the same few items. A column that keeps to numbers of its own holds marks, ages or IDs."""
    shares = shared_parts(group)
    strangers = [c for c in group if c.filled > 4 and len(c.counts) > 3 and shares[c] < 0.2]
    strangers += [c for c in group if c.filled > 7 and c.is_counter and c not in strangers]
    rest = [column for column in group if column not in strangers]
    if strangers and len(rest) > 2 and min(shares[column] for column in rest) > 0.6:
        candidate.roles = as_choices(rest)
    elif strangers:
        reason = "It shares few numbers with the other choices."
        candidate.doubts = {column: ask_about(column, reason, "choice", "a choice") for column in strangers}


def _stop_short(rows: Sequence[Sequence[float | None]]) -> bool:
    """Whether rows leave only their last columns empty, and then skip a rank, as short lists of numbered items do."""
    return not _has_holes(rows) and sum(line[-1] > len(line) for line in numbers.sorted_lines(rows)) > 1


def _has_holes(rows: Sequence[Sequence[float | None]]) -> bool:
    return any(a is None and b is not None for row in rows for a, b in pairwise(row))


def _is_padded(rows: Sequence[Sequence[float | None]]) -> bool:
    """Whether zeros fill up short lists: they never come before another number, and some row has several."""
    inside = any(a == 0 and b for row in rows for a, b in pairwise(row))
    return not inside and any(row.count(0) > 1 for row in rows)


def _surprise(lines: Sequence[numbers.Line], group: Sequence[Column]) -> float:
    """How much less likely, as a logarithm, the rows without a repeat would be if they held ratings."""
    counts = sum((column.counts for column in group[:50]), Counter[str]())
    clash = sum(math.comb(count, 2) for count in counts.values()) / max(1, math.comb(counts.total(), 2))
    return sum(math.comb(len(line), 2) * clash if len(set(line)) == len(line) else -1 for line in lines)
