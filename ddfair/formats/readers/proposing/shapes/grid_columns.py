"""Which columns of numbers belong to a grid, and which only stand beside it."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import fmean, median

from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings, numbers
from ddfair.formats.readers.proposing.clues.columns import Column, vocabulary
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, all_as, ask_about, doubt_about
from ddfair.formats.readers.tables import cells

_LIMITS = ("max", "min")
_FORMULAS: Sequence[Callable[[Sequence[float]], float]] = (sum, len, fmean, max, min, lambda own: own[0] - own[-1])
_LAST, _FIRST = 3, 4


def items_across(group: list[Column]) -> tuple[Candidate, int]:
    """With a row for each person. Quotas, ages and numbers that count the rows are no items."""
    if (sense := numbers.sense(numbers.by_row(group))) == 3:
        return Candidate(all_as(group, "rank"), Evidence.NONE), sense
    asked = bool(group[0].heading.question) and group[0].heading.label not in group[0].heading.texts
    alike = asked or _ask_the_same(group)
    kept = [column for column in group if alike or not (column.is_headed(headings.FACT) or _asks_aside(column, group))]
    all_ranked = all(map(numbers.rank_style, numbers.by_row(group)))
    if all_ranked and not all(map(numbers.rank_style, numbers.by_row(kept))):
        # Whatever its heading, a column whose loss leaves holes in the rankings is an item.
        kept = group
    lines = numbers.by_row(kept)
    sense = numbers.sense(lines)
    candidate = Candidate(all_as(kept, "rank"), Evidence.NONE)
    if sense == 3 or asked or all(any(map(cells.ordinal_of, c.examples[:3])) for c in kept if c.filled):
        return candidate, sense
    if numbers.zero_is_blank(lines) or numbers.minus_one_is_blank(lines):
        return candidate, 2
    if (core := numbers.core(kept)) and not (sense == 2 and numbers.sense(numbers.by_row(core)) < 3):
        odd = [column for column in kept if column not in core]
        # In a small table, some columns may make rankings by chance.
        orders = len(numbers.by_row(core)) * math.lgamma(len(core) + 1)
        few = len(core[0].cells) < 4 or orders < 6
        if all_ranked and few and not any(c.is_counter and len(c.cells) > 2 for c in odd):
            _kept(candidate, odd, "makes ties in the rankings")
            return candidate, sense
        sure = (orders > 12 + 2 * len(odd) and len(core[0].cells) > 2) or all(
            numbers.stands_out(c, core) or _counts_rows(c) for c in odd
        )
        if sure:
            return Candidate(all_as(core, "rank"), Evidence.NONE), 2 if orders > 3 else 1
        reason = "Its numbers do not fit the ranks or points in the other columns."
        _doubt(candidate, odd, reason, "rank")
        return candidate, max(sense, 2 if orders > 4 else 0)
    if numbers.ranks_with_gaps(lines, len(kept)):
        return candidate, 2
    for column in kept if len(kept) < 200 else (*kept[:3], *kept[-3:]):
        if _counts_rows(column) or _is_id_or_mark(column, kept):
            del candidate.roles[column]
        elif numbers.stands_out(column, kept) or (not sense and _like_ages(column, kept)):
            _doubt(candidate, [column], "Its numbers are unlike the others.", "rank")
    if not sense:
        _doubt(candidate, numbers.outside_the_series(candidate.answers), "Its heading is unlike the others.", "rank")
    return candidate, numbers.sense(numbers.by_row(candidate.answers))


def _doubt(candidate: Candidate, odd: Sequence[Column], reason: str, role: str) -> None:
    """Ask about columns that do not fit, unless their headings say what else they measure."""
    for column in odd:
        if column.mentions(headings.MEASURE):
            del candidate.roles[column]
        else:
            candidate.doubts[column] = ask_about(column, reason, role, "an item" if role == "rank" else "a person")


def _kept(candidate: Candidate, odd: Iterable[Column], oddity: str) -> None:
    """Doubt columns that stand out too little to ask about."""
    role = "an item" if candidate.kind == "rank" else "a person"
    for column in odd:
        candidate.doubts.setdefault(column, doubt_about([column], f"Column {column} {oddity}, but was read as {role}."))


def _is_id_or_mark(column: Column, group: Sequence[Column]) -> bool:
    """Without a heading, an ID or a mark such as 3.7 in front of whole numbers."""
    if column.heading.texts or column not in group[:2] or len(column.given) < 4 or len(group) < 3:
        return False
    is_id = not column.index and not column.repeats and numbers.stands_out(column, group)
    whole = not any(n % 1 for other in group[:50] if other is not column for n in other.given)
    return is_id or (whole and 2 * sum(bool(n % 1) for n in column.given) > len(column.given))


def _like_ages(column: Column, group: Sequence[Column]) -> bool:
    """Uneven numbers from 5 to 110, where everyone gives round scores."""
    if sum(bool(n % 5) for n in column.given) < 3 or not all(5 <= n <= 110 for n in column.given) or len(group) < 3:
        return False
    return not any(n % 5 for other in group if other is not column for n in other.given)


def _counts_rows(column: Column) -> bool:
    return column.is_counter and len(column.cells) > (2 if not column.index else 4)


def _ask_the_same(group: Sequence[Column]) -> bool:
    """Whether one question, such as "How many points for the piano?", is put about each item."""
    openings = {column.words[:25] for column in group[1:]}
    return len(group) > 3 and len(openings) == 1 and len(group[1].words) > 25


def _asks_aside(column: Column, group: Sequence[Column]) -> bool:
    """A question among columns that are headed by names."""
    return "?" in column.heading.label and 2 * sum("?" in other.heading.label for other in group[:50]) < len(group[:50])


def people_across(group: list[Column], columns: Sequence[Column]) -> tuple[Candidate | None, int]:
    """With a column for each person. Prices and numbers that count the rows are no people."""
    members = set(group)
    others = [c for c in columns if c not in members and (c.filled or c.is_headed(headings.ITEM)) and len(group) < 2000]
    items = item_column(others) or (group[0] if _numbers_the_items(group) else None)
    if items is None or not any(column.words for column in group):
        return None, 0
    people = [column for column in group if column is not items and not _is_fact_of_items(column, group)]
    lines = {column: sorted(column.given) for column in people if column.given}
    candidate = Candidate({items: Role("item"), **all_as(people, "person")}, Evidence.NONE)
    sense = numbers.sense(list(lines.values()))
    ranking = [column for column, line in lines.items() if numbers.rank_style(line)]
    totals = Counter(round(sum(line), 6) for line in lines.values())
    budget, keeping = totals.most_common(1)[0] if totals else (0, 0)
    if len(ranking) > 1 and sense < 3:
        size = len(items.cells)
        for column in _beside_the_people(lines, size):
            del candidate.roles[column], lines[column]
        sense = numbers.sense(list(lines.values()))
        odd = [c for c, line in lines.items() if median(line) > size or line[0] < 0 or line[0] > 1 == len(set(line))]
        reason = "Its numbers are no ranks, unlike the others."
        level = [c for c in lines if c not in odd and 2 * c.repeats >= c.filled > 5]
        if sum(not column.repeats for column in lines) > max(1, len(level)):
            _kept(candidate, level, "repeats its numbers, unlike the others")
    elif keeping > 1 and 2 * keeping >= len(lines) and numbers.is_budget(budget) and sense < 3:
        odd = [column for column, line in lines.items() if not 0.8 * budget <= sum(line) <= 1.25 * budget]
        reason = f"Its numbers do not add up to {budget:g}, unlike the others."
    else:
        suspects = lines if len(lines) < 200 and sense < 2 else ()
        odd = [c for c in suspects if _counts_rows(c) or numbers.stands_out(c, people)]
        reason = "Its numbers are unlike the others."
    _doubt(candidate, odd, reason, "person")
    if people[1:] and people[0].is_counter and people[0].index < items.index < people[1].index and items.cells[2:]:
        candidate.doubts[people[0]] = ask_about(people[0], "It counts the rows.", "person", "a person")
    if items is group[0] and items.words and not items.is_headed(headings.ITEM, headings.ID, headings.ITEM_WORD):
        said = f"Column {items} counts the rows, and was read as the items' names."
        candidate.notes.append(Note("columns", said, "shape", {"lists": "Each column is a person's list"}))
    _kept(candidate, [c for c in candidate.answers if c.is_headed(headings.MEASURE)], "is headed like a measure")
    limits = [column for column in people if column.words in _LIMITS and len(column.counts) == 1 < column.filled]
    _kept(candidate, limits, "has one number throughout")
    rest = [line for column, line in lines.items() if column not in odd]
    return candidate, max(sense, min(2, numbers.sense(rest)) if len(rest) > max(1, len(odd)) else 0)


def _numbers_the_items(group: Sequence[Column]) -> bool:
    """Whether the first column counts the rows, and is not one of several lists of items such as 8 and 9."""
    first = group[0]
    return not first.index and first.is_counter and (first.given[0] <= 1 or vocabulary(group) != first.counts.keys())


def _beside_the_people(lines: Mapping[Column, numbers.Line], size: int) -> list[Column]:
    """Around several people's rankings stand the items' prices and sizes, and what each person was given."""
    ranking = [c for c, line in lines.items() if line[0] == 1 and line[-1] <= size and 4 * c.repeats <= c.filled]
    if len(ranking) < 2 or size < 5:
        return []
    all_titled = all(column.heading.label[:1].isupper() for column in ranking)

    def is_fact(column: Column) -> bool:
        line = lines[column]
        priced = any(sign in text for text in column.examples[:5] for sign in "$€£")
        label = column.heading.label
        like_a_name = re.fullmatch(r"[^\W\d]+( [^\W\d]+)?", label) and not (all_titled and label.islower())
        # Under a name, large numbers may be the points of someone who did not rank, so those are asked about.
        no_ranks = line[-1] > 2 * size or 2 * column.repeats > size
        return priced or column.mentions(headings.MEASURE) or (no_ranks and not like_a_name)

    outside = (c for c in lines if not ranking[0].index <= c.index <= ranking[-1].index)
    return list(filter(is_fact, outside))


def _is_fact_of_items(column: Column, group: Sequence[Column]) -> bool:
    if column.words in _LIMITS:
        # These are people too, and all 1s is a tie. One other small number for every item is a limit.
        level = [c for c in group if c.words in _LIMITS and len(c.counts) == 1 and c.filled > 2]
        return column in level and any(1 != max(c.given, default=1) < 50 for c in level)
    # Price is a name too.
    measures = column.mentions(headings.MEASURE) and column.heading.label.islower()
    if not (measures or column.is_headed(headings.FACT, headings.MEASURE)):
        return False
    line = sorted(column.given) or [0]
    ranks = numbers.rank_style(line) == "standard"
    # A quota or a price hardly ever runs through all the ranks, as an overall "Rank" or "Priority" does.
    complete = len(set(line)) == len(column.cells) > 3 and not column.is_headed(headings.RANK) and not column.is_counter
    # Nor are prices of 1, 2 and 3 likely, so someone called Worth may rank only a few things.
    few = column.is_headed(headings.MEASURE) and column.heading.label.istitle() and not column.repeats
    return not (ranks and (complete or (few and column.filled) or column.words.startswith("max ")))


def item_column(others: Sequence[Column]) -> Column | None:
    described = any(column.bare == "description" and not column.repeats and not column.is_prose for column in others)

    def merit(column: Column) -> tuple[bool, ...]:
        named = column.mentions(headings.NAME_WORD, headings.ITEM_WORD)
        aside = (column.is_remark and not described) or column.is_prose
        text = column.sort == "text"
        full = column.filled == len(column.cells)
        # A lot's number says less than its description.
        said = column.is_headed(headings.ITEM) and (text or not described)
        return said, not column.repeats, not aside, text, named, full

    return max(others, key=merit, default=None)


def without_formulas(group: list[Column]) -> list[Column]:
    if len(group) > 200 or all(map(numbers.rank_style, numbers.by_row(group))):
        return group
    for end in range(max(2, len(group) - _LAST), len(group)):
        # Up to a few columns of facts may stand before the operands.
        for operands in (group[start:end] for start in range(min(_FIRST, end - 1))):
            if _follows_from(group[end], operands):
                return [*group[:end], *(c for c in group[end + 1 :] if not _follows_from(c, operands))]
    return group


def _follows_from(column: Column, operands: Sequence[Column]) -> bool:
    if not (column.given and column.words) or numbers.counts_from(1, sorted(column.given)):
        return False
    given = ([n for n in row if n is not None] for row in zip(*(c.numbers for c in operands), strict=True))
    rows = [(own, result) for own, result in zip(given, column.numbers, strict=True) if own]
    # Where people agree, one of them is the others' average too.
    if sum(len(set(own)) > 1 for own, _ in rows) < 5:
        return False
    # One number throughout may be a budget, and is otherwise a chance.
    formulas = _FORMULAS if len(column.counts) > 1 else _FORMULAS[:1]
    return any(all(n is not None and abs(formula(own) - n) < 0.051 for own, n in rows) for formula in formulas)
