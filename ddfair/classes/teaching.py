"""What a lecturer does. They are known by their device's cookie, so nothing secret is ever on the projector."""

import secrets
import time
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from msgspec import json

from ddfair.classes.answers import Answers, checked_things
from ddfair.errors import InputError
from ddfair.household.entry.access import NoEntry, digest, new_secret
from ddfair.household.storage.rows import ClassRow, SeatRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables
from ddfair.translation import _

DAYS, MAX_CLASSES = 30, 200
# No two of these look alike, and without vowels they spell no word.
_LETTERS, _CODE_LENGTH = "23456789BCDFGHJKMNPQRTVWX", 5


class Stage(IntEnum):
    JOINING, GAPS, PAIRS, THREES, OWN = range(5)


class Roll(NamedTuple):
    """A class as it stands. `late` have answered since the answers were drawn."""

    code: str
    things: tuple[str, ...]
    expires: float
    door_open: bool
    stage: Stage
    draws: int
    joined: int
    answered: int
    late: int


def start(store: Store, device: str, names: Sequence[str]) -> str:
    """Returns the code that students join with."""
    things, holder = checked_things(names), _holder(device)
    with store.writing() as db:
        require_room(db)
        if db.count(ClassRow) >= MAX_CLASSES:
            raise InputError(f"This server holds its limit of {MAX_CLASSES} classes. End one first.")
        while db.count(ClassRow, code=(code := "".join(secrets.choice(_LETTERS) for _place in range(_CODE_LENGTH)))):
            pass
        stored, expires = json.encode(things).decode(), time.time() + DAYS * 86_400
        db.insert(ClassRow(code=code, device_hash=holder, things=stored, salt=new_secret(), expires=expires))
    return code


def own_classes(store: Store, device: str) -> list[str]:
    """Their codes, the latest first."""
    with store.reading() as db:
        return [row.code for row in reversed(db.all(ClassRow, device_hash=digest(device))) if row.expires > time.time()]


def roll(store: Store, device: str, code: str) -> Roll:
    with store.reading() as db:
        row = _own(db, device, code)
        joined, drawn = db.count(SeatRow, lecture=row.id, removed=0), db.count(SeatRow, lecture=row.id, drawn=1)
        answered = joined - db.count(SeatRow, lecture=row.id, removed=0, numbers=None)
    counts = joined, answered, answered - drawn if row.stage else 0
    return Roll(row.code, things_of(row), row.expires, bool(row.door_open), Stage(row.stage), row.draws, *counts)


def answers(store: Store, device: str, code: str, late_too: bool = False) -> tuple[Answers, list[int]]:
    """And the seat of each. Those that are drawn come first, so a student has one number with or without the late."""
    with store.reading() as db:
        row = _own(db, device, code)
        seats = db.all(SeatRow, lecture=row.id, drawn=1)
        seats += [seat for seat in db.all(SeatRow, lecture=row.id, drawn=0) if seat.numbers and late_too]
    return answers_in(row, seats), [seat.id for seat in seats]


def show(store: Store, device: str, code: str, stage: Stage) -> None:
    """On leaving the first stage the answers so far are drawn: the figures and the groups then stay as they are."""
    with store.writing() as db:
        if (row := _own(db, device, code)).stage == Stage.JOINING < stage:
            _draw(db, row)
        db.update(row, stage=int(stage))


def count_the_late(store: Store, device: str, code: str) -> None:
    with store.writing() as db:
        _draw(db, _own(db, device, code))


def set_door(store: Store, device: str, code: str, is_open: bool) -> None:
    """Whoever has joined can still answer."""
    with store.writing() as db:
        db.update(_own(db, device, code), door_open=int(is_open))


def remove_answer(store: Store, device: str, code: str, seat: int) -> None:
    """That phone cannot answer again."""
    with store.writing() as db:
        row = _own(db, device, code)
        if found := db.find(SeatRow, id=seat, lecture=row.id):
            db.delete(SeatRow, id=found.id)
            db.insert(SeatRow(lecture=row.id, key_hash=found.key_hash, removed=1))
            db.update(row, draws=row.draws + found.drawn)


def moving_link(store: Store, device: str, code: str) -> str:
    """The device that opens it becomes the lecturer's. It works once."""
    with store.writing() as db:
        db.update(_own(db, device, code), link_hash=digest(link := new_secret()))
    return link


def move_here(store: Store, device: str, link: str) -> str:
    with store.writing() as db:
        if (row := db.find(ClassRow, link_hash=digest(link))) is None:
            raise NoEntry("That link moves no class here. It works only once, so make another.")
        return db.update(row, device_hash=_holder(device), link_hash=None).code


def end(store: Store, device: str, code: str) -> None:
    """Delete it, with all its answers."""
    with store.writing() as db:
        db.delete(ClassRow, id=_own(db, device, code).id)


def delete_expired(store: Store) -> None:
    with store.reading() as db:
        expired = [row.id for row in db.all(ClassRow) if row.expires <= time.time()]
    if expired:
        with store.writing() as db:
            for number in expired:
                db.delete(ClassRow, id=number)


def class_with(db: Tables, code: str) -> ClassRow:
    if (row := db.find(ClassRow, code=code.strip().upper())) is None or row.expires <= time.time():
        raise NoEntry(_("No class has this code. It may have ended. If not, check the address against the screen."))
    return row


def things_of(row: ClassRow) -> tuple[str, ...]:
    return json.decode(row.things, type=tuple[str, ...])


def answers_in(row: ClassRow, seats: Sequence[SeatRow]) -> Answers:
    return Answers(things_of(row), tuple(json.decode(seat.numbers or "", type=tuple[int, ...]) for seat in seats))


def _own(db: Tables, device: str, code: str) -> ClassRow:
    if (row := class_with(db, code)).device_hash != digest(device):
        raise NoEntry("This class is run from another computer now.")
    return row


def _holder(device: str) -> str:
    if not device:
        raise InputError("This browser keeps no cookies, so it could not find the class again. Allow them, and reload.")
    return digest(device)


def _draw(db: Tables, row: ClassRow) -> None:
    if waiting := [seat for seat in db.all(SeatRow, lecture=row.id, drawn=0) if seat.numbers]:
        for seat in waiting:
            db.update(seat, drawn=1)
        db.update(row, draws=row.draws + 1)
