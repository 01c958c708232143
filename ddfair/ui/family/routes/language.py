"""Which language a request asks for. The menu's choice is kept in a cookie, and comes before the browser's own."""

from collections.abc import Mapping

from ddfair.languages import Language, language_for, preferred
from ddfair.ui.family.routes.cookies import LANGUAGE_COOKIE


def language_of(headers: Mapping[str, str], cookies: Mapping[str, str]) -> Language:
    """A page's scripts name the language that it was drawn in, so a choice made in another tab does not mix into it."""
    drawn_in = language_for(headers.get("x-language", ""))
    return drawn_in or preferred(headers.get("accept-language", ""), cookies.get(LANGUAGE_COOKIE, ""))
