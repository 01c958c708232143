"""Choices across a row: a row for each person, and a column for their first choice, their second, and so on."""

from collections.abc import Iterator, Mapping, Sequence

from ddfair.formats.readers.headings import meaning_of, mentions, series_of
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import (
    HEADER_UNCLEAR,
    NUMBERS_UNCLEAR,
    Fit,
    Proof,
    Sheet,
    all_and_each,
    all_as,
    left_to_right,
)
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.layouts.scales import known_order
from ddfair.formats.readers.layouts.stocks import are_lists, possible_lists, rows_across, sharing_groups, stock_of

Places = dict[Column, int]
_NO_NAMES = "No column plainly holds the people's names."
_NO_CHOICES = "Nothing says that these columns hold choices."


def choice_fits(sheet: Sheet) -> Iterator[Fit]:
    places = {column: column.place for column in sheet.open_columns if column.place}
    if sheet.has_items_down:
        yield from _names_beside_items(sheet, places)
        return
    yield from _name_and_list(sheet)
    yield from _under_places(sheet, places)
    yield from _under_numbers(sheet)
    for group in possible_lists(sheet) if not places else ():
        yield from _under_other_headings(sheet, group)


def _as_choices(places: Mapping[Column, int]) -> dict[Column, Role]:
    return {column: Role("choice", place) for column, place in places.items()}


def _name_and_list(sheet: Sheet) -> Iterator[Fit]:
    """The simplest reading of a table with no plain heading: a name in each row, and then that person's list."""
    listed = sheet.open_columns[1:]
    are_texts = all(column.sort == "text" for column in listed)
    if listed and (not sheet.frame.header or (are_texts and not sheet.frame.known)):
        yield sheet.offer(all_as(listed, "choice"), HEADER_UNCLEAR)


def _under_places(sheet: Sheet, places: Places) -> Iterator[Fit]:
    """Under headings such as "1st choice" and "2nd choice"."""
    runs = _runs_of(places)
    for run in runs:
        flaw = _flaw_of_places(sheet, run)
        yield sheet.fit(_as_choices(run), Proof.HEADINGS, flaw)
        # A column such as "Backup" may go on with the list, if it names the same items.
        stock = stock_of(run)
        further = [column for column in sheet.unplaced("question", "choice", "choices") if column.keys & stock]
        for added in all_and_each([column for column in further if not column.is_counter]):
            yield sheet.fit(all_as(left_to_right(run, added), "choice"), Proof.HEADINGS, flaw)
        # A form may ask whether two choices are equally good.
        marks = [column for column in sheet.unplaced("question") if _marks_ties(column, run)]
        if marks:
            yield sheet.fit(_as_choices(run) | all_as(marks, "tie"), Proof.HEADINGS, flaw)
    if len(runs) > 1:
        # A form that branches, or lists of people that stand side by side, each after its names.
        names = sheet.headed("name", "person")
        side_by_side = all_as(names, "name") if len(names) == len(runs) else {}
        yield sheet.fit(_as_choices(places) | side_by_side, Proof.HEADINGS)


def _runs_of(places: Places) -> list[Places]:
    """A new run begins where a place comes a second time."""
    runs: list[Places] = []
    taken: set[int] = set()
    for column, place in places.items():
        if not runs or place in taken:
            runs.append({})
            taken.clear()
        runs[-1][column] = place
        taken.add(place)
    return runs


def _flaw_of_places(sheet: Sheet, run: Places) -> str:
    if min(run.values()) > 1:
        return "The headings do not begin with a first choice."
    first_sentences = (column.heading.partition("(")[0].partition(". ")[0] for column in run)
    if any(mentions(sentence, "against") for sentence in first_sentences):
        return "The headings may ask what people do not want."
    return HEADER_UNCLEAR if len(run) == 1 and not sheet.frame.known else ""


def _marks_ties(column: Column, run: Places) -> bool:
    follows_two_choices = sum(choice.index < column.index for choice in run) > 1
    return mentions(column.heading, "tie") and follows_two_choices and bool(known_order(column.keys))


