"""Two names for one item: a typo, a looser wording, or a pair that the user has given."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.names import name_key

_MOST_COMPARED = 2000
# Numbers, lone letters and Roman numerals tell things apart: "Chair 1" is not "Chair 2".
_LABEL = re.compile(r"\d+(?:[a-z]\b)?|\b(?:\w|[ivx]+)\b")


def corrections(lists: Mapping[str, Sequence[Sequence[str]]], choice: str | None) -> dict[str, str]:
    """The right name for each likely typo. Unless `choice` is "merge" or "keep", any typo raises a question."""
    if choice == "keep":
        return {}
    holders = _holders(lists)
    partial = sorted((item for item in holders if len(holders[item]) < len(lists)), key=lambda x: -len(holders[x]))
    neighbours: dict[int, list[str]] = {}
    fixes: dict[str, str] = {}
    for item in partial:
        keys = set(_keys(item))
        alike = {other for key in keys for other in neighbours.get(key, ())[:20]}
        right = min((other for other in alike if holders[other].isdisjoint(holders[item])), default=None)
        if right is not None and len(holders[item]) == 1 and item not in lists:
            fixes[item] = right
            holders[right] |= holders[item]
        else:
            for key in keys:
                neighbours.setdefault(key, []).append(item)
    if fixes and choice is None:
        doubts = [
            f'"{wrong}" is only in {listing(holders[wrong])}\'s list, which lacks "{right}": is it the same item?'
            for wrong, right in list(fixes.items())[:10]
        ]
        more = f" There are {len(fixes) - 10:,} more like these." if len(fixes) > 10 else ""
        raise Ambiguous(" ".join(doubts) + more, "typos", {"merge": "The same item", "keep": "Different items"})
    return fixes


def look_alikes(lists: Mapping[str, Sequence[Sequence[str]]]) -> list[Note]:
    """A doubt on names such as "TV", which one person alone lists, whose words are all in another that they lack."""
    holders = _holders(lists) if sum(map(len, lists.values())) <= _MOST_COMPARED else {}
    words = {item: {word.removesuffix("s") for word in re.findall(r"\w+", _bare(item))} for item in holders}
    lone = [item for item in holders if len(holders[item]) == 1 and any(map(str.isalpha, words[item]))][:300]
    alike = ((x, y) for x in lone for y in holders if words[x] < words[y] and holders[x].isdisjoint(holders[y]))
    pairs = {(x, y): {f"{x}={y}": f'Both are "{y}"', f"{y}={x}": f'Both are "{x}"'} for x, y in islice(alike, 10)}
    return [Note("names", f'"{x}" and "{y}" were read as different items.', "same", pairs[x, y]) for x, y in pairs]


def given_names(items: Sequence[str], same: Mapping[str, str]) -> dict[str, str]:
    """The user's pairs, as the case spells them. A name may stand for one that stands for a third."""
    known = {name_key(item): item for item in items} if same else {}
    if unknown := [name for pair in same.items() for name in pair if name_key(name) not in known]:
        raise InputError(f'No item is called "{unknown[0][:40]}". Spell both names as the file does.')
    names: dict[str, str] = {}
    for pair in same.items():
        wrong, right = (names.get(known[name_key(name)], known[name_key(name)]) for name in pair)
        if wrong != right:
            names = {name: right if old == wrong else old for name, old in names.items()} | {wrong: right}
    return names


def _holders(lists: Mapping[str, Sequence[Sequence[str]]]) -> dict[str, set[str]]:
    holders: dict[str, set[str]] = {}
    for person, tiers in lists.items():
        for tier in tiers:
            for item in tier:
                holders.setdefault(item, set()).add(person)
    return holders


def _bare(item: str) -> str:
    return name_key(item).removeprefix("the ").replace("'", "")


def _keys(item: str) -> Iterator[int]:
    """Two names share a key when they differ only in accents, or by one letter added, changed or moved."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", _bare(item)) if not unicodedata.combining(c))
    labels = tuple(_LABEL.findall(plain))
    letters = re.sub(r"[\W\d]", "", plain)
    # In Chinese or Japanese, one character changed is another word.
    if len(letters) < 3 or any(unicodedata.east_asian_width(letter) == "W" for letter in letters[:60]):
        return
    yield hash((labels, letters))
    if len(letters) == 3:
        yield hash((labels, *sorted(letters)))
    elif len(letters) <= 60:
        yield from (hash((labels, letters[:k] + letters[k + 1 :])) for k in range(len(letters)))
