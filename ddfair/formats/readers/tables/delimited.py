"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.marks import FORMULA
from ddfair.formats.readers.tables.table import Table, make_table
from ddfair.limits import MAX_CELLS
from ddfair.names import tidy
from ddfair.translation import _

_SEPARATORS = ["\t", ";", ",", "|"]
# Excel's own first line, which states the separator.
_DECLARED = re.compile(r'"?sep=([^\n"])"?[^\w\n]*\n', re.IGNORECASE)
_SAMPLED_LINES, _SAMPLED_LENGTH = 30, 400


def separator_of(text: str) -> str | None:
    """What parts the cells, going by the start of the first lines. None for a single column."""
    declared = _DECLARED.match(text)
    if declared:
        return declared[1]
    lines = text.lstrip("\n").split("\n", _SAMPLED_LINES)[:_SAMPLED_LINES]
    sample = list(map(_start_of, lines))
    marks = _outer_separators(sample)
    if len(marks) == 1:
        # Importing the detector takes longer than reading a family's file.
        return marks[0]
    from clevercsv import Detector
    from clevercsv.exceptions import NoDetectionResult

    try:
        dialect = Detector().detect("\n".join(sample), delimiters=marks)
    except NoDetectionResult:
        return None
    return dialect.delimiter if dialect and dialect.delimiter else None


def _outer_separators(lines: Sequence[str]) -> list[str]:
    """The marks that may part cells. In "Ana,Piano;Clock;Rug" the semicolons part a list inside a cell, which a
    detector cannot know. Such a mark is missing from the headings, and comes after the one that ends the name.
    """
    # Neither a mark in quotes nor a comma between digits shows anything.
    bare = [re.sub(r'"[^"]*"|(?<=[0-9]),(?=[0-9])', "x", line) for line in lines if line.strip()]

    def lines_with(mark: str) -> tuple[int, int]:
        """People put a space after a comma in a sentence or a list, and programs put none between cells."""
        tight = [line for line in bare if mark in line.replace(f"{mark} ", "")]
        return sum(mark in line for line in bare), len(tight)

    most = max(map(lines_with, _SEPARATORS))
    marks = [mark for mark in _SEPARATORS if lines_with(mark) == most]
    after_name = Counter(re.findall(r"(?m)^[^\d\n\t;,|][^\n\t;,|]*([\t;,|])\S", "\n".join(bare)))
    return [mark for mark in marks if 2 * after_name[mark] > len(bare)] or marks


def _start_of(line: str) -> str:
    """The same number of cells from each long line, so that a wide table costs no more than a narrow one."""
    if len(line) <= _SAMPLED_LENGTH:
        return line
    cells = re.match(r'(?:(?:"[^"]{0,200}"|[^\t;,|"]{0,200})[\t;,|]){1,20}', line)
    return cells[0] if cells else line[:_SAMPLED_LENGTH]


def read_table(text: str, separator: str | None = None) -> Table:
    if text.count("\n") > MAX_CELLS:
        raise InputError(_("The file has more than {most} rows, the limit. Delete the empty ones.", most=MAX_CELLS))
    separator = separator or separator_of(text) or "\t"
    declared = _DECLARED.match(text)
    if declared:
        text = "\n" + text[declared.end() :]
    return replace(make_table(_rows(text, separator), _unguard), separator=separator)


def _unguard(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a name as a formula."""
    cell = tidy(cell)
    return cell[1:] if cell[:1] == "'" and FORMULA.match(cell) else cell


def _rows(text: str, separator: str, strict: bool = False) -> Iterator[tuple[int, list[str]]]:
    """Each row with its number."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            yield number, row
    except csv.Error:
        raise InputError(
            _(
                "Near row {row}, a cell is far too long or a quotation mark is never closed. Check that row.",
                row=str(number + 1),
            )
        ) from None
    if reader.line_num > number and not strict:
        # A cell runs over several lines. If its quotation mark was left open, it has swallowed other people's rows.
        for _row in _rows(text, separator, strict=True):
            pass
