"""Points or ranks that people typed after the items in their lists, as in "Kettle 20, Radio 50"."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from ddfair.formats.readers.headings import meaning_of
from ddfair.formats.readers.numbers import either_number
from ddfair.formats.readers.questions import RANKS, SCORES, Answer, Question
from ddfair.names import Names, name_key

_NUMBER = r"[$£€]?([0-9]{1,9}(?:\.[0-9]{1,2})?) ?(?:[%€]|pts|points?|st|nd|rd|th)?\)?"
_RATED = re.compile(rf"(?i)(?=.*[^\W\d])(.+?)(?:(?<!\d)[:=–-]|[ (])[ :=(–-]*{_NUMBER}")
Tiers = Sequence[Sequence[str]]
Rated = list[tuple[str, float]]


def by_typed_numbers(lists: Mapping[str, Tiers], meaning: str | None, notes: list[str]) -> dict[str, Tiers]:
    """The lists in the order of their numbers, or nothing if those are part of the items' names, as in "Chair 2"."""
    rated: dict[str, Rated] = {}
    for person, tiers in lists.items():
        own = _rated(tiers)
        if own is None:
            return {}
        rated[person] = own
    longest = max(rated, key=lambda person: len(rated[person]), default=None)
    if meaning == "names" or longest is None or len(rated[longest]) < 2:
        return {}
    if meaning is None:
        if _are_parts_of_names(rated):
            return {}
        example = " = ".join(lists[longest][0])
        cause = f'The numbers after the items, as in "{example}", could be ranks, scores, or part of their names.'
        raise Question(cause, [SCORES, RANKS, Answer("Part of the names", {"numbers": "names"})])
    items = Names()
    ordered: dict[str, Tiers] = {}
    for person, own in rated.items():
        if own and meaning_of(own[-1][0]) == "total":
            notes.append(f'Left out of {person}\'s list as a sum: "{own.pop()[0]}".')
        own.sort(key=lambda pair: pair[1], reverse=meaning == "scores")
        tied = groupby(own, key=lambda pair: pair[1])
        ordered[person] = [[items.add(item, person) for item, _ in tier] for _, tier in tied]
    return ordered


def _rated(tiers: Tiers) -> Rated | None:
    """Each entry's name and number. None unless they all have one, and no name comes twice."""
    rated = []
    for tier in tiers:
        # "Rug = 20" was taken for a tie.
        match = _RATED.fullmatch(" = ".join(tier)[:250])
        if not match or " = " in match[1]:
            return None
        rated.append((match[1], float(either_number(match[2]) or 0)))
    return rated if len({name_key(name) for name, _ in rated}) == len(rated) else None


def _are_parts_of_names(rated: Mapping[str, Rated]) -> bool:
    """Whether each item has the same number in every list, while the lists are in different orders."""
    entries = {(name_key(name), number) for own in rated.values() for name, number in own}
    is_shared = len(entries) < sum(map(len, rated.values()))
    return is_shared and len({name for name, _ in entries}) == len(entries)
