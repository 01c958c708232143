"""Grids: people along one edge, items along the other, and ranks, scores or words between."""

from collections.abc import Iterator, Sequence

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.lexicon import plain
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings, numbers
from ddfair.formats.readers.proposing.clues.columns import (
    Column,
    are_adjacent,
    is_form,
    repeats_across,
    repeats_down,
    vocabularies,
    vocabulary,
)
from ddfair.formats.readers.proposing.clues.series import holds_answers, numbered_series, stated_series
from ddfair.formats.readers.proposing.clues.words import NO_THANKS, is_refusal, is_scale, known_order
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, all_as
from ddfair.formats.readers.proposing.shapes.grid_columns import (
    item_column,
    items_across,
    people_across,
    without_formulas,
)
from ddfair.formats.readers.proposing.shapes.numbered_items import among_other_numbers, as_numbered_items
from ddfair.formats.readers.tables import cells
from ddfair.names import name_key

_LABELS = (headings.PERSON, headings.PERSON_ID, headings.ITEM, headings.ID, headings.STAMP, headings.TOTAL)


def grid_candidates(columns: Sequence[Column]) -> Iterator[Candidate]:
    stated = [list(series) for series in stated_series(columns)]
    choices = {column for series in stated if vocabulary(series) and repeats_across(series) <= 0.3 for column in series}
    free = [column for column in columns if column not in choices]
    questions: dict[str, list[Column]] = {}
    for column in free:
        questions.setdefault(name_key(column.heading.question), []).append(column)
    questions = {key: _without_overhang(group) if key else group for key, group in questions.items()}
    loose = [column for column in questions.pop("", []) if not _is_label(column)]
    spoken = [group for group in questions.values() if group[0].sort == "text" and holds_answers(group)]
    if _are_one_grid(spoken):
        asked = listing([group[0].heading.question[:40] for group in spoken])
        note = Note("columns", f"The questions {asked} were read as one grid.")
        grid = [column for group in spoken for column in group]
        # A day may have one slot only.
        words = vocabulary(grid)
        grid += [c for c in loose if len(c.heading.texts) > 1 and c.filled and c.counts.keys() <= words]
        yield Candidate(all_as(sorted(grid, key=lambda c: c.index), "rank"), Evidence.STRONG, notes=[note])
    for group in _joined_rankings(list(questions.values())):
        rated = [column for column in group if _is_rated(column) or not column.filled]
        if 2 * len(rated) > len(group) and vocabulary(group):
            yield from _number_grids([c for c in group if c in rated or not c.is_prose], columns)
        elif holds_answers(group):
            yield from _word_grids(group, columns)
    if rated := [column for column in loose if _is_rated(column)]:
        rated = without_formulas(rated)
        # Numbered headings such as "Bid 1" to "Bid 5" belong together, whatever numbers stand around them.
        series = [list(s) for s in numbered_series(rated) if len(s) > 2 and min(s.values()) == 1]
        if len(series) == 1 and all(_is_aside(column) for column in rated if column not in series[0]):
            rated = series[0]
        elif len(series) == 1 and (listed := among_other_numbers(series[0])):
            yield listed
        yield from _number_grids(_with_unanswered(rated, loose), columns)
    for group in vocabularies([column for column in loose if column.sort == "text" and not _is_rated(column)]):
        if holds_answers(group):
            yield from _word_grids(_with_unanswered(group, loose), columns)
    items = next((column for column in columns if column.is_headed(headings.ITEM)), None)
    if items and loose and not any(column.filled for column in loose):
        # A sheet that nobody has filled in yet.
        yield Candidate({items: Role("item"), **all_as(loose, "person")}, Evidence.FAIR)


def _without_overhang(group: list[Column]) -> list[Column]:
    """A question written above its first column also stands over the unrelated columns after its last."""
    if len(group[0].heading.texts) != 2 or group[-1].heading.texts[0] or group[0].sort != "text":
        return group
    main = next((alike for alike in vocabularies(group) if alike[0] is group[0] and len(alike) > 2), group)
    return [column for column in group if column.index <= main[-1].index or not column.filled]


def _joined_rankings(groups: Sequence[list[Column]]) -> list[list[Column]]:
    """Neighbouring questions are one if each person's ranks run on through both."""
    joined = [*groups[:1]]
    for group in groups[1:]:
        both = [*joined[-1], *group]
        if are_adjacent(both) and all(column.sort in ("number", "blank") for column in both):
            parts = map(numbers.by_row, (both, joined[-1], group))
            together, *apart = (sum(numbers.counts_from(1, line) for line in lines) for lines in parts)
            if together > max(1, *apart):
                joined[-1] = both
                continue
        joined.append(group)
    return joined


def _are_one_grid(groups: Sequence[Sequence[Column]]) -> bool:
    """Whether a form parts its items over several questions, such as one for each day, with one scale of liking."""
    if len(groups) < 2 or not known_order(sorted(words := vocabulary(c for group in groups for c in group))):
        return False
    # Two questions about the same things more likely ask different things of them.
    distinct = len(groups) > 2 or {c.words for c in groups[0]}.isdisjoint(c.words for c in groups[1])
    distinct = distinct or all(headings.WHEN.search(group[0].heading.question) for group in groups)
    return distinct and all(2 * len(vocabulary(group)) > len(words) for group in groups)


def _is_aside(column: Column) -> bool:
    return column.is_against or column.is_headed(headings.FACT) or column.mentions(headings.MEASURE)


def _is_label(column: Column) -> bool:
    # "No" is a row's number at the edge of a table, and an item inside it.
    if column.heading.label.isdecimal() or (column.words == "no" and column.index > column.is_counter):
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
        aside = aside or (column.is_remark and "photo" not in column.words)
        return (first < column.index < last and not column.is_headed(headings.REMARK)) or (plain_sheet and not aside)

    return sorted([*group, *filter(belongs, empty)], key=lambda column: column.index)


