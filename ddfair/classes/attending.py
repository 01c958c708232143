"""What a student does. They have no name: their seat is known by their phone's cookie alone."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from msgspec import json

from ddfair.classes.answers import checked_numbers, shown_things
from ddfair.classes.results import OwnResult, own_result
from ddfair.classes.teaching import Stage, answers_in, class_with, things_of
from ddfair.errors import InputError
from ddfair.household.entry.access import NoEntry, digest
from ddfair.household.storage.rows import ClassRow, SeatRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.translation import _

MAX_STUDENTS = 500


class Place(NamedTuple):
    """Where a student stands. `draw` is that of the groups. A `result` is left out if the phone has it already."""

    state: Literal["answering", "sent", "counted", "late", "alone", "result"]
    things: tuple[str, ...]
    numbers: tuple[int, ...] | None
    draw: int
    result: OwnResult | None = None


def attend(store: Store, device: str, code: str, known_draw: int | None = None) -> Place:
    """Take a seat, or find one's own again."""
    with store.reading() as db:
        row, seat = _seat(db, device, code)
        showing = bool(seat and seat.drawn and row.stage == Stage.OWN)
        drawn = db.all(SeatRow, lecture=row.id, drawn=1) if showing and known_draw != row.draws else []
    seat = seat or _join(store, device, code)
    numbers = json.decode(seat.numbers, type=tuple[int, ...]) if seat.numbers else None
    place = Place("answering", shown_things(things_of(row)), numbers, row.draws)
    if numbers and not showing:
        return place._replace(state="counted" if seat.drawn else "late" if row.stage else "sent")
    if drawn:
        result = own_result(answers_in(row, drawn), drawn.index(seat))
        return place._replace(state="result" if result else "alone", result=result)
    return place._replace(state="result") if showing else place


def answer(store: Store, device: str, code: str, numbers: Sequence[int]) -> None:
    """It can be changed until it has been drawn."""
    with store.writing() as db:
        row, seat = _seat(db, device, code)
        stored = json.encode(checked_numbers(numbers, things_of(row))).decode()
        if seat is None:
            raise NoEntry(_("You have not joined this class. Reload the page."))
        if seat.drawn and stored != seat.numbers:
            raise InputError(_("Your first answer is in the class's figures already, so it cannot be changed."))
        db.update(seat, numbers=stored)


def _join(store: Store, device: str, code: str) -> SeatRow:
    with store.writing() as db:
        row, seat = _seat(db, device, code)
        if seat:
            return seat
        if not row.door_open:
            raise NoEntry(_("The lecturer has closed the door, so nobody else can join. Ask them to open it."))
        if db.count(SeatRow, lecture=row.id) >= MAX_STUDENTS:
            raise NoEntry(
                _("This class is full: it takes {most} students. You can follow it on the screen.", most=MAX_STUDENTS)
            )
        return db.insert(SeatRow(lecture=row.id, key_hash=_key(row, device)))


def _seat(db: Tables, device: str, code: str) -> tuple[ClassRow, SeatRow | None]:
    row = class_with(db, code)
    if (seat := db.find(SeatRow, lecture=row.id, key_hash=_key(row, device))) and seat.removed:
        raise NoEntry(_("The lecturer has removed your answer. You can follow the class on the screen."))
    return row, seat


def _key(row: ClassRow, device: str) -> str:
    """Salted, so that a seat cannot be matched with the same phone in another class, or in a family."""
    if not device:
        raise InputError(_("This browser keeps no cookies, so it could not keep your place. Allow them, and reload."))
    return digest(f"{row.salt} {device}")
