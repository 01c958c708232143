"""From the fit that was chosen to a whole layout, with its names and the meaning of its cells."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.columns import Column, named_columns
from ddfair.formats.readers.layouts.fits import Fit, Sheet
from ddfair.formats.readers.layouts.grid_cells import Wording, settle_grid
from ddfair.formats.readers.layouts.layout import ANSWERS, IGNORE, Layout, Recognition, Role
from ddfair.formats.readers.layouts.list_cells import settle_lists
from ddfair.formats.readers.layouts.odd_rows import check_rows
from ddfair.formats.readers.layouts.own_sheets import is_class_sheet, own_kind
from ddfair.formats.readers.layouts.people import naming_roles
from ddfair.formats.readers.layouts.roles import as_correction
from ddfair.formats.readers.layouts.sizes import check_fit_size
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.rankings.long_tables import owners_of_rows
from ddfair.names import name_key
from ddfair.notation import listing


def completed(fit: Fit, options: Options) -> Recognition:
    """With the columns of names and the meaning of the cells. Each step may raise a question."""
    sheet, roles = fit.sheet, _roles(fit)
    layout = layout_of(sheet, roles)
    try:
        check_fit_size(fit, options)
        is_signed = {"item", "choice"} <= {role.kind for role in roles.values()}
        if fit.people == "rows" and not (is_signed or fit.heads):
            roles = naming_roles(sheet, roles) | roles
        several = options.several or fit.several or ("order" if fit.having("list") else None)
        layout = replace(
            layout_of(sheet, roles), heads=fit.heads, several=several, twice=options.twice, own=own_kind(fit)
        )
        layout = _with_item_names(layout, sheet)
        _check_headings(layout, sheet)
        if is_class_sheet(fit):
            layout = replace(layout, numbers="scores")
        elif not layout.own:
            check_rows(sheet, layout, options)
            layout = _with_cells_settled(layout, sheet, options)
    except InputError as obstacle:
        return Recognition(layout, [], obstacle)
    return Recognition(layout, list(_notes(sheet, layout)), None)


def _roles(fit: Fit) -> dict[Column, Role]:
    """The fit's roles under those that were given. A choice without a number comes just after the one to its left."""
    replaced = {role.kind for role in fit.sheet.given.values() if role.kind not in ANSWERS and role.number < 2}
    roles = {column: role for column, role in fit.roles.items() if role.kind not in replaced}
    for column, role in fit.sheet.given.items():
        if role.kind not in ANSWERS or column not in roles:
            roles[column] = role
    choices = [column for column in fit.sheet.columns if roles.get(column, IGNORE).kind == "choice"]
    if all(roles[column].number for column in choices):
        return roles
    keys = {}
    number = steps_after = 0
    for column in choices:
        number, steps_after = (roles[column].number, 0) if roles[column].number else (number, steps_after + 1)
        keys[column] = number, steps_after
    places = {key: place for place, key in enumerate(sorted(set(keys.values())), 1)}
    return roles | {column: Role("choice", places[key]) for column, key in keys.items()}


def layout_of(sheet: Sheet, roles: Mapping[Column, Role]) -> Layout:
    frame = sheet.frame
    headings = tuple(column.label for column in sheet.columns)
    in_order = tuple(roles.get(column, IGNORE) for column in sheet.columns)
    return Layout(in_order, headings, frame.header, frame.start, frame.skipped(sheet.table))


def _with_item_names(layout: Layout, sheet: Sheet) -> Layout:
    """Name the items or people over a grid's columns, so that "Mon [Lunch]" is told from "Tue [Lunch]"."""
    if layout.own or layout.has_ranks_beside_items:
        return layout
    used = [sheet.columns[k] for k in layout.columns("rank", "person")]
    namesakes: dict[str, list[Column]] = {}
    for column in used:
        namesakes.setdefault(name_key(column.label), []).append(column)
    shared = [columns for label, columns in namesakes.items() if label and len(columns) > 1]
    # A form that branches holds its grid twice, with each person in one of the copies.
    copies = len(shared) > 1 and layout.twice != "apart" and not any(map(_answered_twice, shared))
    is_forms_grid = all(column.question for column in used)
    headings = list(layout.headings)
    above = ""
    for column in used:
        above = (column.texts[0] if len(column.texts) > 1 else "") or above
        if not column.label and (not layout.header or column in sheet.given):
            headings[column.index] = f"Column {column.letter}"
        elif not is_forms_grid and column.question:
            headings[column.index] = column.heading
        elif shared and not copies and (column.question or above):
            headings[column.index] = f"{(column.question or above)[:60]}: {column.label}"
    return replace(layout, headings=tuple(headings), copies=copies and layout.people == "rows")


