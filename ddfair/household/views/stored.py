"""Sentences that were stored in English. They may have been signed in those words, so they are never translated."""

import re
from collections.abc import Iterable

from ddfair.languages import ENGLISH, current, isolated, speaking

_LEFT_TO_RIGHT, _END_ISOLATE = "\u2066", "\u2069"


def stored_sentence(text: str, names: Iterable[str] = ()) -> str:
    """The same words, with marks that keep them in order on any page. `names` are those that may be in the text."""
    with speaking(ENGLISH):
        turning = [name for name in names if name in text and isolated(name) != name]
    if turning:
        longest_first = sorted(turning, key=len, reverse=True)
        text = re.sub("|".join(map(re.escape, longest_first)), lambda name: isolated(name[0]), text)
    if text and current().direction == "rtl":
        return f"{_LEFT_TO_RIGHT}{text}{_END_ISOLATE}"
    return text
