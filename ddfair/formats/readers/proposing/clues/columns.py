"""What the cells of each column are like, judged from a sample of the rows."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ddfair.formats.readers.lexicon import YES_OR_NO, plain
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.questions import Heading, read_headings
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.amounts import read_amount
from ddfair.formats.readers.tables.table import Memo, Table
from ddfair.names import name_key

_SAMPLE_CELLS, _FEWEST_ROWS, _CELLS_TO_SORT = 40_000, 12, 60
_SLOT = re.compile(r" [0-9]+:(00|15|30|45)(:00)?\b(?!:)")


class CellFacts:
    """Facts about texts, each worked out once for a table. The user has said that those in `blank` are no answers."""

    def __init__(self, blank: Iterable[str] = ()) -> None:
        self._blank = set(map(name_key, blank))
        self.sort = Memo(lambda cell: "blank" if self.is_said_blank(cell) else cells.sort_of(cell)).__getitem__
        self.key = Memo(lambda cell: "" if self.is_blank(cell) else name_key(cell)).__getitem__
        self.number = Memo(lambda cell: None if self.is_said_blank(cell) else cells.any_number(cell)).__getitem__

    def is_said_blank(self, cell: str) -> bool:
        return bool(self._blank) and name_key(cell) in self._blank

    def is_blank(self, cell: str) -> bool:
        return cells.is_blank(cell) or self.is_said_blank(cell)


@dataclass(eq=False)
class Column:
    """`address` names the column in a correction: its letter, or "B:B" if some column is headed "B"."""

    index: int
    letter: str
    address: str
    heading: Heading
    cells: Sequence[str]
    facts: CellFacts
    unfolded: Mapping[str, str]

    def __str__(self) -> str:
        label = self.heading.label or self.heading.question
        return f'{self.letter} ("{label[:40]}{"…" * (len(label) > 40)}")' if label else self.letter

    @cached_property
    def words(self) -> str:
        return plain(self.heading.label)

    @cached_property
    def bare(self) -> str:
        return headings.bare(self.heading.label)

    def is_headed(self, *patterns: re.Pattern[str]) -> bool:
        return any(pattern.fullmatch(self.bare) for pattern in patterns)

    def mentions(self, *patterns: re.Pattern[str]) -> bool:
        return any(pattern.search(self.words) for pattern in patterns)

    @cached_property
    def gist(self) -> str:
        label = self.heading.label
        return self.words if len(label) < 12 and "(" not in label else headings.gist(label)

    @cached_property
    def place(self) -> tuple[int, str] | None:
        """Which choice the heading says that it holds, and the heading without that. "(1 = best)" is no place."""
        words = self.gist if headings.stated_direction(self.heading.label) and "(" in self.heading.label else self.words
        return headings.choice_place(words)

    @cached_property
    def is_remark(self) -> bool:
        return bool(headings.REMARK.search(self.gist))

    @cached_property
    def is_against(self) -> bool:
        """Whether it holds what is not wanted. An instruction such as "(do not pick your own)" is no sign."""
        aside = re.search(r"\(((?:\w+ )?\w+)\)$", self.heading.label[-40:]) if not self.place else None
        return bool(headings.AGAINST.search(f"{self.gist} {plain(aside[1]) if aside else ''}"))

    @cached_property
    def is_yes_or_no(self) -> bool:
        """Whether most cells answer a question of fact. A few may say "Maybe" or explain."""
        said = sum(count for key, count in self.counts.items() if YES_OR_NO.fullmatch(key.partition(",")[0]))
        return 2 * said > self.filled

    @cached_property
    def keys(self) -> list[str]:
        """Each cell as names are compared, or "" for a placeholder."""
        return list(map(self.facts.key, self.cells))

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each name occurs. "Clock = Vase" is two."""
        counts = Counter(filter(None, self.keys))
        for tie in [key for key in counts if " = " in key]:
            counts.update(tie.split(" = ") * counts.pop(tie))
        return counts

    @cached_property
    def filled(self) -> int:
        return len(self.keys) - self.keys.count("")

    @property
    def repeats(self) -> int:
        """How many cells repeat an earlier one."""
        return self.counts.total() - len(self.counts)

    @cached_property
    def examples(self) -> list[str]:
        return [cell for cell, key in zip(self.cells, self.keys, strict=True) if key][:_CELLS_TO_SORT]

    @cached_property
    def written(self) -> list[str]:
        """The examples with their line breaks."""
        return [self.unfolded.get(cell, cell) for cell in self.examples]

    @cached_property
    def sort(self) -> str:
        """What most of the cells are, as in `cells.sort_of`."""
        sorts = Counter(map(self.facts.sort, self.examples))
        most = max(sorts, key=lambda sort: (sorts[sort], sort == "text"), default="blank")
        if most == "number" and self.place and self._names_numbered_items:
            return "text"
        return most if 2 * sorts[most] > sorts.total() or not sorts else "text"

    @property
    def _names_numbered_items(self) -> bool:
        """ "17 - Data team" is an item, and "1 - Most wanted" a rank."""
        labelled = [cell for cell in self.examples if re.match(r"[0-9]+ ?[-(] ?[^\W\d]", cell)]
        graded = any(headings.CHOICE_WORD.search(plain(cell)) for cell in labelled)
        return 2 * len(labelled) > len(self.examples) and not (graded or headings.stated_direction(" ".join(labelled)))

    @cached_property
    def numbers(self) -> list[float | None]:
        return list(map(self.facts.number, self.cells))

    @cached_property
    def given(self) -> list[float]:
        return [number for number in self.numbers if number is not None]

    @cached_property
    def amounts(self) -> list[int]:
        return [read_amount(cell).cents or 0 for cell in self.cells]

    @cached_property
    def is_counter(self) -> bool:
        """Whole numbers that go up by one."""
        numbers = self.given if self.sort == "number" else []
        return len(numbers) == len(self.cells) > 1 and numbers == [numbers[0] + k for k in range(len(numbers))]

    @cached_property
    def is_stamp(self) -> bool:
        """Whether it says when a form was answered."""
        timed = self.sort == "time" and cells.is_stamp(self.examples[0]) and not self.place
        # Nobody answers on the quarter hour every time, so those are times to hand out.
        timed = timed and not (self.filled > 4 and not self.words and all(map(_SLOT.search, self.examples)))
        return self.is_headed(headings.STAMP) or (timed and 5 * self.repeats <= self.filled)

    @cached_property
    def is_prose(self) -> bool:
        """Whether the cells read like sentences, and not like names."""
        wordy = sum(cell.count(" ") > 4 or (cell[-1] in ".!?" and cell[-3:-2] not in " .J") for cell in self.examples)
        return 3 * wordy > len(self.examples)


