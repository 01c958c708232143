"""The SQLite database: where it lives, and its transactions."""

import logging
import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from platformdirs import user_data_path

from ddfair.errors import InputError
from ddfair.household.storage.schema import MIGRATIONS, migrate
from ddfair.household.storage.tables import Tables

MAX_DIVISIONS = 200
MAX_BYTES = 1_000_000_000
_ERASING = "ddfair.erasing"
# Seconds after which an erasure that is still waiting is worth a line in the server's log.
PATIENCE = 10


class StorageError(InputError):
    """The database could not be used, and nothing was changed."""


def database_path(folder: Path | None = None) -> Path:
    return Path(folder or os.environ.get("DDFAIR_DATA") or user_data_path("ddfair")).absolute() / "ddfair.sqlite3"


def erasure_waits(folder: Path | None = None) -> bool:
    """Whether the write-ahead log may still hold something that was deleted, by this process or by another."""
    return database_path(folder).with_name(_ERASING).exists()


class Store:
    """The database in `folder`, or else in DDFAIR_DATA or the user's data folder. It is made on first use."""

    def __init__(self, folder: Path | None = None) -> None:
        self.path = database_path(folder)
        # SQLite's own waiting is by sleeping, which is slow when many threads write.
        self._turn, self._warned = threading.Lock(), False
        with _explaining_faults():
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self.path.exists():
                self.path.touch(mode=0o600)
            with closing(sqlite3.connect(f"{self.path.as_uri()}?mode=ro", uri=True, timeout=30)) as reader:
                version = _version(reader)
            # While one connection stays open, the others need not fold the write-ahead log in as they close.
            self._anchor = self._connect()
            self._anchor.execute("PRAGMA journal_mode = WAL")
            _version(self._anchor)
            self._anchor.execute("PRAGMA busy_timeout = 0")
        if version < len(MIGRATIONS):
            with self._transaction() as db:
                migrate(db, _version(db))
            self.scrub()

    @contextmanager
    def reading(self) -> Iterator[Tables]:
        """One consistent snapshot."""
        with _explaining_faults(), closing(self._connect()) as db:
            db.execute("BEGIN")
            _version(db)
            yield Tables(db)

    @contextmanager
    def writing(self) -> Iterator[Tables]:
        """All or nothing, and on the disk before the block ends. What it erases goes from the log file too."""
        with self._transaction() as db:
            yield (tables := Tables(db))
        if tables.erased:
            self.scrub()

    def scrub(self) -> None:
        """Empty the write-ahead log, which may still hold what was just erased.

        That fails while anyone is reading. It waits for nobody, and leaves a file to say that it must be done again.
        """
        reminder = self.path.with_name(_ERASING)
        with self._turn, suppress(OSError):
            tried = reminder.stat().st_mtime if reminder.exists() else None
            reminder.unlink(missing_ok=True)
            with suppress(sqlite3.Error):
                if not self._anchor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]:
                    self._warned = False
                    return
            reminder.touch()
            os.utime(reminder, (tried, tried) if tried else None)
            if tried and time.time() - tried > PATIENCE and not self._warned:
                self._warned = True
                logging.getLogger("ddfair").warning(
                    "Another program is reading the database, so what was deleted is still in its write-ahead log. "
                    "ddfair erases it as soon as that program lets go."
                )

    def copy(self, file: Path) -> None:
        """A consistent copy, while others go on writing. It has no free pages, and so nothing that was deleted."""
        try:
            file.touch(mode=0o600, exist_ok=False)
        except OSError as error:
            raise InputError(f"The copy cannot be made as {file}: {error.strerror}. Choose another name.") from None
        try:
            with closing(self._connect()) as db:
                db.execute("VACUUM INTO ?", [str(file.absolute())])
        except sqlite3.Error as error:
            file.unlink()
            raise StorageError(f"The copy could not be made ({error}).") from None

    def close(self) -> None:
        self._anchor.close()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with _explaining_faults(), self._turn, closing(self._connect()) as db:
            db.execute("BEGIN IMMEDIATE")
            _version(db)
            yield db
            db.execute("COMMIT")

    def _connect(self) -> sqlite3.Connection:
        db = sqlite3.connect(self.path, timeout=30, isolation_level=None, check_same_thread=False)
        db.executescript("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON")
        # On macOS a plain fsync leaves the data in the drive's cache.
        db.executescript("PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON")
        return db


def require_room(db: Tables) -> None:
    if db.size() > MAX_BYTES:
        raise StorageError(
            f"This server holds its limit of {MAX_BYTES // 10**6:,} MB. Delete a finished division first."
        )


def _version(db: sqlite3.Connection) -> int:
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StorageError("The stored divisions come from a newer ddfair, and were left untouched. Upgrade ddfair.")
    return version


@contextmanager
def _explaining_faults() -> Iterator[None]:
    try:
        yield
    except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
        raise
    except (sqlite3.Error, OSError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise StorageError(
            f"That was not saved: the server cannot use its storage ({cause}), and its disk may be full. "
            "What was saved before is unchanged. Tell whoever runs ddfair, and then try again."
        ) from error
