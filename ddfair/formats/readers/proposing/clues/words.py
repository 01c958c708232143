"""Answers in words, such as "Happy to" and "Rather not", and the order that they come in."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.lexicon import INDIFFERENT
from ddfair.names import name_key

NO_THANKS = re.compile(r"no,? thanks?( you)?[.!]?")
# Scales that can run only one way, best first. Words on one step are the same answer, so only one of them may occur.
_SCALES = [
    [step.split("/") for step in scale.split(" > ")]
    for scale in (
        "yes/y > maybe/m/if need be/ifneedbe/if needed/(yes) > no/n > conflict/coi",
        "ja > vielleicht/wenn es sein muss/unter vorbehalt > nein",
        "oui > peut-être/si nécessaire > non",
        "sí/si > quizás/tal vez > no",
        "very high > high > medium > low > very low",
        "love/love it > like/like it > neutral/ok/okay > dislike > hate/hate it",
        "strongly prefer/strongly preferred > prefer/preferred > available/neutral/acceptable/ok"
        "/available but not preferred > not preferred/prefer not/dislike > minor conflict"
        " > unavailable/not available/conflict/major conflict/cannot/can't/cannot work/can't work/impossible",
        "extremely interested > very interested > interested > somewhat interested/moderately interested"
        " > slightly interested > not very interested > not interested/not at all interested",
        "eager > willing > in a pinch > not willing/unwilling",
        "excellent > very good > good > fair > poor > very poor",
        "most preferred > preferred > neutral/no preference > less preferred > least preferred",
        "treasure > want > would take",
        "ok > (ok)",
        *(" > ".join(star * count for count in range(5, 0, -1)) for star in "*★⭐"),
        "◎ > ○/〇/◯ > △ > ×/✕",
    )
]
# What phrases in a form's own wording say, from 0 for the warmest. The first that fits counts.
_PHRASES = [
    (grade, re.compile(rf"\b({pattern})\b"))
    for grade, pattern in (
        (3, r"last resort|(rather|prefer) not|if (i must|i have to|need be|needed|necessary)|not (ideal|preferred)"),
        (3, r"only if|if no ?(one|body) else|if (you|absolutely|really)|in a pinch|si vraiment"),
        (3, r"lieber nicht|ungern|notfalls|plutôt pas|si (besoin|nécessaire)|s[ie] (es )?necess?[aá]rio|liever niet"),
        (2, r"(don't|do not|wouldn't) mind|no (strong )?(preference|opinion)|(don't|do not) care|pourquoi pas"),
        (4, r"can ?not|can't|unavailable|not available|(doesn't|does not|won't) work|never|hated?|loathe"),
        (4, r"no way|impossible"),
        (4, r"auf keinen fall|(kann|geht) (ich )?nicht|surtout pas|hors de question"),
        (4, r"indisponible|n(o puedo|on posso|ão posso)|kan niet"),
        (3, r"probably not|unlikely"),
        (3.5, r"strongly dislike|really (don't|do not) \w+"),
        (3, r"disliked?|(don't|do not) (really )?(like|want)|not (very|really|so) \w+"),
        (4, r"^no$|not (at all )?interested|absolutely not|definitely not|^no thanks"),
        (None, r"not?|\w+n't|least|less|but|nicht|kein\w*|pas|non|não|niet|peu|poco|weniger"),
        (0, r"love|must.have|great|ideal|perfect|favou?rite|yes,? please"),
        (0, r"(definitely|absolutely)(,? yes|$)|j'adore\w*|unbedingt|sehr gerne?|heel graag"),
        (0, r"(really|strongly|very|definitely|highly|most) (much )?(want|like|prefer|preferred|interested|keen)"),
        (1.5, r"(somewhat|moderately|fairly) \w+"),
        (2, r"ok|okay|fine|neutral|indifferent|maybe|acceptable|willing|available|possible|can (do|work)|slightly \w+"),
        (2, r"works|möglich|vielleicht|peut-être|disponible|va bene|puedo|posso|kan"),
        (1, r"prefer|preferred|liked?|want|happy|good|interested|keen|yes|probably"),
        (1, r"enjoy|gerne?|avec plaisir|pref[eé]r\w+|graag"),
    )
]
_WARM = re.compile(r"\b(best|most|very|really|high|top|first|strongly|x|true)\b")
_COLD = re.compile(r"\b(no|not|low|least|worst|don't|conflict|false)\b")
_LIKING = re.compile(r"\b(interest|prefer|want|love|rather|happy|keen|please|excited)")
_OTHER_SCALE = re.compile(r"agree|beginner|intermediate|advanced|expert|confident|comfortable|familiar|important|often")
_REFUSAL = re.compile(
    r"no|not (at all )?(interested|available|wanted|a choice)|unavailable|no interest"
    r"|(\w+ )?conflict|(i )?can(not|'t)( do| work| attend| make it| teach)?"
)


def is_scale(words: Collection[str]) -> bool:
    """Whether the words, as keys, come from one well-known scale."""
    return any(_steps(words, scale) for scale in _SCALES)


def topic_of_answers(words: Collection[str]) -> int:
    """1 if they grade a liking, -1 if they grade agreement or skill, and otherwise 0."""
    said = " ; ".join(sorted(words))[:2000] if len(words) <= 12 else ""
    return -1 if _OTHER_SCALE.search(said) else int(bool(_LIKING.search(said)))


def is_refusal(word: str) -> bool:
    return bool(_REFUSAL.fullmatch(name_key(word)))


def known_order(words: Sequence[str], only_answers: bool = False) -> list[str] | None:
    """The words, best first, if they grade a liking. A plain yes or no may answer any question, so it does only
    in a table that holds nothing else.
    """
    keys = [name_key(word) for word in words]
    for scale in _SCALES:
        if (steps := _steps(keys, scale)) and (
            only_answers or (len(scale) > 3 and scale[0][0] != "yes") or 1 in steps or scale[0] == ["treasure"]
        ):
            return [word for _, word in sorted(zip(steps, words, strict=True))]
    if 2 < len(keys) < 6 and set(keys) == set("abcde"[: len(keys)]):
        return sorted(words, key=name_key)
    if len(set(map(_grade, keys)) - {None}) == len(keys) > 2 - (topic_of_answers(keys) > 0):
        return sorted(words, key=_coldness)
    return None


def last_resort(words: Sequence[str]) -> list[str] | None:
    """Of words among ranks, the one that is no refusal, if any. None if it may be better than some rank."""
    rest = [word for word in words if not is_refusal(word) and _grade(name_key(word)) != 4]
    return rest if len(rest) < 2 and all(_grade(name_key(word)) == 3 for word in rest) else None


def likely_order(words: Sequence[str]) -> list[str]:
    """A first guess to offer, never one to use unasked."""
    return known_order(words, only_answers=True) or sorted(words, key=_coldness)


def keyed_direction(text: str) -> str | None:
    """Whether a key such as "3 = really want, 0 = cannot" makes the numbers "ranks" or "scores"."""
    key = re.findall(
        r"(?<![\w.:])([0-9]{1,2}) ?(?:[=:–-]|is |means |being |for |if ) ?([^\W\d][^,;()=\d]*)", text[:2000]
    )
    graded = sorted((int(number), _coldness(phrase)) for number, phrase in key if int(number))
    if len(graded) < 2 or abs(graded[0][1] - graded[-1][1]) < 1.5:
        return None
    return "ranks" if graded[0][1] < graded[-1][1] else "scores"


def runs_downhill(headings: Sequence[str]) -> bool:
    """Whether each heading, such as "Love", "Okay" and "No", is colder than the one before."""
    grades = (_coldness(text) + 0.25 * bool(re.search(r"(?i)\b(others?|also|else)\b", text)) for text in headings)
    return all(a < b for a, b in pairwise(grades))


def given_order(answers: Sequence[str], words: Sequence[str]) -> list[str]:
    """The file's `words` in the order of `answers`, which must name them all and may name more."""
    places = {name_key(answer): place for place, answer in enumerate(answers)}
    if missing := [f'"{word[:40]}"' for word in words if name_key(word) not in places]:
        raise InputError(f"The order of the answers lacks {listing(missing)}. Give every answer its place.")
    return sorted(words, key=lambda word: places[name_key(word)])


def _grade(key: str) -> float | None:
    text = re.sub(r"(?<=\w) ?\([^()]*\)", "", key[:200].replace("’", "'").replace("_", " "))
    if INDIFFERENT.fullmatch(text):
        return 2
    return next((grade for grade, phrase in _PHRASES if phrase.search(text)), None)


def _coldness(word: str) -> float:
    grade = _grade(key := name_key(word))
    return grade if grade is not None else 3.5 if _COLD.search(key) else 0.5 if _WARM.search(key) else 2


def _steps(keys: Collection[str], scale: Sequence[Sequence[str]]) -> list[int]:
    """Each word's step on the scale, or nothing unless each has a step to itself."""
    steps = [k for key in list(keys)[:12] for k, step in enumerate(scale) if key.replace("_", " ") in step]
    return steps if len(set(steps)) == len(keys) else []
