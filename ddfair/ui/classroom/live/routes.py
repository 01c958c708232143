"""A student's page and its one exchange. Neither opens a Streamlit session."""

from functools import lru_cache
from pathlib import Path
from typing import IO

from msgspec import Struct
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from ddfair.classes import attending
from ddfair.classes.answers import LARGEST_NUMBER
from ddfair.hosting.address import path_under
from ddfair.languages import Language, speaking
from ddfair.templating import templates_in
from ddfair.ui.drawing.scripts import address_of
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.family.routes.language import language_of
from ddfair.ui.shared.components import source

_HERE = Path(__file__).parent
_TEMPLATES = templates_in(_HERE)
_HEADERS = {"cache-control": "no-cache", "vary": "accept-language, cookie"}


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


def _page(request: Request) -> Response:
    return HTMLResponse(_html(language_of(request.headers, request.cookies)), headers=_HEADERS)


@lru_cache(50)
def _html(language: Language) -> str:
    style = source("drag.css", _HERE.parents[1] / "family/browser/languages.css", _HERE / "student.css")
    with speaking(language):
        script = address_of(_HERE / "student.js")
        return _TEMPLATES.get_template("student.html").render(style=style, script=script, largest=LARGEST_NUMBER)


@endpoint(1000)
def _exchange(request: Request, body: IO[bytes]) -> object:
    sent, seat = decoded(body, Sent), (store(), entry(request).device, request.path_params["code"])
    if sent.numbers is not None:
        attending.answer(*seat, sent.numbers)
    place = attending.attend(*seat, sent.draw)
    return place._asdict() | {"result": place.result and place.result._asdict()}
