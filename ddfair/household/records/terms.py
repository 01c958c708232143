"""The terms under which a list is made, and how two sets of them differ."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Literal

import msgspec

from ddfair.currencies import Currency, sign_of
from ddfair.household.records.account import Booking, Bookings, costs_anyone, in_digits, read_bookings, reckon
from ddfair.household.records.disputes import value_text
from ddfair.household.storage.rows import DivisionRow, ItemRow, MoneyTerm, PersonRow, SnapshotRow
from ddfair.household.storage.tables import Tables
from ddfair.names import name_key

OfAThing = Literal["added", "removed", "for sale", "gift", "name", "room", "note", "photo", "value", "promise"]
OfAll = Literal[
    "joined", "left", "renamed", "shares", "money", "currency", "draw", "described", "booking", "less money"
]
# Someone who made choices before one of these changes is not done until they have read it.
_NEEDING_CONSENT = {"promise", "for sale", "gift", "joined", "left", "renamed"}
_NEEDING_CONSENT |= {"shares", "money", "less money", "draw", "described"}


class Description(msgspec.Struct, frozen=True, array_like=True):
    name: str
    room: str
    note: str
    cents: int | None
    promised: int | None
    photo: int | None


class Terms(msgspec.Struct, frozen=True):
    """People and items are under their ids. The items are those to be divided in one round.

    Terms are as people see them: the shares add up to 1, and the currency is its sign. So `£` and `GBP` are the same.

    Earlier terms that are not known in full have a sentence that has `described` how they differ from later ones.
    `gifts` have their names and recipients. The `bookings` are terms only until the first close.
    """

    names: dict[int, str]
    shares: dict[int, str]
    items: dict[int, Description]
    currency: str
    money: MoneyTerm
    first_choices: bool
    digits: int = 2
    for_sale: tuple[int, ...] = ()
    described: str = ""
    gifts: dict[int, tuple[str, str]] = {}
    bookings: Bookings = ()

    def value(self, item: int) -> str:
        """As a decimal, so that it reads the same whatever the digits. It is empty if the thing has none."""
        return value_text(self.items[item].cents, Currency(digits=self.digits))

    def has_price(self, item: int) -> bool:
        return self.money == "pay" and bool(self.items[item].cents)


class Change(msgspec.Struct, frozen=True, omit_defaults=True):
    """`name` is what the thing or the person was called at the time, as either may be gone when this is read.

    For a thing that is added, `new` is its value. A "described" change has its sentence as `new`.
    A "booking" has the line of the account as it `was` and is `now`, with sums of so many `digits`.
    """

    what: OfAThing | OfAll
    name: str = ""
    old: str = ""
    new: str = ""
    item: int = 0
    currency: str = ""
    shares: dict[str, str] = {}
    was: Booking | None = None
    now: Booking | None = None
    digits: int = 2


def read_terms(db: Tables, division: int, round_number: int) -> Terms:
    row, people = db.one(DivisionRow, id=division), db.all(PersonRow, division=division)
    items = db.all(ItemRow, division=division, round=round_number, part_of=None)
    listed = [x for x in items if not x.for_sale and not x.gift]
    whole = sum(Fraction(person.share) for person in people)
    return Terms(
        {person.id: person.name for person in people},
        {person.id: str(Fraction(person.share) / whole) for person in people},
        {x.id: Description(x.name, x.room, x.note, x.cents, x.promised, x.photo) for x in listed},
        sign_of(row.currency),
        row.money,
        bool(row.first_choices),
        row.digits,
        tuple(x.id for x in items if x.for_sale),
        gifts={x.id: (x.name, x.gift) for x in items if x.gift},
        bookings=read_bookings(row.account) if round_number == 1 else (),
    )


def earlier_terms(db: Tables, division: int, number: int) -> Terms:
    """Those that some list still rests on."""
    return msgspec.json.decode(db.one(SnapshotRow, division=division, terms=number).content, type=Terms)


def differences(old: Terms, new: Terms) -> list[Change]:
    """Every way in which they differ, but for the digits in which sums are stored."""
    changes = [Change("described", new=old.described)] if old.described else []
    changes += _of_people(old, new)
    if old.shares != new.shares:
        changes.append(Change("shares", shares={new.names[k]: share for k, share in new.shares.items()}))
    if old.money != new.money:
        changes.append(Change("money", old=old.money, new=new.money))
    if old.currency != new.currency:
        changes.append(Change("currency", old=old.currency, new=new.currency))
    if old.first_choices != new.first_choices:
        changes.append(Change("draw", new="on" if new.first_choices else ""))
    gone = ((k, item.name) for k, item in old.items.items() if k not in new.items and k not in new.gifts)
    changes += [Change("for sale" if k in new.for_sale else "removed", name) for k, name in gone]
    changes += _of_gifts(old, new)
    changes += _of_the_account(old, new)
    return changes + [change for k in new.items for change in _of_an_item(k, old, new)]


def need_consent(changes: Iterable[Change]) -> bool:
    """Whether a close waits until these changes have been read. A name in other capitals is the same person's."""
    weighty = [change for change in changes if change.what in _NEEDING_CONSENT]
    return any(change.what != "renamed" or name_key(change.old) != name_key(change.name) for change in weighty)


def _of_people(old: Terms, new: Terms) -> Iterator[Change]:
    for k, name in old.names.items():
        if k not in new.names:
            yield Change("left", name)
        elif name != new.names[k]:
            yield Change("renamed", new.names[k], old=name)
    yield from (Change("joined", name) for k, name in new.names.items() if k not in old.names)


def _of_gifts(old: Terms, new: Terms) -> Iterator[Change]:
    """A gift that is taken back is on the list again, and is told of as a thing that was added."""
    for k, (name, recipient) in new.gifts.items():
        if old.gifts.get(k) != (name, recipient):
            yield Change("gift", name, new=recipient)


def _of_the_account(old: Terms, new: Terms) -> Iterator[Change]:
    digits = max(old.digits, new.digits)
    before, after = (in_digits(terms.bookings, terms.digits, digits) for terms in (old, new))
    was, now = ({booking.label: booking for booking in bookings} for bookings in (before, after))
    for label in was | now:
        if was.get(label) != now.get(label):
            yield Change("booking", was=was.get(label), now=now.get(label), currency=new.currency, digits=digits)
    if costs_anyone(reckon(before, 0), reckon(after, 0)):
        yield Change("less money")


def _of_an_item(k: int, old: Terms, new: Terms) -> Iterator[Change]:
    now, was = new.items[k], old.items.get(k)
    if was == now and old.digits == new.digits:
        return
    if was is None:
        yield Change("added", now.name, new=new.value(k), item=k, currency=new.currency)
    else:
        columns: dict[OfAThing, tuple[str, str]] = {
            "name": (was.name, now.name),
            "room": (was.room, now.room),
            "note": (was.note, now.note),
            "photo": (str(was.photo or ""), str(now.photo or "")),
            "value": (old.value(k), new.value(k)),
        }
        for what, (before, after) in columns.items():
            if before != after:
                yield Change(what, now.name, before, after, k, new.currency if what == "value" else "")
    if (was and was.promised) != now.promised:
        yield Change("promise", now.name, new=new.names[now.promised] if now.promised else "", item=k)
