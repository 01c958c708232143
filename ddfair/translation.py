"""Sentences that a family reads, marked for gettext. Each is whole, with named gaps such as {person}.

Python, the templates and `ui/family/browser/translation.js` all mark a sentence with these two functions.
"""

from gettext import NullTranslations

from ddfair.names import isolated

_CATALOGUE = NullTranslations()


def _(sentence: str, /, **gaps: str | int) -> str:
    """The sentence with its gaps filled."""
    return _filled(_CATALOGUE.gettext(sentence), gaps)


def ngettext(singular: str, plural: str, count: int, /, **gaps: str | int) -> str:
    """The form of a sentence that fits `count`, which also fills the gap {count}."""
    return _filled(_CATALOGUE.ngettext(singular, plural, count), gaps | {"count": count})


def _filled(sentence: str, gaps: dict[str, str | int]) -> str:
    """Text in a gap keeps its own direction, so that a right-to-left name does not reorder the sentence."""
    return sentence.format_map(
        {name: f"{value:,}" if isinstance(value, int) else isolated(value) for name, value in gaps.items()}
    )
