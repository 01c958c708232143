"""PINs: choosing and checking one, and signing a person in and out."""

import hashlib
import hmac
import math
import secrets
import threading
import time
from collections.abc import Callable

from ddfair.errors import InputError
from ddfair.household.entry.access import (
    NoEntry,
    Pass,
    as_person,
    digest,
    known_device,
    linked,
    loan,
    new_secret,
)
from ddfair.household.records.log import Event, log
from ddfair.household.storage.rows import DivisionRow, PersonRow, RoundRow, SignInRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.translation import _, ngettext, sentences

FREE_TRIES, FIRST_WAIT, LONGEST_WAIT = 5, 60, 86_400
# How many seconds a key lasts: one that only the open page holds, and one that the phone keeps.
VISIT, STAY = 86_400, 90 * 86_400
# Each slow hash takes 32 MB, so few may run at once.
_HASHING = threading.Semaphore(2)


def set_pin(store: Store, entry: Pass, pin: str, stay: bool = False) -> Pass:
    """A person's first visit."""
    with store.reading() as db:
        _person(db, entry)
    pin_hash = new_hash(entry.link, pin)
    with store.writing() as db:
        person = _person(db, entry)
        if person.pin_hash is not None:
            raise NoEntry(_("This link already has a PIN. Reload the page."))
        db.update(person, pin_hash=pin_hash)
        event = Event("pin set", person.name, details=("lent device",) if loan(db, person.division, entry) else ())
        log(db, person.division, event, despite_limit=True)
        return _sign_in(db, person, entry, stay)


def unlock(store: Store, entry: Pass, pin: str, stay: bool = False) -> Pass:
    # Translators: "It" is the person's PIN.
    advice = _("If it is forgotten, the organiser can reset your link. Your list then still counts.")
    check_pin(store, lambda db: _person(db, entry), entry.link, pin, advice)
    with store.writing() as db:
        return _sign_in(db, _person(db, entry), entry, stay)


def prolong(store: Store, entry: Pass) -> None:
    """Let a key that the phone keeps last as long again."""
    with store.writing() as db:
        division, person = as_person(db, entry)
        if loan(db, division.id, entry):
            raise NoEntry(_("Nobody can stay signed in on a handed-over device."))
        db.update(db.one(SignInRow, person=person.id, key_hash=digest(entry.key)), expires=time.time() + STAY)


def lock(store: Store, entry: Pass) -> None:
    """End this key, and the person's others on the same device."""
    with store.writing() as db:
        if sign_in := db.find(SignInRow, person=_person(db, entry).id, key_hash=digest(entry.key)):
            db.delete(SignInRow, person=sign_in.person, device_hash=sign_in.device_hash)


def _person(db: Tables, entry: Pass) -> PersonRow:
    if (person := linked(db, entry.link)[1]) is None:
        raise NoEntry(_("This is the organiser's link. Open your own."))
    if person.disowned_at:
        raise NoEntry(_("This link is shut, because someone else had set its PIN. Ask the organiser for a new one."))
    return person


def _sign_in(db: Tables, person: PersonRow, entry: Pass, stay: bool) -> Pass:
    lent = loan(db, person.division, entry)
    if not lent and known_device(db, person.division, entry):
        raise NoEntry(_("This browser is the organiser's, and has not been handed over. Reload the page."))
    if lent and stay:
        raise NoEntry(_("Nobody can stay signed in on a handed-over device."))
    if lent and lent.paper == person.id and (round := db.find(RoundRow, division=person.division, result=None)):
        db.update(lent, paper=None)
        log(db, person.division, Event("paper", person.name, number=round.number), despite_limit=True)
    for old in db.all(SignInRow, person=person.id):
        if old.expires < time.time():
            db.delete(SignInRow, id=old.id)
    key, expires = new_secret(), time.time() + (STAY if stay else VISIT)
    db.insert(SignInRow(person=person.id, key_hash=digest(key), device_hash=digest(entry.device), expires=expires))
    return entry._replace(key=key)


def check_pin(
    store: Store, whose: Callable[[Tables], PersonRow | DivisionRow], link: str, pin: str, advice: str
) -> None:
    """A try counts as wrong before it is checked, so guessing in parallel gains nothing."""
    with store.writing() as db:
        row = whose(db)
        if row.pin_hash is None:
            raise NoEntry(_("This link has no PIN yet. Reload the page to choose one."))
        # More than the whole pause is left only if the clock has been put back, and that ends it.
        wait = row.locked_until - time.time()
        if 0 < wait <= _pause(row.wrong_pins):
            raise NoEntry(
                ngettext(
                    "There were too many wrong PINs. Try again in {count} minute.",
                    "There were too many wrong PINs. Try again in {count} minutes.",
                    math.ceil(wait / 60),
                )
            )
        wrong = row.wrong_pins + 1
        wait = _pause(wrong)
        db.update(row, wrong_pins=wrong, locked_until=time.time() + wait if wait else 0)
    right = hmac.compare_digest(_slow_hash(link, pin, row.pin_hash.split("$")[1]), row.pin_hash)
    with store.writing() as db:
        row = whose(db)
        if right:
            db.update(row, wrong_pins=0, locked_until=0)
            return
        if wait and isinstance(row, PersonRow):
            log(db, row.division, Event("paused", row.name, number=wrong), despite_limit=True)
        elif wait:
            log(db, row.id, Event("paused", number=wrong), despite_limit=True)
    minutes = math.ceil(wait / 60)
    pause = ngettext("Wait a minute before you try again.", "Wait {count} minutes before you try again.", minutes)
    raise NoEntry(sentences(_("That is not the PIN."), pause if wait else "", advice))


def _pause(wrong_pins: int) -> int:
    """The seconds for which so many wrong PINs in a row shut a link."""
    if wrong_pins < FREE_TRIES:
        return 0
    return min(LONGEST_WAIT, FIRST_WAIT << min(20, wrong_pins - FREE_TRIES))


def typed_twice(pin: str, again: str) -> str:
    """A new PIN, if both boxes hold the same."""
    if pin != again:
        raise InputError(_("The two PINs differ. Type them again."))
    return pin


def new_hash(link: str, pin: str) -> str:
    if not 4 <= len(pin.strip()) <= 64:
        raise InputError(_("A PIN needs from 4 to 64 digits or letters."))
    return _slow_hash(link, pin, secrets.token_hex(16))


def _slow_hash(link: str, pin: str, salt: str) -> str:
    """The link is mixed in, so a copy of the database alone is no help in guessing a short PIN."""
    secret = f"{link} {pin.strip()}".encode(errors="replace")
    with _HASHING:
        return f"scrypt${salt}${hashlib.scrypt(secret, salt=salt.encode(), n=2**15, r=8, p=1, maxmem=2**26).hex()}"
