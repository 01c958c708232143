"""Names of people and items: how they are tidied, and when two are the same."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from numbers import Integral

from ddfair.errors import InputError
from ddfair.limits import MAX_NAME
from ddfair.translation import _, ngettext

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ZERO_WIDTH = re.compile("[\u200b\u2060\ufeff]")
# Marks that set the direction of text, and soft hyphens. They come along unseen when text is copied from a chat.
_COPIED_MARKS = re.compile("[\u00ad\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


def tidy(text: str) -> str:
    """`text` in normal form C, trimmed, with single plain spaces."""
    if text.isascii():
        return " ".join(text.split())
    return unicodedata.normalize("NFC", " ".join(_ZERO_WIDTH.sub("", text).split()))


def visible(text: str) -> str:
    """`text` without invisible marks. Only the readers use this: a name that is already stored keeps its marks."""
    return text if text.isascii() else _COPIED_MARKS.sub("", text)


def printable(text: str) -> str:
    """`text` without its control characters."""
    return tidy(_UNPRINTABLE.sub("", tidy(text)))


def name_key(text: str) -> str:
    """A name without its case, spacing and normal form, and with straight apostrophes."""
    return _key_of_tidy(tidy(text))


def _key_of_tidy(name: str) -> str:
    if name.isascii():
        return name.lower()
    return unicodedata.normalize("NFC", name.casefold().replace("’", "'"))


def clean_name(raw: object, place: str) -> str:
    """A tidy, valid name. `place` starts the error message, as in "Ana's list", and is in the reader's language."""
    text = str(raw) if isinstance(raw, str) else _number_as_name(raw, place)
    name = tidy(text)
    if not name:
        # Translators: {place} says where the name was typed, such as "The people" or "The room".
        raise InputError(_("{place}: a name is empty. Fill it in or remove it.", place=place))
    if found := _UNPRINTABLE.search(name):
        code = f"U+{ord(found[0]):04X}"
        raise InputError(
            _("{place}: a name holds the unprintable character {code}. Type it again.", place=place, code=code)
        )
    if len(name) > MAX_NAME:
        raise InputError(
            ngettext(
                '{place}: the name "{start}…" has {count} character, and the limit is {most}. Shorten it.',
                '{place}: the name "{start}…" has {count} characters, and the limit is {most}. Shorten it.',
                len(name),
                place=place,
                start=name[:30],
                most=MAX_NAME,
            )
        )
    return name


def _number_as_name(raw: object, place: str) -> str:
    if isinstance(raw, bool) or not isinstance(raw, Integral):
        raise InputError(f"{place}: a name must be text, not {type(raw).__name__}. Put it in quotes.")
    number = int(raw)
    if abs(number) >= 10**MAX_NAME:
        raise InputError(f"{place}: a name has more than {MAX_NAME} characters. Shorten it.")
    return str(number)


class Names:
    """Distinct names in order of arrival. The first spelling of each is the one that is kept."""

    def __init__(self, names: Iterable[object] = (), place: str = "Names") -> None:
        self.names: list[str] = []
        self._by_key: dict[str, str] = {}
        self._by_spelling: dict[str, str] = {}
        for raw in names:
            count = len(self.names)
            kept = self.add(raw, place)
            if len(self.names) == count:
                raise InputError(
                    _(
                        '{place}: "{name}" appears twice. Remove one, or give them different names.',
                        place=place,
                        name=kept,
                    )
                )

    def find(self, raw: object, place: str) -> str | None:
        """The kept spelling of `raw`, if it is known."""
        if isinstance(raw, str) and raw in self._by_spelling:
            return self._by_spelling[raw]
        return self._by_key.get(_key_of_tidy(clean_name(raw, place)))

    def add(self, raw: object, place: str) -> str:
        """The kept spelling of `raw`, which is added if it is new."""
        if isinstance(raw, str) and raw in self._by_spelling:
            return self._by_spelling[raw]
        name = clean_name(raw, place)
        key = _key_of_tidy(name)
        if key not in self._by_key:
            self._by_key[key] = name
            self.names.append(name)
        kept = self._by_key[key]
        if isinstance(raw, str):
            self._by_spelling[raw] = kept
        return kept

    def require(self, raw: object, place: str, among: str) -> str:
        """The kept spelling of `raw`, which must be one of the people or items (`among`)."""
        name = self.find(raw, place)
        if name is None:
            raise InputError(
                f'{place}: "{clean_name(raw, place)}" is not one of the {among}. '
                f"Correct the spelling, or add it to the {among}."
            )
        return name


def successors(old: Sequence[str], new: Sequence[str]) -> dict[str, str]:
    """What each old name is called now. A line that changed in place is a renaming, and the rest were removed."""
    before, after = [name_key(name) for name in old], [name_key(name) for name in new]
    by_key = dict(zip(after, new, strict=True))
    now = {name: by_key[key] for name, key in zip(old, before, strict=True) if key in by_key}
    kept = set(now.values())
    for _tag, i, i_end, j, j_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        gone, come = [name for name in old[i:i_end] if name not in now], [x for x in new[j:j_end] if x not in kept]
        if len(gone) == len(come):
            now.update(zip(gone, come, strict=True))
            continue
        for name in gone:
            likeness = {other: SequenceMatcher(None, name_key(name), name_key(other)).ratio() for other in come[:20]}
            if likeness and likeness[best := max(likeness, key=likeness.__getitem__)] > 0.5:
                now[name] = best
                come.remove(best)
    return now
