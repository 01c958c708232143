"""A picking order, as a person types it."""

import re
from collections.abc import Iterable
from string import ascii_uppercase

from ddfair.errors import InputError
from ddfair.limits import MAX_ITEMS
from ddfair.model import Instance
from ddfair.names import Names

_HOW = "Write A for the first person and B for the second, as in ABBA, or write names with commas between them."


def read_sequence(case: Instance, sequence: str | Iterable[str]) -> tuple[str, ...]:
    """The people who pick, in order. They are given all by name, or all by position: A or 1 is the first.

    Letters that cannot be positions may be initials. Raises InputError.
    """
    people = Names(case.agents)
    if not isinstance(sequence, Iterable):
        raise InputError(f"The picking order must be text or a list of names. {_HOW}")
    words = _words(sequence, people) if isinstance(sequence, str) else [str(word) for word in sequence]
    if not words:
        raise InputError(f"The picking order is empty. {_HOW}")
    if len(words) > MAX_ITEMS:
        raise InputError(f"The picking order has more than {MAX_ITEMS:,} turns. It repeats, so give it once.")
    named = [_named(word, people) for word in words]
    if all(named):
        return tuple(filter(None, named))
    keys = [word.upper() for word in words]
    positions = dict(zip(ascii_uppercase, case.agents, strict=False))
    positions |= {str(number): agent for number, agent in enumerate(case.agents, 1)}
    for meanings in (positions, _initials(case)):
        if meanings.keys() >= set(keys):
            return tuple(meanings[key] for key in keys)
    for word, name in zip(words, named, strict=True):
        if name is None and word.upper() not in positions:
            some = ", ".join(case.agents[:8])
            raise InputError(f'"{word[:30]}" in the picking order is none of the people ({some}). {_HOW}')
    raise InputError(f"The picking order mixes names with letters or numbers. {_HOW}")


def _initials(case: Instance) -> dict[str, str]:
    """Empty unless everyone's is different."""
    initials = {agent[0].upper(): agent for agent in case.agents}
    return initials if len(initials) == len(case.agents) else {}


def _words(text: str, people: Names) -> list[str]:
    """Commas part names that hold spaces, spaces part other names, and letters or digits need nothing between them."""
    if re.search("[,;]", text) or _named(text, people):
        return [word.strip() for word in re.split("[,;]", text) if word.strip()]
    words = text.split()
    spaced_numbers = len(words) > 1 and len(people.names) > 9 and all(word.isdecimal() for word in words)
    if spaced_numbers or any(_named(word, people) for word in words):
        return words
    return [letter for letter in text if letter.isalnum()]


def _named(word: str, people: Names) -> str | None:
    try:
        return people.find(word, "The picking order")
    except InputError:
        return None
