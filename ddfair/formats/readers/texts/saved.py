"""ddfair's own JSON file."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.marks import SAVED_FORMAT
from ddfair.formats.readers.parsed import TERMS, Parsed, add_item
from ddfair.names import Names
from ddfair.notation import listing

# "page" holds what the app needs to resume. Other readers skip it.
_KEYS = ("format", "kind", "items", "rankings", *TERMS, "aside", "page")


def parse_json(text: str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        content: dict[str, Any] = {}
        for key, value in pairs:
            if key in content:
                raise InputError(f'The JSON has "{key[:40]}" twice in one place. Keep one.')
            content[key] = value
        return content

    try:
        return json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: the JSON is broken ({error.msg.lower()}). Correct it there."
        ) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply. A ranking needs only a list, with lists for ties.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits. Shorten it.") from None


def read_saved(text: str) -> Parsed:
    content = parse_json(text)
    if not isinstance(content, dict):
        raise InputError('The JSON must look like {"rankings": {"Ana": ["Piano", "Rug"]}}.')
    version = content.get("format", SAVED_FORMAT)
    if type(version) not in (int, float) or not version >= 1:
        raise InputError(
            f'"format" must be a number from 1 to {SAVED_FORMAT}, without quotes. Correct it, or leave it out.'
        )
    if version not in range(1, SAVED_FORMAT + 1):
        raise InputError(
            f"This file is in format {str(version)[:20]}, and this ddfair reads up to {SAVED_FORMAT}. Upgrade ddfair."
        )
    rankings = content.get("rankings")
    if not isinstance(rankings, dict):
        raise InputError('The JSON needs "rankings", as in {"rankings": {"Ana": ["Piano", "Rug"]}}.')
    unknown = [key for key in content if key not in _KEYS]
    if unknown:
        raise InputError(f'The JSON has the unknown key "{unknown[0][:40]}". The keys are {listing(_KEYS[:-1], 20)}.')
    raw = list(rankings.values())
    if not raw:
        raise InputError('"rankings" is empty. Add at least one person with a list.')
    items = content.get("items")
    if items is None:
        declined = content.get("declined")
        items = _mentioned([*raw, *(declined.values() if isinstance(declined, dict) else ())])
    elif not isinstance(items, list):
        raise InputError('"items" must be a list of names, as in ["Piano", "Rug"].')
    parsed = Parsed("a ddfair file", list(rankings), lambda positions, _: [raw[k] for k in positions], items)
    read_terms(content, parsed)
    return parsed


def read_terms(content: Mapping[str, Any], parsed: Parsed) -> None:
    """Take over the kind, what is set aside, and all that is given by person beside the lists."""
    parsed.kind = content.get("kind") or None
    parsed.aside = content.get("aside") or ()
    for key in TERMS:
        given = content.get(key) or {}
        if not isinstance(given, dict):
            raise InputError(f'"{key}" must be given by person, as in {{"Ana": …}}.')
        setattr(parsed, key, given)


def _mentioned(lists: Sequence[Any]) -> list[str]:
    """The items in the lists, in order. Anything that is no name is left for the model to refuse, with its place."""
    items, seen = Names(), set()
    for entries in lists:
        for entry in entries if isinstance(entries, list) else ():
            for name in entry if isinstance(entry, list) else (entry,):
                if type(name) in (str, int) and name not in seen:
                    seen.add(name)
                    add_item(items, name, "The rankings")
    return items.names
