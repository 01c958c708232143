"""Grids of answers in words, such as "Love it" and "Rather not"."""

from collections.abc import Iterator

from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Fit, Proof, Sheet, all_as, left_to_right
from ddfair.formats.readers.layouts.grids import directions_said, with_labels
from ddfair.formats.readers.layouts.scales import MOST_WORDS, known_order
from ddfair.formats.readers.layouts.stocks import sharing_groups, stock_of

Columns = list[Column]


def word_grid_fits(sheet: Sheet) -> Iterator[Fit]:
    if not sheet.frame.header:
        return
    for block in _forms_grids(sheet):
        yield sheet.fit(all_as(block, "rank"), Proof.HEADINGS)
    for block in _bare_blocks(sheet):
        yield from _fits_of_bare_block(sheet, block)


def _forms_grids(sheet: Sheet) -> list[Columns]:
    """The columns of words under each of a form's questions, and under all of them together."""
    by_question: dict[str, Columns] = {}
    for column in sheet.unplaced():
        if column.question and column.sort in ("text", "blank"):
            by_question.setdefault(column.question, []).append(column)
    blocks = [block for block in by_question.values() if len(block) > 1 and any(column.examples for column in block)]
    return [*blocks, left_to_right(*blocks)] if len(blocks) > 1 else blocks


def _bare_blocks(sheet: Sheet) -> list[Columns]:
    """The other columns that draw on one well-known scale, or between them on a few words."""
    texts = [column for column in sheet.unplaced("question") if column.sort == "text" and not column.question]
    worded = [column for column in texts if len(set(column.examples)) <= 2 * MOST_WORDS]
    blocks = [block for block in sharing_groups(worded) if len(stock_of(block)) <= MOST_WORDS]
    on_a_scale = [column for column in worded if known_order(column.keys)]
    if on_a_scale and known_order(stock_of(on_a_scale)):
        blocks.insert(0, on_a_scale)
    return blocks


def _fits_of_bare_block(sheet: Sheet, block: Columns) -> Iterator[Fit]:
    """Such words may also name items, or answer other questions. They are borne out only if there is nothing else."""
    rest = [column for column in sheet.unexplained if column not in block]
    said = directions_said(sheet, block)
    if not (rest or said) or sheet.starts_with_data(block):
        return
    columns = left_to_right(block, sheet.empty)
    stands_alone = len(said) == 1 and len(columns) > 1 and not rest and not any(column.meaning for column in block)
    flaw = "" if stands_alone else "The headings do not say what the words stand for."
    for people in sorted(said or {"rows", "columns"}):
        yield from with_labels(sheet, columns, people, Proof.CELLS, flaw)
