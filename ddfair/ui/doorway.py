"""What the server does about a request before any page or route sees it."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose
from streamlit import config

from ddfair.hosting import password
from ddfair.hosting.address import reach

_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")


class Doorway:
    """Refuses another site's WebSocket, and gives the server a password once a proxy turns out to be in front of it.

    Streamlit would refuse that socket too, but only after asking an outside service for this machine's address.
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] in ("http", "websocket"):
            headers = Headers(scope=scope)
            if scope["type"] == "websocket" and _is_foreign(headers):
                await WebSocketClose(WS_1008_POLICY_VIOLATION)(scope, receive, send)
                return
            if not password.is_set() and _comes_from_elsewhere(headers):
                require_password()
        await self.app(scope, receive, send)


def require_password() -> None:
    """Give the server a password if it has none, and show it to whoever started the server."""
    for line in password.provide():
        print(line, flush=True)


def _is_foreign(headers: Headers) -> bool:
    """Whether the page that opens the socket is neither this server's, nor at an address that the host declared."""
    origin = headers.get("origin")
    if origin is None or not config.get_option("server.enableCORS"):
        return False
    declared = {urlsplit(_as_url(address)).hostname for address in _declared_addresses()}
    try:
        page = urlsplit(origin)
    except ValueError:
        return True
    return page.netloc != headers.get("host") and page.hostname not in declared


def _declared_addresses() -> list[str]:
    """Those that Streamlit accepts without a look-up. `ddfair app` puts the public address among them."""
    addresses = list(config.get_option("server.corsAllowedOrigins"))
    if config.is_manually_set("browser.serverAddress"):
        addresses.append(config.get_option("browser.serverAddress"))
    return addresses


def _comes_from_elsewhere(headers: Headers) -> bool:
    """A proxy connects from loopback, but it adds a header, or passes on the name that the visitor asked for."""
    if any(name in headers for name in _PROXY_HEADERS):
        return True
    try:
        return reach(_as_url(headers.get("host", ""))) != "computer"
    except ValueError:
        return True


def _as_url(address: str) -> str:
    return address if "://" in address else f"http://{address}"
