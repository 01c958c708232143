"""Names in sentences. Things that are alike are named together, as in "Chair (4 of the 12)".

People's own words stay as they were typed. What these functions give is for showing, and never for finding a thing.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from ddfair.household.records.pieces import kind_of, shown_name
from ddfair.notation import listing
from ddfair.translation import _, ngettext

T = TypeVar("T")


def together(
    entries: Iterable[T], name: Callable[[T], str], alike: Callable[[T], Hashable] = lambda _entry: None
) -> list[list[T]]:
    """The pieces of one thing that are `alike`, in the place of the first of them."""
    groups: dict[Hashable, list[T]] = {}
    for entry in entries:
        groups.setdefault((kind_of(name(entry)), alike(entry)), []).append(entry)
    return list(groups.values())


def group_name(names: Sequence[str]) -> str:
    """For the names of one group from `together`."""
    (thing, whole), count = kind_of(names[0]), len(names)
    if count == 1:
        return shown_name(names[0])
    if count > whole:
        # Translators: So many pieces of a thing, as in "3 × Chair".
        return _("{number} × {thing}", number=count, thing=thing)
    if count == whole:
        # Translators: All the pieces of a thing, as in "Chair (all 12)". There are at least 2.
        return ngettext("{thing} (all {count})", "{thing} (all {count})", count, thing=thing)
    # Translators: Some of the pieces of a thing, as in "Chair (4 of the 12)".
    return _("{thing} ({number} of the {total})", thing=thing, number=count, total=whole)


def group_names(names: Iterable[str]) -> list[str]:
    """One name for each thing, however many of its pieces are among `names`."""
    return [group_name(group) for group in together(names, str)]


def things(names: Iterable[str], most: int = 10_000) -> str:
    named = group_names(names)
    if len(named) > 1:
        # "Chairs, set of 6" must not read as two things.
        named = [_quoted(name) if "," in name else name for name in named]
    return listing(named, most)


def _quoted(words: str) -> str:
    # Translators: Someone's own words, in your language's quotation marks.
    return _("“{words}”", words=words)


def people(names: Iterable[str]) -> str:
    return listing(names, 30)
