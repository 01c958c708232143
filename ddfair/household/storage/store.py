"""The SQLite database: where it lives, and its transactions.

Each write is folded from the write-ahead log into the file at once, so that the one file holds everything.
"""

import logging
import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from ddfair.hosting.folder import data_folder
from ddfair.household.storage import reserve
from ddfair.household.storage.claims import claim
from ddfair.household.storage.copies import write_copy
from ddfair.household.storage.faults import Damaged, DiskFull, StorageError, explaining_faults
from ddfair.household.storage.schema import MIGRATIONS, migrate
from ddfair.household.storage.stamps import stamp_write
from ddfair.household.storage.tables import Tables
from ddfair.translation import _

MAX_DIVISIONS = 200
MAX_BYTES = 1_000_000_000
_ERASING = "ddfair.erasing"
# Seconds after which an erasure that is still waiting is worth a line in the server's log.
PATIENCE = 10
# A search for damage reads the whole file, so the next one waits this many times as long as it took.
REST_AFTER_CHECK = 100


def database_path(folder: Path | None = None) -> Path:
    return (folder or data_folder()).absolute() / "ddfair.sqlite3"


def erasure_waits(folder: Path | None = None) -> bool:
    """Whether the write-ahead log may still hold something that was deleted, by this process or by another."""
    return database_path(folder).with_name(_ERASING).exists()


