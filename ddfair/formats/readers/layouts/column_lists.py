"""A list down each column, with the person's name at the top."""

from collections.abc import Iterator, Sequence

from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import NUMBERS_UNCLEAR, Fit, Proof, Sheet, all_as, left_to_right, outside
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.layouts.stocks import are_lists, place_column, possible_lists, sharing_groups


def column_list_fits(sheet: Sheet) -> Iterator[Fit]:
    if len(sheet.frame.header) in (1, 2) and not sheet.headed("item", "time"):
        for group in possible_lists(sheet):
            yield from _fits_of_group(sheet, group)


def _fits_of_group(sheet: Sheet, group: Sequence[Column]) -> Iterator[Fit]:
    place = place_column(sheet)
    if place and place in group and place.heading and not place.meaning:
        # Among numbered items, someone's list may run 1, 2, 3.
        place = None
    people = [column for column in group if column is not place]
    lists = ([column.facts.key[cell] for cell in column.filled] for column in people)
    if not people or not are_lists(lists):
        return
    are_numbers = all(column.sort == "number" for column in group)
    apart = [column for column in sheet.unexplained if column.sort == "text" and column not in group]
    is_a_grid = are_numbers and (apart or sheet.names_people)
    if is_a_grid or (sheet.names_people and len(people) == 1):
        return
    flaw = _flaw(sheet, people) or (NUMBERS_UNCLEAR if are_numbers and not place else "")
    placed = {place: Role("place")} if place else {}
    # An empty column among the people's is that of someone who has yet to answer. Beside them it may be, and a
    # column that shares no item may be someone's too.
    beside = outside(sheet.empty, people)
    people += [column for column in sheet.empty if column not in beside]
    for added in ([], beside, apart, beside + apart):
        yield sheet.fit(placed | all_as(left_to_right(people, added), "person"), Proof.CELLS, flaw)


def _flaw(sheet: Sheet, people: Sequence[Column]) -> str:
    if sheet.names_people or any(column.meaning for column in people):
        return "The headings are not all people's names."
    if not sharing_groups(people):
        return "The columns have no item in common."
    if sum(bool(column.repeats) for column in people) > 1 + len(people) // 10:
        return "Several columns name an item twice."
    if not sheet.frame.known and sheet.starts_with_data(people):
        return "The first row names the same things as the others."
    return ""
