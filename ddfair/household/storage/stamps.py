"""Whether a write-ahead log belongs to the database file beside it.

SQLite applies any log that has the right name, and so ruins a copy that was put in the database's place after a crash.
So each write puts a new stamp into the database's header, as its `application_id`. Half of a stamp is random, and the
other half repeats the random half of the stamp before it. A log thus names each state of the file that it can follow.

The layout of both files is described at https://www.sqlite.org/fileformat2.html.
"""

import secrets
import sqlite3
import struct
from pathlib import Path

_HALF = 2
_STAMP = slice(68, 72)
_JOURNAL_MODE, _WRITE_AHEAD = slice(18, 19), b"\x02"
_DATABASE_HEADER_SIZE = 100
# Of the log's header: the page size and the salt. Of a frame's header: the page number and the salt.
_LOG_HEADER = struct.Struct(">8xI4x8s8x")
_FRAME_HEADER = struct.Struct(">I4x8s8x")


def log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}-wal")


def has_log(database: Path) -> bool:
    """Whether a log with anything in it lies beside the file."""
    try:
        return log_of(database).stat().st_size > 0
    except FileNotFoundError:
        return False


def stamp_write(db: sqlite3.Connection) -> None:
    """Give the open transaction a stamp that follows the last one."""
    last = db.execute("PRAGMA application_id").fetchone()[0].to_bytes(2 * _HALF, signed=True)
    _set_stamp(db, last[_HALF:] + secrets.token_bytes(_HALF))


def stamp_copy(db: sqlite3.Connection) -> None:
    """Give a copy a stamp of its own, so that its original's log does not follow it."""
    _set_stamp(db, secrets.token_bytes(2 * _HALF))


def log_belongs(database: Path) -> bool:
    """Whether the log was written for this very file.

    Nobody may have the database open: the files must hold still, and closing one drops this process's locks on it.
    """
    if not database.exists():
        return False
    with database.open("rb") as file:
        header = file.read(_DATABASE_HEADER_SIZE)
    if header[_JOURNAL_MODE] != _WRITE_AHEAD:
        return False
    logged = _stamps_in(log_of(database))
    if not logged:
        # It holds no finished write of ours. Another program may have written it, and SQLite is left to judge.
        return True
    own = header[_STAMP]
    log_starts_here = logged[0][:_HALF] == own[_HALF:]
    log_is_partly_folded_in = own in logged
    return log_starts_here or log_is_partly_folded_in


def _set_stamp(db: sqlite3.Connection, stamp: bytes) -> None:
    db.execute(f"PRAGMA application_id = {int.from_bytes(stamp, signed=True)}")


def _stamps_in(log: Path) -> list[bytes]:
    """The stamp of each write in the log, oldest first."""
    stamps: list[bytes] = []
    with log.open("rb") as file:
        header = file.read(_LOG_HEADER.size)
        if len(header) < _LOG_HEADER.size:
            return stamps
        page_size, salt = _LOG_HEADER.unpack(header)
        frame_size = _FRAME_HEADER.size + page_size
        frames = (log.stat().st_size - _LOG_HEADER.size) // frame_size
        for _ in range(frames):
            frame = file.read(frame_size)
            page_number, frame_salt = _FRAME_HEADER.unpack_from(frame)
            if frame_salt != salt:
                # The rest is left over from before the log last started afresh.
                break
            if page_number == 1:
                stamps.append(frame[_FRAME_HEADER.size :][_STAMP])
    return stamps
