"""What a reader can be told, and how it asks when a file can be read two ways."""

import json
import re
import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.limits import MAX_CELLS

MAX_SEPARATOR = 10
MEANINGS = {"ranks": "Ranks: 1 is best", "scores": "Scores: high is best"}
CHOICES = {
    "kind": ("goods", "chores"),
    "shape": ("lists", "grid"),
    "people": ("columns", "rows"),
    "numbers": ("ranks", "scores", "names"),
    "typos": ("merge", "keep"),
    "twice": ("latest", "first", "apart"),
    "several": ("order", "tie", "whole", "part"),
    "decimal": (".", ",", "none"),
}


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `load`, and the answers to an inventory's questions. None leaves a matter to the file.

    Attributes:
        everyone: nobody will be left out, so a reader can refuse a large file before it has read it all.
        quantities: whether a quantity makes one "lot" or several "items".
        currency: the currency whose values an inventory keeps, or "all".
        decimal: the mark after which three digits in an inventory's values are decimals, or "none".
    """

    kind: str | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    shape: str | None = None
    people: str | None = None
    numbers: str | None = None
    typos: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    header: int | None = None
    skip: Sequence[int] | None = None
    keep: Sequence[int] = ()
    name_rows: Sequence[int] | None = None
    same: Mapping[str, str] = field(default_factory=dict)
    answers: Sequence[str] | None = None
    no_thanks: str | None = None
    twice: str | None = None
    blank: Sequence[str] = ()
    several: str | None = None
    separator: str | None = None
    points: bool = True
    quantities: str | None = None
    currency: str | None = None
    decimal: str | None = None
    everyone: bool = False

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if getattr(self, name) not in (None, *allowed):
                quoted = [f'"{value}"' for value in allowed]
                raise InputError(f"{name} must be {listing(quoted, last='or')}.")
        if not _maps_texts(self.columns):
            raise InputError('columns must map headings or letters to roles, as in {"B": "ignore"}.')
        if self.header is not None and (not _all_of(int, [self.header]) or self.header < 0):
            raise InputError("header must be the number of the last row of headings, or 0 if there is none.")
        if not _maps_texts(self.same):
            raise InputError('same must map other names of items to the right ones, as in {"Telly": "TV"}.')
        if not all(_all_of(int, x) for x in (self.keep, *(x for x in (self.skip, self.name_rows) if x is not None))):
            raise InputError("skip, keep and name_rows must be lists of row numbers, as in [7, 8].")
        if self.answers is not None and not _all_of(str, self.answers):
            raise InputError('answers must be a list of the words, best first, as in ["Happy to", "Rather not"].')
        if not _all_of(str, self.blank):
            raise InputError('blank must be a list of the texts that mean no answer, as in ["0", "Other"].')
        if not (self.separator is None or isinstance(self.separator, str) and 0 < len(self.separator) <= MAX_SEPARATOR):
            raise InputError('separator must be the few characters between the items in a cell, as in "+".')
        if not isinstance(self.no_thanks, str | None):
            raise InputError('no_thanks must be one of the answers, as in "Rather not".')

    def answered(self, option: str, value: Any) -> "Options":
        """These options, and one of the choices of a question or a doubt. Columns, rows and names add up."""
        if option == "columns":
            given = parse_columns([value]) if isinstance(value, str) else value
            value = {column: role for column, role in self.columns.items() if column not in given} | given
        elif option == "same":
            value = {**self.same, **(parse_same([value]) if isinstance(value, str) else value)}
        elif option in ("skip", "keep", "blank"):
            value = (*(getattr(self, option) or ()), *value)
        return replace(self, **{option: value})


def parse_columns(corrections: Iterable[str]) -> dict[str, str]:
    """From texts such as "B=ignore", "Wunsch 1=choice 1" or "C:F=rank;A=name"."""
    columns = {}
    for text in corrections:
        parts = text.split(";") if all("=" in part for part in text.split(";")) else [text]
        for column, sign, role in (part.rpartition("=") for part in parts):
            if not sign:
                raise InputError(f'"{text[:40]}" needs a column and a role, as in B=ignore.')
            columns[column.strip()] = role.strip()
    return columns


def parse_same(pairs: Iterable[str]) -> dict[str, str]:
    """From texts such as "Telly=TV"."""
    parts = [text.partition("=") for text in pairs]
    if lone := [name for name, sign, _ in parts if not sign]:
        raise InputError(f'"{lone[0][:40]}" needs the name that it stands for, as in Telly=TV.')
    return {name: right for name, _, right in parts}


def parse_rows(text: str) -> list[int]:
    """From a text such as "7, 12-15"."""
    rows: list[int] = []
    for part in re.split(r"[,; ]+", re.sub(r" *[-–] *", "-", text).strip(",; ")) if text.strip() else ():
        if not (span := re.fullmatch(r"([0-9]{1,7})(?:-([0-9]{1,7}))?", part)) or len(rows) > MAX_CELLS:
            raise InputError("Write the rows as numbers or ranges, as in 7, 12-15.")
        rows += range(int(span[1]), int(span[2] or span[1]) + 1)
    return rows


def spelled(option: str, value: Any) -> tuple[str, str]:
    """A choice as a flag, and as an argument."""
    flag, given, texts = option.replace("_", "-"), value, [str(value)]
    if option in ("columns", "same"):
        flag, given = flag.removesuffix("s"), (parse_same if option == "same" else parse_columns)([value])
    elif isinstance(value, range):
        texts = [f"{value[0]}-{value[-1]}"]
    elif isinstance(value, tuple):
        given = list(value)
        texts = given if option == "blank" else [(" > " if option == "answers" else ",").join(map(str, value))]
    argument = given if isinstance(given, range) else json.dumps(given, ensure_ascii=False)
    return " ".join(f"--{flag} {shlex.quote(text)}" for text in texts), f"{option}={argument}"


class Ambiguous(InputError):
    """A question that `option` answers. `choices` maps each of its values to words for a button."""

    def __init__(self, question: str, option: str, choices: Mapping[Any, str]) -> None:
        self.question, self.option, self.choices = question, option, dict(choices)
        ways = zip(*(spelled(option, value) for value in choices), strict=True)
        flags, arguments = map(" or ".join, ways)
        verb = "Say which with" if len(choices) > 1 else "To go on, give something like"
        super().__init__(f"{question} {verb} {flags} (in Python, {arguments}).")

    def __reduce__(self) -> tuple[Any, ...]:
        return Ambiguous, (self.question, self.option, self.choices)


class NeedsRoles(InputError):
    """A table that only roles for its columns can make sense of. `cause` leaves out how a script gives them."""

    @property
    def cause(self) -> str:
        return f"{self.args[0]} If some do, give them their roles."

    def __str__(self) -> str:
        return f'{self.cause[:-1]}, as in --column B:D=choice (in Python, columns={{"B:D": "choice"}}).'


class NotRankings(InputError):
    """The file is an inventory: it lists things, and nobody's preferences."""


def _maps_texts(given: object) -> bool:
    return isinstance(given, Mapping) and _all_of(str, [*given, *given.values()])


def _all_of(kind: type, values: object) -> bool:
    is_list = isinstance(values, Sequence) and not isinstance(values, str)
    return is_list and all(isinstance(v, kind) and not isinstance(v, bool) for v in values)  # type: ignore[attr-defined]
