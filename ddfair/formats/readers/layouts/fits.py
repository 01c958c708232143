"""A way to read a table, and how far the table bears it out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import chain

from ddfair.formats.readers.layouts.columns import Column, named_columns
from ddfair.formats.readers.layouts.frames import Frame
from ddfair.formats.readers.layouts.layout import ANSWERS, Role
from ddfair.formats.readers.tables.table import Table
from ddfair.notation import listing

# The headings of columns that say who answered.
PEOPLE = ("name", "person", "first name", "last name", "id", "group", "email", "time")
HEADER_UNCLEAR = "The first row could hold headings, or someone's list."
NUMBERS_UNCLEAR = "The numbers could be the names of items, or their ranks or scores."


class Proof(IntEnum):
    """What speaks for a reading."""

    # It can be applied, but nothing shows that it was meant. It is only ever offered.
    NONE = 0
    # The cells bear it out.
    CELLS = 1
    # The cells bear it out, and a plain heading says so too.
    HEADINGS = 2


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table in one frame. `given` has the roles that the user gave."""

    table: Table
    frame: Frame
    columns: Sequence[Column]
    given: Mapping[Column, Role]

    def meaning(self, column: Column) -> str | None:
        """A role that was given counts as a plain heading."""
        if column in self.given:
            return None if self.given[column].kind in ANSWERS else self.given[column].kind
        return column.meaning

    def headed(self, *meanings: str) -> list[Column]:
        """The columns with such a heading and something in them. If the user gave any that role, only those."""
        found = [column for column in self._with_meaning if self.meaning(column) in meanings and column.sort != "blank"]
        return [column for column in found if column in self.given] or found

    @cached_property
    def _with_meaning(self) -> list[Column]:
        return [column for column in self.columns if self.meaning(column)]

    @cached_property
    def open_columns(self) -> list[Column]:
        """Those that could hold answers, going by what the user said and by the sort of their cells."""
        return [column for column in self.columns if self._is_open(column)]

    def _is_open(self, column: Column) -> bool:
        if column in self.given:
            return self.given[column].kind in ANSWERS
        if column.place:
            return True
        return column.sort not in ("time", "email", "contact") and column.meaning not in PEOPLE and not column.is_remark

    def unplaced(self, *meanings: str) -> list[Column]:
        """The open columns with no place in their heading, and no plain meaning other than these."""
        return [
            column for column in self.open_columns if not column.place and self.meaning(column) in (None, *meanings)
        ]

    @cached_property
    def empty(self) -> list[Column]:
        """The columns that have an unknown heading and nothing under it."""
        return [column for column in self.unplaced() if column.sort == "blank" and not column.question]

    @cached_property
    def unexplained(self) -> list[Column]:
        """The open columns that have something in them, under no plain heading."""
        return [column for column in self.unplaced() if column.sort != "blank"]

    @property
    def names_people(self) -> bool:
        """Whether a column shows that each row is a person's. An email or an ID does, unless the row has a text of
        its own that could be an item's name.
        """
        if self.has_names or self.headed("group", "time"):
            return True
        return self.has_ids and not any(column.sort == "text" and not column.repeats for column in self.unexplained)

    @property
    def has_ids(self) -> bool:
        return bool(self.headed("id", "email")) or any(column.sort == "email" for column in self.columns[:50])

    @property
    def has_names(self) -> bool:
        """Whether a plain heading says where the people's names are. An email may have a name beside it."""
        return bool(self.headed("name", "person", "first name", "last name"))

    @property
    def has_items_down(self) -> bool:
        """Whether the headings show that each row is an item's, and no person's."""
        return bool(self.headed("item")) and not self.names_people

    def fit(self, roles: Mapping[Column, Role], proof: Proof, flaw: str = "", several: str | None = None) -> "Fit":
        """A reading of this sheet. With a `flaw` it has no proof, whatever else speaks for it."""
        return Fit(self, roles, Proof.NONE if flaw else proof, flaw, several)

    def offer(self, roles: Mapping[Column, Role], flaw: str) -> "Fit":
        """A reading that nothing shows to be right."""
        return self.fit(roles, Proof.NONE, flaw)

    def starts_with_data(self, columns: Sequence[Column]) -> bool:
        """Whether the table's first row, in these columns, names something that the rows below it name too."""
        key = columns[0].facts.key
        first = {key[column.heading if self.frame.header else column.cells[0]] for column in columns} - {""}
        skipped = 0 if self.frame.header else 1
        return any(key[cell] in first for column in columns for cell in column.cells[skipped:])