def _number_grids(group: list[Column], columns: Sequence[Column]) -> Iterator[Candidate]:
    if len(columns) == 2 and group == [columns[1]] and not group[0].heading.texts and group[0].repeats:
        # One number each, for the same few things.
        yield Candidate({group[0]: Role("choice", 1)}, Evidence.FAIR)
        return
    across, across_sense = items_across(group)
    down, down_sense = people_across(group, columns)
    stated, likely, shown = _orientation(columns, group), _likely_orientation(columns, group), None
    if across_sense != down_sense:
        shown = "rows" if across_sense > down_sense else "columns"
    elif down and down_sense == 3 and len(down.answers) > len(across.answers):
        # The rows are rankings only once a column has been left out.
        shown = "columns"
    if not stated and down and (likely, shown) == ("rows", "columns") and _agree_by_chance(down.answers):
        likely, shown, down_sense = None, None, across_sense
    said = stated or shown or likely
    if down and down.answers and not stated and likely not in (None, shown):
        across.notes.append(_doubt_people("rows", "columns", [column.heading.label for column in down.answers]))
        down.notes.append(_doubt_people("columns", "rows", next(iter(down.roles)).examples))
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
        if not sense and _are_strays(candidate.answers, columns):
            candidate.evidence = Evidence.WEAK
        if len(group) == len(columns) and not hinted and candidate is across:
            candidate.evidence = min(candidate.evidence, _without_names(group, sense))
        if not sense and any(not c.heading.texts and c.filled > 7 and c.given == sorted(c.given) for c in group):
            # More like a database's table, which is sorted by its keys.
            candidate.evidence = min(candidate.evidence, Evidence.WEAK)
        if said not in (None, candidate.people) and (down or said == "rows"):
            candidate.evidence = Evidence.NONE
        yield candidate
    if len(across.answers) > 1:
        yield as_numbered_items(across, across_sense, columns)


def _agree_by_chance(group: Sequence[Column]) -> bool:
    """Whether columns that share no row reach one total, which is not one that people are given to spend."""
    total = sum(group[0].given)
    apart = all(sum(map(bool, row)) < 2 for row in zip(*(column.numbers for column in group), strict=True))
    return apart and total not in (1, 10, 100, 1000) and not numbers.rank_style(sorted(group[0].given) or [0])


def _doubt_people(taken: str, other: str, names: Sequence[str]) -> Note:
    words = f"The people are {listing([name[:30] for name in names], 3)}"
    return Note("people", f"The {taken} were read as the people, and the {other} as items.", "people", {other: words})


def _are_strays(group: Sequence[Column], columns: Sequence[Column]) -> bool:
    """Whether a few of a form's many questions merely have like answers, such as a year and a mark."""
    asking = all("?" in column.heading.label for column in group) and not are_adjacent(group)
    if group[0].heading.question or (len(columns) - len(group) < 5 and not asking) or not is_form(columns):
        return False
    return len(group) < 3 or (len(group) < 5 and (not are_adjacent(group) or "?" in group[0].heading.label))


def _without_names(group: Sequence[Column], sense: int) -> Evidence:
    """The most that can speak for a grid in which nothing names the rows."""
    size = min(len(group), len(group[0].cells))
    if sense < 2:
        return Evidence.FAIR if sense and size > 3 and group[0].words else Evidence.WEAK
    # Columns that repeat no number are more likely people's lists.
    return Evidence.WEAK if size < 3 else Evidence.STRONG if repeats_down(group) else Evidence.FAIR


def _orientation(columns: Sequence[Column], group: Sequence[Column]) -> str | None:
    """Where the people are, if the other columns leave no doubt."""
    members = set(group)
    others = [column for column in columns if column not in members]
    if any(column.is_headed(headings.ITEM) for column in others):
        return "columns"
    personal = (headings.PERSON, headings.FIRST_NAME)
    if group[0].heading.question or any(c.is_headed(*personal) and c.is_headed(headings.RANKER) for c in others):
        return None if len(group[0].heading.texts) == 2 and len(others) == 1 else "rows"
    # Days and hours are what is ranked.
    above = all(headings.WHEN.search(column.heading.label) for column in group[:20])
    edge = len(others) == 1 or (others and not others[0].index and not others[0].words)
    side = others[0].examples if edge and not others[0].is_stamp else []
    beside = 5 * sum(bool(headings.WHEN.search(cell)) for cell in side) > 4 * len(side)
    return None if above == beside else "rows" if above else "columns"


def _likely_orientation(columns: Sequence[Column], group: Sequence[Column]) -> str | None:
    members = set(group)
    others = [column for column in columns if column not in members]
    if any(column.sort == "email" or column.is_stamp or column.is_headed(headings.NAME) for column in others):
        return "rows"
    if any(column.is_headed(headings.BELONGING) for column in others) or all("'s " in c.heading.label for c in group):
        return "columns"
    side = [column.words for column in others[:2] if column.words.count(" ") < 2] + [
        plain(x) for c in others[:1] for x in c.examples[:1] if x[-1].isdigit()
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
    evidence = Evidence.WEAK if len(group) == len(columns) or _are_strays(group, columns) else evidence
    said = _orientation(columns, group) or _likely_orientation(columns, group)
    yield Candidate(all_as(group, "rank"), Evidence.NONE if said == "columns" else evidence)
    items = item_column([column for column in columns if column not in group and column.filled])
    if items and any(column.words for column in group):
        yield Candidate({items: Role("item"), **all_as(group, "person")}, Evidence.NONE if said == "rows" else evidence)
