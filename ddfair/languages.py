"""The language that a request is answered in, and the direction of its text.

Visitors share one process, so the language belongs to the request: `speaking` sets it for the code within, and for no
other thread or task. Anywhere else, as in the library and on the command line, it is English.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale

# One .po file for each language but English, named as its locale is: es.po, zh_Hans.po, pt_BR.po.
CATALOGUES = Path(__file__).with_name("locales")
_TAG = re.compile(r"[A-Za-z]{2,3}([-_][A-Za-z]{4})?([-_]([A-Za-z]{2}|[0-9]{3}))?\b")
_TURNING = {"R", "AL", "AN", "RLE", "RLO", "RLI", "LRO"}
_ISOLATE, _END_ISOLATE = "\u2068", "\u2069"
# Of the languages that a browser lists, so many are looked at.
_MOST_WISHES = 20
# Visitors send tags, and the answers are kept, so only so many characters of one count.
_LONGEST_TAG = 20


@dataclass(frozen=True)
class Language:
    """`tag` is a locale such as "es-MX", which numbers and dates follow. The sentences are those of `catalogue`."""

    tag: str
    catalogue: str

    @cached_property
    def locale(self) -> "Locale":
        # Babel takes a twentieth of a second to load, and a command that prints no list or sum can do without it.
        from babel import Locale

        return Locale.parse(self.tag, sep="-")

    @cached_property
    def direction(self) -> str:
        """ "ltr" or "rtl"."""
        return "ltr" if self.catalogue == "en" else self.locale.text_direction

    @property
    def name(self) -> str:
        """In the language itself, such as "Español"."""
        name = _locale_named(self.catalogue).get_display_name() or self.catalogue
        return name[:1].upper() + name[1:]

    def figure(self, value: Decimal | int, pattern: str = "") -> str:
        """A number with the locale's marks, by a pattern such as "#,##0.00", or else with the decimals that it has."""
        from babel.numbers import format_decimal, get_decimal_symbol, get_group_symbol

        # Babel would take the apostrophes in a Swiss 1'234'567 for quotation marks and drop them, so it writes commas.
        grouping = pattern or self.locale.decimal_formats[None]
        in_english = format_decimal(value, grouping, "en", decimal_quantization=bool(pattern))
        marks = {ord(","): get_group_symbol(self.locale), ord("."): get_decimal_symbol(self.locale)}
        return in_english.translate(marks)


ENGLISH = Language("en", "en")
_SPOKEN: ContextVar[Language | None] = ContextVar("language", default=None)
_OTHER_SOURCES: list[Callable[[], Language | None]] = []


def current() -> Language:
    """The language of the request that is being answered."""
    if spoken := _SPOKEN.get():
        return spoken
    for source in _OTHER_SOURCES:
        if spoken := source():
            return spoken
    return ENGLISH


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _SPOKEN.set(language)
    try:
        yield
    finally:
        _SPOKEN.reset(token)


def also_ask(source: Callable[[], Language | None]) -> None:
    """For code that cannot be put within `speaking`, as Streamlit's callbacks cannot.

    `source` gives the language on the threads that it knows, and None on any other.
    """
    _OTHER_SOURCES.append(source)


@cache
def offered() -> tuple[Language, ...]:
    """English, and then each language that has a catalogue."""
    names = sorted(path.stem for path in CATALOGUES.glob("*.po"))
    return ENGLISH, *(Language(name.replace("_", "-"), name) for name in names)


def language_for(tag: str) -> Language | None:
    """The offered language that fits a tag such as "es-MX", with that country's numbers and dates, or None."""
    return _language_for(tag[:_LONGEST_TAG])


@lru_cache(1000)
def _language_for(tag: str) -> Language | None:
    wanted = _locale_for(tag)
    if wanted is None:
        return None
    kin = [_locale_named(each.catalogue) for each in offered() if each.tag.partition("-")[0] == wanted.language]
    if not kin:
        return None
    nearest = max(kin, key=lambda own: (own.script == wanted.script, own.territory == wanted.territory))
    return Language(str(wanted).replace("_", "-"), str(nearest))


def stored_language(tag: str) -> Language:
    """A backup may name a language that this server lacks. English then stands in."""
    return language_for(tag) or ENGLISH


def preferred(accept_language: str, chosen: str = "") -> Language:
    """The language that was `chosen` in the menu, or else the first that the browser asks for and ddfair has.

    A choice still takes its numbers and dates from the browser's country, if the browser names one for that language.
    """
    wishes = [language for language in map(language_for, _by_weight(accept_language)) if language]
    if choice := language_for(chosen):
        return next((wish for wish in wishes if wish.catalogue == choice.catalogue), choice)
    return wishes[0] if wishes else ENGLISH


def _by_weight(accept_language: str) -> Iterable[str]:
    """The tags of a header such as "de-CH, fr;q=0.8", the most wanted first. A weight of 0 refuses a language."""
    weights = {}
    for wish in accept_language.split(",")[:_MOST_WISHES]:
        tag, _semicolon, weight = wish.partition(";")
        given = re.search(r"q=([01](\.[0-9]+)?)", weight)
        weights[tag.strip()] = float(given[1]) if given else 1.0
    return sorted(filter(weights.get, weights), key=weights.__getitem__, reverse=True)


def _locale_for(tag: str) -> "Locale | None":
    """A country that Babel does not know for the language is left out."""
    from babel import UnknownLocaleError

    known_part = _TAG.match(tag)
    if known_part is None:
        return None
    name = known_part[0].replace("-", "_")
    for candidate in (name, name.partition("_")[0]):
        try:
            return _locale_named(candidate)
        except (UnknownLocaleError, ValueError):
            continue
    return None


def _locale_named(name: str) -> "Locale":
    from babel import Locale

    return Locale.parse(name)


def isolated(text: str) -> str:
    """For a sentence. Without the marks, text that runs the other way would change places with its neighbours."""
    if not text or (text.startswith(_ISOLATE) and text.endswith(_END_ISOLATE)):
        return text
    is_turning = not text.isascii() and any(unicodedata.bidirectional(letter) in _TURNING for letter in text)
    return f"{_ISOLATE}{text}{_END_ISOLATE}" if is_turning or current().direction == "rtl" else text
