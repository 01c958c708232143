"""What a reader can be told, and how it asks when a file can be read two ways."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ddfair.errors import InputError

CHOICES = {
    "kind": ("goods", "chores"),
    "shape": ("lists", "grid"),
    "people": ("columns", "rows"),
    "numbers": ("ranks", "scores"),
    "typos": ("merge", "keep"),
}


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `load`. None leaves a matter to the file.

    `everyone` says that nobody will be left out, so that a reader can refuse a large file before it has read it all.
    """

    kind: str | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    shape: str | None = None
    people: str | None = None
    numbers: str | None = None
    typos: str | None = None
    everyone: bool = False

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if getattr(self, name) not in (None, *allowed):
                raise InputError(f'{name} must be "{allowed[0]}" or "{allowed[1]}".')


class Ambiguous(InputError):
    """A question that `option` answers. `choices` maps each of its values to words for a button."""

    def __init__(self, question: str, option: str, choices: Mapping[str, str]) -> None:
        self.question, self.option, self.choices = question, option, dict(choices)
        arguments = " or ".join(f'{option}="{value}"' for value in choices)
        flags = " or ".join(f"--{option} {value if value.isalnum() else repr(value)}" for value in choices)
        super().__init__(f"{question} Say which with {flags} (in Python, {arguments}).")

    def __reduce__(self) -> tuple[Any, ...]:
        return Ambiguous, (self.question, self.option, self.choices)


def ask_orientation(first_row: str, first_column: str) -> Ambiguous:
    return Ambiguous(
        f"The people could be in the columns ({first_row}) or in the rows ({first_column}).",
        "people",
        {"columns": f"The people are {first_row}", "rows": f"The people are {first_column}"},
    )
