"""What is settled about a table before its columns are looked at."""

from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.formats.marks import CORNERS
from ddfair.formats.readers.layout import RANKING_ROLES, corrected_roles
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.proposing.clues.columns import CellFacts
from ddfair.formats.readers.proposing.rows.header import first_row, given_header, given_rows, header_rows, is_header
from ddfair.formats.readers.proposing.rows.stacked import Stack, find_stack, given_stack, misfit
from ddfair.formats.readers.tables.table import Table


class Frame(NamedTuple):
    """`own` is the kind of item if the sheet is ddfair's own. `is_sure` is false if the header may be a person."""

    own: str | None
    header: tuple[int, ...]
    start: int
    is_sure: bool = True
    stack: Stack | None = None


def find_frame(table: Table, options: Options, facts: CellFacts, unwanted: set[int]) -> Frame:
    """A row that the user skips holds no headings, and one that they keep is no title."""
    frame = _frame(table, options, facts)
    if unwanted.intersection(frame.header):
        rest = [row for row, number in enumerate(table.down) if row not in unwanted or number == options.header]
        if rest and not (other := _frame(table.keep_rows(rest), options, facts)).stack:
            header = tuple(rest[row] for row in other.header)
            frame = other._replace(header=header, start=header[-1] + 1 if header else rest[other.start])
    return frame if frame.header else frame._replace(start=min([frame.start, *given_rows(table, options.keep)]))


def _frame(table: Table, options: Options, facts: CellFacts) -> Frame:
    kinds = {corner.casefold(): kind for kind, corner in CORNERS.items()}
    for top, row in enumerate(table.rows[:10]):
        if (corner := kinds.keys() & set(map(str.casefold, row))) and options.header in (None, table.down[top]):
            return Frame(kinds[corner.pop()], (top,), top + 1)
    if stack := _stack(table, options):
        return Frame(None, (), 0, stack=stack)
    top = first_row(table)
    if options.header is not None:
        header = given_header(table, options.header, facts)
        return Frame(None, header, header[-1] + 1 if header else top)
    header = header_rows(table, top, facts)
    headed = len(header) > 1 or is_header(table, top, options, facts)
    if headed is False:
        return Frame(None, (), top)
    return Frame(None, header, header[-1] + 1, is_sure=headed is not None)


def _stack(table: Table, options: Options) -> Stack | None:
    try:
        given = corrected_roles(table, [()] * len(table.across), options.columns, RANKING_ROLES)
    except InputError:
        # Such as a column that is named by its heading, and stacked lists have none.
        if options.name_rows:
            raise
        return None
    if heads := given_rows(table, options.name_rows):
        return given_stack(table, heads, given)
    said = options.name_rows is not None or options.header or options.people
    stack = None if said else find_stack(table)
    return stack if stack and not misfit(stack, given) else None
