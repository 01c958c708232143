"""Points or ranks that people typed after the items in their lists, as in "Kettle 20, Radio 50"."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby, takewhile

from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import MEANINGS, Ambiguous
from ddfair.formats.readers.proposing.clues.headings import WHEN
from ddfair.names import Names, name_key

_NUMBER = r"\$?([0-9]{1,9}(?:\.[0-9]{1,2})?) ?(?:%|pts|points?)?\)?"
_RATED = re.compile(rf"(?i)(?=.*[^\W\d])(.+?)(?:(?<!\d)[:=–-]|[ (])[ :=(–-]*{_NUMBER}")
Lists = Mapping[str, Sequence[Sequence[str]]]


def by_typed_numbers(lists: Lists, meaning: str | None, notes: list[Note]) -> dict[str, Sequence[Sequence[str]]]:
    """The lists in the order of their numbers, or nothing if those are part of the items' names, as in "Chair 2"."""
    rated: dict[str, list[tuple[str, float]]] = {}
    for person, tiers in lists.items():
        found = list(filter(None, takewhile(bool, (_RATED.fullmatch(" = ".join(tier)[:250]) for tier in tiers))))
        if len(found) < len(tiers) or len({name_key(match[1]) for match in found}) < len(found):
            return {}
        rated[person] = [(match[1], float(match[2])) for match in found]
    longest = max(rated, key=lambda person: len(rated[person]))
    if meaning == "names" or len(rated[longest]) < 2 or any(" = " in x for own in rated.values() for x, _ in own):
        return {}
    if meaning is None:
        example = f'The numbers after the items, as in "{" = ".join(lists[longest][0])}",'
        stocks = {frozenset(name_key(item) for item, _ in own) for own in rated.values() if own}
        if len(stocks) == 1 < len({frozenset(own) for own in rated.values() if own}) and not WHEN.search(example):
            choices = MEANINGS | {"names": "Part of the names"}
            raise Ambiguous(f"{example} could be ranks, scores, or part of their names.", "numbers", choices)
        notes.append(Note("numbers", f"{example} were read as part of their names.", "numbers", MEANINGS))
        return {}
    for person in (person for person, own in rated.items() if own and name_key(own[-1][0]) == "total"):
        notes.append(Note("names", f'Left out of {person}\'s list as a sum: "{rated[person].pop()[0]}".'))
    items, sign = Names(), -1 if meaning == "scores" else 1
    steps = {person: groupby(sorted(own, key=lambda x: sign * x[1]), lambda x: x[1]) for person, own in rated.items()}
    return {person: [[items.add(x, person) for x, _ in tier] for _, tier in own] for person, own in steps.items()}
