"""The terms under which a list is made, and how two sets of them differ."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import msgspec

from ddfair.explain.words import percentages
from ddfair.household.records.money import MONEY_TERMS, money
from ddfair.household.storage.rows import DivisionRow, ItemRow, MoneyTerm, PersonRow, SnapshotRow
from ddfair.household.storage.tables import Tables
from ddfair.names import name_key


class Description(msgspec.Struct, frozen=True, array_like=True):
    name: str
    room: str
    note: str
    cents: int | None
    promised: int | None
    photo: int | None


class Terms(msgspec.Struct, frozen=True):
    """People and items are under their ids. The items are those of one round."""

    names: dict[int, str]
    shares: dict[int, str]
    items: dict[int, Description]
    currency: str
    money: MoneyTerm
    first_choices: bool


class Change(NamedTuple):
    """`items` are those that it is about. With `meaning`, they may no longer be what a person had in mind."""

    text: str
    items: tuple[int, ...] = ()
    meaning: bool = False


def read_terms(db: Tables, division: int, round_number: int) -> Terms:
    row, people = db.one(DivisionRow, id=division), db.all(PersonRow, division=division)
    items = db.all(ItemRow, division=division, round=round_number, part_of=None)
    return Terms(
        {person.id: person.name for person in people},
        {person.id: person.share for person in people},
        {x.id: Description(x.name, x.room, x.note, x.cents, x.promised, x.photo) for x in items},
        row.currency,
        row.money,
        bool(row.first_choices),
    )


def earlier_terms(db: Tables, division: int, number: int) -> Terms | None:
    """None for a list from format 1, which kept no earlier terms."""
    snapshot = db.find(SnapshotRow, division=division, terms=number)
    return msgspec.json.decode(snapshot.content, type=Terms) if snapshot else None


def differences(old: Terms, new: Terms) -> list[Change]:
    """Every way in which they differ. There is none exactly when they are equal."""
    changes = [Change(text) for text in _of_people(old, new)]
    # Whoever pays for things chose them at a price, which the shares and the money term are part of.
    priced = tuple(k for k, item in new.items.items() if item.cents) if new.money == "pay" else ()
    if old.shares != new.shares:
        shares = percentages({new.names[k]: Fraction(share) for k, share in new.shares.items()})
        changes.append(Change(f"The shares are now {shares}.", priced, True))
    if old.money != new.money:
        was, now = (MONEY_TERMS[terms.money].title for terms in (old, new))
        changes.append(Change(f"The term for money changed from “{was}” to “{now}”.", priced, True))
    if old.currency != new.currency:
        text = f"The currency changed from {old.currency or 'none'} to {new.currency or 'none'}."
        changes.append(Change(text, priced, True))
    if old.first_choices != new.first_choices:
        changes.append(Change(f"First choices {'now' if new.first_choices else 'no longer'} go by draw."))
    changes += [Change(f"{item.name} was removed.") for k, item in old.items.items() if k not in new.items]
    for k in new.items:
        changes += [Change(text, (k,), meaning) for text, meaning in _of_an_item(k, old, new)]
    return changes


def _of_people(old: Terms, new: Terms) -> Iterator[str]:
    for k, name in old.names.items():
        if k not in new.names:
            yield f"{name} was removed from the people."
        elif name != new.names[k]:
            yield f"{name} was renamed {new.names[k]}."
    yield from (f"{name} was added to the people." for k, name in new.names.items() if k not in old.names)


def _of_an_item(k: int, old: Terms, new: Terms) -> Iterator[tuple[str, bool]]:
    """A first note or photo only tells more about a thing. Another name, note or photo may make it another thing."""

    def amount(cents: int | None) -> str:
        return "none" if cents is None else money(cents, new.currency)

    now = new.items[k]
    was = old.items.get(k)
    if was is None:
        yield f"{now.name} was added{f', valued at {amount(now.cents)}' * (now.cents is not None)}.", False
        was = msgspec.structs.replace(now, promised=None)
    if was.name != now.name:
        yield f"{was.name} was renamed {now.name}.", name_key(was.name) != name_key(now.name)
    if was.room != now.room:
        yield f"The room of {now.name} changed from {was.room or 'none'} to {now.room or 'none'}.", False
    if was.note != now.note:
        before, after = (f"“{note}”" if note else "none" for note in (was.note, now.note))
        yield f"The note on {now.name} changed from {before} to {after}.", bool(was.note)
    if was.photo != now.photo:
        act = "added" if not was.photo else "replaced" if now.photo else "removed"
        yield f"The photo of {now.name} was {act}.", bool(was.photo)
    if was.cents != now.cents:
        yield f"The value of {now.name} changed from {amount(was.cents)} to {amount(now.cents)}.", new.money == "pay"
    if was.promised != now.promised:
        yield f"{now.name} is now promised to {new.names[now.promised] if now.promised else 'nobody'}.", False
