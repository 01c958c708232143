"""The record of what has happened, which everyone in a division can read. It holds facts, worded in views/."""

from datetime import UTC, date, datetime
from typing import Literal, get_args
from zoneinfo import ZoneInfo

import msgspec

from ddfair.errors import InputError
from ddfair.household.records.results import Amendment, Release, stored
from ddfair.household.records.terms import Change
from ddfair.household.storage.rows import DivisionRow, LogKind, LogRow
from ddfair.household.storage.store import require_room
from ddfair.household.storage.tables import Tables
from ddfair.names import tidy
from ddfair.notation import moment
from ddfair.translation import ngettext

MAX_NOTE = 500
_TIME = "%Y-%m-%d %H:%M UTC"
Notable = Literal["removed", "renamed", "reset", "called off", "restored", "new link", "paper", "disowned", "restarted"]
Ordinary = Literal[
    "created", "edited", "pin set", "paused", "opened", "closed", "amended", "signed", "asked", "moved", "refused",
    "withdrawn", "date", "disputed",
]  # fmt: skip

Detail = Literal["pin", "list", "sealed list", "acceptance", "objection", "lent device", "open round"]


class Event(msgspec.Struct, frozen=True, omit_defaults=True):
    """People and things are under the names that they had at the time. `words` are a person's own."""

    what: Notable | Ordinary
    person: str = ""
    names: tuple[str, ...] = ()
    number: int = 0
    words: str = ""
    details: tuple[Detail, ...] = ()
    changes: tuple[Change, ...] = ()
    amendment: Amendment | None = None
    day: date | None = None


read_event = msgspec.json.Decoder(Event).decode


def now() -> str:
    return stored_time(datetime.now(UTC))


def stored_time(time: datetime) -> str:
    return time.strftime(_TIME)


def time_of(at: str) -> datetime:
    return datetime.strptime(at, _TIME).replace(tzinfo=UTC)


def local_time(at: str, zone: str) -> str:
    """A stored time for showing, in a zone such as "Europe/Rome". One that cannot be converted stays as it is."""
    try:
        time = time_of(at).astimezone(ZoneInfo(zone or "UTC"))
    except (ValueError, LookupError, OSError, OverflowError):
        return at
    short_name = time.strftime("%Z")
    # A zone without a short name has only its offset, such as "+0545".
    zone_name = short_name if short_name.isalpha() else f"UTC{short_name}"
    return f"{moment(time)} {zone_name}"


def log(db: Tables, division: int, event: Event, despite_limit: bool = False) -> None:
    """The log counts toward the storage limit. `despite_limit` is for what frees room, or can happen only so often."""
    db.insert(LogRow(division=division, at=now(), text="", kind=kind_of_line(event), event=stored(event)))
    if not despite_limit:
        require_room(db)


def kind_of_line(event: Event) -> LogKind:
    """A notable line is printed in the agreement. So is a correction of the organiser's that someone refused."""
    is_refused_correction = event.what == "refused" and not isinstance(event.amendment, Release)
    return "notable" if is_refused_correction or event.what in get_args(Notable) else ""


def note_change(db: Tables, division: int) -> int:
    """Tell a close that is under way to start again. Returns the new count of changes."""
    row = db.one(DivisionRow, id=division)
    return db.update(row, changes=row.changes + 1, changed_at=now()).changes


def clean_note(note: str) -> str:
    note = tidy(note.encode(errors="replace").decode().replace("\0", " "))
    if len(note) > MAX_NOTE:
        raise InputError(
            ngettext(
                "The note has {count} character, and the limit is {most}. Shorten it.",
                "The note has {count} characters, and the limit is {most}. Shorten it.",
                len(note),
                most=MAX_NOTE,
            )
        )
    return note
