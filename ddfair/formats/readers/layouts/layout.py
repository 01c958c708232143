"""A layout: all that has to be known about a table to read it without guessing.

`recognition.py` works one out, people may correct it, and `rankings/` or `inventories/` reads the table by it.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.explain.words import ordinal
from ddfair.formats.readers.tables.table import Table
from ddfair.translation import pgettext

RANKING_ROLES = {
    "ignore": "Ignore",
    "name": "Person's name",
    "choice": "Choice",
    "rank": "Rank or score",
    "list": "List in one cell",
    "item": "Item's name",
    "person": "One person's answers",
    "place": "Place in the lists",
    "tie": "Mark for a tie",
    "id": "Email or ID",
    "time": "Time of answer",
}
# The roles that hold what people prefer. A layout has one of them.
ANSWERS = ("choice", "rank", "list", "person")


def inventory_roles() -> dict[str, str]:
    """Each kind of role that an inventory's column can have, with its words in a menu."""
    return {
        "ignore": pgettext("what a column holds", "Ignore"),
        "item": pgettext("what a column holds", "Item"),
        "room": pgettext("what a column holds", "Room"),
        "value": pgettext("what a column holds", "Value"),
        "each": pgettext("what a column holds", "Value of one"),
        "currency": pgettext("what a column holds", "Currency"),
        "note": pgettext("what a column holds", "Note"),
        "quantity": pgettext("what a column holds", "Quantity"),
        "photo": pgettext("what a column holds", "Photo file"),
    }


class Role(NamedTuple):
    """What a column holds. `number` is which choice, or which part of a name; 0 leaves it to the columns' order."""

    kind: str
    number: int = 0

    def __str__(self) -> str:
        return f"{self.kind} {self.number}" if self.number else self.kind

    @property
    def words(self) -> str:
        if self.number and self.kind == "choice":
            return f"{ordinal(self.number)} choice"
        if self.number:
            return f"{ordinal(self.number)} part of name"
        return (inventory_roles() | RANKING_ROLES)[self.kind]


IGNORE = Role("ignore")


@dataclass(frozen=True)
class Layout:
    """Rows and columns count from 0, as in the table.

    Attributes:
        roles: one for each column.
        headings: each column's name, which for a "rank" is the item and for a "person" the person.
        header: the rows that hold headings. Any above them are titles.
        start: the first row of data.
        skipped: later rows that are no data, such as totals.
        heads: those of them that name the person whose rows follow, in order.
        numbers: "ranks" or "scores", where the answers are numbers.
        answers: the answers in words, best first. They come after any numbers.
        no_thanks: the answer that declines an item.
        placeholders: cells that stand for no answer.
        several: whether the cells of choices and lists name several items, in "order" or as a "tie", or only "part"
            of one, which the other columns of the same choice complete, or in a grid the heading.
        separator: what parts the items in such cells, or None for whichever usual mark each cell has.
        numbered: whether each item has its place in front, as in "1. Piano".
        twice: whether, of two rows with one name, the "latest" or the "first" counts, or they are kept "apart".
        copies: whether a grid's columns with one name are one item, as when a form branches.
        own: the kind of item if this is ddfair's own sheet, whose cells carry marks.
        decimal: the mark, if any, after which three digits are decimals, as in 1.250.
    """

    roles: tuple[Role, ...]
    headings: tuple[str, ...]
    header: tuple[int, ...]
    start: int
    skipped: frozenset[int] = frozenset()
    heads: tuple[int, ...] = ()
    numbers: str | None = None
    answers: tuple[str, ...] = ()
    no_thanks: str | None = None
    placeholders: frozenset[str] = frozenset()
    several: str | None = None
    separator: str | None = None
    numbered: bool = False
    twice: str | None = None
    copies: bool = False
    own: str | None = None
    decimal: str | None = None

    def columns(self, *kinds: str) -> list[int]:
        return [column for column, role in enumerate(self.roles) if role.kind in kinds]

    def body(self, table: Table) -> list[int]:
        """The rows of data."""
        rows = range(self.start, len(table.rows))
        return [row for row in rows if row not in self.skipped] if self.skipped else list(rows)

    @property
    def people(self) -> str:
        return "columns" if self.columns("person") else "rows"

    @property
    def splits_cells(self) -> bool:
        return self.several in ("order", "tie")

    @property
    def blocks(self) -> list[list[int]]:
        """Where lists of people stand side by side, each one's column of names and then its answers."""
        names, answers = self.columns("name"), self.columns(*ANSWERS)
        if len(names) < 2 or self.columns("item") or min(answers, default=-1) < names[0]:
            return []
        blocks = []
        for name, end in pairwise([*names, len(self.roles)]):
            blocks.append([name, *(column for column in answers if name < column < end)])
        return blocks if len(set(map(len, blocks))) == 1 else []

    @property
    def has_ranks_beside_items(self) -> bool:
        """Whether a column names the item that each rank is for, so that the ranks' heading names none."""
        return bool(self.columns("rank") and self.columns("item"))

    @property
    def is_grid(self) -> bool:
        """Whether the cells rate named items, rather than name them."""
        return bool(self.columns("rank") or (self.columns("person") and self.columns("item")))


class Recognition(NamedTuple):
    """There is always a layout to show. It must not be applied while there is an `obstacle`, such as a question."""

    layout: Layout
    notes: list[str]
    obstacle: InputError | None


def describe(table: Table, layout: Layout) -> str:
    """The layout as lines to print, in the words that correct it."""

    def numbers_of(rows: Iterable[int]) -> str:
        return ",".join(str(table.down[row]) for row in sorted(rows))

    settings = {
        "header": numbers_of(layout.header[-1:]) or "0",
        "skip": numbers_of(layout.skipped - set(layout.heads)),
        "name_rows": numbers_of(layout.heads),
        "people": layout.people,
        "numbers": layout.numbers,
        "answers": " > ".join(layout.answers),
        "no_thanks": layout.no_thanks,
        "twice": layout.twice,
        "several": layout.several,
        "separator": layout.separator and f'"{layout.separator}"',
        "blank": ", ".join(sorted(layout.placeholders)),
    }
    lines = [f"{name}: {value}" for name, value in settings.items() if value]
    for column, (role, heading) in enumerate(zip(layout.roles, layout.headings, strict=True)):
        lines.append(f"{table.letter(column):>3}  {role!s:<10} {heading[:80]}".rstrip())
    return "\n".join(lines)
