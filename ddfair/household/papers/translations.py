"""The agreement has one original, in the division's language. In any other it is a translation, for reading."""

from typing import NamedTuple
from urllib.parse import urlencode

from ddfair.errors import InputError
from ddfair.languages import Language, current, language_for, offered, speaking, stored_language
from ddfair.notation import listing
from ddfair.translation import _


class Link(NamedTuple):
    """To the agreement in a `language`, which is also that of the `label`."""

    language: Language
    label: str
    href: str


def language_to_read(tag: str, original: Language) -> Language:
    """The language that `tag` asks for, or the original's if it is empty.

    Another country's tag for the original's language gives the original too, so that only one text can be signed.
    """
    if not tag:
        return original
    wanted = language_for(tag)
    if wanted is None:
        tags = listing((language.tag for language in offered()), len(offered()), "or")
        raise InputError(_("ddfair does not have that language. In the address, ask for {tags}.", tags=tags))
    return original if wanted.catalogue == original.catalogue else wanted


def name_in_sentence(language: Language) -> str:
    """As the language being spoken calls it: "Spanish", "espagnol" or "español"."""
    without_country = stored_language(language.catalogue)
    return without_country.locale.get_display_name(current().locale) or language.name


def link_to_each(ticket: str, original: Language) -> list[Link]:
    """One for each language that ddfair has, under its own name."""
    return [Link(language, language.name, _href(ticket, language, original)) for language in offered()]


def link_for_reader(ticket: str, original: Language, reader: Language) -> Link:
    """It is worded in the reader's language, since they may read no other."""
    with speaking(reader):
        # Translators: {language} is the name of your own language, such as "español".
        label = _("Read this in {language}", language=name_in_sentence(reader))
    return Link(reader, label, _href(ticket, reader, original))


def _href(ticket: str, language: Language, original: Language) -> str:
    """Relative to the agreement's own address, so that it works behind any proxy."""
    query = {"ticket": ticket}
    if language.catalogue != original.catalogue:
        query["language"] = language.tag
    return f"?{urlencode(query)}"
