"""What the web server does besides running the pages."""

import asyncio
import ctypes
import gc
import logging
import sys
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path

from starlette.middleware import Middleware
from starlette.routing import Route
from streamlit import config, runtime
from streamlit.runtime.app_session import AppSession
from uvicorn.protocols.http import h11_impl

from ddfair.classes.teaching import delete_expired
from ddfair.hosting.address import declared_url, others_can_reach
from ddfair.hosting.port import remember_port
from ddfair.household.storage.faults import StorageError
from ddfair.household.storage.store import database_path
from ddfair.ui.classroom.live import routes as live
from ddfair.ui.delivery import Delivery
from ddfair.ui.divide import dropping
from ddfair.ui.doorway import Doorway, require_password
from ddfair.ui.drawing import scripts
from ddfair.ui.family import routes as family
from ddfair.ui.family.routes.handling import DeviceCookie, store
from ddfair.ui.heir import routes as heir
from ddfair.ui.keeping import empty_the_log, keeping_data
from ddfair.ui.pages import PAGES
from ddfair.ui.shared import jobs

SCRIPT = Path(__file__).with_name("main.py")
# Seconds for which one thread may keep Python's lock from another. A save takes it some hundred times.
SWITCH_INTERVAL = 0.0002
# New objects after which Python looks for garbage in cycles. Saving a long list makes thousands, and frees them itself.
# At Python's own threshold they set off searches of the whole heap, and each stops all threads for a tenth of a second.
GARBAGE_THRESHOLD = 50_000
# Bytes in a request's head. A link of format 1 or 2 has up to 50,000 in its query, and uvicorn would stop at 16,384.
LONGEST_HEAD = 2**16
# Bytes from which a freed block goes straight back to the system.
LARGE_BLOCK = 2**22
_LOG = logging.getLogger("ddfair")


def routes() -> list[Route]:
    base = config.get_option("server.baseUrlPath")
    return [*family.routes(base), *heir.routes(base), *live.routes(base), scripts.route(base), dropping.route(base)]


def middleware() -> list[Middleware]:
    base = config.get_option("server.baseUrlPath")
    return [Middleware(Doorway), Middleware(DeviceCookie), Middleware(Delivery, list(PAGES), base)]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    sys.setswitchinterval(SWITCH_INTERVAL)
    gc.set_threshold(GARBAGE_THRESHOLD)
    _give_large_blocks_back()
    # Streamlit has no setting that reaches uvicorn's h11_max_incomplete_event_size.
    vars(h11_impl)["DEFAULT_MAX_INCOMPLETE_EVENT_SIZE"] = LONGEST_HEAD
    if others_can_reach(config.get_option("server.address"), declared_url()):
        require_password()
    remember_port(config.get_option("server.port"))
    with keeping_data():
        tasks = _start_chores()
        yield
        for task in tasks:
            task.cancel()


def _start_chores() -> list[asyncio.Task[None]]:
    sweeps = max(1, min(30, config.get_option("server.disconnectedSessionTTL") / 2))
    chores = [
        repeat(sweeps, Sweeper(), "free the memory of closed tabs"),
        repeat(1, lambda: jobs.cancel_abandoned(runtime.get_instance().is_active_session), "cancel closed tabs' work"),
        repeat(2, empty_the_log, "empty the database's write-ahead log", on_a_thread=True),
        repeat(60, _delete_old_classes, "delete old classes", on_a_thread=True),
    ]
    return [asyncio.create_task(chore) for chore in chores]


async def repeat(seconds: float, chore: Callable[[], None], purpose: str, on_a_thread: bool = False) -> None:
    """A chore that fails is tried again, and the log says so once."""
    failing = False
    while True:
        await asyncio.sleep(seconds)
        try:
            await asyncio.to_thread(chore) if on_a_thread else chore()
            failing = False
        except StorageError as error:
            if not failing:
                _LOG.error("ddfair cannot %s. %s", purpose, error)
            failing = True
        except Exception:
            if not failing:
                _LOG.exception("ddfair cannot %s. It goes on trying.", purpose)
            failing = True


def _delete_old_classes() -> None:
    if database_path().exists():
        delete_expired(store())


class Sweeper:
    """Frees what closed tabs left behind.

    Streamlit drops an expired session only when another one disconnects, and frees its uploads only when a full
    garbage collection finds it. It has no public way to list its sessions.
    """

    def __init__(self) -> None:
        self.known: dict[str, AppSession] = {}

    def __call__(self) -> None:
        live = {info.session.id: info.session for info in runtime.get_instance()._session_mgr.list_sessions()}
        expired, self.known = [session for name, session in self.known.items() if name not in live], live
        for session in expired:
            session.shutdown()
            session.session_state.clear()
        if expired:
            gc.collect()
            if library := _gnu_c_library():
                library.malloc_trim(0)


def _gnu_c_library() -> ctypes.CDLL | None:
    """It keeps freed memory unless it is told otherwise. Other systems' libraries need no telling."""
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    return library if hasattr(library, "malloc_trim") else None


def _give_large_blocks_back() -> None:
    """By default each thread's heap may keep two freed blocks of an upload's size, which no trimming reaches."""
    m_trim_threshold, m_mmap_threshold = -1, -3
    if library := _gnu_c_library():
        library.mallopt(m_trim_threshold, LARGE_BLOCK)
        library.mallopt(m_mmap_threshold, LARGE_BLOCK)
