"""The corrections that a reader takes. `load`, the command line and the app all get them from `Options`."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.numbers import western_digits
from ddfair.limits import MAX_CELLS
from ddfair.notation import listing
from ddfair.translation import _

MAX_SEPARATOR = 10
EXAMPLE_ROWS = "7, 12-15"
RANKINGS, INVENTORIES = "rankings", "inventories"


class Form(NamedTuple):
    """The values that an option takes.

    Attributes:
        expected: ends the sentence "… must be".
        from_flags: makes the value from the texts of a flag, which may have been given several times.
        to_flags: the other way round.
    """

    is_valid: Callable[[Any], bool]
    expected: str
    from_flags: Callable[[Sequence[str]], Any] = lambda texts: texts[-1]
    to_flags: Callable[[Any], Sequence[str]] = lambda value: [str(value)]


def parse_rows(text: str) -> list[int]:
    """The row numbers in a text such as "7, 12-15"."""
    rows: list[int] = []
    for part in re.findall(r"[^,;、 ]+", re.sub(r" *[-–] *", "-", western_digits(text))):
        span = re.fullmatch(r"([0-9]{1,7})(?:-([0-9]{1,7}))?", part)
        if not span or len(rows) > MAX_CELLS:
            raise InputError(_("Write the rows as numbers or ranges, as in {example}.", example=EXAMPLE_ROWS))
        first, last = span[1], span[2] or span[1]
        rows += range(int(first), int(last) + 1)
    return rows


def _parse_roles(texts: Sequence[str]) -> dict[str, str]:
    """From texts such as "B=ignore", "Wunsch 1=choice 1" or "C:F=rank;A=name"."""
    roles = {}
    for text in texts:
        has_several = all("=" in part for part in text.split(";"))
        for part in text.split(";") if has_several else [text]:
            column, sign, role = part.rpartition("=")
            if not sign:
                raise InputError(f'"{text[:40]}" needs a column and a role, as in B=ignore.')
            roles[column.strip()] = role.strip()
    return roles


def _parse_same(texts: Sequence[str]) -> dict[str, str]:
    """From texts such as "Telly=TV"."""
    names = {}
    for text in texts:
        other, sign, right = text.partition("=")
        if not sign:
            raise InputError(f'"{text[:40]}" needs the name that it stands for, as in Telly=TV.')
        names[other] = right
    return names


def _parse_order(texts: Sequence[str]) -> list[str]:
    text = texts[-1]
    separator = next((mark for mark in (" > ", ">") if mark in text), ",")
    return text.split(separator)


def _parse_row(texts: Sequence[str]) -> int | str:
    """What is no number stays text, and is refused with the option's own message."""
    text = texts[-1].strip()
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else text


def _is_list_of(kind: type, values: object) -> bool:
    if isinstance(values, str) or not isinstance(values, Sequence):
        return False
    return all(isinstance(value, kind) and not isinstance(value, bool) for value in values)


def _maps_texts(given: object) -> bool:
    return isinstance(given, Mapping) and _is_list_of(str, [*given, *given.values()])


def _pairs_as_flags(pairs: Mapping[str, str]) -> list[str]:
    return [f"{key}={value}" for key, value in pairs.items()]


def _one_of(*allowed: str) -> Form:
    return Form(allowed.__contains__, listing((f'"{value}"' for value in allowed), last="or"))


_TEXT = Form(lambda value: isinstance(value, str), "text")
_ANYTHING = Form(lambda _value: True, "")
_ROW = Form(
    lambda row: _is_list_of(int, [row]) and row >= 0,
    "the number of the last row of headings, or 0 if there is none",
    _parse_row,
)
_ROWS = Form(
    lambda rows: _is_list_of(int, rows),
    "a list of row numbers, as in [7, 8]",
    lambda texts: parse_rows(",".join(texts)),
    lambda rows: [",".join(map(str, rows))],
)
_ROLES = Form(
    _maps_texts, 'a mapping of headings or letters to roles, as in {"B": "ignore"}', _parse_roles, _pairs_as_flags
)
_SAME = Form(
    _maps_texts, 'a mapping of other names to the right ones, as in {"Telly": "TV"}', _parse_same, _pairs_as_flags
)
_ORDER = Form(
    lambda words: _is_list_of(str, words),
    'a list of the words, best first, as in ["Happy to", "Rather not"]',
    _parse_order,
    lambda words: [" > ".join(words)],
)
_BLANKS = Form(lambda texts: _is_list_of(str, texts), 'a list of texts, as in ["0", "Other"]', list, list)
_SEPARATOR = Form(
    lambda mark: isinstance(mark, str) and 0 < len(mark) <= MAX_SEPARATOR,
    'the few characters between the items in a cell, as in "+"',
)


