"""Once the roles are known: what the cells that hold the answers mean."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.layout import ANSWERS, Layout
from ddfair.formats.readers.lexicon import NOBODY
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.proposing.cells import in_lists
from ddfair.formats.readers.proposing.cells.in_grids import completes_headings, with_numbers, with_words
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.tables.table import Table
from ddfair.names import name_key


def settle_answers(
    table: Table, layout: Layout, columns: Sequence[Column], options: Options, notes: list[Note]
) -> tuple[Layout, InputError | None]:
    """The layout with as much settled as can be, and the question or fault that stops the rest."""
    used, body = [columns[k] for k in layout.columns(*ANSWERS)], layout.body(table)
    by_row = layout.people == "rows"
    try:
        if layout.own or not used:
            return replace(layout, numbers="ranks" if layout.own else None), None
        if layout.columns("item") and layout.columns("choice"):
            signed = {table.rows[row][column.index] for row in body for column in used}
            if nobody := sorted(text for text in signed if NOBODY.fullmatch(name_key(text))):
                notes.append(Note("cells", f"Read as wanted by nobody: {listing([f'“{text}”' for text in nobody])}."))
            blanks = {*filter(used[0].facts.is_blank, signed), *nobody, *options.blank}
            return replace(layout, placeholders=frozenset(blanks)), None
        if not layout.is_grid:
            layout = in_lists.with_several(layout, used, options, notes)
        if layout.columns("list"):
            return replace(layout, placeholders=frozenset(options.blank)), None
        answers = table.keep_rows(body).keep_columns([column.index for column in used])
        texts = [text for text in dict.fromkeys(chain.from_iterable(answers.rows)) if text]
        if not layout.is_grid:
            texts = [text for text in texts if not used[0].facts.is_said_blank(text)]
            blanks = {*in_lists.find_placeholders(answers, texts, layout.people, notes), *options.blank}
            layout = replace(layout, placeholders=frozenset(blanks))
            if options.several is None and in_lists.is_numbered(answers if by_row else answers.flip()):
                said = 'The numbers in front of the items, as in "1. ", were read as their places.'
                notes.append(Note("cells", said, "several", {"whole": "They are part of the names"}))
                layout = replace(layout, numbered=True)
            notes += in_lists.lone_items(answers, layout) if by_row and not layout.splits_cells else []
            if layout.header and by_row and not (layout.splits_cells or options.several):
                layout = replace(layout, ties=in_lists.find_ties(answers, texts, notes))
            return layout, None if options.skip is not None else in_lists.ask_side(table, layout, answers)
        if by_row and not layout.columns("item") and completes_headings(texts, options, notes):
            return replace(layout, several="part", placeholders=frozenset(filter(used[0].facts.is_blank, texts))), None
        layout = with_words(layout, answers, texts, used[0], options, notes)
        return with_numbers(layout, table, columns, texts, options, notes), None
    except InputError as obstacle:
        return layout, obstacle
