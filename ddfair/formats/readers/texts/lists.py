"""One person's list as a line of text, whether it was typed in a message or stands in a cell."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ddfair.errors import InputError
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.table import LINE_BREAK
from ddfair.limits import MAX_ITEMS
from ddfair.names import name_key

COMMAS = ",，、،､"
_ARROW = r"(?:-?>+|[→≻＞])"
# What may part the items, as patterns. The first that a list has counts, so that a name may hold the later ones.
_SEPARATORS = [
    re.compile(pattern)
    for pattern in (LINE_BREAK, ";(?=.*;$)|;$", f" {_ARROW} ", "[;；؛]", r"\|", f"[{COMMAS}]", _ARROW)
]
_COMMA = _SEPARATORS[-2]
_QUOTED = re.compile(r'"[^"]*"')
_NUMBERED = re.compile(r"1[.):] ?\D.*?\s2[.):] ?\D")
_NUMBER_IN_LINE = re.compile(r"(?:^|\s)[0-9]+[.):](?![0-9])")
# A bullet or a number before an item that has a line to itself.
MARKED = re.compile(
    r"(?:[-*–—] |[•·▪◦] ?|#?([0-9]{1,6})(?:[.)](?![0-9,;|])|st\b|nd\b|rd\b|th\b)[.:)]? ?|#([0-9]{1,6}) )(.+)"
)


def separator_in(text: str) -> re.Pattern[str] | None:
    """What parts the items of this list, if it has several."""
    if _NUMBERED.match(text) and LINE_BREAK not in text:
        return _NUMBER_IN_LINE
    bare = _QUOTED.sub("x", text)
    return next((pattern for pattern in _SEPARATORS if pattern.search(bare)), None)


def split_list(text: str, place: str, separator: str | None = None) -> list[list[str]]:
    """The tiers in "a > b = c" or "a, b = c". Quotation marks keep a name whole.

    >>> split_list('Piano > "Salt = pepper" = Rug', "Line 1")
    [['Piano'], ['Salt = pepper', 'Rug']]
    """
    if sum(map(text.count, separator or ">,;")) > 2 * MAX_ITEMS:
        raise InputError(f"{place} has more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
    coded = re.fullmatch(r"\[([^\[\]]*,[^\[\]]*)\]", text)
    if coded:
        # A program's list, such as ['a', 'b'].
        text = re.sub(r"(?<!\w)'|'(?!\w)", '"', coded[1])
    if separator in ("\n", "\\n"):
        separator = LINE_BREAK
    pattern = re.compile(re.escape(separator)) if separator else separator_in(text)
    if not separator:
        _check_direction(text, pattern, place)
    parts = _split(text, pattern) if pattern else [text]
    if pattern and pattern.pattern in (LINE_BREAK, _NUMBER_IN_LINE.pattern):
        parts = [_without_marks(part) for part in parts]
    return [tier for tier in map(split_tie, parts) if tier]


def split_tie(text: str) -> list[str]:
    """The names in "a = b"."""
    if "=" not in text and '"' not in text:
        return [text] if text else []
    names = _split(text, re.compile("(?<=.)[=＝]"))
    return [name[1:-1] if len(name) > 2 and name[0] == name[-1] == '"' else name for name in names]


def _check_direction(text: str, pattern: re.Pattern[str] | None, place: str) -> None:
    bare = _QUOTED.sub("x", text)
    if " < " in bare:
        raise InputError(f'{place} uses "<". Write the best item first, with ">" between items.')
    if pattern is _COMMA and re.search(r"\w>\w", bare) and "</" not in bare:
        raise InputError(f'{place} mixes ">" and commas. Use ">" with spaces around it, and "=" for a tie.')


def _split(text: str, pattern: re.Pattern[str]) -> list[str]:
    """At each separator that stands outside quotation marks."""
    if '"' not in text:
        return list(filter(None, map(str.strip, pattern.split(text))))
    parts, start = [], 0
    for match in re.finditer(rf"{_QUOTED.pattern}|({pattern.pattern})", text):
        if match[1]:
            parts.append(text[start : match.start()])
            start = match.end()
    return list(filter(None, map(str.strip, [*parts, text[start:]])))


def _without_marks(line: str) -> str:
    line = line.rstrip(",;> ")
    marked = MARKED.fullmatch(line)
    return marked[3] if marked else line


def unusual_separator(texts: Sequence[str]) -> str | None:
    """A mark such as "/" or a space, if no list has a usual one, and the lists share items when parted there."""
    texts = texts[:200]
    if any(map(separator_in, texts)):
        return None
    marks = Counter(mark for text in texts for mark in set(re.findall(r"(?<=\w)[^\w'’=]+(?=\w)", text[:2000])))
    # A space is the separator only if nothing else could be.
    for mark in sorted(marks, key=lambda mark: (mark == " ", -marks[mark]))[:3]:
        lists = {tuple(text.casefold().split(mark)) for text in texts if mark in text}
        stock = [item for listed in lists for item in set(listed)]
        are_reordered = len({frozenset(listed) for listed in lists}) < len(lists)
        are_numbers = all(item.isdecimal() for item in stock)
        share_items = mark != " " and len(set(stock)) < len(stock)
        if 2 * marks[mark] >= len(texts) and (are_reordered or are_numbers or share_items):
            return mark.strip() or " "
    return None


def check_commas(texts: Sequence[str], options: Options) -> None:
    """Ask whether a comma is part of a name, as in "Chairs, oak", where the lists suggest so.

    The two halves must always stand together. That alone is common among a few people with like tastes, so something
    more must speak for it.
    """
    if options.separator or options.typos == "keep" or sum(map(len, texts)) > 200_000:
        return
    with_commas = [text for text in texts if separator_in(text) is _COMMA]
    if not with_commas:
        return
    others = [text for text in texts if separator_in(text) is not _COMMA]
    whole_names = {name_key(name) for text in others for tier in split_list(text, "A list") for name in tier}
    lists = [_split(text, _COMMA) for text in with_commas]
    mentions = Counter(name_key(name) for listed in lists for name in listed) + Counter(whole_names)
    positions: dict[tuple[str, str], list[int]] = {}
    spelled: dict[tuple[str, str], tuple[str, str]] = {}
    for listed in lists:
        for position, (first, second) in enumerate(pairwise(listed)):
            pair = name_key(first), name_key(second)
            positions.setdefault(pair, []).append(position)
            spelled.setdefault(pair, (first, second))
    settled = set(map(name_key, options.same))
    is_tight = any(re.search(r",\S", text) for text in with_commas)
    capitalised = 2 * sum(name[0].isupper() for listed in lists for name in listed) > sum(map(len, lists))
    joined = {}
    for pair, found in positions.items():
        if not mentions[pair[0]] == mentions[pair[1]] == len(found) or pair[1] in settled:
            continue
        first, second = spelled[pair]
        name = f"{first}, {second}"
        is_spaced_apart = is_tight and len(found) > 1 and sum(name in text for text in with_commas) == len(found)
        # A phone starts every list with a capital, so at the start that shows nothing.
        runs_on = first[0].isupper() and not second[0].isupper() and (capitalised or (len(found) > 1 and any(found)))
        moves_as_one = len(found) > 3 and len(set(found)) > 2
        if name_key(name) in whole_names or is_spaced_apart or runs_on or moves_as_one:
            joined[name] = first, second
    if joined:
        raise _ask_about_commas(joined)


def _ask_about_commas(joined: dict[str, tuple[str, str]]) -> Question:
    name = next(iter(joined))
    choices = [Answer(f'"{name[:60]}" is one item', {"same": dict.fromkeys(joined[name], name)})]
    choices.append(Answer("Every comma parts two items", {"separator": ","}))
    return Question(f'"{name[:60]}" could be one item or two. Quotation marks would keep it whole.', choices)
