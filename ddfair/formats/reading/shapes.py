"""Work out which shape a table has."""

from ddfair.errors import InputError
from ddfair.formats.reading.forms import read_form
from ddfair.formats.reading.grids import people_in_rows, read_grid
from ddfair.formats.reading.lists import rank_labels, read_lists
from ddfair.formats.reading.long_table import read_long
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.own_sheet import read_own_sheet
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Memo, Table
from ddfair.formats.reading.trimming import names_first, without_margins, without_title


def read_shape(table: Table, options: Options, notes: list[str]) -> Parsed:
    if parsed := read_own_sheet(table, options, notes):
        return parsed
    table = without_margins(without_title(table), notes)
    if options.shape is None and (parsed := read_form(table, options, notes) or read_long(table, options, notes)):
        return parsed
    table = without_margins(names_first(table, notes), notes)
    if (options.shape or _shape(table)) == "lists":
        return read_lists(table, options, notes)
    if min(len(table.rows), len(table.header)) < 2:
        raise InputError("A grid needs names along its first row and down its first column, with numbers between.")
    return read_grid(people_in_rows(table, options), options, notes)


def _shape(table: Table) -> str:
    """Numbers in the body make a grid, unless they are the names of items, as in the paper's examples."""
    numeric = Memo(cells.is_number).__getitem__
    body = [cell for row in table.rows[1:200] for cell in row[1:200] if not cells.is_blank(cell)]
    labelled = cells.ITEM.fullmatch(table.corner)
    if not body:
        return "grid" if labelled and len(table.header) > 1 else "lists"
    if (
        2 * sum(map(numeric, body)) <= len(body)
        or cells.RANK.fullmatch(table.corner)
        and rank_labels(table.column(0)[1:])
    ):
        return "lists"
    edges = [[cell for cell in edge[1:200] if cell] for edge in (table.header, table.column(0))]
    if any(edge and all(map(cells.ordinal_of, edge)) for edge in edges):
        return "lists"
    # In lists, an edge holds items, which turn up again in the body.
    known = {cell for row in table.rows[1:200] for cell in row[1:200] if cell}
    recurring = [edge for edge in edges if 2 * sum(cell in known for cell in edge) > len(edge)]
    if labelled or not recurring:
        counted = any(rank_labels(edge) for edge in edges)
        same_names = len(known) <= max(map(len, edges)) and not all(map(numeric, body))
        return "lists" if counted and same_names and not labelled else "grid"
    if (
        table.corner
        and not cells.PERSON.fullmatch(table.corner)
        and recurring[0] != list(map(str, range(1, len(recurring[0]) + 1)))
    ):
        return "lists"
    raise Ambiguous(
        "The numbers could be the names of items, listed best first, or ranks and scores in a grid.",
        "shape",
        {"lists": "They are names of items", "grid": "They are ranks or scores"},
    )
