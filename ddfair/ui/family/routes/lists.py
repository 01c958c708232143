"""An heir's page saves its list, and learns what has changed, in one exchange."""

from typing import IO

from msgspec import Struct
from starlette.requests import Request

from ddfair.household.choosing import ranking
from ddfair.household.choosing.ranking import Outdated
from ddfair.household.entry import pins
from ddfair.household.records.draws import Closed
from ddfair.household.records.money import money
from ddfair.household.records.piles import Piles
from ddfair.household.views import wording
from ddfair.household.views.own_list import OwnList, own_list
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store


class Sent(Struct):
    """What the page has seen, with a list to save, or else perhaps the word to confirm the saved one."""

    round: int
    terms: int
    revision: int
    piles: Piles | None = None
    confirm: bool = False


@endpoint()
def exchange(request: Request, body: IO[bytes]) -> object:
    sent, outdated = decoded(body, Sent), ""
    try:
        try:
            if sent.piles:
                ranking.save(store(), entry(request), sent.round, sent.piles, sent.revision)
            elif sent.confirm:
                ranking.confirm(store(), entry(request), sent.round, sent.revision, sent.terms)
        except Outdated as error:
            outdated = str(error)
        own = own_list(store(), entry(request))
    except Closed:
        return {"closed": True}
    if len(own.overview.rounds) != sent.round:
        return {"closed": True}
    return _state(own) | {"outdated": outdated} | ({} if sent.terms == own.overview.terms else _things(own))


@endpoint()
def message(request: Request, body: IO[bytes]) -> None:
    ranking.tell_organiser(store(), entry(request), decoded(body, str))


@endpoint()
def lock(request: Request, body: IO[bytes]) -> None:
    pins.lock(store(), entry(request))


def _state(own: OwnList) -> dict[str, object]:
    seen = own.overview
    return {
        "terms": seen.terms,
        "revision": own.revision,
        "piles": own.draft,
        "finished": own.finished,
        "confirmedBefore": own.confirmed is not None,
        "changes": [{"text": change.text, "items": change.items} for change in own.changes],
        "people": [(person.name, person.finished) for person in seen.people],
        "mostCost": None if own.most_cost is None else money(own.most_cost, seen.currency),
    }


def _things(own: OwnList) -> dict[str, object]:
    """In the person's own shuffled order, so that no item is always seen first."""
    seen, place = own.overview, {k: at for at, k in enumerate(own.shuffled)}
    return {
        "items": [
            {"id": x.id, "name": x.name, "room": x.room, "note": x.note, "photo": x.photo, "parts": x.parts}
            | {"promised": x.promised, "value": "" if x.cents is None else money(x.cents, seen.currency)}
            | {"priced": bool(x.cents) and seen.money == "pay"}
            for x in sorted(seen.in_play, key=lambda item: place[item.id])
        ],
        "rooms": list(dict.fromkeys(item.room for item in sorted(seen.in_play, key=lambda item: not item.room))),
        "conditions": wording.terms(seen, equal_shares=False),
        "method": wording.method(seen),
    }