def _answered_twice(columns: Sequence[Column]) -> bool:
    rows = zip(*(column.cells for column in columns), strict=True)
    return any(sum(columns[0].facts.sort[cell] != "blank" for cell in row) > 1 for row in rows)


def _check_headings(layout: Layout, sheet: Sheet) -> None:
    """Ask about a person's or an item's column that has no name."""
    if layout.has_ranks_beside_items:
        return
    unnamed = [sheet.columns[k] for k in layout.columns("person", "rank") if not layout.headings[k]]
    if unnamed:
        first, role = unnamed[0], layout.roles[unnamed[0].index]
        named = {sheet.columns[k]: role for k in layout.columns(role.kind)}
        choices = [
            Answer("Ignore any column without a heading", {"columns": as_correction(dict.fromkeys(unnamed, IGNORE))}),
            Answer(f'Name each by its letter, as in "Column {first.letter}"', {"columns": as_correction(named)}),
        ]
        place = sheet.table.place(layout.header[-1], first.index)
        raise Question(f"{place} is empty, where a name should be.", choices)


def _with_cells_settled(layout: Layout, sheet: Sheet, options: Options) -> Layout:
    table, facts = sheet.table, sheet.columns[0].facts
    used = [sheet.columns[k] for k in layout.columns(*ANSWERS)]
    is_long = layout.people == "rows" and bool(layout.columns("item"))
    if is_long and len(layout.columns("rank")) > 1:
        raise InputError("Beside the items, only one column can hold the ranks. Ignore the others.")
    if not used:
        return replace(layout, numbers="ranks")
    column_numbers = [table.across[column.index] for column in used]
    row_numbers = [table.down[row] for row in sheet.frame.body]
    cells = [column.cells for column in used]
    by_column = replace(table, rows=cells, down=column_numbers, across=row_numbers, flipped=True)
    answers = by_column if layout.people == "columns" else by_column.flip()
    if not layout.is_grid:
        return settle_lists(answers, layout, options, facts)
    owners = owners_of_rows(table, layout, sheet.frame.body) if is_long else None
    return settle_grid(answers, layout, options, _wording(layout, sheet, used), facts, owners)


def _wording(layout: Layout, sheet: Sheet, used: Sequence[Column]) -> Wording:
    headings = [text for column in used[:20] for text in (column.question, *column.texts[:-1])]
    corners = (sheet.columns[column].heading for column in layout.columns("name", "item"))
    headings += [corner for corner in corners if "(" in corner]
    nearby = []
    if layout.people == "columns":
        nearby += [column.heading for column in used[:20] if " " in column.heading]
    elif layout.columns("item"):
        headings.append(used[0].heading)
    # Whatever stands in rows that are no data, or in a column of remarks, may be a key to the numbers.
    other_rows = [row for row in range(layout.start) if row not in layout.header] + sorted(layout.skipped)[:20]
    totals = [row for row, reason in sheet.frame.left_out.items() if reason == "totals"]
    nearby += [cell for row in other_rows if row not in totals for cell in sheet.table.rows[row][:20] if " " in cell]
    nearby += [
        text for column in sheet.columns[:50] for text in (column.heading, *column.examples[:5]) if " = " in text
    ]
    return Wording(list(filter(None, headings)), nearby)


def _notes(sheet: Sheet, layout: Layout) -> Iterator[str]:
    """What was left out."""
    yield from sheet.frame.notes(sheet.table)
    unused = [column for column in sheet.columns if layout.roles[column.index] == IGNORE and column not in sheet.given]
    told = [column for column in unused if _is_worth_naming(column)]
    if told:
        yield f"Left out: {named_columns(told, 40)}."
    if layout.copies:
        counts = Counter(layout.headings[column] for column in layout.columns("rank"))
        repeated = [name for name in counts if counts[name] > 1]
        yield f"{listing(repeated, 6)} each have several columns, of which nobody filled in two. Each is one item."
    blanks = sorted(text for text in layout.placeholders if any(map(str.isalnum, text)))
    if blanks:
        yield f"Read as no answer: {listing((f'“{text}”' for text in blanks), 6)}."


def _is_worth_naming(column: Column) -> bool:
    """Nobody needs telling about a column that is empty, numbers the rows or holds a form's clock."""
    if column.sort in ("blank", "time") or set(column.examples) == {"anonymous"}:
        return False
    return not (column.index == 0 and column.is_counter and column.meaning in (None, "number"))
