"""A rectangle of tidy cells that remembers where each came from."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, compress, islice, pairwise
from operator import itemgetter
from typing import TypeVar

from ddfair.errors import InputError
from ddfair.formats.marks import is_corner
from ddfair.formats.readers.quoting import with_excerpt
from ddfair.limits import MAX_CELLS, MAX_ITEMS, MAX_LISTED, too_many_listed
from ddfair.names import tidy, visible
from ddfair.notation import listing
from ddfair.translation import _, ngettext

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
    """Rows of equal length, with no empty row or column.

    Attributes:
        down, across: the file's row and column numbers, or the other way round if the table is `flipped`.
        separator: what parted the cells, if they came from text.
        exact: whether the numbers come from a workbook or JSON, and so are written with a decimal point.
        unfolded: the cells that had several lines, with `LINE_BREAK` between those.
    """

    rows: Sequence[Sequence[str]]
    down: Sequence[int]
    across: Sequence[int]
    flipped: bool = False
    separator: str = ""
    exact: bool = False
    unfolded: Mapping[str, str] = field(default_factory=dict)

    def column(self, number: int) -> list[str]:
        return list(map(itemgetter(number), self.rows))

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
        return cell_place(*self._in_file(row, column))

    def first_of(self, texts: Collection[str]) -> str:
        """The first cell with one of these texts, after its place."""
        found = ((r, c, cell) for r, row in enumerate(self.rows) for c, cell in enumerate(row) if cell in texts)
        row, column, cell = next(found)
        return f'{self.place(row, column)}: "{cell[:40]}"'

    def named_rows(self, rows: Sequence[int]) -> str:
        """Each by its number and its first cell that is no plain number: 'row 8 ("Total")'."""
        named = []
        for row in rows:
            label = min(filter(None, self.rows[row]), key=str.isdecimal)
            named.append(with_excerpt(str(self.down[row]), label[:40]))
        # Translators: It follows a colon, as in: Left out as totals: row 8 ("Total").
        return ngettext("row {rows}", "rows {rows}", len(named), rows=listing(named, 40))

    def rows_numbered(self, numbers: Iterable[int]) -> set[int]:
        """The positions of the file's rows with these numbers. An empty row has none."""
        wanted = set(numbers)
        missing = [number for number in wanted if not 1 <= number <= self.down[-1]]
        if missing:
            absent, last = str(min(missing)), self.down[-1]
            raise InputError(_("Row {row} is not there: the table has rows 1 to {last}.", row=absent, last=last))
        return {row for row, number in enumerate(self.down) if number in wanted} if wanted else set()

    def follows_gap(self, row: int) -> bool:
        """Whether an empty row sets this one apart from the one above, unlike the rows near it."""
        if not 0 < row < len(self.rows):
            return False
        near = self.down[max(0, row - 4) : row + 4]
        usual_step = min(below - above for above, below in pairwise(near))
        return self.down[row] - self.down[row - 1] > usual_step

    def two_places(self, first: tuple[int, int], second: tuple[int, int]) -> str:
        """Two cells, as briefly as they allow: "rows 2 and 4 of column A"."""
        row, column = self._in_file(*first)
        other_row, other_column = self._in_file(*second)
        if column == other_column:
            return f"rows {row} and {other_row} of column {column_letters(column)}"
        if row == other_row:
            return f"columns {column_letters(column)} and {column_letters(other_column)} of row {row}"
        return f"{cell_place(row, column).lower()} and {cell_place(other_row, other_column).lower()}"

    def _in_file(self, row: int, column: int) -> tuple[int, int]:
        """The file's own row and column numbers for a cell."""
        if self.flipped:
            return self.across[column], self.down[row]
        return self.down[row], self.across[column]


def column_letters(number: int) -> str:
    return (column_letters((number - 1) // 26) if number > 26 else "") + chr(65 + (number - 1) % 26)


def cell_place(row: int, column: int) -> str:
    return _("Row {row}, column {column}", row=str(row), column=column_letters(column))


def make_table(lines: Iterable[tuple[int, Sequence[str]]], clean: Callable[[str], str] = tidy) -> Table:
    """A table from numbered rows, without its empty rows and columns."""
    rest = iter(lines)
    top = list(islice(rest, 5))
    # In our own files, every name is as it was stored.
    is_own = any(is_corner(line[0]) for _number, line in top if line)
    texts = Memo(clean if is_own else lambda text: clean(visible(text)))
    tidied = texts.__getitem__
    rows, down = [], []
    width = 0
    for number, line in chain(top, rest):
        # Tuples of text are invisible to the garbage collector, which halves the time for a tall table.
        row = tuple(map(tidied, line))
        if not any(row):
            continue
        if not row[-1]:
            last_filled = max(compress(range(len(row)), row))
            row = row[: last_filled + 1]
        rows.append(row)
        down.append(number)
        if len(row) > width or len(rows) % 1000 == 0:
            width = max(width, len(row))
            _check_extent(rows, width, number)
    if not rows:
        raise InputError(_("The file is empty: none of its cells has anything in it."))
    if min(map(len, rows)) < width:
        _check_extent(rows, width, down[-1])
        rows = [row + ("",) * (width - len(row)) for row in rows]
    used = [column for column in range(width) if any(row[column] for row in rows)]
    unfolded = {cell: _unfolded(text) for text, cell in texts.items() if "\n" in text and "\n" in text.strip()}
    return Table(rows, down, range(1, width + 1), unfolded=unfolded).keep_columns(used)


def _check_extent(rows: Sequence[Sequence[str]], width: int, last_number: int) -> None:
    """Refuse a table as soon as it has outgrown every case."""
    if len(rows) * width > MAX_AREA or width > TALL:
        raise too_wide(last_number, width)
    if len(rows) == TALL:
        # Only a long table can be this tall, and its first column repeats itself or holds numbers.
        names = {row[0] for row in rows if not row[0].isdigit()}
        if width < 3 or len(names) > MAX_LISTED:
            raise too_many_listed()


def _unfolded(text: str) -> str:
    lines = list(filter(None, map(tidy, visible(text).split("\n"))))
    # A list with commas may merely run on over several lines.
    runs_on = any(line[-1] == "," and "," in line[:-1] for line in lines)
    return (" " if runs_on else f" {LINE_BREAK} ").join(lines)


def too_wide(row: int, column: int) -> InputError:
    return InputError(
        _(
            "The table reaches row {row} and column {column}, and the limit is {items} items and {cells} people × "
            "items. Delete any stray cell far from the table, or use a smaller one.",
            row=row,
            column=column_letters(column),
            items=MAX_ITEMS,
            cells=MAX_CELLS,
        )
    )
