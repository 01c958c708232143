"""What all routes share: the store, the device's cookie, the request's body, and errors as answers."""

import tempfile
import threading
from collections.abc import Awaitable, Callable
from decimal import Decimal
from functools import cache
from typing import IO, TypeVar

import msgspec
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect, HTTPConnection, Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ddfair.errors import InputError
from ddfair.hosting.password import GATE, WrongPassword
from ddfair.household.entry.access import NoEntry, Pass, new_secret
from ddfair.household.storage.faults import StorageError, explaining_faults
from ddfair.household.storage.store import Store
from ddfair.languages import speaking
from ddfair.notation import decimal
from ddfair.translation import _
from ddfair.ui.family.routes.cookies import DEVICE_COOKIE, LONGEST, pass_of
from ddfair.ui.family.routes.language import language_of

T = TypeVar("T")
Handler = Callable[[Request, IO[bytes]], object]
_OPENING = threading.Lock()
_the_store = cache(Store)


def store() -> Store:
    with _OPENING:
        return _the_store()


def close_store() -> None:
    with _OPENING:
        if _the_store.cache_info().currsize:
            _the_store().close()


def entry(request: Request) -> Pass:
    """A request names its link, or the link's tag, in a header or in its query."""
    named = request.headers.get("x-link") or request.query_params.get("link", "")
    return pass_of(request.cookies, named, request.headers.get("x-key", ""))


def as_json(answer: object) -> Response:
    return Response(msgspec.json.encode(answer), media_type="application/json")


def decoded(body: IO[bytes], kind: type[T]) -> T:
    """A number may come as text, as a form's fields do."""
    try:
        return msgspec.json.decode(body.read(), type=kind, strict=False)
    except (msgspec.DecodeError, UnicodeError):
        raise InputError(_("The page sent something that ddfair cannot use. Reload it.")) from None


def endpoint(
    most_bytes: int = 200_000, guarded: bool = False
) -> Callable[[Handler], Callable[[Request], Awaitable[Response]]]:
    """The handler runs on a thread, in the language of the request. What it returns goes out as JSON, and bad input
    as its message in plain text.

    If it is `guarded`, the header X-Key must hold the server's password, or the permit that stands for it.
    """

    def wrap(handler: Handler) -> Callable[[Request], Awaitable[Response]]:
        async def respond(request: Request) -> Response:
            with speaking(language_of(request.headers, request.cookies)):
                return await respond_in_language(request)

        async def respond_in_language(request: Request) -> Response:
            try:
                # Another site's form cannot set a header.
                if request.method == "POST" and "x-link" not in request.headers:
                    raise NoEntry(_("Open your own link, and start from there."))
                if guarded:
                    GATE.require(request.headers.get("x-key", "").encode("latin-1").decode(errors="replace"))
                with explaining_faults(), tempfile.SpooledTemporaryFile(1_000_000) as body:
                    await _receive(request, body, most_bytes)
                    answer = await run_in_threadpool(handler, request, body)
            except InputError as error:
                refused = isinstance(error, NoEntry | WrongPassword)
                status = 403 if refused else 503 if isinstance(error, StorageError) else 400
                answer = PlainTextResponse(str(error), status)
            if not isinstance(answer, Response):
                answer = as_json(answer)
            answer.headers.setdefault("cache-control", "no-store")
            answer.headers["x-content-type-options"] = "nosniff"
            answer.headers["x-ddfair"] = "1"
            return answer

        return respond

    return wrap


@endpoint()
def health(request: Request, body: IO[bytes]) -> str:
    """For a host's health check. It fails if the database cannot be opened, or is damaged."""
    store().check()
    return "ok"


async def _receive(request: Request, body: IO[bytes], most_bytes: int) -> None:
    try:
        async for chunk in request.stream():
            if body.tell() + len(chunk) > most_bytes:
                megabytes = decimal(Decimal(most_bytes) / 10**6)
                raise InputError(_("That is larger than {size} MB, the limit.", size=megabytes))
            body.write(chunk)
    except ClientDisconnect:
        raise InputError(_("The upload was cut off.")) from None
    body.seek(0)


class DeviceCookie:
    """Gives a browser a random name with its first page, so that a handed-over device is known in all its tabs."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def naming(message: Message) -> None:
            if message["type"] == "http.response.start":
                cookie = f"{DEVICE_COOKIE}={new_secret()}; Path=/; Max-Age={LONGEST}; HttpOnly; SameSite=Lax"
                MutableHeaders(scope=message).append("set-cookie", cookie)
            await send(message)

        request = HTTPConnection(scope) if scope["type"] == "http" else None
        new = request and "text/html" in request.headers.get("accept", "") and DEVICE_COOKIE not in request.cookies
        await self.app(scope, receive, naming if new else send)
