"""What a command says beside its result, on standard error."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ddfair.formats.readers.notes import Note

# Writes an option and its value as a flag.
Speller = Callable[[str, Any], str]


def tell(*lines: str) -> None:
    sys.stdout.flush()
    print(*lines, sep="\n", file=sys.stderr)


def tell_notes(notes: Sequence[Note], spell: Speller) -> None:
    """The doubts come last, each with the flags for its other readings."""
    for note in sorted(notes, key=lambda note: bool(note.choices)):
        if note.choices:
            tell(f"Check: {note.text} If that is wrong, give {flags(note.option, note.choices, spell, 3)}.")
        else:
            tell(f"Note: {note.text}")


def flags(option: str, choices: Mapping[Any, str], spell: Speller, most: int | None = None) -> str:
    return " or ".join(f"{spell(option, value)} ({words})" for value, words in list(choices.items())[:most])
