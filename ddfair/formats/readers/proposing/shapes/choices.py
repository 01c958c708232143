"""A row for each person, with a column for their first choice, their second, and so on."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import (
    Column,
    are_adjacent,
    is_form,
    repeats_across,
    repeats_down,
    vocabularies,
    vocabulary,
)
from ddfair.formats.readers.proposing.clues.questions import topic
from ddfair.formats.readers.proposing.clues.series import (
    Series,
    completed,
    holds_answers,
    is_alike,
    numbered_series,
    stated_series,
)
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, all_as, ask_about, doubt_about
from ddfair.formats.readers.proposing.shapes.column_order import in_column_order, is_common_favourite
from ddfair.formats.readers.proposing.shapes.signatures import are_signed


def choice_candidates(columns: Sequence[Column]) -> Iterator[Candidate]:
    if _has_tied_numbers(columns):
        yield _candidate({column: column.index for column in columns[1:]}, Evidence.STRONG)
        return
    usable = [c for c in columns if not (c.is_headed(*headings.NAMING) or c.is_stamp or c.is_remark or _ties(c))]
    if any(column.bare == "second" for column in columns):
        # "First" is then no first name.
        usable = [column for column in columns if column.bare == "first" or column in usable]
    if is_form(columns):
        usable = [column for column in usable if not column.is_yes_or_no]
    groups = vocabularies([column for column in usable if column.sort != "number"])
    stamped = any(column.is_stamp for column in columns[:200])
    if len(groups) > 1 and not stamped and sum(bool(column.words) for group in groups for column in group) < 2:
        # People who largely agree have different items at the top and at the bottom of their lists.
        groups = [sorted((c for group in groups if not holds_answers(group) for c in group), key=lambda c: c.index)]
    taken: set[Column] = set()
    stated = stated_series(usable)
    if joined := _in_two_parts(stated) or _side_by_side(stated, columns):
        yield joined
        return
    for series in stated:
        taken |= series.keys()
        yield _from_headings(series, columns, groups)
    for group in groups:
        if len(group) > 2 and holds_answers(group) and _ends_with_outcome(group):
            group = group[:-1]
        if group and taken.isdisjoint(group) and not holds_answers(group):
            taken |= set(group)
            yield from _from_cells(group, columns)
    rest = [column for column in usable if column not in taken]
    # Nothing is shared, as with one person or very many items.
    for series in numbered_series([column for column in rest if column.sort in ("text", "blank")]):
        if not holds_answers(list(series)):
            yield _candidate(series, Evidence.WEAK)
    first, *others = columns
    if others and not taken and first.sort == "text" and all(c.sort in ("text", "blank") for c in others):
        # Names and then items, on which everyone agrees or nobody does.
        headed = any(column.words for column in columns)
        if not holds_answers(others) and (first.is_headed(headings.PERSON) or not headed or repeats_down(others)):
            said = all(c.mentions(headings.ITEM_WORD, headings.CHOICE_WORD) or not c.words.strip("1") for c in others)
            choices = columns if is_common_favourite(first) else others
            yield _candidate({column: column.index for column in choices}, Evidence.FAIR if said else Evidence.WEAK)
    asked = [c for c in rest if c.sort == "text" and c.mentions(headings.CHOICE_WORD) and not c.heading.question]
    if len(asked) == 1:
        yield _candidate({asked[0]: 1}, Evidence.FAIR if len(columns) == 2 else Evidence.WEAK)


def _ties(column: Column) -> bool:
    return column.mentions(headings.EQUAL) and len(column.counts) < 3


def _in_two_parts(stated: Sequence[Series]) -> Candidate | None:
    """Each choice may have two columns, such as a hospital and a ward, neither of which tells the items apart."""
    if len(stated) != 2 or any(column.sort not in ("text", "blank") for series in stated for column in series):
        return None
    left, right = stated
    paired = [(c.index + 1, place) for c, place in left.items()] == [(c.index, place) for c, place in right.items()]
    if not paired or min(repeats_across(list(left)), repeats_across(list(right))) <= 0.05:
        return None
    candidate = _candidate(left | right, Evidence.STRONG)
    first, second, *_ = candidate.answers
    said = f"Each choice is named by two columns, as {first} and {second}."
    return replace(candidate, several="part", notes=[doubt_about(list(right), said, words="Use the first of each")])


def _side_by_side(stated: Sequence[Series], columns: Sequence[Column]) -> Candidate | None:
    """Several classes on one sheet, each with its names and then its choices."""
    names = [columns[next(iter(series)).index - 1] for series in stated]
    if len(names) < 2 or len(set(map(len, stated))) > 1 or not all(c.is_headed(headings.PERSON) for c in names):
        return None
    roles = {column: Role("choice", place) for series in stated for column, place in series.items()}
    note = Note("columns", f"The lists beside columns {listing([c.letter for c in names])} were read as one.")
    return Candidate(all_as(names, "name") | roles, Evidence.STRONG, notes=[note])


def _ends_with_outcome(group: Sequence[Column]) -> bool:
    """A column of what was handed out repeats the choices before it, as a grid's answers do."""
    *choices, last = group
    said = bool(numbered_series(choices)) or any(column.place for column in choices)
    return said and not last.heading.question and not last.place and not holds_answers(choices)


