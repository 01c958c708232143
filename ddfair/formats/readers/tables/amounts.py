"""Sums of money, as people type them into an inventory."""

import re
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from ddfair.currencies import Currency, sign_of

_CODES = "USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|INR|ILS|NIS|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY|RUB|KRW|SGD|HKD"
_CODES += "|KWD|BHD|JOD|OMR|TND|IQD|LYD"
_WORDS = r"dollars?|euros?|pounds?|kr\.?|zł|Kč|Rs\.?|Fr\."
_CURRENCY = rf"(?:US|CA|AU|NZ|HK|(?<![a-z])[ACR])?\$|[€£¥₹₪₩₽₺]|(?<![a-z])(?:{_CODES}|{_WORDS})(?![a-z])"
_SAME = {"usd": "$", "us$": "$", "dollar": "$", "eur": "€", "euro": "€", "gbp": "£", "pound": "£", "jpy": "¥"}
_SAME |= {"inr": "₹", "ils": "₪", "nis": "₪", "kr": "kr", "kr.": "kr", "zł": "zł", "kč": "Kč"}
_FIGURE = r"[0-9](?:[0-9.,'’]|(?<=[0-9]) (?=[0-9]{3}\b))*(?: ?k\b)?"
_ROUGHLY = (
    r"about|approx\.?|approximately|around|roughly|ca\.?|c\.|circa|est\.?|estimated|maybe|perhaps|etwa|environ|[~≈]"
)
_AMOUNT = re.compile(
    rf"(?P<roughly>(?:{_ROUGHLY}|at least|up to|over|under|[<>]) ?)?(?P<low>{_FIGURE})"
    rf"(?: ?(?:[-–]|to) ?(?P<high>{_FIGURE}))?(?:[.,]?[-–]+)? ?(?P<rest>[?+*]+|\(.*\)|ish|or so|est\.?|approx\.?)?"
    r" ?(?P<each>each|ea\.?|apiece|per (?:item|piece))?",
    re.IGNORECASE,
)
_WHOLE = r"(?P<whole>[1-9][0-9]{0,2}(?P<group>[,. '’])(?:[0-9]{2,3}(?P=group)){0,3}[0-9]{3}|[0-9]{1,12})"
_GROUPED = re.compile(_WHOLE + r"(?:(?P<point>[.,])(?P<part>[0-9]+))?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_UNKNOWN = Currency()


class Amount(NamedTuple):
    """`cents` is None for a cell that gives no sum. It is not `plain` if it says more than one figure.

    It counts in the smallest unit of the currency that was asked for. `currency` is any other that the cell names.
    """

    cents: int | None
    currency: str = ""
    plain: bool = False
    each: bool = False
    rounded: bool = False


def read_amount(cell: str, point: str = "", currency: Currency = _UNKNOWN) -> Amount:
    """A range is its middle. In a figure such as 1.200 the mark parts thousands, unless it is `point`.

    >>> read_amount("about $1,200")[:3]
    (120000, '$', False)
    """
    if len(cell) > 100:
        return Amount(None)
    cell = re.sub(r"\d", lambda digit: str(int(digit[0])), cell)
    other = "" if same_currency(currency_in(cell), currency.name) else currency_in(cell)
    bare = re.sub(_CURRENCY, " ", cell, flags=re.IGNORECASE)
    for sign in {currency.name, currency.name and sign_of(currency.name)}:
        bare = re.sub(re.escape(sign), " ", bare, flags=re.IGNORECASE) if re.search(r"[^\d.,' ]", sign) else bare
    match = _AMOUNT.fullmatch(" ".join(bare.split()))
    figures = [_figure(text, point, currency.digits) for text in match.group("low", "high") if text] if match else []
    values = [value for value in figures if value is not None]
    known = [int(value.to_integral_value(ROUND_HALF_UP)) for value in values]
    if not match or len(known) < len(figures) or known != sorted(known):
        return Amount(None)
    if match["high"] and match["high"][-1] in "kK" and known[0] * 1000 < known[1]:
        known[0] *= 1000
    plain = not any(match.group("roughly", "high", "rest"))
    return Amount(sum(known) // len(known), other, plain, bool(match["each"]), any(value % 1 for value in values))


def same_currency(one: str, other: str) -> bool:
    """Whether two names could mean one currency, as "$" and "CAD" can."""
    if not one or not other:
        return False
    first, second = (sign_of(currency_in(name) or name).casefold() for name in (one, other))
    return first.endswith(second) or second.endswith(first)


def currency_in(text: str) -> str:
    """One spelling for each currency, so that "$" and "USD" are not two."""
    found = re.search(_CURRENCY, text[:200], re.IGNORECASE)
    return _SAME.get(found[0].lower().removesuffix("s"), _SAME.get(found[0].lower(), found[0].upper())) if found else ""


def marks_in(cell: str) -> Iterator[tuple[str, int | None]]:
    """Each mark that may have decimals after it, with how many. They are None if it may as well part thousands."""
    for figure in re.findall(_FIGURE, cell[:100]):
        if either := _EITHER_WAY.fullmatch(figure := figure.rstrip(".,")):
            yield either[1], None
        elif (match := _GROUPED.fullmatch(figure)) and match["point"]:
            yield match["point"], len(match["part"])


def _figure(figure: str, point: str, digits: int) -> Decimal | None:
    """In the smallest unit."""
    match = _GROUPED.fullmatch(text := figure.rstrip("kK .,"))
    if not match or (match["point"] and match["point"] == match["group"]):
        return None
    value = Decimal(f"{re.sub('[^0-9]', '', match['whole'])}.{match['part'] or 0}")
    value /= 1000 if match["group"] == point and _EITHER_WAY.fullmatch(text) else 1
    value *= 1000 if figure[-1] in "kK" else 1
    return value.scaleb(digits) if value < 10**12 else None
