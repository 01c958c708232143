"""A table of real values, with a row for each person and a column for each item."""

import hashlib
import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ddfair.errors import InputError
from ddfair.formats.readers.headings import meaning_of
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import file_bytes
from ddfair.formats.readers.tables.table import make_table
from ddfair.formats.readers.values import recognise_values, values_in, values_table
from ddfair.limits import MAX_CELLS
from ddfair.names import Names
from ddfair.rules.search.profile import Array

# Each row is kept as whole numbers of this many digits, so that sums of floats are exact.
DIGITS = 12
_SMALLEST, _LARGEST = 1e-99, 1e99
_SHAPE = "a row for each person and a column for each item"
# Of a table in memory, this many rows show which columns hold values.
_SAMPLED = 200


@dataclass(frozen=True)
class ValueTable:
    """Person i's value of item x is `whole[i, x]` times 10 to the power `exponents[i]`."""

    people: tuple[str, ...]
    items: tuple[str, ...]
    digest: bytes
    whole: Array = field(compare=False, repr=False)
    exponents: Array = field(compare=False, repr=False)
    # What the reader left out.
    notes: tuple[str, ...] = field(default=(), compare=False)


def value_table(source: Any, options: Options | None = None) -> ValueTable:
    """From a file's path, a DataFrame, an array, a list of rows, or a mapping of people to rows. Raises InputError."""
    options = options or Options()
    if isinstance(source, str | os.PathLike):
        return read_values(file_bytes(source), options)
    people, items, rows = _in_memory(source)
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"Row {number} of the values has {len(row)} entries, and row 1 has {len(rows[0])}. "
                "Give every person a number for every item."
            )
    used, names, notes = _columns_of_values(items, rows, options)
    if people is None and names is not None:
        people = [row[names] for row in rows]
    values = [[row[column] for column in used] for row in rows]
    labels = [items[column] for column in used] if items else None
    table = _checked(values, people, labels, lambda row, k: f"Row {row + 1}, column {used[k] + 1} of the values")
    return replace(table, notes=tuple(notes))


def _in_memory(source: Any) -> tuple[list[Any] | None, list[Any] | None, list[list[Any]]]:
    """The names of the people and of the items, where the source has any, and its rows."""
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
    return people, items, [_listed(row) for row in rows]


def _columns_of_values(
    items: list[Any] | None, rows: list[list[Any]], options: Options
) -> tuple[list[int], int | None, list[str]]:
    """Which columns hold values, which one names the people, and notes on the rest. Headings count as in a file."""
    if not rows or not rows[0]:
        return [], None, []
    if not items or not any(isinstance(item, str) for item in items):
        has_names = all(isinstance(row[0], str) for row in rows)
        return list(range(has_names, len(rows[0]))), 0 if has_names else None, []
    # An empty cell must not take its row or column out of the table.
    lines = [[str(cell).strip() or "-" for cell in row] for row in [items, *rows[:_SAMPLED]]]
    table = replace(make_table(enumerate(lines, 1)), exact=True)
    grid = recognise_values(table, replace(options, header=1, keep=range(2, len(lines) + 1)))
    return [column.index for column in grid.items], grid.names.index if grid.names else None, grid.notes


def read_values(data: bytes, options: Options | None = None) -> ValueTable:
    """From CSV or a workbook. The first row may name the items, and a column the people."""
    options = options or Options()
    notes: list[str] = []
    table = values_table(data, options, notes)
    grid = recognise_values(table, options)
    people = list(grid.names.cells) if grid.names else None
    items = [column.label for column in grid.items]
    values = values_in(table, grid, options)
    checked = _checked(values, people, items, lambda row, k: table.place(grid.rows[row], grid.items[k].index))
    return replace(checked, notes=(*notes, *grid.notes))


def _listed(source: Any) -> list[Any]:
    if isinstance(source, str | bytes | Mapping) or not isinstance(source, Iterable) or getattr(source, "ndim", 1) < 1:
        raise InputError(f"The values must be a table of numbers, with {_SHAPE}.")
    return list(source)


def _checked(
    rows: list[list[Any]], people: list[Any] | None, items: list[Any] | None, place: Callable[[int, int], str]
) -> ValueTable:
    count, width = len(rows), len(rows[0]) if rows else 0
    if count * width > MAX_CELLS:
        raise InputError(f"The table has {count * width:,} values, and the limit is {MAX_CELLS:,}. Keep fewer people.")
    for name in people or ():
        if meaning_of(str(name)) == "total":
            raise InputError(f'"{name}" in the values looks like a total, and not a person. Remove it.')
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            fault = _fault(value)
            if fault:
                item = f' ("{str(items[c])[:40]}")' if items and items[c] else ""
                raise InputError(f"{place(r, c)}{item} {fault}")
    if count < 2 or width < 2:
        raise InputError(f"The table of values is too small: it is {count} × {width}. It needs {_SHAPE}, two at least.")
    sizes = np.array(rows, float)
    largest = sizes.max(axis=1)
    exponents = np.floor(np.log10(np.where(largest > 0, largest, 1))).astype(int) + 1 - DIGITS
    # A value is never rounded to 0, which would mean "No thanks".
    whole = np.maximum(np.rint(sizes / 10.0 ** exponents[:, None]), sizes > 0)
    digest = hashlib.sha256(whole.tobytes() + exponents.tobytes()).digest()
    names = _names(people, "Person", count), _names(items, "Item", width)
    return ValueTable(*names, digest, whole, exponents)


def _fault(value: Any) -> str:
    blank = "is empty. Give every person a number for every item, with 0 for what they do not want."
    if value is None or (isinstance(value, str) and not value):
        return blank
    if isinstance(value, bool) or not isinstance(value, float | int | Real | Decimal):
        return f'is not a number: "{str(value)[:40]}". Every value must be numeric.'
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
