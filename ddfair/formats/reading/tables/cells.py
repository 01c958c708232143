"""Numbers, ranks, times and placeholders, as people write them."""

import math
import re
import unicodedata

from ddfair.names import name_key

_BLANK = re.compile(
    r"[-–—_./?*\\ ]*|#?n[/.]?a\.?|none|null|nan|nil|nothing|blank|empty|skip(ped)?|(under|over)vote|tb[ad]|undecided"
    r"|no ?(other |further |second |third )?(pref|preference|choice|answer|response|selection|opinion)s?"
    r"|not (applicable|ranked|answered|selected)|unranked|(i )?(don'?t|do not) (care|mind)|doesn'?t matter"
    r"|none of (these|the above)|(please )?(select|choose)( one)?\.*|keine( angabe| wahl)?|egal|aucune?|ningun[oa]"
    r"|nenhuma?|nessun[oa]|geen( voorkeur)?|нет|无|なし"
)
_DATE = (
    r"\d{1,4}[-/.年년] ?\d{1,2}[-/.月월] ?\d{1,4}[.日일]?"
    r"|(?:[\w-]{3,13},? )?(?:\w{3,9} \d\d?|\d\d?\.? (?:de )?\w{3,10}(?: de)?),? \d{4}"
)
_CLOCK = r"\D{1,9}\d\d?[:.]\d\d"
_TIME = re.compile(rf"(?:{_DATE})(?:{_CLOCK}.{{0,32}})?")
_STAMP = re.compile(rf"(?:{_DATE}){_CLOCK}")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
_CONTACT = re.compile(r"https?://\S+|\d{1,3}(\.\d{1,3}){3}|\+?[0-9(][-0-9() ]{2,}-[-0-9 ]{3,}[0-9]|\+[0-9 ]{8,}")
_WORDS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_ORDINALS = {word: number for number, word in enumerate(_WORDS.split(), 1)} | {"top": 1}
_LABEL = r"(?:choice|place|pick|preference|priority|rank|option|no\.?|wahl|wunsch|choix|opción|keuze)"
_SUFFIX = r"(?:st|nd|rd|th|er|ère|ème|e|[º°ª]|\.|\)|(?= ?[(-] ?[a-z]))"
_ORDINAL = re.compile(
    rf"(?:(?:#|{_LABEL}) ?#?([0-9]{{1,6}})|([0-9]{{1,6}}) ?{_SUFFIX}|([a-z]+))"
    rf"(?: {_LABEL})?(?: ?[(-] ?[a-z][^0-9]*)?"
)
_NUMBERS = {
    point: re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:[{group}' ][0-9]{{3}})+|[0-9]*)(?:[{point}][0-9]+)?(?:e[-+]?[0-9]+)?"
    )
    for point, group in (".,", ",.")
}


def is_blank(cell: str) -> bool:
    """Empty, or a placeholder such as "N/A", "-" or "skipped"."""
    return len(cell) < 40 and bool(_BLANK.fullmatch(cell.casefold().replace("’", "'").strip("()[]<>- ")))


def ticked(cell: str) -> list[str]:
    """The boxes that were ticked, as a form joins them in one cell."""
    return [part.strip() for part in cell.split(";" if ";" in cell else ",") if part.strip()]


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


def sort_of(cell: str) -> str:
    """What a cell is: "blank", "number", "time", "email", "contact" (a link, address or phone number) or "text"."""
    if len(cell) > 300:
        return "text"
    if is_blank(cell):
        return "blank"
    for sort, pattern in (("time", _TIME), ("email", _EMAIL), ("contact", _CONTACT)):
        if pattern.fullmatch(cell):
            return sort
    return "number" if is_number(cell) else "text"


def is_stamp(cell: str) -> bool:
    """A date with a time of day."""
    return bool(_STAMP.match(cell))
