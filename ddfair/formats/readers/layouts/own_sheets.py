"""The tables that ddfair writes itself, which a mark in their corner makes known."""

from ddfair.formats.marks import CLASS_CORNER, CORNERS, is_corner
from ddfair.formats.readers.layouts.columns import Cells, columns_of
from ddfair.formats.readers.layouts.fits import Fit, Proof, Sheet, all_as
from ddfair.formats.readers.layouts.frames import Frame
from ddfair.formats.readers.layouts.layout import RANKING_ROLES, Role
from ddfair.formats.readers.layouts.roles import given_roles
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.rankings.own_sheet import is_own_cell
from ddfair.formats.readers.tables.table import Table

_KINDS = {corner.casefold(): kind for kind, corner in CORNERS.items()}


def own_fit(table: Table, options: Options, facts: Cells) -> Fit | None:
    """None for any other table. In ours, nothing below the corner is ever taken for a total or a remark."""
    corners = [(r, c) for r, row in enumerate(table.rows[:15]) for c, cell in enumerate(row[:5]) if is_corner(cell)]
    if not corners or options.header not in (None, table.down[corners[0][0]]):
        return None
    top, left = corners[0]
    unwanted = table.rows_numbered(options.skip)
    body = [row for row in range(top + 1, len(table.rows)) if row not in unwanted]
    columns = columns_of(table, (top,), body, facts)
    for column in columns:
        column.question, column.heading = "", column.texts[0]
        column.label = column.heading
    sheet = Sheet(
        table, Frame((top,), top + 1, body, True), columns, given_roles(columns, options.columns, RANKING_ROLES)
    )
    corner = columns[left]
    rest = [column for column in columns if column is not corner and column.heading]
    is_class = corner.heading.casefold() == CLASS_CORNER.casefold()
    allowed = ("ignore", "rank", "name") if is_class else ("ignore", "person", "item")
    if not rest or not body or any(role.kind not in allowed for role in sheet.given.values()):
        return None
    if sheet.given.get(corner, Role(allowed[-1])).kind != allowed[-1]:
        return None
    if is_class:
        return Fit(sheet, {corner: Role("name")} | all_as(rest, "rank"), Proof.HEADINGS)
    # Those who fill the sheet in may add a column of remarks.
    people = [column for column in rest if 2 * sum(map(is_own_cell, column.examples)) >= len(column.examples)]
    return Fit(sheet, {corner: Role("item")} | all_as(people or rest, "person"), Proof.HEADINGS)


def own_kind(fit: Fit) -> str | None:
    """ "goods" or "chores" if the fit is that of our own grid of ranks."""
    return next((_KINDS.get(column.heading.casefold()) for column in fit.having("item")), None)


def is_class_sheet(fit: Fit) -> bool:
    """Whether the fit is that of a class's answers, which are points."""
    return any(column.heading.casefold() == CLASS_CORNER.casefold() for column in fit.having("name"))
