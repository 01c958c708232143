"""The fields of the forms on an heir's screens."""

from typing import Annotated

from msgspec import Meta, Struct

from ddfair.errors import InputError
from ddfair.household.views.overview import Overview
from ddfair.translation import _

Number = Annotated[int, Meta(ge=0, lt=2**62)]


class Fields(Struct):
    """A form sends only those that it has. `gives`, `gets` and `items` are ids of things, with spaces between them.

    `round`, `revision`, `terms` and `amendments` say what the screen showed, so that nobody agrees to what they have
    not seen.
    """

    proposal: Number = 0
    other: Number = 0
    about: Number = 0
    gives: str = ""
    gets: str = ""
    items: str = ""
    text: str = ""
    agrees: bool = False
    round: Number = 0
    revision: Number = 0
    terms: Number = 0
    amendments: Number = 0


def things_named(seen: Overview, ids: str) -> tuple[str, ...]:
    chosen = set(ids.split())
    return tuple(item.name for item in seen.items if str(item.id) in chosen)


def person_named(seen: Overview, number: int) -> str:
    for person in seen.people:
        if person.id == number:
            return person.name
    raise InputError(_("Choose whom to make the offer to."))
