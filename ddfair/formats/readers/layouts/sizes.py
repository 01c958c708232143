"""Refuse a table that is past the limits, before the work of reading it and before any question."""

from collections import Counter

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Fit, Sheet
from ddfair.formats.readers.layouts.own_sheets import own_kind
from ddfair.formats.readers.options import Options
from ddfair.limits import MAX_PEOPLE, check_size
from ddfair.names import name_key

# A table with a row for each person and item has no more columns of one sort than this.
_NARROW = 5


def size_refusal(sheet: Sheet, options: Options) -> InputError | None:
    """The refusal of a table that is too large with its people in the columns, and with them in the rows."""
    down = len(sheet.frame.body)
    if options.columns or max(down, len(sheet.columns)) <= MAX_PEOPLE:
        return None
    sorts = Counter(column.sort for column in sheet.open_columns if not sheet.meaning(column))
    across = max(sorts.values(), default=0)
    names = sheet.headed("name", "person", "id", "email")[:1]
    if not names and across <= _NARROW:
        names = [column for column in sheet.columns if column.sort == "text"][:_NARROW]
    in_rows = _refusal(min(map(_distinct, names), default=down), across, options)
    in_columns = _refusal(across, down, options)
    if sheet.has_names:
        return in_rows
    return in_columns if in_rows else None


def check_fit_size(fit: Fit, options: Options) -> None:
    across, down = len(fit.answers), len(fit.sheet.frame.body)
    if fit.people == "columns":
        # Our own sheet may have a row of shares.
        check_size(across if options.everyone else 1, down - 1 if own_kind(fit) else down)
    else:
        check_size(1, across)


def _distinct(names: Column) -> int:
    """A long table repeats its names, and a form may have two answers from one person."""
    return len(set(map(name_key, set(names.cells))))


def _refusal(people: int, items: int, options: Options) -> InputError | None:
    try:
        check_size(people if options.everyone else 1, items)
    except InputError as error:
        return error
    return None
