"""Whole lists: one down each person's column, or one in a cell or a few cells of each person's row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import (
    Column,
    repeats_across,
    repeats_down,
    shared_parts,
    vocabulary,
)
from ddfair.formats.readers.proposing.clues.questions import topic
from ddfair.formats.readers.proposing.clues.separators import best_separator, keys_in, names_with_commas
from ddfair.formats.readers.proposing.clues.words import runs_downhill
from ddfair.formats.readers.proposing.shapes.candidate import (
    Candidate,
    Evidence,
    all_as,
    as_choices,
    ask_about,
    doubt_about,
)
from ddfair.formats.readers.proposing.shapes.numbered_items import AS_NAMES
from ddfair.formats.readers.tables import cells

_NO_PERSON = (headings.PERSON, headings.FIRST_NAME, headings.ITEM)


def person_column_candidates(columns: Sequence[Column], as_grid: Evidence) -> Iterator[Candidate]:
    """The header names the people. Their columns name the same items, and no column names one twice.

    `as_grid` is the evidence for a grid with a column for each person.
    """
    numeric = all(column.sort in ("number", "blank") for column in columns)
    places = next((c for c in columns if _holds_places(c, numeric) and len(columns) > 1), None)
    people = [column for column in columns if column is not places]
    if len(people) > 1:
        aside = {c for c in people if c.is_remark or c.is_headed(headings.ID, headings.EMAIL)}
        listed = vocabulary(c for c in people if c not in aside) if aside else set()
        lists = [c for c in aside if c.sort == "text" and c.filled > 1 and not c.repeats and c.counts.keys() <= listed]
        people = [column for column in people if column not in aside or column in lists]
    if not people:
        return
    texts = [column for column in people if column.sort == "text"]
    if sum(share > 0 for share in shared_parts(texts).values()) > 1:
        items = vocabulary(texts)
        people = [c for c in people if c.sort in ("text", "blank") or not items.isdisjoint(c.counts)]
    shares = shared_parts(people)
    sharing = [column for column in people if shares[column] > 0]
    if len(sharing) > 1:
        sorts = {"text", "blank", *(column.sort for column in sharing)}
        people = [c for c in people if shares[c] or not (c.repeats or c.sort not in sorts)]
    candidate = Candidate(all_as(people, "person"), _evidence(columns, people, sharing, places))
    if numeric and columns[0].is_counter and candidate.evidence == Evidence.GOOD:
        # 1, 2, 3 could be the first person's list, or the names of a grid's items.
        candidate.evidence = as_grid or Evidence.GOOD
    if places:
        candidate.roles[places] = Role("place")
    if len(sharing) > 1:
        complete = all(column.counts.keys() == sharing[0].counts.keys() for column in sharing)
        # Very short lists hold the same items by chance.
        complete = complete and len(sharing[0].counts) > (2 if places else 1)
        for column in (column for column in people if column.filled and not shares[column]):
            if complete or column.is_prose:
                reason = "It names none of the items in the other lists."
                candidate.doubts[column] = ask_about(column, reason, "person", "a person's list")
            else:
                said = f"Column {column} shares no item with the others. It was read as a person."
                candidate.doubts[column] = doubt_about([column], said)
    if all(column.sort == "number" for column in people) and not places:
        candidate.notes.append(AS_NAMES)
    yield candidate


def _holds_places(column: Column, among_numbers: bool) -> bool:
    numbers = column.given if column.sort == "number" else []
    if not numbers or min(numbers) != 1 or max(numbers) > len(column.cells):
        return False
    if _is_rank_heading(column):
        return numbers == sorted(numbers) or not column.repeats
    if among_numbers and column.heading.label and not any(map(cells.ordinal_of, column.examples[:3])):
        return False
    return not column.index and numbers == sorted(numbers) and not column.is_headed(headings.ID)


def _is_rank_heading(column: Column) -> bool:
    return column.is_headed(headings.RANK) or column.heading.label == "#"


def _evidence(
    columns: Sequence[Column], people: Sequence[Column], sharing: Sequence[Column], places: Column | None
) -> Evidence:
    if len(columns) == 1:
        # A count above lines of many words is some program's own format.
        return Evidence.NONE if columns[0].words.isdigit() and columns[0].is_prose else Evidence.FAIR
    numbered = sum(column.place is not None for column in people[:50])
    if all(c.heading.label.isdecimal() and not c.repeats for c in people) and repeats_across(people) > 0.3:
        # Numbered people, whose rows repeat items as no list does.
        numbered = 0
    asked = any(column.heading.question for column in people) and len(people) < len(columns) - bool(places)
    if numbered > 1 or asked or any(column.is_headed(*_NO_PERSON) for column in columns if column is not places):
        return Evidence.NONE
    if any(column.is_headed(headings.STAMP, headings.PERSON_ID) for column in columns if column is not places):
        # These belong to a row for each person, unless the cells plainly say otherwise.
        plainly = len(sharing) > 2 and not repeats_down(people) and people[0].sort == "text"
        return Evidence.GOOD if plainly else Evidence.NONE
    numeric = all(column.sort in ("number", "blank") for column in people)
    ranked = places and (_is_rank_heading(places) or any(map(cells.ordinal_of, places.examples[:3])))
    rated = sum(column.sort == "number" for column in people) >= len(people) / 2 and any(
        column.sort == "text" and column not in sharing for column in columns
    )
    if ranked and not rated and (not numeric or not repeats_down(people)):
        return Evidence.STRONG
    if repeats_down(people) > 0.2 or (places and places.is_headed(headings.PERSON, headings.PERSON_ID)):
        return Evidence.NONE
    if numeric:
        first = columns[0]
        recurs = all(column.sort != "text" for column in columns) and shared_parts(columns)[first] > 0.5
        whole = not any(number % 1 for column in people for number in column.given)
        listed = recurs and whole and (first.words or places) and not repeats_down(people)
        return Evidence.GOOD if listed else Evidence.NONE
    if rated or not (places or columns[0].heading.label):
        return Evidence.NONE
    if places:
        alone = len(people) == 1 and not places.heading.label and not people[0].mentions(headings.CHOICE_WORD)
        alone = alone and not any(separator in cell for cell in people[0].examples for separator in ";>|")
        return Evidence.GOOD if (sharing or alone) and repeats_down(people) < 0.03 else Evidence.FAIR
    if people[0] in sharing or (repeats_across(people) and not repeats_down(people)):
        return Evidence.GOOD if len(sharing) > len(people) / 2 or not repeats_down(people) else Evidence.WEAK
    # People have names, so a gap in the first column shows that it is a list.
    gap = people[0].filled < len(people[0].cells) and all(column.words for column in people)
    return Evidence.FAIR if sharing or gap else Evidence.NONE if repeats_down(people) else Evidence.WEAK


def list_cell_candidates(columns: Sequence[Column]) -> Iterator[Candidate]:
    for column in columns[:200] if len(columns) > 1 else ():
        unfit = column.is_stamp or column.is_headed(headings.PERSON, headings.SCORE) or column.is_remark
        unfit = unfit or " - Groups - " in column.heading.label or any("://" in cell for cell in column.examples)
        fits = column.filled and not unfit and not column.is_against
        if not fits:
            continue
        separator = best_separator(column.written)
        lists = _split(column, separator)
        if evidence := _as_lists(column, lists, separator, len(columns)):
            candidate = Candidate({column: Role("list")}, evidence)
            if 4 * sum(len(set(items)) for items in lists) < 3 * sum(map(len, lists)):
                reason = f'Many items come twice in one cell, so "{separator}" may also stand inside their names.'
                candidate.doubts[column] = ask_about(column, reason, "list", "a whole list")
            yield candidate


def tier_candidates(columns: Sequence[Column]) -> Iterator[Candidate]:
    """Columns such as "Love", "Okay" and "No", in which each person lists the items that they put there."""
    listed = {c: [set(cells.ticked(key)) for key in c.keys[:60]] for c in columns[:60] if c.sort == "text"}
    named = {column: set[str]().union(*own) for column, own in listed.items()}
    several = [c for c, own in listed.items() if 3 * sum(len(items) > 1 for items in own) > c.filled > 1 and c.words]
    pairs = [(c, o) for c in listed for o in several if o is not c and 3 * len(named[c] & named[o]) > len(named[c])]
    group = [column for column in listed if any(column in pair for pair in pairs)]
    if not 1 < len(group) < len(columns) or any(column.place for column in group):
        return
    # Items with a comma in their names, such as "Monday, 9:00", come whole in several columns.
    ticks = len({cell for column in group for cell in column.examples if ";" in cell}) > 2
    even = len({len(items) for c in group for items in listed[c]} - {0}) < 3
    if (even or min(shared_parts(group).values()) > 0.5) and not ticks:
        return
    rows = list(zip(*(listed[column] for column in group), strict=True))
    if sum(len(set[str]().union(*row)) for row in rows) < 0.9 * sum(len(items) for row in rows for items in row):
        return
    candidate = Candidate(as_choices(group), Evidence.STRONG, several="tie")
    if not runs_downhill([column.heading.label for column in group]):
        reason = "Nothing shows that the columns run from best to worst."
        candidate.doubts[group[0]] = ask_about(group[0], reason, "choice", "the best group of items")
    named_columns = listing(list(map(str, group)))
    candidate.notes.append(Note("columns", f"Columns {named_columns} were read as groups of items, best first."))
    yield candidate


def is_ticked(column: Column) -> bool:
    """Whether the cells hold ticked boxes, which tie: the heading asks for ticks, and the order never differs."""
    asks = column.mentions(headings.TICKING) and headings.hinted_meaning(column.words) != "ranks"
    ordered = column.mentions(headings.ORDERING, headings.CHOICE_WORD)
    asks = asks or (column.mentions(headings.PICKING) and not ordered and column.filled > 3)
    return asks and not _swaps(_split(column, best_separator(column.written)))[0]


def _swaps(lists: Sequence[Sequence[str]]) -> tuple[int, int]:
    """How many ordered pairs of items also occur the other way round, and how many there are."""
    pairs = {pair for items in lists for pair in combinations(items[:30], 2)}
    return sum((second, first) in pairs for first, second in pairs), len(pairs)


def _split(column: Column, separator: str) -> list[list[str]]:
    whole = names_with_commas(column.examples, ticked=False) if separator == "," else ()
    return [keys_in(text[:5000], separator, whole) for text in column.written]


def _as_lists(column: Column, lists: Sequence[Sequence[str]], separator: str, width: int) -> Evidence:
    """Lists share their items and differ in their order. Ticked boxes come in the form's order for everyone."""
    mentions = Counter(item for items in lists for item in items)
    # Microsoft Forms ends every item with a semicolon.
    closed = separator == ";" and all(text[-1] == ";" for text in column.examples)
    if not mentions or (mentions.total() < 1.3 * len(lists) and not closed) or (separator == " " and "=" in mentions):
        return Evidence.NONE
    recurring = sum(count for count in mentions.values() if count > 1) / mentions.total()
    swaps, pairs = _swaps(lists)
    said = column.mentions(headings.CHOICE_WORD) and not column.place
    if separator == " ":
        coded = all(len(item) < 3 or any(map(str.isdigit, item)) for item in mentions) and column.sort != "time"
        once = all(len(set(items)) == len(items) or coded for items in lists)
        if not (once and recurring > 0.8 and swaps > pairs / 4 or (said and coded)):
            return Evidence.NONE
    if recurring > 0.5 and swaps:
        return Evidence.STRONG if said else Evidence.GOOD if separator != "," or not column.is_prose else Evidence.FAIR
    if said or separator == ">" or closed or (separator == ";" and width == 2):
        return Evidence.GOOD if said and width == 2 else Evidence.FAIR
    wanted = topic(column.heading.label) > 0 or column.mentions(headings.ABLE)
    if recurring > 0.5 and (width < 6 or wanted) and is_ticked(column):
        return Evidence.FAIR
    long = mentions.total() >= 4 * len(lists) and all(item.count(" ") < 5 for item in mentions)
    return Evidence.WEAK if long or (recurring > 0.5 and column.repeats < column.filled / 2) else Evidence.NONE
