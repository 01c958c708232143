"""Names in sentences. Things that are alike are named together, as in "4 of the 12 chairs"."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from ddfair.languages import isolated
from ddfair.notation import listing

T = TypeVar("T")
# Splitting a thing, and importing a quantity, name the pieces so.
_PIECE = re.compile(r"(.+) \([0-9]{1,4} of ([0-9]{1,4})\)")
_PLAIN_NOUN = re.compile(r"(?!.* (of|with|for|in|and|from) )[A-Za-z' -]*[a-z]{3}")
# The first ending that fits.
_PLURALS = {
    "ss": "sses",
    "s": "s",
    "ife": "ives",
    "elf": "elves",
    "arf": "arves",
    "x": "xes",
    "ch": "ches",
    "sh": "shes",
}
_PLURALS |= {f"{vowel}y": f"{vowel}ys" for vowel in "aeou"} | {"y": "ies", "": "s"}


def kind_of(name: str) -> tuple[str, int]:
    """What a piece is one of, and how many there were. Any other thing is one of itself."""
    piece = _PIECE.fullmatch(name)
    return (piece[1], int(piece[2])) if piece else (name, 1)


def together(entries: Iterable[T], name: Callable[[T], str], alike: Callable[[T], Hashable]) -> list[list[T]]:
    """The pieces of one thing that are `alike`, in the place of the first of them."""
    groups: dict[Hashable, list[T]] = {}
    for entry in entries:
        groups.setdefault((kind_of(name(entry)), alike(entry)), []).append(entry)
    return list(groups.values())


def group_name(names: Sequence[str]) -> str:
    """For the names of one group from `together`."""
    (thing, whole), count = kind_of(names[0]), len(names)
    if whole < max(2, count):
        return names[0] if count == 1 else f"{count} × {isolated(thing)}"
    if not _PLAIN_NOUN.fullmatch(thing):
        return f"{isolated(thing)} ({count} of the {whole})" if count < whole else f"{isolated(thing)} (all {whole})"
    ending, plural = next(pair for pair in _PLURALS.items() if thing.endswith(pair[0]))
    things = (thing if " " in thing else thing.lower()).removesuffix(ending) + plural
    return f"{count} {things}" if count == whole else f"{count} of the {whole} {things}"


def things(names: Iterable[str], most: int = 10_000) -> str:
    named = [isolated(group_name(group)) for group in together(names, str, lambda _: None)]
    # "Chairs, set of 6" must not read as two things.
    return listing((f"“{name}”" if "," in name and named[1:] else name for name in named), most)


def people(names: Iterable[str]) -> str:
    return listing(map(isolated, names), 30)
