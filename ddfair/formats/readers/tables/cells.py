"""What one cell holds: nothing, a number, a time, an address or a text."""

import re
from decimal import Decimal

from ddfair.formats.readers.headings import place_of
from ddfair.formats.readers.numbers import either_number, western_digits
from ddfair.formats.readers.words import NO, NO_ANSWER, NO_PREFERENCE, word_set
from ddfair.names import name_key

_NO_PREFERENCE = word_set(NO_PREFERENCE)
_NO_ANSWER = word_set(NO_ANSWER) | _NO_PREFERENCE
_NO = word_set(NO)
_DASHES = re.compile(r"[-–—_./?\\ ]*")
_NO_THANKS = re.compile(r"(?i)no,? thanks?( you)?[.!]?")
_DATE = r"\d{1,4}[-/.年년] ?\d{1,2}[-/.月월] ?\d{1,4}[.日일]?"
_DATE += r"|(?:\w{3,9},? )?(?:\w{3,9} \d\d?|\d\d?\.?[ -]\w{3,9}),?[ -]\d{4}"
_TIME = re.compile(rf"(?:{_DATE})(?:\D{{1,9}}\d\d?[:.]\d\d.{{0,32}})?|\d\d?:\d\d:\d\d")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")
_CONTACT = re.compile(r"https?://\S+|\d{1,3}(\.\d{1,3}){3}|\+?[0-9(][-0-9() ]{2,}-[-0-9 ]{3,}[0-9]|\+[0-9 ]{8,}")
# A figure with a sign or a unit, or with the words of its step on a scale, as in "5 - Very keen".
_DRESSED = re.compile(
    r"(?i)[$€£=']? ?([-+.,]?[0-9][-+0-9.,'’e ]*?) ?(?:[$€£%]|points?|pts|[!?]+|=| [-–=] [^\W\d]\D*|\([^\W\d]\D*\))?"
)
_LONGEST = 300


def is_blank(cell: str) -> bool:
    """Empty, or a placeholder such as "N/A", "-" or "skipped"."""
    return len(cell) < 40 and (is_dash(cell) or name_key(cell).strip("()[]<>- ") in _NO_ANSWER)


def is_dash(cell: str) -> bool:
    """Empty, or only marks such as "-" and "?"."""
    return bool(_DASHES.fullmatch(cell))


def is_indifferent(cell: str) -> bool:
    """Whether it says "No preference", which among answers in words is one of them."""
    return name_key(cell) in _NO_PREFERENCE


def declines(cell: str) -> bool:
    return bool(_NO_THANKS.fullmatch(cell))


def affirms(cell: str) -> bool:
    """Whether a cell holds a tick, a yes or any statement, and not a no."""
    first_word = re.split(r"\W", name_key(cell))[0]
    return not is_blank(cell) and first_word not in _NO


def figure_in(cell: str) -> str:
    """The figure in a cell such as "40%" or "$1,200", or else nothing."""
    match = _DRESSED.fullmatch(western_digits(cell)) if len(cell) < 100 else None
    return match[1] if match else ""


def number_of(cell: str, decimal: str | None = None) -> Decimal | None:
    """The number or the place in a cell. In a figure such as 1.250, only `decimal` is a decimal mark."""
    if cell.isascii() and cell.isdecimal() and len(cell) < 20:
        return Decimal(cell)
    number = either_number(figure_in(cell), decimal)
    if number is not None:
        return number if abs(number) < Decimal("1e300") else None
    place = place_of(cell) if len(cell) < 40 else None
    return None if place is None else Decimal(place)


def sort_of(cell: str) -> str:
    """What a cell is: "blank", "number", "time", "email", "contact" (a link, address or phone number) or "text"."""
    if cell.isdecimal():
        return "number" if len(cell) < 20 else "text"
    if len(cell) > _LONGEST:
        return "text"
    if is_blank(cell) or declines(cell):
        return "blank"
    if _TIME.fullmatch(cell):
        return "time"
    if _EMAIL.fullmatch(cell):
        return "email"
    if number_of(cell) is not None:
        return "number"
    return "contact" if _CONTACT.fullmatch(cell) else "text"
