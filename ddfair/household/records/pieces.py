"""The names of pieces, such as "Chair (3 of 12)": what they say, and how they are shown."""

import re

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
