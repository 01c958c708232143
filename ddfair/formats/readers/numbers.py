"""Figures as people write them. Cells, typed values and inventories all use this one parser."""

import re
import unicodedata
from decimal import Decimal

# For each decimal mark, locales that between them group digits in every usual way: 1,200 and 1,20,000, or 1.200.
_LOCALES = {".": ("en", "en_IN"), ",": ("de",)}
_UNGROUPED = {
    point: re.compile(rf"[-+]?(?:[0-9]+(?:[{point}][0-9]*)?|[{point}][0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?")
    for point in ".,"
}
_GROUPED = re.compile(r"[-+]?[1-9][0-9.,'’ ]*[0-9]")
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_LONGEST = 60


def parse_number(text: str, point: str = ".") -> Decimal | None:
    """The number in a text that holds nothing else, where `point` is the decimal mark.

    >>> parse_number("1,200.50"), parse_number("1 200,5", ","), parse_number("12,34,5")
    (Decimal('1200.50'), Decimal('1200.5'), None)
    """
    if len(text) > _LONGEST:
        return None
    text = western_digits(text)
    if _UNGROUPED[point].fullmatch(text):
        return Decimal(text.replace(",", "."))
    if not _GROUPED.fullmatch(text):
        return None
    from babel.numbers import parse_decimal

    whole, mark, decimals = text.partition(point)
    if mark and not decimals.isdecimal():
        return None
    grouped = re.sub("['’ ]", "," if point == "." else ".", whole)
    for locale in _LOCALES[point]:
        try:
            return Decimal(f"{parse_decimal(grouped, locale, strict=True)}.{decimals}")
        except (ValueError, ArithmeticError):
            continue
    return None


def western_digits(text: str) -> str:
    """With the digits, signs and marks of any script written in ASCII."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−٫٬", "-.,"))
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def unclear_mark(figure: str) -> str | None:
    """The mark in a figure such as 1.250, which may part thousands or decimals."""
    match = _EITHER_WAY.fullmatch(figure)
    return match[1] if match else None


def other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def either_number(figure: str, decimal: str | None = None) -> Decimal | None:
    """The number with whichever decimal mark fits. In a figure such as 1.250, only `decimal` is such a mark."""
    mark = unclear_mark(figure)
    if mark:
        return parse_number(figure, mark if mark == decimal else other_mark(mark))
    number = parse_number(figure, ".")
    return parse_number(figure, ",") if number is None else number


def shown_mark(figure: str) -> str | None:
    """The decimal mark of a figure that can be read in one way only, such as 12,50 or 1.200.000."""
    fitting = [point for point in ".," if parse_number(figure, point) is not None]
    return fitting[0] if len(fitting) == 1 else None
