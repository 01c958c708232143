"""Other programs' JSON, turned into a table so that it gets a layout like any other.

fairpyx has {"valuations": {person: {item: value}}}, matching libraries have {person: [items]}, and web apps have a
list of records.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.table import MAX_AREA, Table, make_table, too_wide
from ddfair.formats.readers.texts.saved import parse_json
from ddfair.limits import MAX_LISTED, too_many_listed
from ddfair.notation import listing

_EXAMPLE = '{"rankings": {"Ana": ["Piano", "Rug"]}}'


def is_saved(text: str) -> bool:
    """Whether JSON is ddfair's own, or means to be."""
    return bool(re.search(r'"rankings"\s*:\s*\{(?!\s*"[^"]*"\s*:\s*\{)|"format"\s*:\s*"?[0-9]', text))


def peer_table(text: str, sheet: str | int | None, notes: list[str]) -> Table:
    """A row for each person. Where the file has several parts, `sheet` names the one to read."""
    content = parse_json(text)
    key = _key_of_part(content, sheet)
    part, items = content, None
    if key:
        part, items = content[key], content.get("items")
        others = [f'"{other[:40]}"' for other in content if other not in (key, "items")]
        if others:
            notes.append(f'The rankings were taken from "{key[:40]}", without {listing(others)}.')
    if len(part) > MAX_LISTED:
        raise too_many_listed()
    named = part.items() if isinstance(part, dict) else (("", entry) for entry in part)
    records = [dict(_cells(name, entry, key, items)) for name, entry in named]
    header = list(dict.fromkeys(chain.from_iterable(records)))
    if len(header) * len(records) > MAX_AREA:
        raise too_wide(len(records), len(header))
    rows = chain([header], ([record.get(heading, "") for heading in header] for record in records))
    return replace(make_table(enumerate(rows, 1)), exact=True)


def _has_entries(value: Any) -> bool:
    """Whether a value could have an entry for each person: it holds only lists and records."""
    if not isinstance(value, dict | list) or not value:
        return False
    entries = value.values() if isinstance(value, dict) else value
    return all(isinstance(entry, dict | list) for entry in entries)


def _key_of_part(content: Any, sheet: str | int | None) -> str:
    """The key of the part that has an entry for each person, or nothing if the file as a whole has."""
    parts = [key for key in content if _has_entries(content[key])] if isinstance(content, dict) else []
    plainly_named = [key for key in parts if mentions(key, "choices", "rank", "score")]
    if _has_entries(content) and not plainly_named and _are_people(content, parts):
        return ""
    if not parts:
        raise InputError(f"The JSON holds nobody's rankings. It should look like {_EXAMPLE}.")
    if sheet:
        keys = [key for position, key in enumerate(parts, 1) if str(sheet) in (key, str(position))]
    else:
        keys = plainly_named or parts
    if len(keys) != 1:
        answers = [Answer(key, {"sheet": key}) for key in (keys or parts)[:20]]
        raise Question(f"The JSON has several parts: {listing(keys or parts)}. Which is it?", answers)
    return str(keys[0])


def _are_people(content: Any, parts: list[str]) -> bool:
    """Whether what look like parts are people: their lists hold ties, or their records all have the same fields."""
    if all(isinstance(content[key], list) and isinstance(content[key][0], list) for key in parts):
        return True
    if len(parts) < 2 or not all(isinstance(content[key], dict) for key in parts):
        return False
    return len({tuple(content[key]) for key in parts}) == 1


def _cells(name: str, entry: Any, key: str, items: Any) -> Iterator[tuple[str, str]]:
    """One person's headings and cells."""
    if name:
        yield "Person", name
    if isinstance(entry, list) or (name and all(value is None or _is_number(value) for value in entry.values())):
        yield from _answers(key, entry, items)
        return
    for field, value in entry.items():
        if isinstance(value, list | dict):
            yield from _answers(field, value, items)
        else:
            yield field, _text(value)


def _answers(question: str, answers: list[Any] | dict[str, Any], items: Any) -> Iterator[tuple[str, str]]:
    """Headed as a form heads them: "question [item]" over a number, or "question [choice 1]" over an item."""
    if isinstance(answers, list) and mentions(question, "score", "value") and all(map(_is_number, answers)):
        is_named = isinstance(items, list) and len(items) == len(answers) and all(isinstance(x, str) for x in items)
        names = items if is_named else [f"Item {k + 1}" for k in range(len(answers))]
        answers = dict(zip(names, answers, strict=True))
    if isinstance(answers, dict):
        for item, value in answers.items():
            yield f"{question} [{item}]", _text(value)
        return
    label = "choice" if not question or mentions(question, "choice", "choices", "rank") else "entry"
    for place, tier in enumerate(answers, 1):
        yield f"{question} [{label} {place}]", _text(tier)


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _text(value: Any) -> str:
    """A list is a tie, and a record stands for its name."""
    if isinstance(value, dict):
        value = next((value[key] for key in ("name", "title", "id") if key in value), None)
    if isinstance(value, list):
        return " = ".join(str(entry) for entry in value if not isinstance(entry, dict | list))
    return "" if value is None or isinstance(value, dict) else str(value)
