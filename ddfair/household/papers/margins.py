"""What a printed page has in its margin. A browser takes it from the stylesheet, so it is written as CSS."""

import re

from ddfair.templating import css_string
from ddfair.translation import _

# Characters for private use, which hold the places of the browser's counters while the sentence is translated.
_PAGE, _PAGES = "\ue000", "\ue001"
_COUNTERS = {_PAGE: "counter(page)", _PAGES: "counter(pages)"}


def page_number() -> str:
    """A value for `content` that prints as "Page 2 of 5"."""
    sentence = _("Page {page} of {pages}", page=_PAGE, pages=_PAGES)
    parts = re.split(f"([{_PAGE}{_PAGES}])", sentence)
    return " ".join(_COUNTERS.get(part) or css_string(part) for part in parts if part)
