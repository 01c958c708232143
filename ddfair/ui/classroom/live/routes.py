"""A student's page and its one exchange. Neither opens a Streamlit session."""

from functools import cache
from pathlib import Path
from typing import IO

from msgspec import Struct
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from ddfair.classes import attending
from ddfair.classes.answers import LARGEST_NUMBER
from ddfair.hosting.address import path_under
from ddfair.ui.drawing.scripts import address_of
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.shared.components import source

_HERE = Path(__file__).parent


class Sent(Struct):
    """`draw` is that of the result which the page has."""

    numbers: list[int] | None = None
    draw: int | None = None


def routes(base: str) -> list[Route]:
    # The code is shown in capitals, so some students type the whole path in them.
    paths = [path_under(base, path) for path in ("c/{code}", "C/{code}")]
    return [
        Route(path, answer, methods=[how]) for path in paths for answer, how in ((_page, "GET"), (_exchange, "POST"))
    ]


async def _page(request: Request) -> Response:
    return HTMLResponse(_html(), headers={"cache-control": "no-cache"})


@cache
def _html() -> str:
    parts = {"style": source("drag.css", _HERE / "student.css"), "script": address_of(_HERE / "student.js")}
    return source(_HERE / "student.html").format(**parts, largest=LARGEST_NUMBER)


@endpoint(1000)
def _exchange(request: Request, body: IO[bytes]) -> object:
    sent, seat = decoded(body, Sent), (store(), entry(request).device, request.path_params["code"])
    if sent.numbers is not None:
        attending.answer(*seat, sent.numbers)
    place = attending.attend(*seat, sent.draw)
    return place._asdict() | {"result": place.result and place.result._asdict()}
