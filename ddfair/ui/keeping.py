"""The server's hold on its data, from its start to a clean stop."""

import logging
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from ddfair.household.storage.claims import claim
from ddfair.household.storage.faults import StorageError
from ddfair.household.storage.stamps import has_log
from ddfair.household.storage.store import database_path, erasure_waits
from ddfair.ui.family.routes.handling import close_store, store


@contextmanager
def keeping_data() -> Iterator[None]:
    """Claim the data folder, and leave the database as one file at the end.

    A fault goes to the server's log and stops nothing, since most pages need no database.
    """
    _stop_cleanly_on_hangup()
    with ExitStack() as held:
        try:
            held.enter_context(closing(claim(database_path())))
            if database_path().exists():
                store().check()
        except StorageError as error:
            logging.getLogger("ddfair").error("%s The database is %s.", error, database_path())
        held.callback(close_store)
        yield


def empty_the_log() -> None:
    """Finish what a reader held up: erasing what was deleted, and folding the last writes into the file."""
    if erasure_waits():
        store().scrub()
    elif has_log(database_path()):
        store().fold()


def _stop_cleanly_on_hangup() -> None:
    """A closed terminal sends SIGHUP, which uvicorn does not handle. Under nohup it stays ignored."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        return
    if signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
