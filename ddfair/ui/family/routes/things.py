"""The organiser's table of things, and files that go straight to the store without being held in a session."""

from typing import IO, Literal

from msgspec import Struct
from starlette.requests import Request
from starlette.responses import Response

from ddfair.errors import InputError
from ddfair.household.backups import restoring
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory, pictures, splitting
from ddfair.household.preparing.photos import MAX_UPLOAD
from ddfair.household.records.pieces import kind_of, shown_name
from ddfair.household.views.overview import Item, Overview, overview
from ddfair.translation import _
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.family.routes.remembering import remembering


class Edit(Struct):
    """An `act` that names a column sets it to `text`, if it still holds what the page showed `before`."""

    act: Literal[
        "read", "name", "room", "value", "note", "move", "join", "split", "sets", "remove", "unpicture", "picture"
    ]
    items: list[int] = []
    text: str = ""
    before: str = ""


@endpoint()
def edit(request: Request, body: IO[bytes]) -> object:
    """Answers with the table as it then is."""
    _carry_out(decoded(body, Edit), entry(request))
    seen = overview(store(), entry(request))
    return [_row(seen, item) for item in seen.in_play]


def _row(seen: Overview, item: Item) -> dict[str, object]:
    """`name` is for the box that edits it, and `shown` for sentences. A `bare` thing is only a photo."""
    return {
        "id": item.id,
        "name": inventory.shown_text(item, "name", seen.currency),
        "shown": shown_name(item.name),
        "room": item.room,
        "note": item.note,
        "photo": item.photo,
        "parts": item.parts,
        "value": inventory.shown_text(item, "value", seen.currency),
        "isPiece": kind_of(item.name)[1] > 1,
        "unnamed": inventory.needs_a_name(item.name),
        "fixed": item.name in seen.estate.owners,
        "bare": bool(item.photo) and not (item.note or item.parts) and item.cents is None,
    }


@endpoint(MAX_UPLOAD)
def photo(request: Request, body: IO[bytes]) -> object:
    """For the item that is named, or else for the one that the file's name matches."""
    if (item := request.query_params.get("item", "")).isdecimal():
        pictures.set_photo(store(), entry(request), int(item[:18]), body.read())
        return "matched"
    name, room = (request.query_params.get(key, "") for key in ("name", "room"))
    return pictures.add_photo(store(), entry(request), name, body.read(), room).outcome


@endpoint(restoring.MAX_BYTES, guarded=True)
def restore(request: Request, body: IO[bytes]) -> Response:
    return remembering(request, link := restoring.restore(store(), body), link)


def _carry_out(edit: Edit, organiser: Pass) -> None:
    if edit.act == "move":
        inventory.move(store(), organiser, edit.items, edit.text)
    elif edit.act == "join":
        inventory.join(store(), organiser, edit.items, edit.text)
    elif edit.act == "remove":
        inventory.remove(store(), organiser, edit.items)
    elif edit.act == "picture" and len(edit.items) == 2:
        inventory.put_photo(store(), organiser, edit.items[0], edit.items[1])
    elif edit.act != "read" and len(edit.items) != 1:
        raise InputError(_("Choose one thing."))
    elif edit.act == "split":
        pieces, _space, in_each = edit.text.partition(" ")
        splitting.split(store(), organiser, edit.items[0], _count(pieces), _count(in_each or "1"))
    elif edit.act == "sets":
        splitting.make_sets(store(), organiser, edit.items[0], _count(edit.text))
    elif edit.act == "unpicture":
        pictures.set_photo(store(), organiser, edit.items[0], None)
    elif edit.act != "read":
        inventory.describe(store(), organiser, edit.items[0], edit.act, edit.text, edit.before)


def _count(text: str) -> int:
    """0 for what is no whole number."""
    return int(text.strip()[:6]) if text.strip().isdecimal() else 0