class Option(NamedTuple):
    """`readers` are those that let a user give it: `RANKINGS`, `INVENTORIES` or both."""

    form: Form
    help: str
    readers: tuple[str, ...]


def _option(form: Form, help: str, *readers: str, default: Any = None) -> Any:
    return field(default_factory=lambda: default, metadata={"option": Option(form, help, readers)})


_BOTH = (RANKINGS, INVENTORIES)


@dataclass(frozen=True)
class Options:
    """What the user has said about a file. None leaves a matter to the file."""

    kind: str | None = _option(_one_of("goods", "chores"), "goods or chores, in place of what the file says.", RANKINGS)
    sheet: str | int | None = _option(_ANYTHING, "A workbook's sheet, by name or by position from 1.", *_BOTH)
    encoding: str | None = _option(_TEXT, "A text file's encoding, such as cp1252.", *_BOTH)
    header: int | None = _option(_ROW, "The number of the last row of headings, or 0 if there is none.", *_BOTH)
    skip: Sequence[int] = _option(_ROWS, "The numbers of rows to leave out.", *_BOTH, default=())
    keep: Sequence[int] = _option(_ROWS, "Rows to read, although they look like totals or titles.", *_BOTH, default=())
    name_rows: Sequence[int] | None = _option(_ROWS, "Rows that each name the person whose list follows.", RANKINGS)
    columns: Mapping[str, str] = _option(
        _ROLES, "Roles by heading, letter or range, such as Class=ignore or C:E=choice.", *_BOTH, default={}
    )
    people: str | None = _option(_one_of("columns", "rows"), "rows or columns: where each person is.", RANKINGS)
    shape: str | None = _option(
        _one_of("lists", "grid"), "lists if the cells name items, or grid if they rank them.", RANKINGS
    )
    numbers: str | None = _option(
        _one_of("ranks", "scores", "names"),
        "ranks (1 is best), scores (high is best), or names (part of the items' names).",
        RANKINGS,
    )
    decimal: str | None = _option(
        _one_of(".", ",", "none"), "The decimal mark in a number such as 1.250, or none if it parts thousands.", *_BOTH
    )
    points: bool = _option(
        _ANYTHING, "Use the sizes of a grid's scores, and not only their order.", RANKINGS, default=True
    )
    answers: Sequence[str] | None = _option(_ORDER, "Answers in words, best first: Happy to > Rather not.", RANKINGS)
    no_thanks: str | None = _option(_TEXT, "The answer that declines an item.", RANKINGS)
    blank: Sequence[str] = _option(_BLANKS, "More texts that mean no answer, or no value.", *_BOTH, default=())
    several: str | None = _option(
        _one_of("order", "tie", "whole", "part"),
        "Whether a cell has several items in order or as a tie, one whole name, or part of a name.",
        *_BOTH,
    )
    separator: str | None = _option(_SEPARATOR, "What stands between the items in a list or a cell.", *_BOTH)
    twice: str | None = _option(
        _one_of("latest", "first", "apart"), "latest, first or apart: for two people or items with one name.", RANKINGS
    )
    typos: str | None = _option(_one_of("merge", "keep"), "merge or keep: what to do with a likely typo.", RANKINGS)
    same: Mapping[str, str] = _option(
        _SAME, "Other names for items, each with the right one, such as Telly=TV.", RANKINGS, default={}
    )
    currency: str | None = _option(_TEXT, "The currency whose values count, or all.", INVENTORIES)
    quantities: str | None = _option(_one_of("lot", "items"), "Whether a quantity is one lot or several items.")
    everyone: bool = _option(_ANYTHING, "Nobody is left out, so a large file can be refused early.", default=False)

    def __post_init__(self) -> None:
        for name, option in OPTIONS.items():
            value = getattr(self, name)
            if value is not None and not option.form.is_valid(value):
                raise InputError(f"{name} must be {option.form.expected}.")

    def answered(self, corrections: Mapping[str, Any]) -> "Options":
        """These options with some more. Roles, names, rows and blanks add to those that were given before."""
        merged = dict(corrections)
        for name, value in corrections.items():
            before = getattr(self, name)
            if name in ("columns", "same"):
                # Of two roles for one column, the later counts.
                merged[name] = {key: before[key] for key in before if key not in value} | dict(value)
            elif name in ("skip", "keep", "blank"):
                merged[name] = (*before, *value)
        return replace(self, **merged)


OPTIONS: Mapping[str, Option] = {entry.name: entry.metadata["option"] for entry in fields(Options)}


def options_for(reader: str) -> dict[str, Option]:
    """The options that a user can give to the reader of `RANKINGS`, or to that of `INVENTORIES`."""
    return {name: option for name, option in OPTIONS.items() if reader in option.readers}


def flag_name(option: str) -> str:
    """The flag is singular where it is given once for each column."""
    return "--column" if option == "columns" else "--" + option.replace("_", "-")
