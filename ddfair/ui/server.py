"""What the web server does besides running the pages."""

import asyncio
import ctypes
import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any

from starlette.middleware import Middleware
from starlette.routing import Route
from streamlit import config, runtime

from ddfair.ui.family import routes as family
from ddfair.ui.family.routes.handling import DeviceCookie

SCRIPT = Path(__file__).with_name("main.py")
MIDDLEWARE = [Middleware(DeviceCookie)]


def routes() -> list[Route]:
    return family.routes(config.get_option("server.baseUrlPath"))


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    sweeping = asyncio.create_task(_sweep_sessions())
    yield
    sweeping.cancel()


async def _sweep_sessions() -> None:
    """Free what closed tabs left behind.

    Streamlit drops an expired session only when another one disconnects, and frees its uploads only when a full
    garbage collection finds it. It has no public way to do either sooner.
    """
    known: set[str] = set()
    while True:
        await asyncio.sleep(max(1, min(30, config.get_option("server.disconnectedSessionTTL") / 2)))
        with suppress(AttributeError):
            manager: Any = runtime.get_instance()._session_mgr
            before, known = known, {info.session.id for info in manager.list_sessions()}
            if before - known:
                with manager._storage_lock:
                    manager._session_storage._cache.expire()
                gc.collect()
                if sys.platform == "linux":
                    # The C library keeps freed memory unless it is asked for it.
                    ctypes.CDLL(None).malloc_trim(0)
