"""Read a list of things to divide, from a sheet or from a name on each line."""

import re

from ddfair.currencies import is_currency_sign
from ddfair.errors import InputError
from ddfair.formats.readers.headings import meaning_of
from ddfair.formats.readers.inventories.entries import Inventory, apply_inventory
from ddfair.formats.readers.inventories.recognition import recognise_inventory
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.decoding import as_text, check_length
from ddfair.formats.readers.tables.delimited import read_table, separator_of
from ddfair.formats.readers.tables.table import Table, make_table
from ddfair.translation import _

_BULLET = re.compile(r"^\s*(?:[-*–] |[•·▪◦☐] ?|[0-9]{1,4}[.)] )(?:\[[ x]\] )?")


def read_inventory(data: bytes | str, options: Options | None = None, assumed: str = "") -> Inventory:
    """Raises InputError, or a Question. `assumed` is the currency of values for which the file names none."""
    options = options or Options()
    notes: list[str] = []
    return inventory_from(inventory_table(data, options, notes), options, notes, assumed)


def inventory_from(table: Table, options: Options, notes: list[str], assumed: str = "") -> Inventory:
    """`notes` are those from opening the table. They are not changed."""
    recognition = recognise_inventory(table, options, assumed)
    if recognition.obstacle:
        raise recognition.obstacle
    return apply_inventory(table, recognition.layout, options, notes + recognition.notes, assumed)


def inventory_table(data: bytes | str, options: Options, notes: list[str]) -> Table:
    check_length(data)
    if isinstance(data, bytes) and workbook.is_workbook(data):
        return workbook.read_sheet(data, options.sheet, notes)
    text = as_text(data, options.encoding, notes)
    separator = _separator(text, options)
    if separator:
        return read_table(text, separator)
    names = (_unquoted(_BULLET.sub("", line).strip()) for line in text.split("\n"))
    return make_table((number, [name]) for number, name in enumerate(names, 1))


def _separator(text: str, options: Options) -> str | None:
    """What parts the cells, or None for a plain list. In that, a comma is part of a name: "Chairs, set of 6"."""
    if options.several == "whole":
        return None
    if options.separator:
        if len(options.separator) > 1 or options.separator in '"\r\n':
            raise InputError("The separator between an inventory's cells must be one character, such as a comma.")
        return options.separator
    lines = [line.strip() for line in text[:100_000].split("\n") if line.strip()][:200]
    mark = separator_of(text) or ","
    parted = [line for line in lines if mark in re.sub(r'"[^"]*"', "x", line)]
    has_headings = any(
        sum(bool(meaning_of(cell.strip('" '))) for cell in line.split(mark)[:50]) > 1 for line in parted[:15]
    )
    # People put a space after a comma in a name, and programs put none between cells.
    between_cells = [line for line in parted if mark == "\t" or re.search(rf"{re.escape(mark)}(\S|$)", line)]
    if has_headings or 2 * len(between_cells) > len(lines):
        return mark
    priced = [line for line in parted if _is_a_sum(line.partition(mark)[2].strip('" '))]
    if priced:
        choices = [Answer(_("A name and a value"), {"separator": mark}), Answer(_("One name"), {"several": "whole"})]
        raise Question(_('"{line}" could be one name, or a name and a value.', line=priced[0][:60]), choices)
    return None


def _is_a_sum(text: str) -> bool:
    amount = read_amount(text)
    return amount is not None and (not amount.sign or is_currency_sign(amount.sign))


def _unquoted(line: str) -> str:
    return line[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")*"', line) else line
