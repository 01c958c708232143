"""What parts the items in a cell that names several."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain, pairwise

from ddfair.formats.readers.texts.typed import SEPARATORS, split_cell
from ddfair.names import name_key


def keys_in(cell: str, separator: str, whole: Collection[str] = ()) -> list[str]:
    """The items that a cell lists, as names are compared."""
    return [name_key(item) for tier in split_cell(cell, separator, "", whole) for item in tier]


def best_separator(examples: Sequence[str]) -> str:
    texts = [cell[:2000] for cell in examples]
    uses = {separator: sum(separator in text for text in texts) for separator in SEPARATORS}
    common = [separator for separator in SEPARATORS if 3 * uses[separator] >= max(1, len(texts))]
    if common != [" "]:
        return common[0] if common else ";"
    # Everyone may have typed another one.
    del uses[" "]
    return max(uses, key=uses.__getitem__) if 3 * sum(uses.values()) >= len(texts) else " "


def other_separators(examples: Sequence[str], separator: str) -> tuple[str, ...]:
    """People who type their lists part them in their own ways. The parts are then numbers, or items of the others."""
    texts = [cell[:2000] for cell in examples]
    known = {key for text in texts if separator in text for key in keys_in(text, separator)}

    def parts_items(other: str, text: str) -> bool:
        parts = keys_in(text, other)
        fitting = sum(part in known or (part.isdecimal() and all(map(str.isdecimal, known))) for part in parts)
        return 1 < len(parts) <= (1 if other in " -" else 2) * fitting and name_key(text) not in known

    unparted = [text for text in texts if separator not in text]
    return tuple(mark for mark in (*SEPARATORS, "-") if any(mark in x and parts_items(mark, x) for x in unparted))


def names_with_commas(examples: Sequence[str], ticked: bool) -> frozenset[str]:
    """A form joins ticked boxes with commas, and a box such as "Monday, 9am" may have one of its own."""
    lists = [text[:2000].split(", ") for text in examples]
    starts = {parts[0] for parts in lists}
    mentions, pairs = Counter(chain.from_iterable(lists)), Counter(chain.from_iterable(map(pairwise, lists)))
    capitals = all(start[:1].isupper() for start in starts)

    def continues(first: str, second: str) -> bool:
        always = pairs[first, second] == mentions[first] == mentions[second] > 3
        # People who type a list may begin only its first item with a capital.
        minor = re.match(r"[0-9]+(:|\s?[ap]m|-[0-9])", second) or (ticked and not second[:1].isupper())
        return second not in starts and ((ticked and always) or (capitals and bool(minor)))

    found = set()
    for first, *rest in lists:
        names = [[first]]
        for part in rest:
            if continues(names[-1][-1], part):
                names[-1].append(part)
            else:
                names.append([part])
        found |= {", ".join(name) for name in names if name[1:]}
    return frozenset(found)
