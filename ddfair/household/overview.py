"""What everyone in a division may see. Nothing here holds a ranking."""

import json
import sqlite3
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ddfair.household.access import Pass, as_anyone, digest
from ddfair.household.storage.store import Store
from ddfair.model import Instance, Kind, Tiers


class Person(NamedTuple):
    id: int
    name: str
    share: Fraction
    finished: bool


class Item(NamedTuple):
    id: int
    name: str
    note: str
    cents: int | None
    promised: str | None
    has_photo: bool


@dataclass(frozen=True)
class Result:
    """Stored at the close, with its wording, so that no later version changes it.

    Bundles are in the order of the item list, which says nothing of anyone's ranking. `totals` holds each
    person's appraised total and their share of the whole, and `payments` payer, payee and amount.
    """

    closed: str
    bundles: dict[str, list[str]]
    headline: str
    guarantees: list[str]
    assumption: str
    method: str
    remarks: list[str]
    totals: dict[str, list[int]]
    payments: list[tuple[str, str, int]]


@dataclass(frozen=True)
class Overview:
    """`seed` is None until the close. `commitment` is the SHA-256 of its digits."""

    name: str
    kind: Kind
    currency: str
    terms: int
    commitment: str
    seed: str | None
    people: tuple[Person, ...]
    items: tuple[Item, ...]
    log: tuple[tuple[str, str], ...]
    result: Result | None

    def case(self, lists: dict[str, Tiers]) -> Instance:
        """The case in which people left out of `lists` have no preferences."""
        return Instance(
            {person.name: lists.get(person.name, ()) for person in self.people},
            [item.name for item in self.items],
            self.kind,
            {person.name: person.share for person in self.people},
            {p.name: [item.name for item in self.items if item.promised == p.name] for p in self.people},
        )


def overview(store: Store, entry: Pass) -> Overview:
    with store.reading() as db:
        return read_overview(db, as_anyone(db, entry))


def photos(store: Store, entry: Pass) -> dict[str, bytes]:
    """By the item's name."""
    with store.reading() as db:
        query = "SELECT name, photo FROM items WHERE division = ? AND photo IS NOT NULL"
        return dict(map(tuple, db.execute(query, (as_anyone(db, entry)["id"],))))


def read_overview(db: sqlite3.Connection, division: sqlite3.Row) -> Overview:
    here = (division["id"],)
    # Someone who has changed their list since confirming it has not finished.
    query = """SELECT id, name, share, confirmed_terms = ? AND coalesce(draft, confirmed) = confirmed
        FROM people WHERE division = ? ORDER BY position"""
    rows = db.execute(query, (division["terms"], *here))
    people = tuple(Person(k, name, Fraction(share), bool(finished)) for k, name, share, finished in rows)
    names = {person.id: person.name for person in people}
    query = "SELECT id, name, note, cents, promised, length(photo) FROM items WHERE division = ? ORDER BY position"
    items = tuple(
        Item(k, name, note, cents, names.get(to), bool(size))
        for k, name, note, cents, to, size in db.execute(query, here)
    )
    lines = tuple(
        (at, text) for at, text in db.execute("SELECT at, text FROM log WHERE division = ? ORDER BY id", here)
    )
    result = None if division["result"] is None else Result(**json.loads(division["result"]))
    about = division["name"], division["kind"], division["currency"], division["terms"]
    return Overview(
        *about, digest(division["seed"]), division["seed"] if result else None, people, items, lines, result
    )


def pack(tiers: Tiers, items: tuple[Item, ...]) -> str:
    """A list as it is stored: by the items' ids, so that it survives a renaming."""
    ids = {item.name: item.id for item in items}
    return json.dumps([[ids[name] for name in tier] for tier in tiers])


def unpack(stored: str, items: tuple[Item, ...]) -> Tiers:
    """Items that have since been removed drop out."""
    names = {item.id: item.name for item in items}
    return tuple(kept for tier in json.loads(stored) if (kept := tuple(names[k] for k in tier if k in names)))
