"""A whole list in one cell, with a row for each person."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from ddfair.errors import InputError
from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import HEADER_UNCLEAR, Fit, Proof, Sheet
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.layouts.stocks import are_lists
from ddfair.formats.readers.texts.lists import separator_in, split_list, unusual_separator

Lists = Sequence[Sequence[str]]
_COLUMNS, _COMPARED = 200, 50


def cell_list_fits(sheet: Sheet) -> Iterator[Fit]:
    if sheet.headed("item"):
        return
    for column in sheet.unplaced("question", "rank", "choice", "choices")[:_COLUMNS]:
        says_wishes = mentions(column.heading, "rank", "choice", "choices")
        if not column.question and (column.sort == "text" or (column.sort == "number" and says_wishes)):
            yield from _fits_of_column(sheet, column, says_wishes)


def _fits_of_column(sheet: Sheet, column: Column, says_wishes: bool) -> Iterator[Fit]:
    cells = [sheet.table.unfolded.get(cell, cell) for cell in column.examples]
    separator = unusual_separator(cells) if says_wishes else None
    if not separator and not any(map(separator_in, cells)):
        if says_wishes and column.sort == "text":
            yield sheet.offer({column: Role("choice", 1)}, "Each person names only one thing.")
        return
    lists = [_items_in(cell, separator) for cell in cells]
    says_order = mentions(column.heading, "rank")
    if not (says_order or _look_like_lists(lists)) or _is_misframed(sheet, _items_in(column.heading, separator), lists):
        return
    roles = {column: Role("list")}
    # A form writes ticked boxes in its own order, so lists that disagree are in the people's.
    if not (says_order or any(" > " in cell for cell in cells) or _disagree(lists)):
        for several in ("order", "tie"):
            yield sheet.fit(roles, Proof.NONE, "The items in a cell could be in order, or be ticked boxes.", several)
        return
    flaw = ""
    if not are_lists(lists) or (mentions(column.heading, "against") and not says_order):
        flaw = "Nothing says that these lists start with the best."
    elif not (sheet.frame.known or says_wishes or (not sheet.frame.header and _share(lists[0], lists[1:]))):
        flaw = HEADER_UNCLEAR
    # Lists that each put all the same things in order are as plain as a heading.
    are_whole = len(lists) > 1 and all(set(listed) == set(lists[0]) for listed in lists)
    yield sheet.fit(roles, Proof.HEADINGS if says_wishes or are_whole else Proof.CELLS, flaw, "order")


def _items_in(cell: str, separator: str | None) -> list[str]:
    try:
        return [item.casefold() for tier in split_list(cell[:20_000], "", separator) for item in tier]
    except InputError:
        return []


def _look_like_lists(lists: Lists) -> bool:
    """Whether most cells have several items, and some item is in two of them."""
    holders = Counter(item for listed in lists for item in set(listed))
    return max(holders.values(), default=0) > 1 and 2 * sum(len(listed) > 1 for listed in lists) >= len(lists)


def _is_misframed(sheet: Sheet, heading: Sequence[str], lists: Lists) -> bool:
    """Whether the frame takes a list for the heading, or a heading for a list."""
    if sheet.frame.known:
        return False
    if sheet.frame.header:
        return _share(heading, lists)
    return len(lists[0]) < 2 and not _share(lists[0], lists[1:])


def _share(listed: Sequence[str], others: Lists) -> bool:
    return any(not set(listed).isdisjoint(other) for other in others)


def _disagree(lists: Lists) -> bool:
    """Whether some list has two items one way round, and another list the other way."""
    pairs = {pair for listed in lists for pair in combinations(listed[:_COMPARED], 2)}
    return any((second, first) in pairs for first, second in pairs if first != second)
