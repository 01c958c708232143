"""Recognise the layout of a table of rankings, or say what stands in the way."""

from collections.abc import Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.layouts import contest
from ddfair.formats.readers.layouts.columns import Cells, columns_of
from ddfair.formats.readers.layouts.completion import completed, layout_of
from ddfair.formats.readers.layouts.fits import Fit, Sheet
from ddfair.formats.readers.layouts.frames import possible_frames
from ddfair.formats.readers.layouts.layout import RANKING_ROLES, Recognition
from ddfair.formats.readers.layouts.layout_questions import layout_question
from ddfair.formats.readers.layouts.long_tables import stacked_fit
from ddfair.formats.readers.layouts.odd_rows import check_sums
from ddfair.formats.readers.layouts.own_sheets import own_fit
from ddfair.formats.readers.layouts.roles import given_roles
from ddfair.formats.readers.layouts.sizes import size_refusal
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import NeedsRoles, NotRankings, Question
from ddfair.formats.readers.tables.table import Table


def recognise(table: Table, options: Options) -> Recognition:
    """Raises InputError only for a correction that does not fit the table."""
    facts = Cells(options.blank)
    settled = own_fit(table, options, facts) or (stacked_fit(table, options, facts) if options.name_rows else None)
    if settled:
        return completed(settled, options)
    sheets = _sheets(table, options, facts)
    refusal = size_refusal(sheets[0], options)
    if refusal:
        return Recognition(layout_of(sheets[0], {}), [], refusal)
    fits = [fit for sheet in sheets for fit in contest.fits_of(sheet)]
    if options.name_rows is None and not options.columns and not any(fit.proof for fit in fits):
        fits = [*filter(None, [stacked_fit(table, options, facts)]), *fits]
    fits = contest.narrowed(fits, options)
    is_one_row = len(table.rows) == 1 and options.header != 0
    if not fits or is_one_row or _lists_things(sheets[0], fits, options):
        return Recognition(layout_of(sheets[0], sheets[0].given), [], _why_none_fits(sheets[0], options))
    left = contest.contenders(fits)
    try:
        if any(fit.shape == "grid" for fit in left):
            check_sums(left[0].sheet, options)
    except Question as question:
        return Recognition(layout_of(left[0].sheet, left[0].sheet.given), [], question)
    if contest.is_settled(left, options):
        return completed(left[0], options)
    obstacle = layout_question(left, fits, options)
    return Recognition(replace(layout_of(left[0].sheet, left[0].sheet.given), heads=left[0].heads), [], obstacle)


def _sheets(table: Table, options: Options, facts: Cells) -> list[Sheet]:
    """The table in each frame that it could have. A role that is given by heading rules out a frame without it."""
    sheets, faults = [], []
    for frame in possible_frames(table, options, facts):
        columns = columns_of(table, frame.header, frame.body, facts)
        try:
            sheets.append(Sheet(table, frame, columns, given_roles(columns, options.columns, RANKING_ROLES)))
        except InputError as fault:
            faults.append(fault)
    if not sheets:
        raise faults[0]
    if faults and len(sheets) == 1:
        return [replace(sheets[0], frame=replace(sheets[0].frame, known=True))]
    return sheets


def _lists_things(sheet: Sheet, fits: Sequence[Fit], options: Options) -> bool:
    """Whether the table is an inventory: it has things and their facts, and nothing shows anybody's wishes."""
    if options.columns or options.people or options.shape:
        return False
    for fit in fits:
        wishes = [column for column in fit.answers if not mentions(column.heading, "value", "price")]
        is_plausible = fit.proof or (fit.having("item") and (fit.having("choice") or len(wishes) > 1))
        if fit.heads or (is_plausible and wishes) or (fit.proof and fit.having("name")):
            return False
    has_values = any(mentions(column.heading, "value", "price") for column in sheet.columns[:50])
    has_facts = has_values or bool(sheet.headed("room", "quantity"))
    return has_facts or (bool(sheet.headed("item")) and not fits)


def _why_none_fits(sheet: Sheet, options: Options) -> InputError:
    table = sheet.table
    if not sheet.frame.body and any(column.meaning == "time" for column in sheet.columns):
        return InputError("The form has no answers yet. Export it again when people have answered.")
    if len(table.rows) == 1:
        return InputError(f"Row {table.down[0]} is the only row. Put people's names in it, and their items below them.")
    if not sheet.frame.body:
        return InputError("No row is left below the headings. Say which row is the header, or skip fewer.")
    if _lists_things(sheet, [], options):
        return NotRankings(
            "This is a list of things, with nobody's preferences. Open it in the app, where people can rank them, or "
            "add a column of ranks for each person."
        )
    if options.people or options.shape:
        return NeedsRoles("No columns hold rankings in the way that was given for the people or the shape.")
    return NeedsRoles("No columns hold ranks, scores, or lists of the same items.")
