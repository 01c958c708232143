"""What the web server does besides running the pages."""

import asyncio
import ctypes
import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from starlette.middleware import Middleware
from starlette.routing import Route
from streamlit import config, runtime
from streamlit.runtime.app_session import AppSession

from ddfair.ui.drawing import scripts
from ddfair.ui.family import routes as family
from ddfair.ui.family.routes.handling import DeviceCookie

SCRIPT = Path(__file__).with_name("main.py")
MIDDLEWARE = [Middleware(DeviceCookie)]


def routes() -> list[Route]:
    base = config.get_option("server.baseUrlPath")
    return [*family.routes(base), scripts.route(base)]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    sweeping = asyncio.create_task(_sweep_sessions())
    yield
    sweeping.cancel()


async def _sweep_sessions() -> None:
    """Free what closed tabs left behind.

    Streamlit drops an expired session only when another one disconnects, and frees its uploads only when a full
    garbage collection finds it. It has no public way to list its sessions.
    """
    known: dict[str, AppSession] = {}
    while True:
        await asyncio.sleep(max(1, min(30, config.get_option("server.disconnectedSessionTTL") / 2)))
        live = {info.session.id: info.session for info in runtime.get_instance()._session_mgr.list_sessions()}
        expired, known = [session for name, session in known.items() if name not in live], live
        for session in expired:
            session.shutdown()
            session.session_state.clear()
        if expired:
            gc.collect()
            # GNU's C library keeps freed memory unless it is asked for it.
            if sys.platform == "linux" and hasattr(library := ctypes.CDLL(None), "malloc_trim"):
                library.malloc_trim(0)
