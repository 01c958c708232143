"""A paper is one HTML file that needs nothing else, with a button that prints it."""

import base64
import hashlib
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from ddfair.currencies import money
from ddfair.errors import InputError
from ddfair.household.entry.access import as_ticket_holder
from ddfair.household.papers.margins import page_number
from ddfair.household.preparing.pictures import thumbnail
from ddfair.household.records.log import now
from ddfair.household.storage.store import Store
from ddfair.household.views.history import Line, read_log
from ddfair.household.views.overview import Item, Overview, alike, as_one, read_overview
from ddfair.household.views.wording import description, fate
from ddfair.templating import css_string, templates_in
from ddfair.translation import _

_SCRIPT = 'document.querySelector("button").onclick = () => print();'
_TEMPLATES = templates_in(Path(__file__).parent)


class Listed(NamedTuple):
    item: Item
    remark: str
    photo: str


def printed(template: str, seen: Overview, **content: object) -> bytes:
    """In the language that is being spoken, which `seen` must have been read in too."""
    return (
        _TEMPLATES.get_template(template)
        .render(
            seen=seen,
            now=seen.when(now()),
            money=lambda cents: "" if cents is None else money(cents, seen.currency),
            page_number=page_number(),
            css_string=css_string,
            script=_SCRIPT,
            script_hash=base64.b64encode(hashlib.sha256(_SCRIPT.encode()).digest()).decode(),
            **content,
        )
        .encode()
    )


def log_of(store: Store, ticket: str, names: Collection[str] = (), **where: str) -> list[Line]:
    """In a line that was stored as a sentence, the `names` keep their own direction."""
    with store.reading() as db:
        return read_log(db, as_ticket_holder(db, ticket), names, **where)


def division_of(store: Store, ticket: str) -> Overview:
    with store.reading() as db:
        return read_overview(db, as_ticket_holder(db, ticket))


def pictured_division(store: Store, ticket: str) -> tuple[Overview, dict[int, str]]:
    """The overview, and each item's thumbnail in Base64."""
    with store.reading() as db:
        seen = read_overview(db, as_ticket_holder(db, ticket))
        photos = {item.id: thumbnail(db, item.photo) for item in seen.items if item.photo}
    return seen, {item: base64.b64encode(photo).decode() for item, photo in photos.items()}


def require_closed(seen: Overview) -> None:
    if not seen.results:
        raise InputError(_("There is no agreement until the division is closed."))


def listed(seen: Overview, items: Iterable[Item], photos: Mapping[int, str], room: bool = True) -> list[Listed]:
    """Things that are alike take one row."""
    return [
        Listed(
            as_one(group), description(seen, group[0], room), next((photos[x.id] for x in group if x.id in photos), "")
        )
        for group in alike(items, lambda item: fate(seen, item))
    ]


def by_room(items: Iterable[Item]) -> dict[str, list[Item]]:
    """Rooms in the order of the list, and things with no room last."""
    rooms: dict[str, list[Item]] = {}
    for item in sorted(items, key=lambda item: not item.room):
        rooms.setdefault(item.room, []).append(item)
    return rooms
