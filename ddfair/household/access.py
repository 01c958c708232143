"""Links and PINs. The database holds only their hashes."""

import base64
import hashlib
import hmac
import math
import secrets
import sqlite3
import threading
import time
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.explain.words import counted
from ddfair.household.storage.store import Store, log

FREE_TRIES, FIRST_WAIT, LONGEST_WAIT = 5, 60, 86_400
# Each slow hash takes 32 MB, so few may run at once.
_HASHING = threading.Semaphore(2)


class NoEntry(InputError):
    """The link or the PIN does not give access."""


class Pass(NamedTuple):
    """A link, and for a person the key that their PIN unlocked. The organiser's link needs none."""

    link: str
    key: str = ""


class Door(NamedTuple):
    """All that a link shows before its PIN. `person` is None for the organiser."""

    division: str
    person: str | None
    has_pin: bool


def new_link() -> str:
    return secrets.token_urlsafe(24)


def person_link(organiser_link: str, salt: str) -> str:
    """Derived from the organiser's link, so that the organiser can see it again though it is never stored."""
    return base64.urlsafe_b64encode(hmac.digest(organiser_link.encode(), salt.encode(), "sha256")[:24]).decode()


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def door(store: Store, link: str) -> Door:
    with store.reading() as db:
        if division := _organised(db, link):
            return Door(division["name"], None, False)
        person = _linked(db, link)
        return Door(_division_of(db, person)["name"], person["name"], person["pin_hash"] is not None)


def set_pin(store: Store, link: str, pin: str) -> Pass:
    if not 4 <= len(pin.strip()) <= 64:
        raise InputError("A PIN needs from 4 to 64 digits or letters.")
    with store.reading() as db:
        _linked(db, link)
    pin_hash = _slow_hash(link, pin, secrets.token_hex(16))
    with store.writing() as db:
        person = _linked(db, link)
        if person["pin_hash"] is not None:
            raise NoEntry("This link already has a PIN. If you did not set it, ask the organiser to reset your link.")
        db.execute("UPDATE people SET pin_hash = ? WHERE id = ?", (pin_hash, person["id"]))
        log(db, person["division"], f"{person['name']}'s link was opened and given a PIN.")
    return Pass(link, _key(link, pin_hash))


def unlock(store: Store, link: str, pin: str) -> Pass:
    """A try counts as wrong before it is checked, so guessing in parallel gains nothing."""
    with store.writing() as db:
        person = _linked(db, link)
        if person["pin_hash"] is None:
            raise NoEntry("This link has no PIN yet. Reload the page to choose one.")
        if (wait := person["locked_until"] - time.time()) > 0:
            raise NoEntry(f"There were too many wrong PINs. Try again in {counted(math.ceil(wait / 60), 'minute')}.")
        wrong = person["wrong_pins"] + 1
        wait = min(LONGEST_WAIT, FIRST_WAIT * 2 ** min(20, wrong - FREE_TRIES)) if wrong >= FREE_TRIES else 0
        _count_tries(db, person, wrong, time.time() + wait if wait else 0)
    right = hmac.compare_digest(_slow_hash(link, pin, person["pin_hash"].split("$")[1]), person["pin_hash"])
    with store.writing() as db:
        _linked(db, link)
        if right:
            _count_tries(db, person, 0, 0)
            return Pass(link, _key(link, person["pin_hash"]))
        if wait:
            log(db, person["division"], f"{person['name']}'s link was paused after {wrong} wrong PINs.")
    raise NoEntry("That is not the PIN. If it is forgotten, the organiser can reset your link, which erases your list.")


def as_organiser(db: sqlite3.Connection, link: str) -> sqlite3.Row:
    if not (division := _organised(db, link)):
        _linked(db, link)
        raise NoEntry("Only the organiser can do that.")
    return division


def as_person(db: sqlite3.Connection, entry: Pass) -> tuple[sqlite3.Row, sqlite3.Row]:
    """The division and the person."""
    person = _linked(db, entry.link)
    if person["pin_hash"] is None or not hmac.compare_digest(
        digest(entry.key), digest(_key(entry.link, person["pin_hash"]))
    ):
        raise NoEntry("Enter your PIN first.")
    return _division_of(db, person), person


def as_anyone(db: sqlite3.Connection, entry: Pass) -> sqlite3.Row:
    """The division, for its organiser or for one of its people."""
    return _organised(db, entry.link) or as_person(db, entry)[0]


def require_open(division: sqlite3.Row) -> None:
    if division["result"] is not None:
        raise InputError("The division has been closed, so this change was not made and does not count.")


def _organised(db: sqlite3.Connection, link: str) -> sqlite3.Row | None:
    row: sqlite3.Row | None = db.execute("SELECT * FROM divisions WHERE link_hash = ?", (digest(link),)).fetchone()
    return row


def _linked(db: sqlite3.Connection, link: str) -> sqlite3.Row:
    person: sqlite3.Row | None = db.execute("SELECT * FROM people WHERE link_hash = ?", (digest(link),)).fetchone()
    if person is None:
        raise NoEntry(
            "This link does not open anything. It may be cut short, or have been replaced, or the division may have "
            "been deleted. Ask the organiser for your link."
        )
    return person


def _division_of(db: sqlite3.Connection, person: sqlite3.Row) -> sqlite3.Row:
    division: sqlite3.Row = db.execute("SELECT * FROM divisions WHERE id = ?", (person["division"],)).fetchone()
    return division


def _count_tries(db: sqlite3.Connection, person: sqlite3.Row, wrong: int, until: float) -> None:
    db.execute("UPDATE people SET wrong_pins = ?, locked_until = ? WHERE id = ?", (wrong, until, person["id"]))


def _slow_hash(link: str, pin: str, salt: str) -> str:
    """The link is mixed in, so a copy of the database alone is no help in guessing a short PIN."""
    secret = f"{link} {pin.strip()}".encode(errors="replace")
    with _HASHING:
        return f"scrypt${salt}${hashlib.scrypt(secret, salt=salt.encode(), n=2**15, r=8, p=1, maxmem=2**26).hex()}"


def _key(link: str, pin_hash: str) -> str:
    return hmac.new(pin_hash.encode(), link.encode(), "sha256").hexdigest()
