"""The names of pieces, such as "Chair (3 of 12)": what they say, and how they are shown."""

import re

from ddfair.names import tidy, visible
from ddfair.translation import _

# Splitting a thing, and importing a quantity, name the pieces so. It is stored, and so the same in every language.
_PIECE = re.compile(r"(?P<thing>.+) \((?P<number>[0-9]{1,4}) of (?P<whole>[0-9]{1,4})\)")


def kind_of(name: str) -> tuple[str, int]:
    """What a piece is one of, and how many there were. Any other thing is one of itself."""
    piece = _PIECE.fullmatch(name)
    return (piece["thing"], int(piece["whole"])) if piece else (name, 1)


def shown_name(name: str) -> str:
    """A stored name as it is shown: "Chair (3 of 12)" becomes "Chair (no. 3 of 12)". Any other stays as it is."""
    piece = _PIECE.fullmatch(name)
    if piece is None:
        return name
    number, whole = int(piece["number"]), int(piece["whole"])
    # Translators: One of several pieces that are alike, by its number, as in "Chair (no. 3 of 12)".
    return _("{thing} (no. {number} of {total})", thing=piece["thing"], number=number, total=whole)


def typed_name(name: str) -> str:
    """For a box that can be edited: as it is shown, but with no marks of direction."""
    return tidy(visible(shown_name(name))) if _PIECE.fullmatch(name) else name


def stored_name(typed: str, old: str) -> str:
    """The name to store after `typed_name(old)` was edited. A piece stays one if its number was left as it was."""
    piece = _PIECE.fullmatch(old)
    if piece is None:
        return typed
    numbering = old.removeprefix(piece["thing"])
    before, _thing, after = typed_name(f"\ufffc{numbering}").partition("\ufffc")
    kept = re.fullmatch(f"{re.escape(before)}(.+){re.escape(after)}", tidy(typed))
    return kept[1] + numbering if kept else typed