@dataclass(frozen=True, eq=False)
class Fit:
    """`roles` covers the answers, and any items or places beside them. Names are found once a fit is chosen.

    Attributes:
        flaw: why there is no proof, as a sentence.
        several: what a cell with several items means, as in `Layout`.
        heads: the rows that each name the person whose list follows.
    """

    sheet: Sheet
    roles: Mapping[Column, Role]
    proof: Proof
    flaw: str = ""
    several: str | None = None
    heads: tuple[int, ...] = ()

    def having(self, *kinds: str) -> list[Column]:
        return [column for column, role in self.roles.items() if role.kind in kinds]

    @property
    def answers(self) -> list[Column]:
        return self.having(*ANSWERS)

    @property
    def people(self) -> str:
        return "columns" if self.having("person") else "rows"

    @property
    def shape(self) -> str:
        return "grid" if self.having("rank") or (self.having("person") and self.having("item")) else "lists"

    @property
    def identity(self) -> object:
        """Equal for two fits that read the table alike."""
        roles = frozenset((column.index, role) for column, role in self.roles.items())
        return self.sheet.frame.header, roles, self.several, self.heads

    @property
    def words(self) -> str:
        """The reading in a few words, for a button."""
        answers, items = _span(self.answers), _span(self.having("item"))
        if self.heads:
            return f"Lists below each other, with the items in {items}"
        if self.having("person") and items:
            return f"People in {answers}, with the items in {items}"
        if self.having("person"):
            return f"People in {answers}, each above their list"
        if items and self.having("choice"):
            return f"Items in {items}, and who wants them in {answers}"
        if items and answers:
            return f"People in {_span(self.having('name'))}, their items in {items}, and how they rank in {answers}"
        if items:
            return f"People in {_span(self.having('name'))}, and their items in {items}, best first"
        if self.having("tie"):
            return f"A row for each person, with their choices in {answers} and ties in {_span(self.having('tie'))}"
        if self.having("rank"):
            return f"A row for each person, and the items over {answers}"
        if self.several == "tie":
            return f"A row for each person, with items that tie in {answers}"
        if self.having("list"):
            return f"A row for each person, with their whole list in one cell of {answers}"
        return f"A row for each person, with their choices in {answers}"


def all_as(columns: Iterable[Column], kind: str) -> dict[Column, Role]:
    return dict.fromkeys(columns, Role(kind))


def left_to_right(*groups: Iterable[Column]) -> list[Column]:
    return sorted(chain.from_iterable(groups), key=lambda column: column.index)


def outside(columns: Iterable[Column], block: Sequence[Column]) -> list[Column]:
    """Those of the columns that stand to the left or to the right of the whole block."""
    first, last = min(column.index for column in block), max(column.index for column in block)
    return [column for column in columns if not first <= column.index <= last]


def all_and_each(columns: Sequence[Column]) -> list[list[Column]]:
    """The ways to answer for columns in dispute: all of them, or one of the first few."""
    singly = [[column] for column in columns[:3]] if len(columns) > 1 else []
    return [list(columns), *singly] if columns else []


def _span(columns: Sequence[Column]) -> str:
    """ "column B", "columns B to F" or "columns B, D and F"."""
    ordered = left_to_right(columns)
    if len(ordered) > 2 and ordered[-1].index - ordered[0].index == len(ordered) - 1:
        return f"columns {ordered[0].letter} to {ordered[-1].letter}"
    if len(ordered) > 1:
        return f"columns {listing((column.letter for column in ordered), 6)}"
    return named_columns(ordered) if ordered else ""
