"""What can go wrong with the disk or the database, each with its cause and its remedy."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

import msgspec

from ddfair.errors import InputError
from ddfair.translation import _

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
# SQLite reports a spent quota as a failed write, and a full disk as a failure to size its index of the log.
_NO_ROOM_FOR_SQLITE = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE)
_NO_ROOM_FOR_A_FILE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# What `tempfile` says when it can write in none of the folders that it tries.
_NO_TEMPORARY_FOLDER = "No usable temporary directory"


class StorageError(InputError):
    """The database could not be used, and nothing was changed."""


class DiskFull(StorageError):
    """The disk takes no more."""

    def __init__(self) -> None:
        super().__init__(
            _(
                "That was not saved, because the server's disk is full. What was saved before is unchanged. "
                "Delete a finished division, or ask whoever runs ddfair to make room. Then try again."
            )
        )


class Damaged(StorageError):
    """The file is not as ddfair wrote it."""

    def __init__(self) -> None:
        super().__init__(
            _(
                "The server's database file is damaged, so ddfair cannot use it. Whoever runs ddfair should stop it, "
                "and put the latest copy back with “ddfair host restore FILE”. That keeps the damaged file too."
            )
        )


@contextmanager
def explaining_faults() -> Iterator[None]:
    """Raise a fault of the disk or the database as a StorageError. A mistake in our own SQL stays what it is."""
    try:
        yield
    except (sqlite3.IntegrityError, sqlite3.ProgrammingError, sqlite3.InterfaceError):
        raise
    except msgspec.DecodeError as error:
        # SQLite cannot see damage inside a stored text.
        raise Damaged from error
    except sqlite3.Error as error:
        raise _database_fault(error) from error
    except OSError as error:
        if error.errno in _NO_ROOM_FOR_A_FILE or _NO_TEMPORARY_FOLDER in str(error):
            raise DiskFull from error
        raise _other_fault(error.strerror or str(error)) from error


def _database_fault(error: sqlite3.Error) -> StorageError:
    # Only Python's own complaint, that a stored text is not UTF-8, comes without a code.
    code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)
    family_of_code = code & 0xFF
    if family_of_code in _DAMAGE:
        return Damaged()
    if code in _NO_ROOM_FOR_SQLITE:
        return DiskFull()
    return _other_fault(str(error))


def _other_fault(cause: str) -> StorageError:
    # Translators: {cause} is the operating system's or the database's own message.
    message = _(
        "That was not done, because the server cannot use its storage ({cause}). Tell whoever runs ddfair.", cause=cause
    )
    return StorageError(message)
