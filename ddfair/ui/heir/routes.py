"""The page that every link opens, and the routes that its scripts call."""

from functools import lru_cache
from pathlib import Path

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from ddfair.hosting.address import path_under
from ddfair.household.papers.invitations import PRIVATE_PAGE
from ddfair.languages import Language, language_for, speaking
from ddfair.ui.drawing.scripts import address_of
from ddfair.ui.family.routes.language import language_of
from ddfair.ui.heir import cards, door, forms, lists, panels, screens
from ddfair.ui.heir.rendering import render

_UI = Path(__file__).parents[1]
_STYLE_SHEETS = (
    "heir/page.css",
    "heir/list.css",
    "family/division.css",
    "family/browser/languages.css",
    "drawing/plot.css",
)
_SHARED_MODULES = (
    "catalogue.js",
    "dragging.js",
    *(f"family/browser/{name}.js" for name in ("api", "languages", "pieces", "translation")),
)
_HEADERS = {
    "cache-control": "no-cache",
    "vary": "accept-language, cookie",
    "referrer-policy": "same-origin",
    # The styles are in the page, as are those that Plotly writes. It makes its downloads as data and blobs.
    "content-security-policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        "form-action 'none'; frame-ancestors 'none'"
    ),
}


def routes(base: str) -> list[Route]:
    """`base` is the app's own path, if it has one."""
    posted = {
        "screen": door.screen,
        "sign-in": door.sign_in,
        "organiser-sign-in": door.organiser_sign_in,
        "disown": door.disown,
        "lock": door.lock,
        "news": screens.latest_news,
        "panel/{name}": panels.panel,
        "form/{name}": forms.submit,
        "list": lists.exchange,
        "message": cards.message,
        "at-most": cards.at_most,
        "can-pay": cards.can_pay,
        "dispute": cards.dispute,
        "withdraw-dispute": cards.withdraw_dispute,
    }
    calls = [Route(path_under(base, f"api/{path}"), handler, methods=["POST"]) for path, handler in posted.items()]
    return [Route(path_under(base, PRIVATE_PAGE), _page), *calls]


def _page(request: Request) -> Response:
    """It is the same for every link, since a preview of it is fetched by whatever app carries the link.

    It runs on a thread, because a language's first visitor waits for its catalogue to be read.
    """
    # Only a device that was handed over has a language in its address.
    borrowers = language_for(request.query_params.get("language", ""))
    return HTMLResponse(_html(borrowers or language_of(request.headers, request.cookies)), headers=_HEADERS)


@lru_cache(50)
def _html(language: Language) -> str:
    style = "".join((_UI / sheet).read_text("utf-8") for sheet in _STYLE_SHEETS)
    # Naming every module that the first screen needs saves a slow phone from finding them one import after another.
    modules = [*sorted(_UI.glob("heir/scripts/*.js")), *(_UI / module for module in _SHARED_MODULES)]
    with speaking(language):
        return render("page", style=style, scripts=map(address_of, modules))
