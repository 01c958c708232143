"""Other programs' JSON, turned into a table so that it gets a layout like any other.

fairpyx has {"valuations": {person: {item: value}}}, matching libraries have {person: [items]}, and web apps have a
list of records.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.tables.table import MAX_AREA, Table, make_table, too_wide
from ddfair.formats.readers.texts.saved import parse_json
from ddfair.limits import MAX_LISTED, too_many_listed

_ABOUT_PREFERENCES = re.compile(
    "valuation|values|utilit|pref|rank|choice|bids|scores|ratings|ballots|votes", re.IGNORECASE
)
_VALUES = re.compile("valu|utilit|bid|score|rating|point", re.IGNORECASE)
_EXAMPLE = '{"rankings": {"Ana": ["Piano", "Rug"]}}'


def is_saved(text: str) -> bool:
    """Whether JSON is ddfair's own, or means to be."""
    return bool(re.search(r'"rankings"\s*:\s*\{(?!\s*"[^"]*"\s*:\s*\{)|"format"\s*:\s*"?[0-9]', text))


def peer_table(text: str, sheet: str | int | None, notes: list[Note]) -> Table:
    """Where the file has several parts, `sheet` names the one to read."""
    content = parse_json(text)
    key, part = _part(content, sheet, notes)
    if len(part) > MAX_LISTED:
        raise too_many_listed()
    items = content.get("items") if key else None
    named = part.items() if isinstance(part, dict) else (("", entry) for entry in part)
    records = [dict(_cells(name, entry, key, items)) for name, entry in named]
    header = list(dict.fromkeys(chain.from_iterable(records)))
    if len(header) * len(records) > MAX_AREA:
        raise too_wide(len(records), len(header))
    rows = chain([header], ([record.get(heading, "") for heading in header] for record in records))
    table = make_table(enumerate(rows, 1))
    return Table(table.rows, table.down, table.across, exact=True)


def _is_part(value: Any) -> bool:
    entries = list(value.values() if isinstance(value, dict) else value if isinstance(value, list) else ())
    return bool(entries) and all(isinstance(entry, dict | list) for entry in entries)


def _part(content: Any, sheet: str | int | None, notes: list[Note]) -> tuple[str, Any]:
    """The key, if any, and the part of the file that has an entry for each person."""
    parts = {key: value for key, value in content.items() if _is_part(value)} if isinstance(content, dict) else {}
    likely = [key for key in parts if _ABOUT_PREFERENCES.search(key)]
    # A person's own list may hold lists too, as ties, and their own record a list, as {"ranking": [...]}.
    tied = all(isinstance(part, list) and isinstance(part[0], list) for part in parts.values()) and not likely
    records = len({tuple(part) if isinstance(part, dict) else key for key, part in parts.items()}) == 1 < len(parts)
    if _is_part(content) and (tied or (records and not likely)):
        return "", content
    if not parts:
        raise InputError(f"The JSON holds nobody's rankings. It should look like {_EXAMPLE}.")
    keys = [key for k, key in enumerate(parts, 1) if str(sheet) in (key, str(k))] if sheet else likely or list(parts)
    if len(keys) != 1:
        choices = {key: key for key in (keys or list(parts))[:20]}
        raise Ambiguous(f"The JSON has several parts: {listing(choices)}.", "sheet", choices)
    if others := [f'"{key[:40]}"' for key in content if key not in (keys[0], "items")]:
        said = f'The rankings were taken from "{keys[0][:40]}", without {listing(others)}.'
        notes.append(Note("file", said, "sheet", {key: f"Read {key}" for key in list(parts)[:4] if key != keys[0]}))
    return keys[0], parts[keys[0]]


def _cells(name: str, entry: Any, key: str, items: Any) -> Iterator[tuple[str, str]]:
    """One person's headings and cells."""
    if name:
        yield "Person", name
    if isinstance(entry, list) or all(value is None or _is_number(value) for value in entry.values()) and name:
        yield from _answers(key, entry, items)
        return
    for field, value in entry.items():
        if isinstance(value, list | dict):
            yield from _answers(field, value, items)
        else:
            yield field, _text(value)


def _answers(question: str, answers: list[Any] | dict[str, Any], items: Any) -> Iterator[tuple[str, str]]:
    if isinstance(answers, list) and _VALUES.search(question) and all(map(_is_number, answers)):
        named = isinstance(items, list) and len(items) == len(answers) and all(isinstance(x, str) for x in items)
        answers = dict(zip(items if named else (f"Item {k + 1}" for k in range(len(answers))), answers, strict=True))
    if isinstance(answers, dict):
        yield from ((f"{question} [{item}]", _text(value)) for item, value in answers.items())
    else:
        label = "choice" if not question or _ABOUT_PREFERENCES.search(question) else "entry"
        yield from ((f"{question} [{label} {place}]", _text(tier)) for place, tier in enumerate(answers, 1))


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _text(value: Any) -> str:
    """A list is a tie, and a record stands for its name."""
    if isinstance(value, dict):
        value = next((value[key] for key in ("name", "title", "id") if key in value), None)
    if isinstance(value, list):
        return " = ".join(str(entry) for entry in value if not isinstance(entry, dict | list))
    return "" if value is None or isinstance(value, dict) else str(value)
