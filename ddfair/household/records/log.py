"""The record of what has happened, which everyone in a division can read."""

from datetime import UTC, datetime

from ddfair.errors import InputError
from ddfair.household.storage.rows import DivisionRow, LogKind, LogRow
from ddfair.household.storage.tables import Tables
from ddfair.names import tidy

MAX_NOTE = 500


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")


def log(db: Tables, division: int, text: str, kind: LogKind = "") -> None:
    db.insert(LogRow(division=division, at=now(), text=text, kind=kind))


def note_change(db: Tables, division: int) -> int:
    """Tell a close that is under way to start again. Returns the new count of changes."""
    row = db.one(DivisionRow, id=division)
    return db.update(row, changes=row.changes + 1).changes


def clean_note(note: str) -> str:
    note = tidy(note.encode(errors="replace").decode().replace("\0", " "))
    if len(note) > MAX_NOTE:
        raise InputError(f"The note has {len(note):,} characters, and the limit is {MAX_NOTE}. Shorten it.")
    return note
