"""Sums of money are whole numbers of a currency's smallest unit. Babel knows how small that is, and how it is shown."""

import unicodedata
from contextlib import suppress
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from ddfair.languages import current, isolated

_LOCALE = "en"
# The currencies among which a sign in letters is looked for. Asking Babel about all of them would take seconds.
_COMMON = [
    *("USD", "EUR", "GBP", "SEK", "NOK", "DKK", "CHF", "PLN", "CZK", "HUF", "RON", "INR", "JPY", "CNY", "BRL"),
    *("ZAR", "CAD", "AUD", "NZD", "MXN", "RUB", "UAH", "TRY", "ILS", "KRW", "IDR", "MYR", "SGD"),
]
# Everyday signs that Babel's locales lack.
_ALSO_WRITTEN = {"INR": ["Rs"], "CHF": ["Fr", "SFr"], "ILS": ["NIS"], "CNY": ["元", "RMB"], "JPY": ["円"]}
_ALSO_WRITTEN |= {"USD": ["US$"], "CAD": ["C$"], "AUD": ["AU$"], "SGD": ["S$"]}


class Currency(NamedTuple):
    """`name` is as the organiser gave it: a code, a sign or any short text. Sums count in 10 ** -`digits`."""

    name: str = ""
    digits: int = 2

    def decimal(self, units: int) -> Decimal:
        return Decimal(units).scaleb(-self.digits)


def currency_named(name: str) -> Currency:
    """One that Babel does not know has two digits."""
    if not name:
        return Currency()
    from babel.numbers import get_currency_precision

    code = name.upper() if is_code(name) else _codes_by_sign().get(name)
    return Currency(name, get_currency_precision(code) if code else 2)


def sign_of(name: str) -> str:
    """The same for every reader, so it can be stored and compared."""
    from babel.numbers import get_currency_symbol

    return get_currency_symbol(name.upper(), _LOCALE) if is_code(name) else name


def is_currency_sign(text: str) -> bool:
    """Whether a text names a currency: a code, a symbol, or a sign or word such as "kr" or "euros"."""
    is_symbol = 0 < len(text) <= 3 and unicodedata.category(text[-1]) == "Sc" and text[:-1] == text[:-1].upper()
    return is_code(text) or is_symbol or any(_can_mean(text, code) for code in _COMMON)


def same_currency(one: str, other: str) -> bool:
    """Whether two names could mean one currency. A code stands for one, and a sign for all that are written with it.

    >>> same_currency("kr", "SEK"), same_currency("$", "CAD"), same_currency("MXN", "USD")
    (True, True, False)
    """
    if _sign_key(one) == _sign_key(other):
        return True
    codes = [name.upper() for name in (one, other) if is_code(name)]
    return any(_can_mean(one, code) and _can_mean(other, code) for code in codes or _COMMON)


def _can_mean(sign: str, code: str) -> bool:
    return _sign_key(sign) in _signs_of(code)


def _sign_key(sign: str) -> str:
    return unicodedata.normalize("NFKC", sign).casefold().strip(" .\u200e\u200f")


@cache
def _signs_of(code: str) -> frozenset[str]:
    """A currency's code, and its signs and names in English and in the countries whose own it is."""
    from babel import Locale, UnknownLocaleError
    from babel.numbers import get_currency_name, get_currency_symbol

    locales = [Locale(_LOCALE)]
    # A national currency's code starts with that of its country.
    with suppress(UnknownLocaleError, ValueError):
        locales.append(Locale.parse(f"und_{code[:2]}"))
    signs = {code, *_ALSO_WRITTEN.get(code, ())}
    for locale in locales:
        signs.add(get_currency_symbol(code, locale))
        for count in (1, 2):
            name = get_currency_name(code, count, locale)
            signs |= {name, name.split()[-1]}
    return frozenset(map(_sign_key, signs))


def full_name(name: str) -> str:
    """Such as "Japanese Yen (JPY)". A sign is left as it is, since "$" could be any dollar."""
    from babel.numbers import get_currency_name

    if not is_code(name):
        return isolated(name)
    return f"{get_currency_name(name.upper(), locale=current().locale)} ({name.upper()})"


def local_sign(name: str) -> str:
    """The sign that the reader knows a currency by. In Canada, USD is "US$"."""
    from babel.numbers import get_currency_symbol

    return get_currency_symbol(name.upper(), current().locale) if is_code(name) else name


def figure(units: int, currency: Currency) -> str:
    """A sum without its sign, as the locale writes it: 1,200.50 or 1.200,50. It can be typed in just so."""
    language = current()
    grouping = language.locale.currency_formats["standard"].number_pattern.partition(".")[0]
    pattern = f"{grouping}.{'0' * currency.digits}" if currency.digits else grouping
    return language.figure(currency.decimal(units), pattern)


def money(units: int, currency: Currency) -> str:
    """A sum with its sign, on the side where the locale has it. A space that does not break parts it from a letter."""
    sign, digits = local_sign(currency.name), figure(abs(units), currency)
    minus = _minus() if units < 0 else ""
    if not sign:
        return minus + digits
    pattern = current().locale.currency_formats["standard"]
    before, after = str(pattern.prefix[0]), str(pattern.suffix[0])
    if before.endswith("¤") and (sign[-1].isalnum() or sign[-1] == "."):
        before += "\u00a0"
    if "¤" in before:
        return minus + before.replace("¤", isolated(sign)) + digits
    return before + minus + digits + after.replace("¤", isolated(sign))


def _minus() -> str:
    """In right-to-left text, a mark keeps it on the left of its digits."""
    return "\u200e−" if current().direction == "rtl" else "−"


@cache
def is_code(name: str) -> bool:
    from babel.numbers import is_currency

    return len(name) == 3 and is_currency(name.upper(), _LOCALE)


@cache
def _codes_by_sign() -> dict[str, str]:
    from babel import Locale

    return {sign: code for code, sign in Locale(_LOCALE).currency_symbols.items()}
