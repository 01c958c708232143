"""Who is using a data folder. Servers and commands share it, and only someone who is alone may move its files.

The lock is SQLite's own, on an empty file. It works on every system, and ends with its process.
"""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from ddfair.hosting.folder import made_folder
from ddfair.household.storage.faults import StorageError, explaining_faults
from ddfair.household.storage.stamps import has_log, log_belongs, log_of


class InUse(StorageError):
    """A server or a command has the folder open."""


def claim(database: Path) -> sqlite3.Connection:
    """Use the database's folder beside others, until the result is closed. The first to come clears a stale log."""
    with explaining_faults():
        if has_log(database):
            with suppress(InUse), alone_with(database):
                set_stale_log_aside(database)
        lock = _lock(database, wait=30)
        lock.execute("BEGIN")
        lock.execute("SELECT count(*) FROM sqlite_master").fetchall()
    return lock


@contextmanager
def alone_with(database: Path) -> Iterator[None]:
    """Keep every other ddfair out of the database's folder. Raises InUse if one is there already."""
    with closing(_lock(database, wait=0.1)) as lock:
        try:
            # Without a journal the lock takes no room on the disk.
            lock.execute("PRAGMA journal_mode = MEMORY")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise InUse(f"ddfair is running on the data in {database.parent}. Stop it, and try again.") from None
        yield


def set_stale_log_aside(database: Path) -> None:
    """A log that was written for another file is kept under another name, since that file may still need it."""
    if not has_log(database) or log_belongs(database):
        return
    kept = log_of(unused_name(database, "stale"))
    log_of(database).rename(kept)
    logging.getLogger("ddfair").warning(
        "The write-ahead log in %s was not written for the database that is there now, so it was not applied. "
        "It is kept as %s. Delete it, unless you still need the last changes to the earlier database.",
        database.parent,
        kept.name,
    )


def unused_name(database: Path, purpose: str) -> Path:
    """A name such as replaced-2026-05-01-1.sqlite3 beside the database, which neither a file nor a log has."""
    today = datetime.now(UTC).date()
    names = (database.with_stem(f"{purpose}-{today}-{number}") for number in count(1))
    return next(name for name in names if not name.exists() and not log_of(name).exists())


def _lock(database: Path, wait: float) -> sqlite3.Connection:
    file = made_folder(database.parent) / "ddfair.lock"
    return sqlite3.connect(file, timeout=wait, isolation_level=None, check_same_thread=False)
