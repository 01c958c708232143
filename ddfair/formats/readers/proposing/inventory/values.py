"""What the figures in an inventory's column of values mean."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from ddfair.currencies import currency_named
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.inventory.roles import names_a_room
from ddfair.formats.readers.tables.amounts import currency_in, marks_in, read_amount
from ddfair.formats.readers.tables.table import Table


def prices_of_one(total: Column, prices: Sequence[Column], columns: Sequence[Column]) -> Iterator[Column]:
    """The prices that some column of quantities turns into `total`, in every row and to the cent."""
    for price, count in product(prices, (column for column in columns[:50] if column.sort == "number")):
        cells = zip(total.amounts, price.amounts, count.numbers, strict=True)
        rows = [(whole, one, n or 1) for whole, one, n in cells if one]
        several = len({total, price, count}) == 3 and any(n > 1 for *_, n in rows)
        if several and all(2 * abs(whole - one * n) <= n for whole, one, n in rows):
            yield price


def doubt_quantities(value: Column, roles: Mapping[Column, Role], columns: Sequence[Column]) -> Iterator[Note]:
    counts = [column for column, role in roles.items() if role.kind == "quantity"][:1]
    rows = (pair for count in counts for pair in zip(count.cells, map(read_amount, value.cells), strict=True))
    unsaid = any(count not in ("", "0", "1") and amount.cents and not amount.each for count, amount in rows)
    if unsaid and roles[value].kind == "value" and not any(prices_of_one(value, columns[:50], counts)):
        said = f"Where there is a quantity, the value in column {value} was taken to be for all of them."
        yield Note("values", said, "columns", {f"{value.address}=each": "It is the value of one"})


def doubt_rows(table: Table, value: Column, body: Sequence[int]) -> Iterator[Note]:
    """A row that adds up those above it would count them twice, and one that only names a room is no thing."""
    above, start, odd = list[int](), 0, list[int]()
    for row, before, cents in zip(body, [0, *body], value.amounts, strict=False):
        start = start if row == before + 1 else len(above)
        labelled = sum(map(bool, table.rows[row])) - bool(cents)
        adds_up = any(run[2:] and sum(run) == cents for run in (above, above[start:]))
        if (labelled and adds_up) or (labelled == 1 and names_a_room(table.rows[row][0])):
            odd, start = [*odd, row], len(above)
        elif cents:
            above.append(cents)
    if odd:
        said = f"Counted as things, although they look like sums or rooms: {table.named_rows(odd)}."
        yield Note("rows", said, "skip", {tuple(table.down[row] for row in odd): "Leave them out"})


def ask_split(value: Column, beside: Column) -> Ambiguous | None:
    """In a typed file, the comma in 2,500 also parts two cells."""
    for pair in map(",".join, zip(value.cells, beside.cells, strict=True)):
        if re.fullmatch(r"\D*[0-9]{1,3},[0-9]{3}(\.[0-9]+)?", pair):
            question = f'"{pair}" is split over two columns. If it is one sum, take such commas out of the file.'
            return Ambiguous(question, "columns", {f"{beside.address}=note": "They are two separate cells"})
    return None


def decimal_mark(value: Column, given: str | None, exact: bool, assumed: str, notes: list[Note]) -> str:
    """The mark that has decimals after it in a figure such as 1.250, or "". One decision holds for the whole column."""
    found = {mark: cell for cell in value.cells[::-1] for mark in marks_in(cell)}
    unclear = {mark: cell for (mark, places), cell in found.items() if places is None}
    if given or not unclear:
        return "" if given in (None, "none") else str(given)
    (mark, cell), *rival = unclear.items()
    named = next(filter(None, map(currency_in, [value.heading.label, *value.examples])), assumed)
    digits, shown = currency_named(named).digits, {places for own, places in found if own == mark and places}
    decimals = (mark == "." and (exact or digits == 3)) or (3 in shown and (digits == 3 or not named))
    choices = {"none": "Thousands"} | {own: f'Decimals, as in "{text}"' for own, text in unclear.items()}
    if rival or (shown and not decimals):
        raise Ambiguous(f'In column {value}, "{cell}" could have thousands or decimals.', "decimal", choices)
    if decimals != (digits == 3) or (mark == "." and not named and len(found) == 1):
        del choices[mark if decimals else "none"]
        said = f'In column {value}, "{cell}" was read as having {"decimals" if decimals else "thousands"}.'
        notes.append(Note("values", said, "decimal", choices))
    return mark if decimals else ""
