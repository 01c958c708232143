"""The layout of an inventory. Its values decide money, so rival columns and unclear marks are asked about."""

from dataclasses import replace

from ddfair.explain.words import listing
from ddfair.formats.reading.layout import IGNORE, INVENTORY_ROLES, Layout, Role, corrected_roles
from ddfair.formats.reading.notes import Note
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.proposing.clues.columns import CellFacts, profile
from ddfair.formats.reading.proposing.inventory import rivals, rows, values
from ddfair.formats.reading.proposing.inventory.roles import by_cells, by_headings, holds_amounts, kind_of
from ddfair.formats.reading.proposing.rows.header import given_rows
from ddfair.formats.reading.proposing.rows.margins import explained
from ddfair.formats.reading.tables.table import Table


def propose_inventory(
    table: Table, options: Options, notes: list[Note], assumed: str = ""
) -> tuple[Layout, Ambiguous | None]:
    """The layout must not be applied while there is a question. `assumed` is the currency, if the table names none."""
    facts, unwanted, kept = CellFacts(), given_rows(table, options.skip), given_rows(table, options.keep)
    header, start = rows.find_header(table, options, unwanted, facts, notes)
    left_out = {row: why for row, why in rows.no_things(table, header, start).items() if row not in kept | unwanted}
    skipped = frozenset(unwanted | left_out.keys())
    body = [row for row in range(start, len(table.rows)) if row not in skipped]
    columns = profile(table, header, body, facts)
    names = [column.heading.texts for column in columns]
    given = {columns[k]: role for k, role in corrected_roles(table, names, options.columns, INVENTORY_ROLES).items()}
    said = {role.kind.replace("each", "value") for role in given.values()} - {"note"}
    headed = {column: role for column, role in by_headings(columns).items() if role.kind not in said} | given
    guessed = by_cells([column for column in columns if column not in headed and column.filled], headed)
    roles = headed | {column: role for column, role in guessed.items() if role.kind not in said}
    notes += explained(table, left_out)
    questions = [rivals.settle(kind, roles, columns, given, notes) for kind in rivals.KINDS if kind not in said]
    roles = {column: Role("note") for column in columns if kind_of(column.heading.label) == "note"} | roles
    for column in (column for column in guessed if column in roles and columns[1:]):
        notes.append(Note("columns", f'Going by its cells, column {column} has the role "{roles[column].words}".'))
    value = next((column for column, role in roles.items() if role.kind in ("value", "each")), None)
    if unused := [c for c in columns if c not in roles and c.filled and not c.is_counter]:
        amounts = [] if value else list(filter(holds_amounts, unused))[:3]
        others = {f"{column.address}=value": f"Column {column} is the value" for column in amounts}
        notes.append(Note("columns", f"Columns left out: {listing(map(str, unused), 40)}.", "columns", others))
    labels = tuple(column.heading.texts[0] if header else "" for column in columns)
    layout = Layout(tuple(roles.get(column, IGNORE) for column in columns), labels, header, start, skipped)
    if not value or any(questions):
        return layout, next(filter(None, questions), None)
    notes += [*values.doubt_quantities(value, roles, columns), *values.doubt_sums(table, value, body)]
    try:
        return replace(layout, decimal=values.decimal_mark(value, options.decimal, table.exact, assumed, notes)), None
    except Ambiguous as question:
        return layout, question