class Store:
    """The database in `folder`, or else in DDFAIR_DATA or the user's data folder. It is made on first use.

    A damaged one takes no writes. What can still be read of it is read, so that backups can be saved from it.
    """

    def __init__(self, folder: Path | None = None) -> None:
        self.path = database_path(folder)
        # SQLite's own waiting is by sleeping, which is slow when many threads write.
        self._turn = threading.Lock()
        self._reserve = reserve.Reserve(self.path)
        self._warned = False
        self._damaged = False
        self._next_check = 0.0
        with ExitStack() as held, explaining_faults():
            held.enter_context(closing(claim(self.path)))
            self._reserve.release_if_needed()
            version = self._stored_version()
            # While one connection stays open, the others need not build SQLite's index of the log anew.
            self._anchor = held.enter_context(closing(self._connect()))
            self._prepare(version)
            self._held = held.pop_all()

    @contextmanager
    def reading(self) -> Iterator[Tables]:
        """One consistent snapshot."""
        with explaining_faults(), closing(self._connect()) as db:
            db.execute("BEGIN")
            _version(db)
            yield Tables(db)

    @contextmanager
    def writing(self) -> Iterator[Tables]:
        """All or nothing, and on the disk before the block ends. What it erases goes from the log file too."""
        with self._transaction() as db:
            tables = Tables(db)
            yield tables
            if tables.erased:
                self._reserve.release_if_needed()
            if db.total_changes:
                stamp_write(db)
        if tables.erased:
            self.scrub()
        else:
            self.fold()

    def fold(self) -> None:
        """Move what the log holds into the file, unless a writer has the turn, who will do so next."""
        if self._turn.acquire(blocking=False):
            try:
                self._empty_log()
            finally:
                self._turn.release()

    def scrub(self) -> None:
        """Empty the write-ahead log, which may still hold what was just erased.

        That fails while anyone is reading. It waits for nobody, and leaves a file to say that it must be done again.
        """
        reminder = self.path.with_name(_ERASING)
        with self._turn, suppress(OSError):
            tried = reminder.stat().st_mtime if reminder.exists() else None
            reminder.unlink(missing_ok=True)
            if self._empty_log():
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

    def check(self) -> None:
        """Raises StorageError if the database cannot be read, or is damaged anywhere."""
        with explaining_faults(), closing(self._connect()) as db:
            _version(db)
            _require_our_file(db)
        self._look_for_damage()
        if self._damaged:
            raise Damaged

    def copy(self, file: Path) -> None:
        """A consistent copy, while others go on writing."""
        self.check()
        with explaining_faults(), closing(self._connect()) as db:
            write_copy(db, file)

    def close(self) -> None:
        """Wait for a write that is under way. The last to close leaves the database as one file."""
        with self._turn:
            self._empty_log()
            self._held.close()

    def _stored_version(self) -> int:
        """Read without a write, so that a newer database is left as it is."""
        if not self.path.exists():
            self.path.touch(mode=0o600)
        with closing(sqlite3.connect(f"{self.path.as_uri()}?mode=ro", uri=True, timeout=30)) as reader:
            return _version(reader)

    def _prepare(self, version: int) -> None:
        """Check the file, bring it up to date, and fold in what a crash left in the log."""
        self._look_for_damage()
        if not self._damaged and not self._shrinks():
            # A new file takes this setting at once, and an older one at its next VACUUM.
            self._anchor.execute("PRAGMA auto_vacuum = FULL")
        self._anchor.execute("PRAGMA journal_mode = WAL")
        _version(self._anchor)
        self._anchor.execute("PRAGMA busy_timeout = 0")
        if version < len(MIGRATIONS):
            with self._transaction() as db:
                migrate(db, _version(db))
                stamp_write(db)
            self.scrub()
        if not self._damaged and not self._shrinks():
            self._vacuum()
        self.fold()

    def _vacuum(self) -> None:
        """If the database is busy or the disk lacks the room, the next start tries again."""
        if reserve.free_bytes(self.path) > 2 * self.path.stat().st_size:
            with suppress(sqlite3.OperationalError):
                self._anchor.execute("VACUUM")

    def _shrinks(self) -> bool:
        """Whether deleting gives room back to the disk."""
        return bool(self._anchor.execute("PRAGMA auto_vacuum").fetchone()[0])

    def _look_for_damage(self) -> None:
        started = time.monotonic()
        if self._damaged or started < self._next_check:
            return
        try:
            with explaining_faults(), closing(self._connect()) as db:
                self._damaged = db.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok"
        except Damaged:
            self._damaged = True
        self._next_check = started + REST_AFTER_CHECK * (time.monotonic() - started)

    def _empty_log(self) -> bool:
        """Whether it is empty now. The caller has the turn."""
        emptied = self._checkpoint()
        if not emptied and self._reserve.release_if_needed():
            emptied = self._checkpoint()
        self._reserve.fill()
        return emptied

    def _checkpoint(self) -> bool:
        """Whether it emptied the log. A reader or a full disk can be in the way."""
        try:
            busy = self._anchor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
        except sqlite3.Error:
            return False
        return not busy

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        if self._damaged:
            raise Damaged
        try:
            with explaining_faults(), self._turn, closing(self._connect()) as db:
                _require_our_file(db)
                # A deletion that fits into the reserve stays in memory until the reserve is released. The unit is KiB.
                db.execute(f"PRAGMA cache_size = -{reserve.MOST_BYTES // 1024}")
                db.execute("BEGIN IMMEDIATE")
                _version(db)
                size_before = _size(db)
                yield db
                growth = _size(db) - size_before
                # New pages take room in the log and again in the file. Without both, the log could never be emptied.
                if 2 * growth > reserve.free_bytes(self.path):
                    raise DiskFull
                db.execute("COMMIT")
        except DiskFull:
            # The half-written log holds the last of the room.
            self.fold()
            raise

    def _connect(self) -> sqlite3.Connection:
        # With "rw", a file that was taken away is missed, and is not replaced by an empty one.
        address = f"{self.path.as_uri()}?mode=rw"
        db = sqlite3.connect(address, uri=True, timeout=30, isolation_level=None, check_same_thread=False)
        db.executescript("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON")
        # On macOS a plain fsync leaves the data in the drive's cache.
        db.executescript("PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON")
        return db


def require_room(db: Tables) -> None:
    if db.size() > MAX_BYTES:
        raise StorageError(
            _("This server holds its limit of {size} MB. Delete a finished division first.", size=MAX_BYTES // 10**6)
        )


def _version(db: sqlite3.Connection) -> int:
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StorageError(_("The stored divisions come from a newer ddfair, and were left untouched. Upgrade ddfair."))
    return version


def _require_our_file(db: sqlite3.Connection) -> None:
    """A copy keeps no write-ahead log until a Store opens it, which tells it from the file that was opened."""
    if db.execute("PRAGMA journal_mode").fetchone()[0] != "wal":
        raise StorageError(
            _(
                "The server's database file was replaced while ddfair was running. "
                "Whoever runs it should start it again."
            )
        )


def _size(db: sqlite3.Connection) -> int:
    """The bytes that the file will have once the open transaction is in it."""
    pages = db.execute("PRAGMA page_count").fetchone()[0]
    return int(pages * db.execute("PRAGMA page_size").fetchone()[0])
