"""A row for each item, beside which people wrote their names."""

from collections.abc import Iterator, Sequence

from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column, is_form
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence
from ddfair.formats.readers.proposing.shapes.grid_columns import item_column
from ddfair.formats.readers.tables import cells


def signature_candidates(columns: Sequence[Column]) -> Iterator[Candidate]:
    """One column, such as "Who wants it", names a few people over and over."""
    for column in (c for c in columns[:30] if c.mentions(headings.WANTED_BY) and c.sort == "text"):
        signed = [entry for cell in column.written for entry in cells.signatures(cell)]
        names = {column.facts.key(name) for name, _ in signed}
        items = item_column([other for other in columns[:30] if other.filled and other is not column])
        if items and 1 < len(names) < len(signed) and not column.is_against and not is_form(columns):
            placed = sum(place is not None for _, place in signed)
            how = "the number after each name" if placed else "no order: the things that someone wants tie"
            note = Note("columns", f"Column {column} was read as the people who want each thing, with {how}.")
            yield Candidate({items: Role("item"), column: Role("choice", 1)}, Evidence.FAIR, notes=[note])


def are_signed(first: Column, series: Sequence[Column]) -> bool:
    """Whether each row is an item, beside which people wrote their names under "1st choice" and "2nd choice"."""
    said = first.is_headed(headings.ITEM) or all(column.words.endswith(" of") for column in series)
    if not (said or first.is_headed(headings.ITEM_WORD)) or first.repeats or len(series) < 2:
        return False
    signed = [[name for key in column.keys for name in cells.ticked(key)] for column in series]
    # A project may rank students, but a thing ranks nobody.
    several = said or sum(map(len, signed)) > 1.3 * sum(column.filled for column in series)
    return several and all(len(set(names)) == len(names) for names in signed)