def _under_numbers(sheet: Sheet) -> Iterator[Fit]:
    """Under headings such as "Project 1" and "Project 2", which may hold choices or be a grid's items."""
    series: dict[str, Places] = {}
    for column in sheet.open_columns:
        numbered = None if column.place or column.question else series_of(column.heading)
        if numbered:
            stem, number = numbered
            series.setdefault(stem, {})[column] = number
    for stem, numbers in series.items():
        first = min(numbers.values())
        counts_up = first <= 1 and sorted(numbers.values()) == list(range(first, first + len(numbers)))
        if len(numbers) > 1 and counts_up and _may_hold_choices(stem, list(numbers)):
            has_names = sheet.names_people or sheet.has_ids or not numbers.keys() >= set(sheet.unexplained)
            is_plain = has_names and (stem or sheet.frame.known) and not mentions(stem, "against")
            places = {column: number - first + 1 for column, number in numbers.items()}
            yield sheet.fit(_as_choices(places), Proof.CELLS, "" if is_plain else _NO_CHOICES)


def _may_hold_choices(stem: str, columns: Sequence[Column]) -> bool:
    """Under "Person 1" stands a person's list, and numbers under "Item 1" are that item's ranks."""
    are_numbers = all(column.sort != "text" for column in columns)
    if meaning_of(stem) == "person" or (are_numbers and meaning_of(stem) == "item"):
        return False
    return are_lists(rows_across(columns)) and not known_order(stock_of(columns))


def _under_other_headings(sheet: Sheet, group: Sequence[Column]) -> Iterator[Fit]:
    """Under headings that say nothing, or under none. The choices run from left to right."""
    are_numbers = all(column.sort == "number" for column in group)
    are_numbered = len(group) > 1 and all(series_of(column.heading) for column in group)
    if sheet.frame.header and (are_numbers or are_numbered):
        return
    spare = [column for column in sheet.unexplained if column not in group]
    possible_names = [column for column in spare if column.sort == "text"]
    possible_names += [column for column in spare if column.index < group[0].index]
    has_names = sheet.names_people or sheet.has_ids or bool(possible_names)
    if not has_names and len(group) == 1 < len(sheet.columns):
        return
    if not has_names and len(group) > 1:
        # The people may rank each other, or no two of them the same item.
        yield sheet.offer(all_as(group[1:], "choice"), _NO_NAMES)
    headings_are_items = sheet.frame.header and not sheet.frame.known and sheet.starts_with_data(group)
    if headings_are_items or not are_lists(rows_across(group)):
        return
    flaw = _flaw_of_group(sheet, group) if has_names else _NO_NAMES
    # A late choice may be nobody else's, and so share nothing with the group.
    names = [] if sheet.has_names else possible_names[:1]
    further = [column for column in spare if column.sort == group[0].sort and column not in names]
    for added in [[], *all_and_each(further)]:
        yield sheet.fit(all_as(left_to_right(group, added), "choice"), Proof.CELLS, flaw)


def _flaw_of_group(sheet: Sheet, group: Sequence[Column]) -> str:
    if not sharing_groups(group) or any(column.meaning for column in group):
        return _NO_CHOICES
    if all(column.sort == "number" for column in group):
        return NUMBERS_UNCLEAR
    if known_order(stock_of(group)):
        return "The words could be items, or answers on a scale."
    starts_with_a_list = not sheet.frame.header and sheet.starts_with_data(group)
    return "" if sheet.frame.known or starts_with_a_list else HEADER_UNCLEAR


def _names_beside_items(sheet: Sheet, places: Places) -> Iterator[Fit]:
    """A row for each item, whose choice columns name the people who want it."""
    items = sheet.headed("item")[0]
    texts = [column for column in sheet.open_columns if column.sort == "text"]
    wanting = [column for column in texts if mentions(column.heading, "choice", "choices")]
    choices = _as_choices(places or dict.fromkeys(wanting[:1], 1))
    if choices:
        flaw = "" if places and items in sheet.given else "The names beside the items could be those of people."
        yield sheet.fit({items: Role("item")} | choices, Proof.HEADINGS, flaw)
