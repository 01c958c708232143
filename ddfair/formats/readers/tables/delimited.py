"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, pairwise

from ddfair.errors import InputError
from ddfair.formats.marks import FORMULA
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.tables.cells import is_number, sort_of
from ddfair.formats.readers.tables.table import Table, make_table
from ddfair.limits import MAX_CELLS
from ddfair.names import tidy

SEPARATORS = "\t;,|"
_MENDED_LENGTH, _MENDED_LINES = 1_000_000, 30


def read_table(text: str, notes: list[Note] | None = None) -> Table:
    """With `notes` to say so in, a quotation mark that is left open is closed at the end of its line."""
    if text.count("\n") > MAX_CELLS:
        raise InputError(f"The file has more than {MAX_CELLS:,} rows, the limit. Delete the empty ones.")
    declared = re.match(r'"?sep=([^\n"])"?[^\w\n]*\n', text, re.IGNORECASE)
    if declared:
        text = "\n" + text[declared.end() :]
    separator = declared[1] if declared else _separator(text)
    if notes is not None and len(text) < _MENDED_LENGTH and '"' in text:
        text = _with_quotes_closed(text, separator, notes)
    return make_table(_rows(text, separator), _unguard)


def _with_quotes_closed(text: str, separator: str, notes: list[Note]) -> str:
    """An open quote takes the next rows into its cell, as far as the next quote, and their people would be lost."""
    lines, mended = text.split("\n"), 0

    def alone(line: int) -> list[str]:
        return next(csv.reader([lines[line]], delimiter=separator, skipinitialspace=True), [])

    with suppress(csv.Error):
        while mended < _MENDED_LINES:
            reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
            spans = pairwise(chain([0], (reader.line_num for _ in reader)))
            broken = (a for a, b in spans if b > a + 1 and _are_alike(alone(a), alone(a + 1)))
            if (line := next(broken, None)) is None:
                break
            lines[line], mended = lines[line] + '"', mended + 1
            notes.append(Note("file", f"Line {line + 1} has a quotation mark that is never closed. It ends there."))
    return "\n".join(lines)


def _are_alike(row: Sequence[str], other: Sequence[str]) -> bool:
    """Whether two lines are both whole rows, and the second is not the rest of a cell with a line break."""
    sorts = list(map(sort_of, row[:3]))
    # A heading's second line may have as many commas, but has no time, number or address in the same place.
    telling = not {"time", "email", "number"}.isdisjoint(sorts)
    return telling and 3 < len(row) <= len(other) and sorts == list(map(sort_of, other[:3]))


def _unguard(cell: str) -> str:
    cell = tidy(cell)
    return cell[1:] if cell[:1] == "'" and FORMULA.match(cell) else cell


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            # A quote that never closes swallows the rest of the file into one cell.
            if row and row[-1][-1:] == "\n" and row[-1].count("\n") > 1:
                raise csv.Error
            yield number, row
    except csv.Error:
        raise InputError(
            f"Near row {max(1, number)}, a cell is far too long or a quotation mark is never closed. Check that row."
        ) from None


def _separator(text: str) -> str:
    """The separator that splits the most rows, and the most evenly."""
    sample = text[:300_000].strip("\n")

    def merit(separator: str) -> tuple[int, int]:
        rows = islice(csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True), 200)
        try:
            widths = Counter(len(row) for row in rows if len(row) > 1)
        except csv.Error:
            return 0, 0
        return widths.total(), max(widths.values(), default=0)

    # A quoted first cell is followed by the separator itself.
    if quoted := re.match(rf'"(?:[^"\n]|"")*"([{SEPARATORS}])"', sample):
        return quoted[1]
    best = max(SEPARATORS, key=merit)
    # In "Ana,Piano;Clock;Rug" the semicolons part a list inside one cell.
    starts = [line.partition(best)[0] for line in sample.split("\n")[:200] if line.strip()]
    if best in ";|" and all(re.search(r",\S", start) for start in starts):
        return ","
    lines = [line.split() for line in sample.split("\n")[:50] if line.strip()]
    # Only columns of numbers are parted by spaces, since names have spaces in them.
    if not merit(best)[0] and len(lines) > 1 and all(len(line) > 2 and is_number(line[-2]) for line in lines[1:]):
        return " "
    return best
