"""One way to read a table, with how much speaks for it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum

from ddfair.formats.readers.layout import ANSWERS, Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.proposing.clues.columns import Column, are_adjacent, vocabulary
from ddfair.formats.readers.proposing.clues.questions import topic
from ddfair.formats.readers.proposing.clues.words import topic_of_answers


class Evidence(IntEnum):
    NONE = 0  # Possible, but used only if the options rule out all else.
    WEAK = 1  # Used only after asking.
    FAIR = 2  # Fits, and would fit some tables that are no rankings.
    GOOD = 3  # The cells have the pattern of rankings.
    STRONG = 4  # The headings say so too.


@dataclass
class Candidate:
    """`roles` leaves out the columns that name people, which are found for every candidate alike.

    Attributes:
        doubts: questions and notes, each about one column, which a role given for that column settles.
        notes: what to tell the user if this candidate is taken.
        several: "tie" if each cell of the choices names any number of items, or "part" if only part of one.
    """

    roles: dict[Column, Role]
    evidence: Evidence
    doubts: dict[Column, Ambiguous | Note] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    several: str | None = None

    @property
    def answers(self) -> list[Column]:
        return [column for column, role in self.roles.items() if role.kind in ANSWERS]

    @property
    def kind(self) -> str:
        """The role that holds the preferences."""
        return next((role.kind for role in self.roles.values() if role.kind in ANSWERS), "")

    @property
    def topic(self) -> int:
        """1 if the headings or the answers speak of wanting, -1 if of something else, and otherwise 0."""
        columns = self.answers[:20]
        if self.kind == "rank" and (spoken := topic_of_answers(vocabulary(c for c in columns if c.sort == "text"))):
            return spoken
        topics = [topic(c.heading.question.strip("[]") or c.heading.label) for c in columns]
        said = round(sum(topics) / len(topics))
        # Ticked boxes often ask what people would like, and hardly ever are the form's main question.
        return min(said, 0) if self.kind == "list" and self.evidence < Evidence.GOOD else said

    @property
    def has_items(self) -> bool:
        return Role("item") in self.roles.values()

    @property
    def people(self) -> str:
        return "columns" if self.kind == "person" else "rows"

    @property
    def shape(self) -> str:
        return "grid" if self.kind == "rank" or (self.kind == "person" and self.has_items) else "lists"


def all_as(columns: Sequence[Column], kind: str) -> dict[Column, Role]:
    return dict.fromkeys(columns, Role(kind))


def as_choices(columns: Sequence[Column]) -> dict[Column, Role]:
    """First choice, second choice and so on, in the order given."""
    return {column: Role("choice", place) for place, column in enumerate(columns, 1)}


def ask_about(column: Column, reason: str, role: str, words: str) -> Ambiguous:
    """Whether a column has a role or is to be ignored."""
    choices = {f"{column.address}=ignore": "No, ignore it", f"{column.address}={role}": f"Yes, it is {words}"}
    return Ambiguous(f"Is column {column} {words}? {reason}", "columns", choices)


def doubt_about(columns: Sequence[Column], text: str, role: str = "ignore", words: str = "") -> Note:
    """A doubt whose other reading gives these columns a role."""
    first, last = columns[0], columns[-1]
    runs = [f"{first.letter}:{last.letter}"] if columns[1:] and are_adjacent(columns) else [c.address for c in columns]
    words = words or ("Ignore them" if columns[1:] else "Ignore it")
    return Note("columns", text, "columns", {";".join(f"{run}={role}" for run in runs): words})
