"""Streamlit's own page and scripts on their way out: compressed once, fit for older browsers, and with our title."""

import gzip
from functools import lru_cache
from pathlib import Path

import streamlit
from starlette.concurrency import run_in_threadpool
from starlette.requests import HTTPConnection
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from ddfair.household.papers.invitations import PRIVATE_PAGE

_STATIC = Path(streamlit.__file__).with_name("static")
_TYPES = {".js": "text/javascript", ".css": "text/css"}
_HEAD = """<title>ddfair</title>
    <meta property="og:title" content="ddfair" />
    <meta property="og:description" content="Divide things fairly from rankings alone." />"""


class Delivery:
    """Streamlit leaves compressing its scripts to a proxy, and a family at home has none."""

    def __init__(self, app: ASGIApp, pages: list[str], base: str) -> None:
        self.app, self.base = app, f"/{base.strip('/')}".rstrip("/") + "/"
        self.pages = {self.base + page for page in ("", *pages)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = await self._answer(HTTPConnection(scope)) if scope.get("method") == "GET" else None
        await (answer or self.app)(scope, receive, send)

    async def _answer(self, request: HTTPConnection) -> Response | None:
        path = request.scope["path"]
        if path == f"{self.base}family" and "link" in request.query_params:
            # Links of formats 1 and 2 have their secret in the query.
            return RedirectResponse(f"{PRIVATE_PAGE}#{request.query_params}", headers={"cache-control": "no-store"})
        if path in self.pages:
            return HTMLResponse(_page(), headers={"cache-control": "no-cache"})
        name = path.removeprefix(self.base)
        if name not in _scripts() or "gzip" not in request.headers.get("accept-encoding", ""):
            return None
        # Their names hold a hash of their content.
        headers = {"cache-control": "public, max-age=31536000, immutable", "vary": "accept-encoding"}
        packed = await run_in_threadpool(_packed, name)
        return Response(packed, headers=headers | {"content-encoding": "gzip"}, media_type=_TYPES[Path(name).suffix])


@lru_cache(1)
def _page() -> str:
    for_old_browsers = Path(__file__).with_name("old_browsers.html").read_text("utf-8")
    return (_STATIC / "index.html").read_text("utf-8").replace("<title>Streamlit</title>", _HEAD + for_old_browsers)


@lru_cache(1)
def _scripts() -> set[str]:
    return {path.relative_to(_STATIC).as_posix() for path in _STATIC.glob("static/*/*") if path.suffix in _TYPES}


@lru_cache(None)
def _packed(name: str) -> bytes:
    return gzip.compress((_STATIC / name).read_bytes(), 6)
