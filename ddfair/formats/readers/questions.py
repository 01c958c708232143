"""How a reader stops when it cannot tell what a file means."""

import json
import shlex
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.options import OPTIONS, flag_name
from ddfair.translation import pgettext


class Answer(NamedTuple):
    """One reading of a file: words for its button, and the `Options` that give it."""

    words: str
    corrections: Mapping[str, Any]

    @property
    def flags(self) -> str:
        """The corrections as they are typed on the command line."""
        flags = []
        for name, value in self.corrections.items():
            flags += [f"{flag_name(name)} {shlex.quote(text)}" for text in OPTIONS[name].form.to_flags(value)]
        return " ".join(flags)

    @property
    def arguments(self) -> str:
        """The corrections as arguments of `load`."""
        return ", ".join(f"{name}={json.dumps(value, ensure_ascii=False)}" for name, value in self.corrections.items())


class Question(InputError):
    """A file that can be read in more than one way. `cause` says why, and each answer gives one reading."""

    def __init__(self, cause: str, answers: Sequence[Answer]) -> None:
        super().__init__(cause, answers)
        self.cause = cause
        self.answers = tuple(answers)

    def __str__(self) -> str:
        lines = [f"  {answer.words}: {answer.flags} (in Python, {answer.arguments})" for answer in self.answers]
        return "\n".join([self.cause, *lines])


class NeedsRoles(InputError):
    """A table that fits no layout. `cause` says what did not fit, without how a script gives the roles."""

    @property
    def cause(self) -> str:
        return f"{self.args[0]} Give the columns their roles."

    def __str__(self) -> str:
        return f'{self.cause[:-1]}, as in --column B:D=choice (in Python, columns={{"B:D": "choice"}}).'


class NotRankings(InputError):
    """The file is an inventory: it lists things, and nobody's preferences."""


def rows_question(cause: str, numbers: Sequence[int], read_one: str, read_each: str) -> Question:
    """Whether to leave out the rows with these numbers. To keep them, one presses `read_one` or `read_each`."""
    if len(numbers) == 1:
        leave_out, read = pgettext("a row of a table", "Leave it out"), read_one
    else:
        leave_out, read = pgettext("rows of a table", "Leave them out"), read_each
    return Question(cause, [Answer(leave_out, {"skip": list(numbers)}), Answer(read, {"keep": list(numbers)})])


RANKS = Answer("Ranks, where 1 is best", {"numbers": "ranks"})
SCORES = Answer("Scores, where high is best", {"numbers": "scores"})
