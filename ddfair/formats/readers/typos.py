"""Two names for one item: a typo, a looser wording, or a pair that the user has given."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from ddfair.errors import InputError
from ddfair.formats.readers.questions import Answer, Question
from ddfair.names import name_key, tidy
from ddfair.notation import listing

Lists = Mapping[str, Sequence[Sequence[str]]]
_MOST_COMPARED, _MOST_NAMED = 2000, 10
# Numbers, lone letters and Roman numerals tell things apart: "Chair 1" is not "Chair 2".
_LABEL = re.compile(r"\d+(?:[a-z]\b)?|\b(?:\w|[ivx]+)\b")


def corrections(lists: Lists, choice: str | None) -> dict[str, str]:
    """The right name for each likely typo. Unless `choice` is "merge" or "keep", two names that are alike raise a
    question.
    """
    if choice == "keep":
        return {}
    holders = _holders(lists)
    typos = _typos(holders, lists)
    if choice == "merge":
        return typos
    shortened = _shortened({item: holders[item] for item in holders if item not in typos}) if _is_small(lists) else {}
    if typos or shortened:
        raise _ask(typos, shortened, holders)
    return {}


def _typos(holders: Mapping[str, set[str]], lists: Lists) -> dict[str, str]:
    """Each name that is in one list only, and a letter away from a name that this list lacks."""
    partial = sorted((item for item in holders if len(holders[item]) < len(lists)), key=lambda x: -len(holders[x]))
    joined = {item: set(holders[item]) for item in partial}
    neighbours: dict[int, list[str]] = {}
    typos: dict[str, str] = {}
    for item in partial:
        keys = set(_keys(item))
        alike = {other for key in keys for other in neighbours.get(key, ())[:20]}
        right = min((other for other in alike if joined[other].isdisjoint(joined[item])), default=None)
        if right is not None and len(joined[item]) == 1 and item not in lists:
            typos[item] = right
            joined[right] |= joined[item]
        else:
            for key in keys:
                neighbours.setdefault(key, []).append(item)
    return typos


def _shortened(holders: Mapping[str, set[str]]) -> dict[str, str]:
    """Each name such as "TV" that is in one list only, whose words are all in another name that this list lacks."""
    words = {item: {word.removesuffix("s") for word in re.findall(r"\w+", _bare(item))} for item in holders}
    lone = [item for item in holders if len(holders[item]) == 1 and any(map(str.isalpha, words[item]))]
    found = {}
    for short in lone[:300]:
        longer = [item for item in holders if words[short] < words[item] and holders[short].isdisjoint(holders[item])]
        if longer:
            found[short] = longer[0]
    return found


def _is_small(lists: Lists) -> bool:
    return sum(map(len, lists.values())) <= _MOST_COMPARED


def check_run_together(lists: Lists) -> None:
    """Ask about a name such as "Rug Lamp" that is in one list only, if it is made of items which that list lacks."""
    holders = _holders(lists) if _is_small(lists) else {}
    known = {name_key(item): people for item, people in holders.items()}
    for item, people in holders.items():
        parts = re.split(r"\s*[^\w\s'’]\s*| and ", name_key(item)) if len(people) == 1 else []
        for split in (parts, name_key(item).split() if parts else []):
            if len(split) > 1 and all(part in known and people.isdisjoint(known[part]) for part in split):
                cause = f'"{item}", in {listing(people)}\'s list, may be several items. If so, part them.'
                raise Question(cause, [Answer("It is one item", {"typos": "keep"})])


def _ask(typos: Mapping[str, str], shortened: Mapping[str, str], holders: Mapping[str, set[str]]) -> Question:
    pairs = [*typos.items(), *shortened.items()]
    sentences = [
        f'"{wrong}" is only in {listing(holders[wrong])}\'s list, which lacks "{right}": is it the same item?'
        for wrong, right in pairs[:_MOST_NAMED]
    ]
    if len(pairs) > _MOST_NAMED:
        sentences.append(f"There are {len(pairs) - _MOST_NAMED:,} more like these.")
    joining: dict[str, object] = {"typos": "merge"} if typos else {}
    if shortened:
        joining["same"] = dict(shortened)
    answers = [Answer("The same item", joining)]
    # With several pairs, some may be one item and others two.
    for wrong, right in pairs[:3] if len(pairs) > 1 else ():
        answers.append(Answer(f'"{wrong}" is "{right}"', {"same": {wrong: right}}))
    return Question(" ".join(sentences), [*answers, Answer("Different items", {"typos": "keep"})])


def given_names(items: Sequence[str], same: Mapping[str, str]) -> dict[str, str]:
    """The user's pairs, as the case spells them. A name may stand for one that stands for a third."""
    if not same:
        return {}
    known = {name_key(item): item for item in items}
    for right in same.values():
        # A name that its own commas had parted is no item yet.
        if all(name_key(part) in known for part in right.split(",")):
            known.setdefault(name_key(right), tidy(right))
    unknown = [name for pair in same.items() for name in pair if name_key(name) not in known]
    if unknown:
        raise InputError(f'No item is called "{unknown[0][:40]}". Spell both names as the file does.')
    names: dict[str, str] = {}
    for pair in same.items():
        wrong, right = (names.get(known[name_key(name)], known[name_key(name)]) for name in pair)
        if wrong != right:
            names = {name: right if old == wrong else old for name, old in names.items()}
            names[wrong] = right
    return names


def _holders(lists: Lists) -> dict[str, set[str]]:
    """For each item, the people who list it."""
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