def profile(table: Table, header: Sequence[int], rows: Sequence[int], facts: CellFacts) -> list[Column]:
    """A column for each of the table's, over the first of `rows`."""
    sample = [table.rows[row] for row in rows[: max(_FEWEST_ROWS, _SAMPLE_CELLS // len(table.across))]]
    below = zip(*sample, strict=True) if sample else [()] * len(table.across)
    above = read_headings([table.rows[row] for row in header]) or [Heading()] * len(table.across)
    taken = {text.upper() for heading in above for text in (heading.label, *heading.texts)}
    return [
        Column(k, letter, f"{letter}:{letter}" if letter in taken else letter, heading, own, facts, table.unfolded)
        for k, (heading, own) in enumerate(zip(above, below, strict=True))
        for letter in [table.letter(k)]
    ]


def is_form(columns: Sequence[Column]) -> bool:
    """A form's export has columns of many kinds, so a few that merely look alike are no ranking."""
    texts = [column.heading.question + column.heading.label for column in columns[:200]]
    asking = sum("?" in text or text.count(" ") > 3 for text in texts)
    return asking > 2 or any(c.words and (c.is_stamp or c.sort == "email") for c in columns[:200])


def are_adjacent(columns: Sequence[Column]) -> bool:
    return columns[-1].index - columns[0].index == len(columns) - 1


def vocabularies(columns: Sequence[Column]) -> list[list[Column]]:
    """Groups of columns that draw on the same values. A stray coincidence does not join a long column to a group."""
    shares = shared_parts(columns)
    leader = {column: column for column in columns if shares[column] >= 0.2}

    def root(column: Column) -> Column:
        while leader[column] is not column:
            leader[column] = column = leader[leader[column]]
        return column

    first: dict[str, Column] = {}
    for column in list(leader):
        links: Counter[Column] = Counter()
        for key, count in column.counts.items():
            links[first.setdefault(key, column)] += count
        by_group: Counter[Column] = Counter()
        for other, count in links.items():
            by_group[root(other)] += count
        for other, count in by_group.items():
            if 10 * count >= column.filled:
                leader[root(other)] = root(column)
    groups: dict[Column, list[Column]] = {}
    for column in leader:
        groups.setdefault(root(column), []).append(column)
    return [group for group in groups.values() if len(group) > 1]


def shared_parts(columns: Sequence[Column]) -> dict[Column, float]:
    """For each column, the part of its cells that turn up in another of them."""
    holders: Counter[str] = Counter()
    for column in columns:
        holders.update(column.counts.keys())
    return {
        column: sum(count for key, count in column.counts.items() if holders[key] > 1) / max(1, column.counts.total())
        for column in columns
    }


def answering_rows(columns: Iterable[Column]) -> set[int]:
    return {row for column in columns for row, key in enumerate(column.keys) if key}


def answered_twice(groups: Iterable[Iterable[Column]]) -> bool:
    """Whether some row has answers in two of these groups of columns."""
    rows = list(map(answering_rows, groups))
    return len(set[int]().union(*rows)) < sum(map(len, rows))


def distinct_rows(*columns: Column) -> int:
    """How many different rows these columns make together."""
    return len(set(zip(*(column.keys for column in columns), strict=True)))


def repeats_across(columns: Sequence[Column]) -> float:
    """The part of the cells that repeat another in their row."""
    distinct = sum(len({*row, ""}) - 1 for row in zip(*(column.keys for column in columns), strict=True))
    filled = sum(column.filled for column in columns)
    return 1 - distinct / filled if filled else 0


def repeats_down(columns: Sequence[Column]) -> float:
    """The part of the cells that repeat another in their column."""
    return sum(column.repeats for column in columns) / max(1, sum(column.filled for column in columns))


def vocabulary(columns: Iterable[Column]) -> set[str]:
    return set[str]().union(*(column.counts for column in columns))
