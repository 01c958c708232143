"""Numbers, ranks and the words that head them, as people write them."""

import math
import re
import unicodedata

from ddfair.names import name_key

PERSON = re.compile(
    r"(your |full |first )?(person|people|name|who|heir|agent|voter|participant|student|respondent)s?( name)?"
)
ITEM = re.compile(r"(item|thing|object|good|chore|task|asset|lot|alternative|option|article)s?( name)?")
RANK = re.compile(r"#|no\.?|nr\.?|(rank|ranking|position|place|order|choice|preference|priority|rang)s?")
SCORE = re.compile(r"(point|score|rating|value|bid|star|utilit(y|ie))s?")

_BLANKS = {"", "-", "–", "—", "n/a", "na", "none", "null", "nan", "no preference"}
_WORDS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_ORDINALS = {word: number for number, word in enumerate(_WORDS.split(), 1)} | {"top": 1}
_LABEL = r"(?:choice|place|pick|preference|rank|option|no\.?)"
_ORDINAL = re.compile(
    rf"(?:(?:#|{_LABEL}) ?#?([0-9]{{1,6}})|([0-9]{{1,6}}) ?(?:st|nd|rd|th|\.|\)|(?= ?[(-] ?[a-z]))|([a-z]+))"
    rf"(?: {_LABEL})?(?: ?[(-] ?[a-z][^0-9]*)?"
)
_NUMBERS = {
    point: re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:[{group}' ][0-9]{{3}})+|[0-9]*)(?:[{point}][0-9]+)?(?:e[-+]?[0-9]+)?"
    )
    for point, group in (".,", ",.")
}


def is_blank(cell: str) -> bool:
    return cell.casefold() in _BLANKS


def ordinal_of(cell: str) -> int | None:
    """The rank in "1st", "#1", "First choice" or "Choice 1". A bare number is not one."""
    match = _ORDINAL.fullmatch(name_key(cell)) if len(cell) < 60 else None
    if match is None:
        return None
    return _ORDINALS.get(match[3]) if match[3] else int(match[1] or match[2])


def number_of(cell: str, point: str = ".") -> float | None:
    """The number or rank in a cell, where `point` is the decimal mark."""
    text = unicodedata.normalize("NFKC", cell[:60]).lower().replace("−", "-").strip("$€£%=' ")
    text = text.removesuffix("points").removesuffix("pts").strip()
    if not (_NUMBERS[point].fullmatch(text) and re.match(r"[-+.,]*[0-9]", text)):
        return ordinal_of(cell)
    number = float(re.sub(rf"[^0-9e+\-{point}]", "", text).replace(",", "."))
    return number if math.isfinite(number) else None


def is_number(cell: str) -> bool:
    return number_of(cell) is not None or number_of(cell, ",") is not None


def hinted_meaning(text: str) -> str | None:
    """Whether a heading speaks of "ranks" or of "scores", and not of both."""
    key = name_key(text)
    ranks = re.search(r"\b(ranks?|position|place)\b|\b1 ?(=|is) ?(the )?(best|top|most|first)", key)
    scores = re.search(r"\b(points?|scores?|ratings?|rate|stars|bids?|values?|utility)\b", key)
    return None if bool(ranks) == bool(scores) else "ranks" if ranks else "scores"
