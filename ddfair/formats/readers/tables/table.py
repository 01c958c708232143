"""A rectangle of tidy cells that remembers where each came from."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import TypeVar

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.limits import MAX_CELLS, MAX_ITEMS, MAX_LISTED, too_many_listed
from ddfair.names import tidy

# Room for headers and margins around the largest case.
MAX_AREA = 3 * MAX_CELLS
TALL = MAX_LISTED + 1000
LINE_BREAK = "↵"
V = TypeVar("V")


class Memo(dict[str, V]):
    """A function of text, worked out once for each text. Tables repeat themselves, and lookups run at C speed."""

    def __init__(self, function: Callable[[str], V]) -> None:
        self._function = function

    def __missing__(self, text: str) -> V:
        value = self[text] = self._function(text)
        return value


@dataclass(frozen=True)
class Table:
    """`down` and `across` are the file's row and column numbers, or the other way round if `flipped`.

    `exact` says that the numbers come from a workbook, and so are written with a decimal point. `unfolded`
    has the cells that had several lines, with `LINE_BREAK` between those.
    """

    rows: Sequence[Sequence[str]]
    down: Sequence[int]
    across: Sequence[int]
    flipped: bool = False
    exact: bool = False
    unfolded: Mapping[str, str] = field(default_factory=dict)

    @property
    def header(self) -> Sequence[str]:
        return self.rows[0]

    def column(self, number: int) -> list[str]:
        return [row[number] for row in self.rows]

    def flip(self) -> "Table":
        rows = list(zip(*self.rows, strict=True)) or [()] * len(self.across)
        return replace(self, rows=rows, down=self.across, across=self.down, flipped=not self.flipped)

    def keep_rows(self, kept: Sequence[int]) -> "Table":
        return replace(self, rows=[self.rows[k] for k in kept], down=[self.down[k] for k in kept])

    def keep_columns(self, kept: Sequence[int]) -> "Table":
        if list(kept) == list(range(len(self.across))):
            return self
        rows = [tuple(map(row.__getitem__, kept)) for row in self.rows]
        return replace(self, rows=rows, across=[self.across[k] for k in kept])

    def letter(self, column: int) -> str:
        return column_letters(self.across[column])

    def place(self, row: int, column: int) -> str:
        numbers = self.down[row], self.across[column]
        return cell_place(*(numbers[::-1] if self.flipped else numbers))

    def first_of(self, texts: Collection[str]) -> str:
        """The first cell with one of these texts, after its place."""
        found = ((r, c, cell) for r, row in enumerate(self.rows) for c, cell in enumerate(row) if cell in texts)
        row, column, cell = next(found)
        return f'{self.place(row, column)}: "{cell[:40]}"'

    def named_rows(self, rows: Sequence[int]) -> str:
        """Each by its number and its first cell that is no plain number."""
        named = [f'{self.down[row]} ("{min(filter(None, self.rows[row]), key=str.isdecimal)[:40]}")' for row in rows]
        return f"{'rows' if rows[1:] else 'row'} {listing(named, 40)}"

    def two_places(self, first: tuple[int, int], second: tuple[int, int]) -> str:
        """Two cells, as briefly as they allow: "rows 2 and 4 of column A"."""
        (r1, c1), (r2, c2) = ((self.down[r], self.across[c])[:: -1 if self.flipped else 1] for r, c in (first, second))
        if c1 == c2:
            return f"rows {r1} and {r2} of column {column_letters(c1)}"
        if r1 == r2:
            return f"columns {column_letters(c1)} and {column_letters(c2)} of row {r1}"
        return f"{cell_place(r1, c1).lower()} and {cell_place(r2, c2).lower()}"


def column_letters(number: int) -> str:
    return (column_letters((number - 1) // 26) if number > 26 else "") + chr(65 + (number - 1) % 26)


def cell_place(row: int, column: int) -> str:
    return f"Row {row}, column {column_letters(column)}"


def make_table(lines: Iterable[tuple[int, Sequence[str]]], clean: Callable[[str], str] = tidy) -> Table:
    """A table from numbered rows, without its empty rows and columns."""
    texts = Memo(clean)
    tidied = texts.__getitem__
    rows, down = [], []
    width = 0
    for number, line in lines:
        # Tuples of text are invisible to the garbage collector, which halves the time for a tall table.
        if any(line) and any(row := tuple(map(tidied, line))):
            if not row[-1]:
                row = row[: max(compress(range(len(row)), row)) + 1]
            rows.append(row)
            down.append(number)
            if len(row) > width or not len(rows) % 1000:
                width = max(width, len(row))
                if len(rows) * width > MAX_AREA or width > TALL:
                    raise too_wide(number, width)
                # Only a long table can be this tall, and its first column repeats itself or holds numbers.
                if len(rows) == TALL and (width < 3 or len({r[0] for r in rows if not r[0].isdigit()}) > MAX_LISTED):
                    raise too_many_listed()
    if not rows:
        raise InputError("The file is empty: none of its cells has anything in it.")
    if min(map(len, rows)) < width:
        if len(rows) * width > MAX_AREA:
            raise too_wide(down[-1], width)
        rows = [row + ("",) * (width - len(row)) for row in rows]
    used = [k for k in range(width) if any(row[k] for row in rows)]
    unfolded = {cell: _unfolded(text) for text, cell in texts.items() if "\n" in text and "\n" in text.strip()}
    return Table(rows, down, range(1, width + 1), unfolded=unfolded).keep_columns(used)


def _unfolded(text: str) -> str:
    lines = list(filter(None, map(tidy, text.split("\n"))))
    # A list with commas may merely run on over several lines.
    runs_on = any(line[-1] == "," and "," in line[:-1] for line in lines)
    return (" " if runs_on else f" {LINE_BREAK} ").join(lines)


def too_wide(row: int, column: int) -> InputError:
    return InputError(
        f"The table reaches row {row:,} and column {column_letters(column)}, and the limit is {MAX_ITEMS:,} "
        f"items and {MAX_CELLS:,} people × items. Delete any stray cell far from the table, or use a smaller one."
    )
