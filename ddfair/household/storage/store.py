"""The SQLite database: where it lives, and its transactions."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from platformdirs import user_data_path

from ddfair.errors import InputError
from ddfair.household.storage.schema import MIGRATIONS
from ddfair.household.storage.tables import Tables

MAX_DIVISIONS = 200
MAX_BYTES = 1_000_000_000


class StorageError(InputError):
    """The database could not be used, and nothing was changed."""


class Store:
    """The database in `folder`, or else in DDFAIR_DATA or the user's data folder. It is made on first use."""

    def __init__(self, folder: Path | None = None) -> None:
        self.path = (
            Path(folder or os.environ.get("DDFAIR_DATA") or user_data_path("ddfair")).absolute() / "ddfair.sqlite3"
        )
        # SQLite's own waiting is by sleeping, which is slow when many threads write.
        self._turn = threading.Lock()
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
        if version < len(MIGRATIONS):
            with self._transaction() as db:
                for step in MIGRATIONS[_version(db) :]:
                    for statement in step:
                        db.execute(statement)
                db.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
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
        """All or nothing, and on the disk before the block ends. What it erases is gone from the log file too."""
        with self._transaction() as db:
            yield (tables := Tables(db))
        if tables.erased:
            self.scrub()

    def scrub(self) -> None:
        """Empty the write-ahead log, which may still hold what was just erased."""
        with self._turn, suppress(sqlite3.Error):
            self._anchor.execute("PRAGMA wal_checkpoint(TRUNCATE)")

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
