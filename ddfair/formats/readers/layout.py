"""A layout: all that has to be known about a table to read it without guessing.

`proposing` works one out, people may correct it, and `applying` reads the table by it.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.explain.words import listing, ordinal
from ddfair.formats.readers.tables.table import Table
from ddfair.names import name_key

RANKING_ROLES = {
    "ignore": "Ignore",
    "name": "Person's name",
    "choice": "Choice",
    "rank": "Rank or score",
    "list": "List in one cell",
    "item": "Item's name",
    "person": "Person in heading",
    "place": "Numbering",
    "tie": "Mark for a tie",
    "id": "Email or ID",
    "time": "Time of answer",
}
INVENTORY_ROLES = {
    "ignore": "Ignore",
    "item": "Item",
    "room": "Room",
    "value": "Value",
    "each": "Value of one",
    "note": "Note",
    "quantity": "Quantity",
    "photo": "Photo file",
}
# The roles that hold what people prefer. A layout has one of them.
ANSWERS = ("choice", "rank", "list", "person")


class Role(NamedTuple):
    """What a column holds. `number` is which choice, or which part of a name; 0 leaves it to the columns' order."""

    kind: str
    number: int = 0

    def __str__(self) -> str:
        return f"{self.kind} {self.number}" if self.number else self.kind

    @property
    def words(self) -> str:
        if self.number:
            return f"{ordinal(self.number)} {'choice' if self.kind == 'choice' else 'part of name'}"
        return (RANKING_ROLES | INVENTORY_ROLES | {"item": RANKING_ROLES["item"]})[self.kind]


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
        ties: otherwise, the few cells that name several items of one place, such as "Clock, Rug".
        separators: what parts the items in such cells. In each, the first that occurs counts.
        whole: the names of items that have a separator in them.
        numbered: whether each item has its place in front, as in "1. Piano".
        twice: whether, of two rows with one name, the "latest" or the "first" counts, or they are kept "apart".
        copies: whether a grid's columns with one name are one item.
        own: the kind of item if this is ddfair's own sheet, whose cells carry marks.
        decimal: the mark, if any, after which three digits in an inventory's values are decimals.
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
    ties: frozenset[str] = frozenset()
    separators: tuple[str, ...] = (";",)
    whole: frozenset[str] = frozenset()
    numbered: bool = False
    twice: str | None = None
    copies: bool = False
    own: str | None = None
    decimal: str = ""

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
        starts, answers = self.columns("name"), self.columns(*ANSWERS)
        ends = [*starts[1:], len(self.roles)] if len(starts) > 1 and not self.columns("item") else []
        blocks = [[a, *(k for k in answers if a < k < b)] for a, b in zip(starts, ends, strict=False)]
        return blocks if len(set(map(len, blocks))) == 1 and sum(map(len, blocks)) == len(starts + answers) else []

    @property
    def is_grid(self) -> bool:
        """Whether the cells rate named items, rather than name them."""
        return bool(self.columns("rank") or (self.columns("person") and self.columns("item")))


def describe(table: Table, layout: Layout) -> str:
    """The layout as lines to print, in the words that correct it."""
    lines = [f"header: {table.down[layout.header[-1]] if layout.header else 0}"]
    if skipped := sorted(layout.skipped - set(layout.heads)):
        lines.append(f"skip: {','.join(str(table.down[row]) for row in skipped)}")
    if layout.heads:
        lines.append(f"name_rows: {','.join(str(table.down[row]) for row in layout.heads)}")
    settings = {
        "people": layout.people,
        "numbers": layout.numbers,
        "answers": " > ".join(layout.answers),
        "no_thanks": layout.no_thanks,
        "twice": layout.twice,
        "several": layout.several,
        "separator": layout.splits_cells and " or ".join(f'"{mark}"' for mark in layout.separators),
        "blank": ", ".join(sorted(layout.placeholders)),
    }
    lines += [f"{name}: {value}" for name, value in settings.items() if value]
    for column, (role, heading) in enumerate(zip(layout.roles, layout.headings, strict=True)):
        lines.append(f"{table.letter(column):>3}  {role!s:<10} {heading[:80]}".rstrip())
    return "\n".join(lines)


def read_role(text: str, known: Mapping[str, str]) -> Role:
    match = re.fullmatch(r"([a-z]+) ?([0-9]{1,6})?", name_key(text).replace("score", "rank"))
    if not match or match[1] not in known or (match[2] and match[1] not in ("choice", "name")):
        raise InputError(f'"{text[:40]}" is not a role. The roles are {listing(list(known), 12)}.')
    return Role(match[1], int(match[2] or 0))


def corrected_roles(
    table: Table, names: Sequence[Sequence[str]], columns: Mapping[str, str], known: Mapping[str, str]
) -> dict[int, Role]:
    """The roles that were given by heading, by letter, or by a range such as C:F. `names` are each column's texts."""
    if not columns:
        return {}
    by_letter = {table.letter(column): column for column in range(len(table.across))}
    by_heading: dict[str, list[int]] = {}
    for column, own in enumerate(names):
        for key in {name_key(name) for name in own if name}:
            by_heading.setdefault(key, []).append(column)
    roles: dict[int, Role] = {}
    for given, text in columns.items():
        role = read_role(text, known)
        span = re.fullmatch(r"([A-Z]{1,3})(?::([A-Z]{1,3}))?", given.strip().upper())
        found = by_heading.get(name_key(given), [])
        if len(found) > 1 or (found and by_letter.get(given, found[0]) != found[0]):
            spans = (f"{table.letter(k)}:{table.letter(k)}" for k in (*found, by_letter.get(given)) if k is not None)
            raise InputError(f'"{given[:40]}" could mean more than one column. Write {listing(spans, last="or")}.')
        if not found and span:
            first, last = (_column_number(letters or span[1]) for letters in span.groups())
            found = [column for column, number in enumerate(table.across) if first <= number <= last]
        if not found:
            extent = f"The table has columns {table.letter(0)} to {table.letter(-1)}."
            raise InputError(f'No column is headed or lettered "{given[:40]}". {extent}')
        roles |= dict.fromkeys(found, role)
    return roles


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))
