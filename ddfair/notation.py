"""Lists, numbers, days and times, as the locale of the request writes them. Sums of money are in `currencies.py`."""

import unicodedata
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Literal

from ddfair.languages import ENGLISH, Language, current, isolated
from ddfair.translation import ngettext, pgettext

if TYPE_CHECKING:
    from babel import Locale

_BRITISH = Language("en-GB", "en")


def listing(names: Iterable[str], most: int = 8, last: Literal["and", "or"] = "and") -> str:
    """ "A", "A and B", "A, B and C", or "A, B, … and 12 more". Each name keeps its direction."""
    words = [isolated(name) for name in names]
    if len(words) < 2:
        return "".join(words)
    if len(words) > most:
        # Translators: The last entry of a list that was cut short, as in "Piano, Clock and 12 more".
        more = ngettext("{count} more", "{count} more", len(words) - most + 1)
        words = [*words[: most - 1], more]
    if last == "and" and current().direction == "rtl" and not _runs_right_to_left(words[-1]):
        # Translators: Only for right-to-left languages. The last entry of a list, after "and", if it starts with a
        # digit or a Latin letter. Hebrew puts a hyphen before it.
        words[-1] = pgettext("last in a list", "{name}", name=words[-1])
    from babel.lists import format_list

    return format_list(words, "standard" if last == "and" else "or", _locale())


def _runs_right_to_left(word: str) -> bool:
    first = next((letter for letter in word if letter.isalnum()), "0")
    return unicodedata.bidirectional(first) in ("R", "AL")


def decimal(value: Decimal | int) -> str:
    """With its thousands grouped, and just the decimals that it has."""
    return current().figure(value)


def percent(hundredths: Decimal | int) -> str:
    """Such as "12.5%" or "12,5 %" for 12.5. The caller rounds, since a bound may be rounded one way only."""
    from babel.numbers import format_percent

    return format_percent(Decimal(hundredths).scaleb(-2), locale=current().locale, decimal_quantization=False)


def decimal_mark() -> str:
    """The mark that a person types before decimals: "." or ","."""
    from babel.numbers import get_decimal_symbol

    return "," if get_decimal_symbol(current().locale) == "," else "."


def group_mark() -> str:
    """The mark between thousands: ",", ".", an apostrophe or a narrow space."""
    from babel.numbers import get_group_symbol

    return get_group_symbol(current().locale)


def day_name(day: date, length: Literal["full", "long"] = "full") -> str:
    """Such as "Friday, 15 January 2027". The "long" form has no weekday."""
    from babel.dates import format_date

    return format_date(day, length, _locale())


def short_day(day: date) -> str:
    """Such as "15 January"."""
    from babel.dates import format_skeleton

    return format_skeleton("MMMMd", datetime(day.year, day.month, day.day), locale=_locale())


def moment(time: datetime) -> str:
    """Such as "15 Jan 2027, 14:05", on the clock of its own zone."""
    from babel.dates import format_date, format_time, get_datetime_format

    locale = _locale()
    pattern = str(get_datetime_format("medium", locale)).replace("'", "")
    return pattern.format(format_time(time.time(), "short", locale=locale), format_date(time.date(), "medium", locale))


def _locale() -> "Locale":
    """ddfair's sentences are British, so English of no country lists and dates as Britain does."""
    language = current()
    return (_BRITISH if language == ENGLISH else language).locale