def _has_tied_numbers(columns: Sequence[Column]) -> bool:
    """Names and then numbers. A cell such as "3 = 4" shows that the numbers name items."""
    first, *rest = columns
    if first.sort != "text" or first.repeats or (first.words and not first.is_headed(headings.PERSON)):
        return False
    tied = any(" = " in cell for column in rest for cell in column.examples)
    if not tied or first.examples[0][0].isdigit() or sum(bool(column.words) for column in rest) > 1:
        return False
    return all(key.isdecimal() for key in vocabulary(rest))


def _from_headings(series: Series, columns: Sequence[Column], groups: Sequence[Sequence[Column]]) -> Candidate:
    mates = {column for group in groups if not series.keys().isdisjoint(group) for column in group}
    shared = bool(mates) or sum(column.sort == "number" for column in series) > 4
    # Lists may run on past the last heading, and a first choice may be headed "Favourite".
    last, place = max(series, key=lambda column: column.index), max(series.values())
    for column in takewhile(lambda c: not c.words and is_alike(c, series), columns[last.index + 1 :]):
        series[column] = place = place + 1
    series = completed(series, mates)
    evidence = Evidence.STRONG if shared else Evidence.GOOD if len(series) > 1 else Evidence.FAIR
    candidate = _candidate(series, evidence if vocabulary(series) else Evidence.WEAK)
    if columns[0] not in series and are_signed(columns[0], list(series)):
        candidate.roles[columns[0]] = Role("item")
        return candidate
    _ask_about_neighbours(candidate, columns, mates)
    _with_ties(candidate, columns)
    if vocabulary(series) == {str(k + 1) for k in range(len(series))} and len(series) > 2:
        said = f"The numbers from column {candidate.answers[0]} on were read as the names of items."
        candidate.notes.append(doubt_about(candidate.answers, said, "rank", "They are ranks"))
    if repeats_across(list(series)) > 0.3:
        # Ratings under "Preference 1" to "Preference 5", or answers to a question about each choice.
        rated = all(column.sort == "number" for column in series)
        candidate.evidence = min(candidate.evidence, Evidence.NONE if rated else Evidence.GOOD)
    return candidate


def _with_ties(candidate: Candidate, columns: Sequence[Column]) -> None:
    """After each choice but the first, a form may ask whether it is as good as the one before."""
    after = [other for column in candidate.answers[1:] for other in columns[column.index + 1 :][:1]]
    marks = [c for c in after if c not in candidate.roles and _ties(c)]
    # A mark names none of the items.
    if marks := [column for column in marks if vocabulary(candidate.answers).isdisjoint(column.counts)]:
        candidate.roles |= all_as(marks, "tie")
        said = f"A mark in column {listing([c.letter for c in marks], last='or')} ties two choices."
        candidate.notes.append(doubt_about(marks, said))


def _ask_about_neighbours(candidate: Candidate, columns: Sequence[Column], mates: Collection[Column]) -> None:
    """A column beside the choices that names further items of theirs may be a choice under an odd heading."""
    chosen = candidate.answers
    has_first = any(column.place and column.place[0] == 1 for column in chosen)
    for column in (*columns[: chosen[0].index][-1:], *columns[chosen[-1].index + 1 :][:1]):
        known = any((column.is_against, column.mentions(headings.PERSON_WORD), headings.numbered_stems(column.words)))
        further = column in mates and repeats_across([*chosen, column]) <= repeats_across(chosen)
        known = known or (column.index < chosen[0].index and has_first and is_form(columns))
        if further and not known and column.index and column.repeats and column.filled > 4:
            candidate.doubts[column] = ask_about(column, "It names the same items.", "choice", "a choice")


def _from_cells(group: Sequence[Column], columns: Sequence[Column]) -> Iterator[Candidate]:
    if len(group := [column for column in group if not column.is_against]) < 2:
        return
    headed = any(column.words for column in columns)
    others = [column for column in columns if column not in group]
    named = any(column.is_headed(*headings.NAMING) or column.is_stamp or column.sort == "email" for column in others)
    evidence = Evidence.GOOD if named or repeats_down(group) > 0 or not headed else Evidence.FAIR
    if headed and not named and not any(column.repeats == 0 and column.filled for column in others):
        evidence = Evidence.FAIR if repeats_down(group) > 0.2 else Evidence.NONE
    if headed and repeats_across(group) > repeats_down(group) == 0 and len(group[0].cells) > 2:
        evidence = min(evidence, Evidence.FAIR)
    if is_form(columns) and 3 * sum(";" in cell for c in group for cell in c.examples) > sum(c.filled for c in group):
        # Ticked boxes, in answer to different questions.
        evidence = min(evidence, Evidence.WEAK)
    if is_form(columns) and not any(topic(column.heading.label) > 0 for column in group):
        # Two of a form's many questions may well get the same answers.
        pair = Evidence.FAIR if are_adjacent(group) else Evidence.WEAK
        evidence = evidence if len(group) > 2 else min(evidence, pair)
    numbered = [s for s in numbered_series(columns) if sum(column in s for column in group) > 1]
    for series in numbered:
        series = completed(series, group)
        candidate = _candidate(series, Evidence.GOOD if evidence == Evidence.FAIR and others else evidence)
        _ask_about_neighbours(candidate, columns, group)
        yield candidate
    if not numbered:
        yield in_column_order(group, columns, evidence, headed)


def _candidate(series: Series, evidence: Evidence) -> Candidate:
    places = {number: place for place, number in enumerate(sorted(set(series.values())), 1)}
    ordered = sorted(series, key=lambda column: column.index)
    return Candidate({column: Role("choice", places[series[column]]) for column in ordered}, evidence)
