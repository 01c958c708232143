"""Copies of the whole database: making one, and putting one back."""

import sqlite3
from contextlib import closing
from pathlib import Path

from ddfair.errors import InputError
from ddfair.household.storage.claims import alone_with, set_stale_log_aside, unused_name
from ddfair.household.storage.faults import Damaged, DiskFull, explaining_faults
from ddfair.household.storage.schema import MIGRATIONS
from ddfair.household.storage.stamps import has_log, log_belongs, log_of, stamp_copy


def write_copy(source: sqlite3.Connection, file: Path) -> None:
    """A consistent copy as one new file. It has no free pages, and so nothing that was deleted."""
    try:
        file.touch(mode=0o600, exist_ok=False)
    except OSError as error:
        raise InputError(f"The copy cannot be made as {file}: {error.strerror}. Choose another name.") from None
    try:
        with explaining_faults():
            source.execute("VACUUM INTO ?", [str(file.absolute())])
            with closing(sqlite3.connect(file, isolation_level=None)) as copy:
                stamp_copy(copy)
    except BaseException as error:
        file.unlink()
        if isinstance(error, DiskFull):
            raise InputError(f"The disk of {file.absolute().parent} is too full for the copy. Make room.") from None
        raise


def put_back(file: Path, database: Path) -> Path | None:
    """Check a copy, and put it in the database's place. Returns where the database that was there is now, if any."""
    if not file.is_file():
        raise InputError(f"There is no file {file}.")
    incoming = database.with_name("ddfair.incoming")
    with explaining_faults(), alone_with(database):
        incoming.unlink(missing_ok=True)
        try:
            with explaining_faults(), closing(_open_unchanged(file)) as source:
                _require_sound(source, file)
                write_copy(source, incoming)
        except Damaged:
            raise InputError(f"{file} is damaged, or is no database. Nothing was changed. Try another copy.") from None
        kept = _move_aside(database)
        incoming.rename(database)
    return kept


def _open_unchanged(file: Path) -> sqlite3.Connection:
    """With its own log, if a crash left one beside it, and with no other."""
    with file.open("rb") as start:
        if start.read(2) == b"PK":
            raise InputError(f"{file} is a ZIP file. To restore one division's backup, use the Family page.")
    mode = "mode=ro" if has_log(file) and log_belongs(file) else "immutable=1"
    return sqlite3.connect(f"{file.absolute().as_uri()}?{mode}", uri=True, isolation_level=None)


def _require_sound(source: sqlite3.Connection, file: Path) -> None:
    if source.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok":
        raise Damaged
    version = source.execute("PRAGMA user_version").fetchone()[0]
    has_divisions = source.execute("SELECT 1 FROM sqlite_master WHERE name = 'divisions'").fetchone()
    if version < 1 or not has_divisions:
        raise InputError(f"{file} is not a ddfair database. Nothing was changed. Use a file from “ddfair host copy”.")
    if version > len(MIGRATIONS):
        raise InputError(f"{file} comes from a newer ddfair. Nothing was changed. Upgrade ddfair.")


def _move_aside(database: Path) -> Path | None:
    """Its log goes with it, so that it stays whole."""
    set_stale_log_aside(database)
    kept = None
    if database.exists():
        kept = database.rename(unused_name(database, "replaced"))
        if has_log(database):
            log_of(database).rename(log_of(kept))
    for ending in ("-wal", "-shm", "-journal"):
        database.with_name(database.name + ending).unlink(missing_ok=True)
    return kept
