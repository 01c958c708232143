"""The layout of an inventory. Its values decide money, so rival columns and unclear marks are asked about."""

from dataclasses import replace

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import IGNORE, INVENTORY_ROLES, Layout, Role, corrected_roles
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.proposing.clues.columns import CellFacts, Column, profile
from ddfair.formats.readers.proposing.inventory import rivals, rows, values
from ddfair.formats.readers.proposing.inventory.roles import by_cells, by_headings, holds_amounts, kind_of
from ddfair.formats.readers.proposing.rows.header import given_rows
from ddfair.formats.readers.proposing.rows.margins import explained
from ddfair.formats.readers.proposing.shapes.candidate import doubt_about
from ddfair.formats.readers.tables.table import Table

_NOTE = Role("note")
Roles = dict[Column, Role]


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
    notes += explained(table, left_out)
    roles, question = _roles(columns, given, notes)
    labels = tuple(column.heading.texts[0] if header else "" for column in columns)
    layout = Layout(tuple(roles.get(column, IGNORE) for column in columns), labels, header, start, skipped)
    if question or not layout.columns("value", "each"):
        return layout, question
    value, *after = columns[layout.columns("value", "each")[0] :]
    notes += [*values.doubt_quantities(value, roles, columns), *values.doubt_rows(table, value, body)]
    if after and after[0] not in given and not table.exact and (not after[0].words or roles.get(after[0]) == _NOTE):
        question = values.ask_split(value, after[0])
    try:
        decimal = values.decimal_mark(value, options.decimal, table.exact, assumed, notes)
    except Ambiguous as unclear:
        return layout, question or unclear
    return replace(layout, decimal=decimal), question


def _roles(columns: list[Column], given: Roles, notes: list[Note]) -> tuple[Roles, Ambiguous | None]:
    """From the corrections, then the headings, then the cells."""
    said = {role.kind.replace("each", "value") for role in given.values()} - {"note"}
    headed = {column: role for column, role in by_headings(columns).items() if role.kind not in said} | given
    guessed = by_cells([column for column in columns if column not in headed and column.filled], headed)
    roles = headed | {column: role for column, role in guessed.items() if role.kind not in said}
    valued = "value" in said or Role("value") in roles.values()
    sums = [c for c in columns[:12] if not (valued or c in roles or c.is_counter) and holds_amounts(c)]
    totals = [column for column in sums if any(values.prices_of_one(column, sums, columns))]
    roles |= dict.fromkeys(totals[:1], Role("value"))
    questions = [rivals.settle(kind, roles, columns, given, notes) for kind in rivals.KINDS if kind not in said]
    roles = {column: _NOTE for column in columns if kind_of(column.heading.label) == "note"} | roles
    for column in (column for column in guessed if column in roles and columns[1:]):
        text = f"Going by its cells, column {column} was read as the {INVENTORY_ROLES[roles[column].kind].lower()}."
        notes.append(doubt_about([column], text) if roles[column].kind in ("room", "value") else Note("columns", text))
    if unused := [str(c) for c in columns if c not in roles and c.filled and not c.is_counter]:
        others = {f"{c.address}={rivals.value_role(c)}": f"Column {c} is the value" for c in sums[:3] if not totals}
        notes.append(Note("columns", f"Columns left out: {listing(unused, 40)}.", "columns", others))
    return roles, next(filter(None, questions), None)
