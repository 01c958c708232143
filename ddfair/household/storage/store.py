"""The SQLite database: where it lives, its schema, and transactions."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from platformdirs import user_data_path

from ddfair.errors import InputError

MAX_DIVISIONS = 200
MAX_BYTES = 1_000_000_000

# Step k takes a database from version k to k + 1. Add steps, and never change one.
MIGRATIONS: list[list[str]] = [
    [
        """CREATE TABLE divisions (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            link_hash TEXT NOT NULL UNIQUE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            currency TEXT NOT NULL,
            seed TEXT NOT NULL,
            terms INTEGER NOT NULL DEFAULT 1, -- counts changes to the people, items, shares and promises
            changes INTEGER NOT NULL DEFAULT 0, -- counts everything that could change the result
            result TEXT
        )""",
        """CREATE TABLE people (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            share TEXT NOT NULL DEFAULT '1',
            salt TEXT NOT NULL,
            link_hash TEXT NOT NULL UNIQUE,
            pin_hash TEXT,
            wrong_pins INTEGER NOT NULL DEFAULT 0,
            locked_until REAL NOT NULL DEFAULT 0,
            draft TEXT,
            revision INTEGER NOT NULL DEFAULT 0,
            confirmed TEXT,
            confirmed_terms INTEGER,
            account TEXT,
            consent INTEGER NOT NULL DEFAULT 0
        )""",
        """CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            position INTEGER NOT NULL,
            name TEXT NOT NULL,
            note TEXT NOT NULL DEFAULT '',
            cents INTEGER,
            promised INTEGER REFERENCES people ON DELETE SET NULL,
            photo BLOB
        )""",
        """CREATE TABLE log (
            id INTEGER PRIMARY KEY,
            division INTEGER NOT NULL REFERENCES divisions ON DELETE CASCADE,
            at TEXT NOT NULL,
            text TEXT NOT NULL
        )""",
        "CREATE INDEX people_by_division ON people (division)",
        "CREATE INDEX items_by_division ON items (division)",
        "CREATE INDEX log_by_division ON log (division)",
    ]
]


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
        with _calmly():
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
            with self.writing() as db:
                for step in MIGRATIONS[_version(db) :]:
                    for statement in step:
                        db.execute(statement)
                db.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """One consistent snapshot."""
        with _calmly(), closing(self._connect()) as db:
            db.execute("BEGIN")
            _version(db)
            yield db

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """All or nothing, and on the disk before the block ends."""
        with _calmly(), self._turn, closing(self._connect()) as db:
            db.execute("BEGIN IMMEDIATE")
            _version(db)
            yield db
            db.execute("COMMIT")

    def scrub(self) -> None:
        """Empty the write-ahead log, which may still hold what was just erased."""
        with self._turn, suppress(sqlite3.Error):
            self._anchor.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        self._anchor.close()

    def _connect(self) -> sqlite3.Connection:
        db = sqlite3.connect(self.path, timeout=30, isolation_level=None, check_same_thread=False)
        db.row_factory = sqlite3.Row
        db.executescript("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON")
        return db


def require_room(db: sqlite3.Connection) -> None:
    pages, free, size = (
        db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count", "page_size")
    )
    if (pages - free) * size > MAX_BYTES:
        raise StorageError(
            f"This server holds its limit of {MAX_BYTES // 10**6:,} MB. Delete a finished division first."
        )


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")


def log(db: sqlite3.Connection, division: int, text: str) -> None:
    """Add a line that everyone in the division can read."""
    db.execute("INSERT INTO log (division, at, text) VALUES (?, ?, ?)", (division, now(), text))


def _version(db: sqlite3.Connection) -> int:
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StorageError("The stored divisions come from a newer ddfair, and were left untouched. Upgrade ddfair.")
    return version


@contextmanager
def _calmly() -> Iterator[None]:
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
