"""Sums of money, as people type them into an inventory."""

import re
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

_CODES = "USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|INR|ILS|NIS|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY|RUB|KRW|SGD|HKD"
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
_GROUPED = re.compile(
    r"(?P<whole>[0-9]{1,12}|[1-9][0-9]{0,2}(?P<group>[,. '’])(?:[0-9]{2,3}(?P=group)){0,3}[0-9]{3})"
    r"(?:(?P<point>[.,])(?P<part>[0-9]{1,2}|[0-9]{4,}))?"
)


class Amount(NamedTuple):
    """`cents` is None for a cell that gives no sum. It is not `plain` if it says more than one figure."""

    cents: int | None
    currency: str = ""
    plain: bool = False
    each: bool = False


def read_amount(cell: str, exact: bool = False) -> Amount:
    """Three digits after a mark are thousands, unless the number is a workbook's and so `exact`. A range is its middle.

    >>> read_amount("about $1,200")
    Amount(cents=120000, currency='$', plain=False, each=False)
    """
    if len(cell) > 100:
        return Amount(None)
    match = _AMOUNT.fullmatch(" ".join(re.sub(_CURRENCY, " ", cell, flags=re.IGNORECASE).split()))
    figures = [_cents(text, exact) for text in match.group("low", "high") if text] if match else [None]
    known = [cents for cents in figures if cents is not None]
    if not match or len(known) < len(figures) or known != sorted(known):
        return Amount(None)
    if match["high"] and match["high"][-1] in "kK" and known[0] * 1000 < known[1]:
        known[0] *= 1000
    plain = not any(match.group("roughly", "high", "rest"))
    return Amount(sum(known) // len(known), currency_in(cell), plain, bool(match["each"]))


def currency_in(text: str) -> str:
    """One spelling for each currency, so that "$" and "USD" are not two."""
    found = re.search(_CURRENCY, text[:200], re.IGNORECASE)
    return _SAME.get(found[0].lower().removesuffix("s"), _SAME.get(found[0].lower(), found[0].upper())) if found else ""


def _cents(figure: str, exact: bool) -> int | None:
    digits = figure.rstrip("kK .,")
    if exact and re.fullmatch(r"[0-9]{1,12}\.[0-9]+", digits):
        value = Decimal(digits)
    elif (match := _GROUPED.fullmatch(digits)) and (not match["point"] or match["point"] != match["group"]):
        value = Decimal(f"{re.sub('[^0-9]', '', match['whole'])}.{match['part'] or 0}")
    else:
        return None
    cents = int((value * (100_000 if figure[-1] in "kK" else 100)).to_integral_value(ROUND_HALF_UP))
    return cents if cents < 10**14 else None
