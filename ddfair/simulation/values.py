"""A table of real values, with a row for each person and a column for each item."""

import hashlib
import math
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ddfair.errors import InputError
from ddfair.formats.readers.reader import as_text, check_length, file_bytes
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.cells import number_of
from ddfair.formats.readers.tables.delimited import read_table
from ddfair.limits import MAX_CELLS
from ddfair.names import Names, name_key
from ddfair.rules.search.profile import Array

# Each row is kept as whole numbers of this many digits, so that sums of floats are exact.
DIGITS = 12
_SMALLEST, _LARGEST = 1e-99, 1e99
_SHAPE = "a row for each person and a column for each item"
_LABELS = re.compile(
    r"|#|id|no\.?|nr\.?|index|unnamed: 0|(name|person|participant|respondent|subject|agent)s?[ _]?(id)?"
)
_TOTALS = re.compile(r"(grand )?(total|sum|mean|average)s?:?")


@dataclass(frozen=True)
class ValueTable:
    """Person i's value of item x is `whole[i, x]` times 10 to the power `exponents[i]`."""

    people: tuple[str, ...]
    items: tuple[str, ...]
    digest: bytes
    whole: Array = field(compare=False, repr=False)
    exponents: Array = field(compare=False, repr=False)


def value_table(source: Any) -> ValueTable:
    """From a file's path, a DataFrame, an array, a list of rows, or a mapping of people to rows. Raises InputError."""
    if isinstance(source, str | os.PathLike):
        return read_values(file_bytes(source))
    people = items = None
    if hasattr(source, "columns") and hasattr(source, "to_numpy"):
        items, labels = list(source.columns), list(getattr(source, "index", ()))
        people = labels if labels and all(isinstance(label, str) for label in labels) else None
        source = source.to_numpy(dtype=object) if hasattr(source, "index") else source.to_numpy()
    elif isinstance(source, Mapping):
        people, source = list(source), list(source.values())
    rows = _listed(source)
    if rows and all(isinstance(row, Mapping) for row in rows):
        items = list(dict.fromkeys(item for row in rows for item in row))
        rows = [[row.get(item) for item in items] for row in rows]
    rows = [_listed(row) for row in rows]
    if ragged := [number for number, row in enumerate(rows, 1) if len(row) != len(rows[0])]:
        raise InputError(
            f"Row {ragged[0]} of the values has {len(rows[ragged[0] - 1])} entries, and row 1 has {len(rows[0])}. "
            "Give every person a number for every item."
        )
    return _checked(rows, people, items, lambda row, column: f"Row {row + 1}, column {column + 1} of the values")


def read_values(data: bytes) -> ValueTable:
    """From CSV or a workbook. The first row may name the items, and the first column the people."""
    check_length(data)
    table = workbook.read_sheet(data, None) if workbook.is_workbook(data) else read_table(as_text(data, None, []))
    cells = {cell for row in table.rows for cell in row}
    readings = [{cell: number_of(cell, point) for cell in cells} for point in ("." if table.exact else ".,")]
    number = min(readings, key=lambda reading: list(reading.values()).count(None))
    # A title stands alone in its row.
    top = next((r for r, row in enumerate(table.rows) if sum(map(bool, row)) > 1), 0)
    heading = [number[cell] for cell in table.rows[top][1:]]
    counting = len(heading) > 2 and any(heading == list(range(k, k + len(heading))) for k in (0, 1, 2))
    headed = 2 * heading.count(None) > len(heading) or counting
    rows = [[cell if number[cell] is None else number[cell] for cell in row] for row in table.rows[top + headed :]]
    items = list(table.rows[top]) if headed else None
    return _checked(rows, None, items, lambda row, column: table.place(top + headed + row, column))


def _listed(source: Any) -> list[Any]:
    if isinstance(source, str | bytes | Mapping) or not isinstance(source, Iterable) or getattr(source, "ndim", 1) < 1:
        raise InputError(f"The values must be a table of numbers, with {_SHAPE}.")
    return list(source)


def _checked(
    rows: list[list[Any]], people: list[Any] | None, items: list[Any] | None, place: Callable[[int, int], str]
) -> ValueTable:
    # A first column of names or of numbered people is not an item.
    skipped = bool(rows and rows[0]) and (
        all(isinstance(row[0], str) and row[0] and number_of(row[0]) is None for row in rows)
        or bool(items and _LABELS.fullmatch(name_key(str(items[0]))))
    )
    if skipped and people is None and all(isinstance(row[0], str) for row in rows):
        people = [row[0] for row in rows]
    count, width = len(rows), len(rows[0]) - skipped if rows else 0
    if count * width > MAX_CELLS:
        raise InputError(f"The table has {count * width:,} values, and the limit is {MAX_CELLS:,}. Keep fewer people.")
    for name in (*(people or ()), *(items or ())):
        if _TOTALS.fullmatch(name_key(str(name))):
            raise InputError(f'"{name}" in the values looks like a total, not a person or an item. Remove it.')
    for r, row in enumerate(rows):
        for c in range(skipped, len(row)):
            if fault := _fault(row[c]):
                item = f' ("{str(items[c])[:40]}")' if items and items[c] else ""
                raise InputError(f"{place(r, c)}{item} {fault}")
    if count < 2 or width < 2:
        raise InputError(f"The table of values is too small: it is {count} × {width}. It needs {_SHAPE}, two at least.")
    sizes = np.array([row[skipped:] for row in rows], float)
    largest = sizes.max(axis=1)
    exponents = np.floor(np.log10(np.where(largest > 0, largest, 1))).astype(int) + 1 - DIGITS
    # A value is never rounded to 0, which would mean "No thanks".
    whole = np.maximum(np.rint(sizes / 10.0 ** exponents[:, None]), sizes > 0)
    digest = hashlib.sha256(whole.tobytes() + exponents.tobytes()).digest()
    names = _names(people, "Person", count), _names(items and items[skipped:], "Item", width)
    return ValueTable(*names, digest, whole, exponents)


def _fault(value: Any) -> str:
    blank = "is empty. Give every person a number for every item, with 0 for what they do not want."
    if value is None or (isinstance(value, str) and not value):
        return blank
    if isinstance(value, bool) or not isinstance(value, float | int | Real | Decimal):
        return f'is not a number: "{str(value)[:40]}". Every value must be numeric, but for names in the first column.'
    if value != value:
        return blank
    if value < 0:
        return f'is negative: {value}. Values must be 0 or more. For chores, give costs and the kind "chores".'
    if value == math.inf or (value and not _SMALLEST <= float(min(value, 10**100)) <= _LARGEST):
        return f"is out of range. Values must be 0, or finite and from {_SMALLEST:g} to {_LARGEST:g}."
    return ""


def _names(given: Sequence[Any] | None, word: str, count: int) -> tuple[str, ...]:
    """Names only label an opened trial, so numbers stand in for any that cannot serve."""
    try:
        if given and not any(str(name).isdigit() for name in given):
            return tuple(Names(given).names)
    except InputError:
        pass
    return tuple(f"{word} {number + 1}" for number in range(count))
