"""Which columns of numbers belong to a grid, and which only stand beside it."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import median

from ddfair.formats.reading.layout import Role
from ddfair.formats.reading.proposing import headings, numbers
from ddfair.formats.reading.proposing.candidate import Candidate, Evidence, all_as, ask_about
from ddfair.formats.reading.proposing.columns import Column
from ddfair.formats.reading.tables import cells


def items_across(group: list[Column]) -> tuple[Candidate, int]:
    """With a row for each person. Quotas, ages and numbers that count the rows are no items."""
    if (sense := numbers.sense(numbers.by_row(group))) == 3:
        return Candidate(all_as(group, "rank"), Evidence.NONE), sense
    asked = bool(group[0].heading.question) and group[0].heading.label not in group[0].heading.texts
    kept = [column for column in group if asked or not (column.is_headed(headings.FACT) or _asks_aside(column, group))]
    sense = numbers.sense(numbers.by_row(kept))
    candidate = Candidate(all_as(kept, "rank"), Evidence.NONE)
    if sense == 3 or asked or all(any(map(cells.ordinal_of, c.examples[:3])) for c in kept if c.filled):
        return candidate, sense
    if numbers.zero_is_blank(numbers.by_row(kept)):
        return candidate, 2
    if (core := numbers.core(kept)) and not (sense == 2 and numbers.sense(numbers.by_row(core)) < 3):
        odd = [column for column in kept if column not in core]
        # In a small table, some columns may make rankings by chance.
        orders = len(numbers.by_row(core)) * math.lgamma(len(core) + 1)
        sure = (orders > 12 + 2 * len(odd) and len(core[0].cells) > 2) or all(
            numbers.stands_out(c, core) or _counts_rows(c) for c in odd
        )
        if sure:
            return Candidate(all_as(core, "rank"), Evidence.NONE), 2 if orders > 3 else 1
        reason = "Without it, the other columns give everyone a ranking, or the same total."
        candidate.doubts = {column: ask_about(column, reason, "rank", "an item") for column in odd}
        return candidate, max(sense, 2 if orders > 4 else 0)
    for column in kept if len(kept) < 200 else (*kept[:3], *kept[-3:]):
        if _counts_rows(column):
            del candidate.roles[column]
        elif numbers.stands_out(column, kept):
            candidate.doubts[column] = ask_about(column, "Its numbers are unlike the others.", "rank", "an item")
    for column in numbers.outside_the_series(candidate.answers) if not sense else ():
        candidate.doubts[column] = ask_about(column, "Its heading is unlike the others.", "rank", "an item")
    return candidate, numbers.sense(numbers.by_row(candidate.answers))


def _counts_rows(column: Column) -> bool:
    return column.is_counter and len(column.cells) > (2 if not column.index else 4)


def _asks_aside(column: Column, group: Sequence[Column]) -> bool:
    """A question among columns that are headed by names."""
    return "?" in column.heading.label and 2 * sum("?" in other.heading.label for other in group[:50]) < len(group[:50])


def people_across(group: list[Column], columns: Sequence[Column]) -> tuple[Candidate | None, int]:
    """With a column for each person. Prices and numbers that count the rows are no people."""
    members = set(group)
    others = (
        [column for column in columns if column not in members and (column.filled or column.is_headed(headings.ITEM))]
        if len(group) < 2000
        else []
    )
    items = item_column(others) or (group[0] if not group[0].index and group[0].is_counter else None)
    if items is None or not any(column.words for column in group):
        return None, 0
    people = [column for column in group if column is not items and not _is_fact_of_items(column)]
    lines = {column: sorted(column.given) for column in people if column.given}
    candidate = Candidate({items: Role("item"), **all_as(people, "person")}, Evidence.NONE)
    sense = numbers.sense(list(lines.values()))
    ranking = [column for column, line in lines.items() if numbers.rank_style(line)]
    totals = Counter(round(sum(line), 6) for line in lines.values())
    budget, keeping = totals.most_common(1)[0] if totals else (0, 0)
    if len(ranking) > 1 and sense < 3:
        size = len(items.cells)
        odd = [c for c, line in lines.items() if median(line) > size or line[0] < 0 or line[0] > 1 == len(set(line))]
        reason = "Its numbers are no ranks, unlike the others."
    elif keeping > 1 and 2 * keeping >= len(lines) and numbers.is_budget(budget) and sense < 3:
        odd = [column for column, line in lines.items() if not 0.8 * budget <= sum(line) <= 1.25 * budget]
        reason = f"Its numbers do not add up to {budget:g}, unlike the others."
    else:
        odd = [
            c for c in lines if len(lines) < 200 and sense < 2 and (numbers.stands_out(c, people) or _counts_rows(c))
        ]
        reason = "Its numbers are unlike the others."
    candidate.doubts = {column: ask_about(column, reason, "person", "a person") for column in odd}
    if people[1:] and people[0].is_counter and not people[0].index and len(items.cells) > 2:
        candidate.notes.append(f"Column {people[0]} counts 1, 2, 3 down the rows, and was read as a person.")
    rest = [line for column, line in lines.items() if column not in odd]
    return candidate, max(sense, min(2, numbers.sense(rest)) if len(rest) > max(1, len(odd)) else 0)


def _is_fact_of_items(column: Column) -> bool:
    if column.words in ("max", "min"):
        # These are people too, unless every item has one small number.
        return len(column.counts) == 1 and column.filled > 2 and max(column.given, default=0) < 50
    named = column.words.startswith("max ") and numbers.rank_style(sorted(column.given) or [0]) == "standard"
    return column.is_headed(headings.FACT) and not named


def item_column(others: Sequence[Column]) -> Column | None:
    def merit(column: Column) -> tuple[bool, ...]:
        named = column.mentions(headings.NAME_WORD) or column.mentions(headings.ITEM_WORD)
        aside = column.mentions(headings.REMARK) or column.is_prose
        text = column.sort == "text"
        full = column.filled == len(column.cells)
        return column.is_headed(headings.ITEM), not column.repeats, not aside, text, named, full

    return max(others, key=merit, default=None)
