"""Sentences that a family or a student reads, in the language of the request. Each is whole, with named gaps.

Python, the templates and `ui/family/browser/translation.js` mark sentences with functions of the same names, and share
one catalogue for each language. What these functions return must not be stored, or kept beyond the request.
"""

import io
from functools import cache
from gettext import GNUTranslations, NullTranslations
from typing import TYPE_CHECKING

from ddfair.languages import CATALOGUES, current, isolated

if TYPE_CHECKING:
    from babel.messages import Catalog


def _(sentence: str, /, **gaps: str | int) -> str:
    """The sentence with its gaps, such as {person}, filled."""
    return _filled(_translations().gettext(sentence), gaps)


def ngettext(singular: str, plural: str, count: int, /, **gaps: str | int) -> str:
    """The form of a sentence that fits `count`, which also fills the gap {count}."""
    return _filled(_translations().ngettext(singular, plural, count), gaps | {"count": count})


def pgettext(context: str, sentence: str, /, **gaps: str | int) -> str:
    """For English words that mean different things in different places. The `context` says which is meant."""
    return _filled(_translations().pgettext(context, sentence), gaps)


def deferred(sentence: str, /) -> str:
    """Marks a sentence in a constant, and leaves it in English. Pass it through `_` when it is shown."""
    return sentence


def sentences(*parts: str) -> str:
    """Whole sentences as one paragraph, without the empty ones. Chinese has no space after its full stop."""
    paragraph = ""
    for part in filter(None, parts):
        is_spaced = paragraph and not paragraph.endswith(("。", "！", "？", "。”"))
        paragraph += f" {part}" if is_spaced else part
    return paragraph


def number(whole: int) -> str:
    """Grouped as the locale does it: 1,500,000 or 1.500.000 or 15,00,000."""
    language = current()
    if abs(whole) < 1000 or language.tag == "en":
        return f"{whole:,}"
    return language.figure(whole)


def _filled(sentence: str, gaps: dict[str, str | int]) -> str:
    """Text in a gap keeps its own direction, so that a name does not reorder the sentence."""
    shown = {name: number(value) if isinstance(value, int) else isolated(value) for name, value in gaps.items()}
    # A browser takes a text's direction from its first letter, which must not be that of a name in a gap.
    lead = "\u200f" if sentence.startswith("{") and current().direction == "rtl" else ""
    return lead + sentence.format_map(shown)


def _translations() -> NullTranslations:
    return _compiled(current().catalogue)


@cache
def _compiled(name: str) -> NullTranslations:
    """A catalogue is compiled when it is first needed, so that no install has a step that builds it."""
    if name == "en":
        return NullTranslations()
    from babel.messages.mofile import write_mo

    compiled = io.BytesIO()
    write_mo(compiled, catalogue(name))
    compiled.seek(0)
    return GNUTranslations(compiled)


@cache
def catalogue(name: str) -> "Catalog":
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{name}.po").open("rb") as file:
        return read_po(file, abort_invalid=True)
