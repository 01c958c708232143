"""What can be seen in one column: its heading, and the sort of its cells."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice
from typing import Literal

from ddfair.formats.readers.headings import meaning_of, mentions, place_of
from ddfair.formats.readers.quoting import with_excerpt
from ddfair.formats.readers.tables.cells import number_of, sort_of
from ddfair.formats.readers.tables.table import Memo, Table
from ddfair.names import name_key
from ddfair.notation import listing

# A form heads each row of a grid with its question and the item: "Rank these [Piano]" or "Rank these - Piano".
_BRACKETED = re.compile(r"(.*?) ?\[(.+)\]")
_DASHED = re.compile(r"(.+?)(?: - |->)(.+)")
_SAMPLED = 50


class Cells:
    """What each text in a table is, worked out once. `blank` has more texts that mean no answer."""

    def __init__(self, blank: Iterable[str] = ()) -> None:
        self._blank = set(map(name_key, blank))
        self.key = Memo(name_key)
        self.sort = Memo(self._sort_of)
        self.number = Memo(self._number_of)

    def _sort_of(self, cell: str) -> str:
        return "blank" if self._blank and name_key(cell) in self._blank else sort_of(cell)

    def _number_of(self, cell: str) -> float | None:
        number = number_of(cell) if self.sort[cell] == "number" else None
        return None if number is None else float(number)


class Column:
    """One column below its headings.

    Attributes:
        texts: its cells in the rows of headings.
        heading: the lowest of those that says something.
        question, label: the two parts of a heading such as "Rank these [Piano]". Otherwise the label is the heading.
        cells: its cells in the rows of data.
    """

    def __init__(self, table: Table, index: int, header: Sequence[int], cells: Sequence[str], facts: Cells) -> None:
        self.index = index
        self.letter = table.letter(index)
        self.texts = [table.rows[row][index] for row in header]
        # Below the words, some programs put a row of code.
        self.heading = next((text for text in reversed(self.texts) if text and not text.startswith('{"')), "")
        self.question, self.label = _question_and_label(self.heading)
        self.cells = cells
        self.facts = facts
        self._header_rows = [table.rows[row] for row in header]

    def __str__(self) -> str:
        return with_excerpt(self.letter, self.heading[:60]) if self.heading else self.letter

    @property
    def address(self) -> str:
        """How a correction names it. A bare letter could also be a heading."""
        labels = (_question_and_label(text)[1] for row in self._header_rows for text in row)
        is_heading = any(label.upper() == self.letter for label in labels)
        return f"{self.letter}:{self.letter}" if is_heading else self.letter

    @cached_property
    def meaning(self) -> str | None:
        """What its headings plainly say, as in `headings.meaning_of`. Any other question on a form is a "question"."""
        if self.question:
            return None
        for text in reversed(self.texts):
            meaning = meaning_of(text)
            if meaning:
                return meaning
        return "question" if self.heading.endswith(("?", "？")) and not self.place else None

    @cached_property
    def place(self) -> int | None:
        """The place that its heading names, as "2nd choice" does."""
        return place_of(self.label)

    @cached_property
    def sort(self) -> str:
        """The commonest sort among its first cells, as in `cells.sort_of`. It is "blank" if they all are."""
        sorts = Counter(self.facts.sort[cell] for cell in self.examples)
        if sorts and 2 * sorts["number"] >= sorts.total():
            return "number"
        return sorts.most_common(1)[0][0] if sorts else "blank"

    @cached_property
    def examples(self) -> list[str]:
        """Its first cells that are not blank."""
        sort = self.facts.sort
        return list(islice((cell for cell in filter(None, self.cells) if sort[cell] != "blank"), _SAMPLED))

    @cached_property
    def filled(self) -> list[str]:
        """Every cell that is not blank."""
        blanks = {cell for cell in set(self.cells) if self.facts.sort[cell] == "blank"}
        return [cell for cell in self.cells if cell not in blanks] if blanks else list(self.cells)

    @cached_property
    def keys(self) -> set[str]:
        """What it holds, as names are compared."""
        return set(map(self.facts.key.__getitem__, set(self.filled)))

    @cached_property
    def stock(self) -> set[str]:
        """The items that it would name as a list, with ties taken apart."""
        if " = " not in "\n".join(self.keys):
            return self.keys
        return {item for key in self.keys for item in key.split(" = ")}

    @cached_property
    def numbers(self) -> list[float | None]:
        """For each cell its number, if it is one."""
        return list(map(self.facts.number.__getitem__, self.cells))

    @property
    def repeats(self) -> int:
        """How many of its cells say what one above them has said."""
        return len(self.filled) - len(self.keys)

    @property
    def is_counter(self) -> bool:
        """Whether it numbers the rows, from 0 or 1."""
        count = len(self.cells)
        return self.sort == "number" and self.numbers in (list(range(count)), list(range(1, count + 1)))

    @property
    def is_remark(self) -> bool:
        return self.sort != "number" and not self.question and mentions(self.heading, "note", "description", "photo")


def columns_of(table: Table, header: Sequence[int], body: Sequence[int], facts: Cells) -> list[Column]:
    rows = list(map(table.rows.__getitem__, body))
    width = len(table.across)
    # `zip` is quickest for a wide table, and slow for a very tall one.
    if rows and len(rows) < 100 * width:
        by_column: Iterable[Sequence[str]] = zip(*rows, strict=True)
    else:
        by_column = ([row[index] for row in rows] for index in range(width))
    return [Column(table, index, header, cells, facts) for index, cells in enumerate(by_column)]


def named_columns(columns: Sequence[Column], most: int = 6, last: Literal["and", "or"] = "and") -> str:
    """For a sentence in English: 'column B ("Class")' or 'columns B ("Class") and F ("Notes")'."""
    noun = "columns" if len(columns) > 1 and last == "and" else "column"
    return f"{noun} {listing(map(str, columns), most, last)}"


def _question_and_label(heading: str) -> tuple[str, str]:
    bracketed = _BRACKETED.fullmatch(heading[:500])
    if bracketed:
        return bracketed[1] or "[]", bracketed[2]
    dashed = _DASHED.fullmatch(heading[:500])
    if dashed and ("->" in heading or mentions(dashed[1], "rank", "score")) and not place_of(dashed[1]):
        return dashed[1], dashed[2]
    return "", heading
