"""Answers in words, such as "Happy to" and "Rather not", and the order that they come in."""

import re
from collections.abc import Collection, Sequence

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.names import name_key

NO_THANKS = re.compile(r"no,? thanks?( you)?[.!]?")
# Scales that can run only one way, best first. Words on one step are the same answer, so only one of them may occur.
_SCALES = [
    [step.split("/") for step in scale.split(" > ")]
    for scale in (
        "yes/y > maybe/m/if need be/if needed > no/n",
        "ja > vielleicht > nein",
        "oui > peut-être > non",
        "sí/si > quizás/tal vez > no",
        "very high > high > medium > low > very low",
        "love/love it > like/like it > neutral/ok/okay > dislike > hate/hate it",
        "strongly prefer/strongly preferred > prefer/preferred > available/neutral/acceptable/ok"
        "/available but not preferred > not preferred/prefer not > unavailable/not available/conflict"
        "/cannot/can't/cannot work/can't work/impossible",
        "extremely interested > very interested > interested > somewhat interested/moderately interested"
        " > slightly interested > not very interested > not interested/not at all interested",
        "eager > willing > in a pinch > not willing/unwilling",
        "excellent > very good > good > fair > poor > very poor",
        "most preferred > preferred > neutral/no preference > less preferred > least preferred",
        "treasure > want > would take",
    )
]
_WARM = re.compile(r"\b(love|best|very|really|yes|happy|want|prefer|preferred|like|high|top|first|strongly|x|true)\b")
_COLD = re.compile(r"\b(no|not|never|hate|dislike|low|least|worst|cannot|can't|don't|conflict|unavailable|false)\b")
_REFUSAL = re.compile(r"no|not (at all )?(interested|available|wanted|a choice)|unavailable|no interest")


def is_scale(words: Collection[str]) -> bool:
    """Whether the words, as keys, come from one well-known scale."""
    return any(_steps(words, scale) for scale in _SCALES)


def is_refusal(word: str) -> bool:
    return bool(_REFUSAL.fullmatch(name_key(word)))


def known_order(words: Sequence[str], only_answers: bool = False) -> list[str] | None:
    """The words, best first, if they grade a liking. A plain yes or no may answer any question, so it does only
    in a table that holds nothing else.
    """
    keys = [name_key(word) for word in words]
    for scale in _SCALES:
        if (steps := _steps(keys, scale)) and (
            only_answers or len(scale) > 3 or 1 in steps or scale[0] == ["treasure"]
        ):
            return [word for _, word in sorted(zip(steps, words, strict=True))]
    return None


def likely_order(words: Sequence[str]) -> list[str]:
    """A first guess to offer, never one to use unasked."""

    def coldness(word: str) -> int:
        key = name_key(word)
        return 1 if _COLD.search(key) else -1 if _WARM.search(key) else 0

    return known_order(words) or sorted(words, key=coldness)


def given_order(answers: Sequence[str], words: Sequence[str]) -> list[str]:
    """The file's `words` in the order of `answers`, which must name them all and may name more."""
    places = {name_key(answer): place for place, answer in enumerate(answers)}
    if missing := [f'"{word[:40]}"' for word in words if name_key(word) not in places]:
        raise InputError(f"The order of the answers lacks {listing(missing)}. Give every answer its place.")
    return sorted(words, key=lambda word: places[name_key(word)])


def _steps(keys: Collection[str], scale: Sequence[Sequence[str]]) -> list[int]:
    """Each word's step on the scale, or nothing unless each has a step to itself."""
    steps = [k for key in list(keys)[:12] for k, step in enumerate(scale) if key in step]
    return steps if len(set(steps)) == len(keys) else []
