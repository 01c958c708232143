"""Grids: people along one edge, items along the other, and ranks, scores or words between."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from ddfair.formats.reading.layout import Role
from ddfair.formats.reading.proposing import headings, numbers
from ddfair.formats.reading.proposing.candidate import Candidate, Evidence, all_as, ask_about
from ddfair.formats.reading.proposing.choices import holds_answers, stated_series
from ddfair.formats.reading.proposing.columns import (
    Column,
    repeats_across,
    repeats_down,
    vocabularies,
    vocabulary,
)
from ddfair.formats.reading.proposing.numbered_items import as_numbered_items
from ddfair.formats.reading.proposing.words import NO_THANKS, is_refusal, is_scale
from ddfair.formats.reading.tables import cells
from ddfair.names import name_key

_LABELS = (headings.PERSON, headings.PERSON_ID, headings.ITEM, headings.ID, headings.STAMP, headings.TOTAL)


def grid_candidates(columns: Sequence[Column]) -> Iterator[Candidate]:
    stated = [list(series) for series in stated_series(columns)]
    choices = {column for series in stated if vocabulary(series) and repeats_across(series) <= 0.3 for column in series}
    free = [column for column in columns if column not in choices]
    questions: dict[str, list[Column]] = {}
    for column in free:
        questions.setdefault(name_key(column.heading.question), []).append(column)
    loose = [column for column in questions.pop("", []) if not _is_label(column)]
    for group in questions.values():
        rated = [column for column in group if _is_rated(column) or not column.filled]
        if 2 * len(rated) > len(group) and vocabulary(group):
            yield from _number_grids([c for c in group if c in rated or not c.is_prose], columns)
        elif holds_answers(group):
            yield from _word_grids(group, columns)
    if rated := [column for column in loose if _is_rated(column)]:
        yield from _number_grids(_with_unanswered(rated, loose), columns)
    for group in vocabularies([column for column in loose if column.sort == "text" and not _is_rated(column)]):
        if holds_answers(group):
            yield from _word_grids(_with_unanswered(group, loose), columns)
    items = next((column for column in columns if column.is_headed(headings.ITEM)), None)
    if items and loose and not any(column.filled for column in loose):
        # A sheet that nobody has filled in yet.
        yield Candidate({items: Role("item"), **all_as(loose, "person")}, Evidence.FAIR)


def _is_label(column: Column) -> bool:
    if column.heading.label.isdecimal():
        return False
    unheaded = not column.index and not column.heading.label and any(column.heading.texts or [column.is_counter])
    corner = not column.index and column.heading.texts == ("",)
    named = not column.index and column.mentions(headings.PERSON_WORD) and not any(map(str.isdigit, column.words))
    return unheaded or corner or named or column.heading.label == "#" or column.is_stamp or column.is_headed(*_LABELS)


def _is_rated(column: Column) -> bool:
    """Numbers, or ranks such as "2nd" among words such as "Not interested"."""
    if column.sort != "text":
        return column.sort == "number"
    words = {key for key in column.counts if column.facts.sort(key) != "number"}
    if all(is_refusal(word) or NO_THANKS.fullmatch(word) or word == "x" for word in words):
        return len(words) < len(column.counts) or not words & {"x", "no"}
    return len(words) == 1 < len(column.counts) and bool(column.index)


def _with_unanswered(group: Sequence[Column], loose: Sequence[Column]) -> list[Column]:
    """A headed, empty column among a grid's or beside them is an item or a person too."""
    first, last = group[0].index, group[-1].index
    empty = [column for column in loose if not column.filled and column.words and "?" not in column.heading.label]
    plain_sheet = len(group) + len(empty) >= len(loose) - 1

    def belongs(column: Column) -> bool:
        aside = column.is_headed(headings.FACT) and len(column.words) > 3 or column.mentions(headings.EMAIL)
        aside = aside or (column.mentions(headings.REMARK) and "photo" not in column.words)
        return first < column.index < last or (plain_sheet and not aside)

    return sorted([*group, *filter(belongs, empty)], key=lambda column: column.index)


