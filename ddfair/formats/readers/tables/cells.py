"""Numbers, ranks, times and placeholders, as people write them."""

import math
import re
import unicodedata

from ddfair.formats.readers.lexicon import CHOICE_WORDS, NO_ANSWER, ORDINALS, unaccented
from ddfair.formats.readers.tables.table import LINE_BREAK

_DATE = (
    r"\d{1,4}[-/.年년] ?\d{1,2}[-/.月월] ?\d{1,4}[.日일]?"
    r"|(?:[\w-]{3,13},? )?(?:\w{3,9} \d\d?|\d\d?\.? (?:de )?\w{3,10}(?: de)?),? \d{4}"
)
_CLOCK = r"\D{1,9}\d\d?[:.]\d\d"
_TIME = re.compile(rf"(?:{_DATE})(?:{_CLOCK}.{{0,32}})?")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d:\d\d")
_STAMP = re.compile(rf"(?:{_DATE}){_CLOCK}")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
_CONTACT = re.compile(r"https?://\S+|\d{1,3}(\.\d{1,3}){3}|\+?[0-9(][-0-9() ]{2,}-[-0-9 ]{3,}[0-9]|\+[0-9 ]{8,}")
_LABEL = rf"(?:{CHOICE_WORDS}|option|no\.?)"
_SUFFIX = r"(?:st|nd|rd|th|er|ere|eme|e|[rdt]?[oa]|°|\.|\)|(?= ?[(-] ?[a-z]))"
_ORDINAL = re.compile(
    rf"(?:(?:#|{_LABEL}) ?#?([0-9]{{1,6}})|第?([0-9]{{1,6}}) ?(?:{_SUFFIX}|(?={_LABEL}))|([a-z]+))"
    rf"((?:(?<![a-z])| ){_LABEL})?(?: ?[(-] ?[a-z][^0-9]*)?"
)
_BETWEEN_NAMES = re.compile(rf"[,;/&+{LINE_BREAK}]|\band\b")
_PLACED = re.compile(r"(.+?) ?[(#]#?([1-9][0-9]{0,3})(?:st|nd|rd|th)?\)?")
_DENIAL = re.compile(r"(no?|not|false|0|nein|non|nee|não)\b")
_NUMBERS = {
    point: re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:[{group}' ][0-9]{{3}})+|[0-9]*)(?:[{point}][0-9]+)?(?:e[-+]?[0-9]+)?"
    )
    for point, group in (".,", ",.")
}


def is_blank(cell: str) -> bool:
    """Empty, or a placeholder such as "N/A", "-" or "skipped"."""
    return len(cell) < 100 and bool(NO_ANSWER.fullmatch(cell.casefold().replace("’", "'").strip("()[]<>- ")))


def ticked(cell: str) -> list[str]:
    """The boxes that were ticked, as a form joins them in one cell."""
    return [part.strip() for part in cell.split(";" if ";" in cell else ",") if part.strip()]


def signatures(cell: str) -> list[tuple[str, int | None]]:
    """The people in "Ana (1), Ben & Cy", each with the place that they give."""
    names = filter(None, (name.strip(" ?!") for name in _BETWEEN_NAMES.split(cell[:10_000])))
    return [(m[1], int(m[2])) if (m := _PLACED.fullmatch(name[:250])) else (name, None) for name in names]


def affirms(cell: str) -> bool:
    """Whether a cell holds a tick, a yes or any statement, and not a no."""
    return not (is_blank(cell) or _DENIAL.match(cell.casefold()))


def ordinal_of(cell: str) -> int | None:
    """The rank in "1st", "#1", "First choice" or "Choice 1". A bare number is not one."""
    text = unaccented(cell.casefold()) if len(cell) < 60 else ""
    # "1a" is a room or a class, and only "1ª opção" a rank.
    if not (match := _ORDINAL.fullmatch(text)) or re.fullmatch(r"[0-9]+ ?[rdt]?[oa]( ?[(-].*)?", cell.casefold()):
        return None
    if not match[3]:
        return int(match[1] or match[2])
    # Alone, "Prima" or "Andre" is a name.
    return ORDINALS.get(match[3]) if match[4] or re.fullmatch(r"first|second|third|top|\w+th", match[3]) else None


def number_of(cell: str, point: str = ".") -> float | None:
    """The number or rank in a cell, where `point` is the decimal mark."""
    if point == "," and re.fullmatch(r"[$£][0-9]{1,3},[0-9]{3}", cell):
        return None
    text = unicodedata.normalize("NFKC", cell[:60]).lower().replace("−", "-").strip("$€£%=' ").rstrip("!?")
    text = text.removesuffix("points").removesuffix("pts").strip()
    if not (_NUMBERS[point].fullmatch(text) and re.match(r"[-+.,]*[0-9]", text)):
        return ordinal_of(cell)
    number = float(re.sub(rf"[^0-9e+\-{point}]", "", text).replace(",", "."))
    return number if math.isfinite(number) else None


def any_number(cell: str) -> float | None:
    """With a decimal point, or else with a comma."""
    return number_of(cell, ",") if (number := number_of(cell)) is None else number


def is_number(cell: str) -> bool:
    return any_number(cell) is not None


def sort_of(cell: str) -> str:
    """What a cell is: "blank", "number", "time", "email", "contact" (a link, address or phone number) or "text"."""
    if len(cell) > 300:
        return "text"
    if is_blank(cell):
        return "blank"
    for sort, pattern in (("time", _TIME), ("time", _TIME_OF_DAY), ("email", _EMAIL), ("contact", _CONTACT)):
        if pattern.fullmatch(cell):
            return sort
    return "number" if is_number(cell) else "text"


def is_stamp(cell: str) -> bool:
    """A date with a time of day, or a time to the second."""
    return bool(_STAMP.match(cell) or _TIME_OF_DAY.fullmatch(cell))
