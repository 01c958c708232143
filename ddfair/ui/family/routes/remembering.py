"""Whether this browser offers a division again on Family's first page."""

from typing import IO

from starlette.requests import Request
from starlette.responses import Response

from ddfair.household.entry import access
from ddfair.household.entry.access import NoEntry
from ddfair.translation import _
from ddfair.ui.family.routes.cookies import keep_own_links, own_links
from ddfair.ui.family.routes.handling import as_json, endpoint, entry, store


@endpoint()
def remember(request: Request, body: IO[bytes]) -> Response:
    organiser = entry(request)
    if not access.own_divisions(store(), [organiser.link], organiser.device):
        raise NoEntry(_("Only the organiser can do that, and not on a handed-over device."))
    return remembering(request, organiser.link)


@endpoint()
def forget(request: Request, body: IO[bytes]) -> Response:
    response = as_json(None)
    keep_own_links(request, response, [link for link in own_links(request.cookies) if link != entry(request).link])
    return response


def remembering(request: Request, link: str, answer: object = None) -> Response:
    response = as_json(answer)
    keep_own_links(request, response, [link, *own_links(request.cookies)])
    return response