def _number_grids(group: list[Column], columns: Sequence[Column]) -> Iterator[Candidate]:
    across, across_sense = _items_across(group)
    down, down_sense = _people_across(group, columns)
    said = _orientation(columns, group)
    if said is None and across_sense != down_sense:
        said = "rows" if across_sense > down_sense else "columns"
    said = said or _likely_orientation(columns, group)
    hinted = headings.hinted_meaning(group[0].heading.question)
    for candidate, sense in ((across, across_sense), (down, down_sense)):
        if candidate is None or not candidate.answers:
            continue
        several = len(candidate.answers) > 1
        plain_sheet = len(columns) - len(group) == 1
        if sense >= 2 and several:
            candidate.evidence = Evidence.STRONG if hinted == "ranks" else Evidence.GOOD
        elif group[0].heading.question and any(map(cells.ordinal_of, group[0].examples)):
            candidate.evidence = Evidence.GOOD
        else:
            candidate.evidence = Evidence.FAIR if several or plain_sheet else Evidence.WEAK
        if (
            len(group) == len(columns)
            and not hinted
            and candidate is across
            and (sense < 2 or min(len(group), len(group[0].cells)) < 3)
        ):
            # Nothing names the rows.
            candidate.evidence = Evidence.WEAK
        if said not in (None, candidate.people) and (down or said == "rows"):
            candidate.evidence = Evidence.NONE
        yield candidate
    if len(across.answers) > 1:
        yield as_numbered_items(across, across_sense, columns)


def _items_across(group: list[Column]) -> tuple[Candidate, int]:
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


def _people_across(group: list[Column], columns: Sequence[Column]) -> tuple[Candidate | None, int]:
    """With a column for each person. Prices and numbers that count the rows are no people."""
    members = set(group)
    others = (
        [column for column in columns if column not in members and (column.filled or column.is_headed(headings.ITEM))]
        if len(group) < 2000
        else []
    )
    items = _item_column(others) or (group[0] if not group[0].index and group[0].is_counter else None)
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


def _item_column(others: Sequence[Column]) -> Column | None:
    def merit(column: Column) -> tuple[bool, ...]:
        named = column.mentions(headings.NAME_WORD) or column.mentions(headings.ITEM_WORD)
        aside = column.mentions(headings.REMARK) or column.is_prose
        text = column.sort == "text"
        full = column.filled == len(column.cells)
        return column.is_headed(headings.ITEM), not column.repeats, not aside, text, named, full

    return max(others, key=merit, default=None)


def _orientation(columns: Sequence[Column], group: Sequence[Column]) -> str | None:
    """Where the people are, if the other columns leave no doubt."""
    members = set(group)
    others = [column for column in columns if column not in members]
    if any(column.is_headed(headings.ITEM) for column in others):
        return "columns"
    personal = (headings.PERSON, headings.FIRST_NAME)
    if (
        any(column.is_headed(*personal) and column.is_headed(headings.RANKER) for column in others)
        or group[0].heading.question
    ):
        return None if len(group[0].heading.texts) == 2 and len(others) == 1 else "rows"
    return None


def _likely_orientation(columns: Sequence[Column], group: Sequence[Column]) -> str | None:
    members = set(group)
    others = [column for column in columns if column not in members]
    if any(column.sort == "email" or column.is_stamp or column.bare == "name" for column in others):
        return "rows"
    side = [column.words for column in others[:2]] + [
        headings.plain(x) for c in others[:1] for x in c.examples[:1] if x[-1].isdigit()
    ]
    for word, beside, above in ((headings.PERSON_WORD, "rows", "columns"), (headings.ITEM_WORD, "columns", "rows")):
        if any(map(word.search, side)):
            return beside
        if all(column.mentions(word) for column in group[:20]):
            return above
    return None


def _word_grids(group: list[Column], columns: Sequence[Column]) -> Iterator[Candidate]:
    words = vocabulary(group)
    # People's lists agree in a row too, but do not repeat themselves down a column.
    if len(group) < 2 or not words or not (group[0].heading.question or is_scale(words) or repeats_down(group) > 0.2):
        return
    yes_or_no = len(words) <= 2 and not group[0].heading.question
    evidence = Evidence.FAIR if yes_or_no or not (is_scale(words) or len(group) > 3) else Evidence.GOOD
    evidence = Evidence.FAIR if len(columns) - len(group) > 3 else evidence
    evidence = Evidence.WEAK if len(group) == len(columns) else evidence
    said = _orientation(columns, group) or _likely_orientation(columns, group)
    yield Candidate(all_as(group, "rank"), Evidence.NONE if said == "columns" else evidence)
    items = _item_column([column for column in columns if column not in group and column.filled])
    if items and any(column.words for column in group):
        yield Candidate({items: Role("item"), **all_as(group, "person")}, Evidence.NONE if said == "rows" else evidence)
