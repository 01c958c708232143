"""Answers in words, such as "High" and "Low", and the order that they come in."""

from collections.abc import Collection, Sequence

from ddfair.errors import InputError
from ddfair.formats.readers.words import SCALES, word_set
from ddfair.names import name_key
from ddfair.notation import listing

# More different words than this are no scale.
MOST_WORDS = 12
_STEPS = [{word: step for step, words in enumerate(scale.split(" > ")) for word in word_set(words)} for scale in SCALES]


def known_order(words: Collection[str]) -> list[str] | None:
    """The words, best first, if each has a step to itself on one well-known scale."""
    if len(words) > MOST_WORDS:
        return None
    for steps in _STEPS:
        by_step = {steps.get(name_key(word), -1): word for word in words}
        if -1 not in by_step and len(by_step) == len(words):
            return [by_step[step] for step in sorted(by_step)]
    return None


def given_order(answers: Sequence[str], words: Collection[str]) -> list[str]:
    """The file's `words` in the order of `answers`, which must name them all and may name more."""
    places = {name_key(answer): place for place, answer in enumerate(answers)}
    missing = [f'"{word[:40]}"' for word in words if name_key(word) not in places]
    if missing:
        raise InputError(f"The order of the answers lacks {listing(missing)}. Give every answer its place.")
    return sorted(words, key=lambda word: places[name_key(word)])
