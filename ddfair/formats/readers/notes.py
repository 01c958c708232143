"""What the reader decided by itself, which the user should hear of."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

from ddfair.formats.readers.options import Options, spelled

Kind = Literal["encoding", "file", "rows", "columns", "people", "numbers", "cells", "names", "values"]


class Note(NamedTuple):
    """`kind` is what was decided. A doubt also has `choices`, as a question has: each value of `option` that gives
    another reading, with words for its button.
    """

    kind: Kind
    text: str
    option: str = ""
    choices: Mapping[Any, str] = {}

    def __str__(self) -> str:
        if not self.choices:
            return self.text
        arguments = [spelled(self.option, value)[1] for value in list(self.choices)[:3]]
        return f"{self.text} If that is wrong, give something like {' or '.join(arguments)}."


def worth_telling(notes: Iterable[Note], options: Options) -> tuple[Note, ...]:
    """Each note once. What the user has chosen outright is in no doubt."""
    once = {note.text: note for note in notes}.values()
    chosen = {option for option, value in vars(options).items() if isinstance(value, str | int)}
    return tuple(Note(note.kind, note.text) if note.option in chosen else note for note in once)
