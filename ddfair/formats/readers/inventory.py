"""Read a list of things to divide, from a sheet or from a name on each line."""

import re

from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.proposing.inventory.proposal import propose_inventory
from ddfair.formats.readers.rankings.inventory import Entry, Inventory, apply_inventory
from ddfair.formats.readers.reader import as_text, check_length
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.delimited import read_table
from ddfair.formats.readers.tables.table import Table, make_table

__all__ = ["Entry", "Inventory", "inventory_table", "read_inventory"]

_BULLET = re.compile(r"\s*(?:[-*–] |[•·▪◦☐] ?|[0-9]{1,4}[.)] )(?:\[[ x]\] )?")


def read_inventory(data: bytes | str, name: str = "", options: Options | None = None) -> Inventory:
    """Raises InputError, or Ambiguous for a question that one of `options` answers."""
    options, notes = options or Options(), list[Note]()
    table = inventory_table(data, name, options, notes)
    layout, question = propose_inventory(table, options, notes)
    if question:
        raise question
    return apply_inventory(table, layout, options, notes)


def inventory_table(data: bytes | str, name: str, options: Options, notes: list[Note]) -> Table:
    check_length(data)
    if isinstance(data, bytes) and workbook.is_workbook(data):
        return workbook.read_sheet(data, options.sheet, notes)
    text = as_text(data, options.encoding, notes)
    if _has_cells(text, name.lower().endswith((".csv", ".tsv"))):
        return read_table(text, notes)
    lines = (line[bullet.end() :] if (bullet := _BULLET.match(line)) else line for line in text.split("\n"))
    return make_table((number, [_unquoted(line.strip())]) for number, line in enumerate(lines, 1))


def _has_cells(text: str, named_csv: bool) -> bool:
    """In a plain list, a comma is part of a name: "Dining chairs, set of 6"."""
    lines = [line for line in text[:100_000].split("\n") if line.strip()][:200]
    parted = sum(bool(re.search(r"\S *\t|[;|,]", re.sub(r'"[^"]*"', "x", line))) for line in lines)
    tight = any(re.search(r"\S *\t|[^\d,],\S|\d,[^\d\s]|;\S", line) for line in lines[:3])
    return parted >= 0.8 * len(lines) and len(lines) > 1 or (tight and (named_csv or 2 * parted > len(lines)))


def _unquoted(line: str) -> str:
    return line[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")*"', line) else line
