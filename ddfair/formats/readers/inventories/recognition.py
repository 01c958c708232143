"""Recognise the layout of an inventory. Its values decide money, so whatever could change a sum is asked about."""

from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.inventories import roles, rows, values
from ddfair.formats.readers.layouts.columns import Cells, columns_of
from ddfair.formats.readers.layouts.layout import IGNORE, Layout, Recognition, inventory_roles
from ddfair.formats.readers.layouts.roles import given_roles
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import MAX_INVENTORY
from ddfair.notation import listing
from ddfair.translation import _, ngettext


def recognise_inventory(table: Table, options: Options, assumed: str = "") -> Recognition:
    """`assumed` is the currency, if the table names none. Raises InputError only for a correction that does not fit."""
    if len(table.rows) > 10 * MAX_INVENTORY:
        raise InputError(
            ngettext(
                "There is {count} row, and the limit is {most} items. Join some into lots.",
                "There are {count} rows, and the limit is {most} items. Join some into lots.",
                len(table.rows),
                most=MAX_INVENTORY,
            )
        )
    facts = Cells(options.blank)
    frame = rows.inventory_frame(table, options, facts)
    if not frame.body:
        raise InputError(_("The list has no items below its headings. Put each thing on a row of its own."))
    columns = columns_of(table, frame.header, frame.body, facts)
    given = given_roles(columns, options.columns, inventory_roles())
    found = roles.plain_roles(columns, given)
    skipped = frame.skipped(table)
    headings = tuple(column.heading for column in columns)
    decimal = obstacle = None
    try:
        rows.check_header(table, frame)
        roles.settle_rivals(columns, given, found)
        for value in [column for column, role in found.items() if role.kind in ("value", "each")][:1]:
            values.check_split(table, value, columns, given)
            decimal = values.decimal_mark(table, value, options, assumed)
        rows.check_rows(table, frame, found, options)
    except InputError as error:
        obstacle = error
    layout = Layout(
        tuple(found.get(column, IGNORE) for column in columns), headings, frame.header, frame.start, skipped
    )
    notes = list(frame.notes(table))
    unused = [column for column in columns if column not in found and column.sort != "blank" and not column.is_counter]
    if unused:
        named = listing(map(str, unused), 40)
        notes.append(
            ngettext("Left out: column {columns}.", "Left out: columns {columns}.", len(unused), columns=named)
        )
    return Recognition(replace(layout, decimal=decimal), notes, obstacle)
