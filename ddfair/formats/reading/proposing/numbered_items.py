"""Numbers that may name items, listed best first, and not rank them."""

import math
from collections import Counter
from collections.abc import Sequence

from ddfair.formats.reading.layout import Role
from ddfair.formats.reading.proposing import headings, numbers
from ddfair.formats.reading.proposing.candidate import Candidate, Evidence
from ddfair.formats.reading.proposing.choices import numbered_series
from ddfair.formats.reading.proposing.columns import (
    Column,
    repeats_across,
    shared_parts,
)
from ddfair.formats.reading.tables import cells


def as_numbered_items(grid: Candidate, sense: int, columns: Sequence[Column]) -> Candidate:
    """The same numbers as the names of items, listed best first. No list holds one twice."""
    group = grid.answers
    series = next((s for s in numbered_series(group) if len(s) == len(group)), None)
    ordered = sorted(group, key=series.__getitem__) if series else group
    candidate = Candidate({column: Role("choice", k) for k, column in enumerate(ordered, 1)}, Evidence.NONE)
    headed = any(column.words for column in group)
    lines = numbers.by_row(group)
    if repeats_across(group) > 0.15 or any(number % 1 or number < 0 for line in lines for number in line):
        return candidate
    round_numbers = not any(number % 5 for line in lines for number in line)
    if (
        not lines
        or round_numbers
        or any(cells.ordinal_of(text) for column in group[:20] for text in column.examples[:3])
    ):
        return candidate
    if not headed and repeats_across(group) <= 0.05:
        recurring = min(shared_parts(group).values()) > 0 and not (numbers.one_budget(lines) and sense < 3)
        beyond = max(line[-1] for line in lines) > len(group)
        named = columns[0] not in group and (columns[0].sort != "number" or beyond)
        candidate.evidence = Evidence(grid.evidence + (recurring and named and grid.evidence < Evidence.STRONG))
        candidate.notes.append("The numbers were read as the names of items, with each person's best first.")
    elif series and not group[0].heading.question and min(series.values()) <= 1:
        counts = sum((column.counts for column in group[:50]), Counter[str]())
        clash = sum(math.comb(count, 2) for count in counts.values()) / max(1, math.comb(counts.total(), 2))
        # How much less likely, as a logarithm, the rows without a repeat would be if they held ratings.
        surprise = sum(math.comb(len(line), 2) * clash if len(set(line)) == len(line) else -3 for line in lines)
        beyond = max(line[-1] for line in lines) > len(group)
        about_items = group[0].mentions(headings.ITEM_WORD) or group[0].mentions(headings.SCORE)
        if beyond and not numbers.one_budget(lines) and surprise > 4:
            candidate.evidence = Evidence.STRONG if grid.evidence == Evidence.GOOD else Evidence.GOOD
            candidate.notes.append("The rows hardly repeat a number, so the numbers were read as the names of items.")
        elif (beyond and sense < 3 and not about_items) or (not beyond and group[0].heading.label.isdecimal()):
            candidate.evidence = grid.evidence
    return candidate
