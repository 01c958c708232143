"""Sums of money are whole numbers of a currency's smallest unit. Babel knows how small that is, and how it is shown."""

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from ddfair.names import isolated

_LOCALE = "en"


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

    code = name.upper() if _is_code(name) else _codes_by_sign().get(name)
    return Currency(name, get_currency_precision(code) if code else 2)


def sign_of(name: str) -> str:
    from babel.numbers import get_currency_symbol

    return get_currency_symbol(name.upper(), _LOCALE) if _is_code(name) else name


def full_name(name: str) -> str:
    """Such as "Japanese Yen (JPY)". A sign is left as it is, since "$" could be any dollar."""
    from babel.numbers import get_currency_name

    return f"{get_currency_name(name.upper(), locale=_LOCALE)} ({name.upper()})" if _is_code(name) else isolated(name)


def money(units: int, currency: Currency) -> str:
    """A sign that ends in a letter is followed by a space that does not break."""
    from babel.numbers import format_decimal

    figure = format_decimal(currency.decimal(units), f"#,##0.{'0' * currency.digits}".rstrip("."), _LOCALE)
    sign = sign_of(currency.name)
    return isolated(sign) + "\u00a0" * (sign[-1:].isalnum() or sign[-1:] == ".") + figure


@cache
def _is_code(name: str) -> bool:
    from babel.numbers import is_currency

    return len(name) == 3 and is_currency(name.upper(), _LOCALE)


@cache
def _codes_by_sign() -> dict[str, str]:
    from babel import Locale

    return {sign: code for code, sign in Locale(_LOCALE).currency_symbols.items()}
