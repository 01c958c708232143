"""What the organiser can do before the close, and deleting. Each change that matters to others is logged."""

import secrets
import sqlite3
from collections.abc import Mapping, Sequence

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.household.access import as_organiser, digest, new_link, person_link, require_open
from ddfair.household.money import money, read_cents
from ddfair.household.overview import Item, Person, read_overview
from ddfair.household.photos import clean_photo
from ddfair.household.storage import store as storage
from ddfair.household.storage.store import Store, log, require_room
from ddfair.limits import check_page_size
from ddfair.model import Instance, owners_in
from ddfair.names import clean_name, name_key, successors, tidy

MAX_NOTE, MAX_CURRENCY = 500, 8


def create(store: Store, name: str, case: Instance, currency: str = "") -> str:
    """Store the case's people, items and terms, but not its rankings. Returns the organiser's link."""
    with store.writing() as db:
        link, division = insert_division(db, name, case, currency)
        log(db, division, "The division was created, and its draw was sealed.")
    return link


def insert_division(db: sqlite3.Connection, name: str, case: Instance, currency: str) -> tuple[str, int]:
    name, currency = clean_name(name, "The division"), clean_name(currency, "The currency") if currency.strip() else ""
    if len(currency) > MAX_CURRENCY:
        raise InputError(f"The currency can have up to {MAX_CURRENCY} characters, such as € or USD.")
    _check_size(case)
    require_room(db)
    if db.execute("SELECT count(*) FROM divisions").fetchone()[0] >= storage.MAX_DIVISIONS:
        raise InputError(
            f"This server holds its limit of {storage.MAX_DIVISIONS} divisions. Delete a finished one first."
        )
    link = new_link()
    row = digest(link), name, case.kind, currency, str(secrets.randbits(128))
    division = db.execute(
        "INSERT INTO divisions (link_hash, name, kind, currency, seed) VALUES (?, ?, ?, ?, ?)", row
    ).lastrowid
    assert division
    _write_terms(db, division, link, case, {}, {})
    return link, division


def links(store: Store, link: str) -> dict[str, str]:
    """Each person's link. It shows nothing of theirs without their PIN."""
    with store.reading() as db:
        rows = db.execute(
            "SELECT name, salt FROM people WHERE division = ? ORDER BY position", (as_organiser(db, link)["id"],)
        )
        return {name: person_link(link, salt) for name, salt in rows}


def revise(store: Store, link: str, case: Instance, seen_terms: int, renaming: bool = True) -> None:
    """Change the people, items, shares and promises to those of `case`. Lists keep their order, and need confirming.

    Without `renaming`, a name that changed in place is someone or something new, which inherits nothing.
    """
    _check_size(case)
    with store.writing() as db:
        division = as_organiser(db, link)
        require_open(division)
        require_room(db)
        if division["terms"] != seen_terms:
            raise InputError("The lists were changed in another window, so this change was not made. Make it again.")
        old = read_overview(db, division)
        people, items = (
            successors([p.name for p in old.people], case.agents),
            successors([x.name for x in old.items], case.items),
        )
        if not renaming:
            people, items = ({a: b for a, b in now.items() if name_key(a) == name_key(b)} for now in (people, items))
        lines = _renamings(old.people, people, case.agents) + _renamings(old.items, items, case.items)
        if {p.name: p.share for p in old.people if p.name in people and p.share != case.shares[people[p.name]]}:
            lines.append(f"The shares are now {listing((f'{a} {s}' for a, s in case.shares.items()), 30)}.")
        promised = owners_in(case.promised)
        was = {items.get(x.name): people.get(x.promised) for x in old.items if x.promised}
        lines += [
            f"{x} is now promised to {promised.get(x, 'nobody')}." for x in case.items if promised.get(x) != was.get(x)
        ]
        kept_people = {people[p.name]: p.id for p in old.people if p.name in people}
        _write_terms(
            db, division["id"], link, case, kept_people, {items[x.name]: x.id for x in old.items if x.name in items}
        )
        if lines:
            db.execute("UPDATE divisions SET terms = terms + 1 WHERE id = ?", (division["id"],))
            log(db, division["id"], " ".join(lines))
        note_change(db, division["id"])
    store.scrub()


def describe_item(store: Store, link: str, item: int, note: str, value: str) -> None:
    note, cents = clean_note(note), read_cents(value)
    with store.writing() as db:
        division, row = _own_item(db, link, item)
        db.execute("UPDATE items SET note = ?, cents = ? WHERE id = ?", (note, cents, item))
        if note != row["note"]:
            log(db, division["id"], f"The note on {row['name']} was changed.")
        if cents != row["cents"]:
            worth = (
                "has no appraised value" if cents is None else f"is appraised at {money(cents, division['currency'])}"
            )
            log(db, division["id"], f"{row['name']} {worth}.")
        note_change(db, division["id"])


def set_photo(store: Store, link: str, item: int, data: bytes | None) -> None:
    with store.reading() as db:
        _own_item(db, link, item)
    photo = None if data is None else clean_photo(data)
    with store.writing() as db:
        division, row = _own_item(db, link, item)
        db.execute("UPDATE items SET photo = ? WHERE id = ?", (photo, item))
        log(db, division["id"], f"The photo of {row['name']} was {'changed' if photo else 'removed'}.")


def reset_link(store: Store, link: str, person: int) -> None:
    """Give a person a new link. Their PIN, their ranking and their explanation are erased, so nobody can read them."""
    with store.writing() as db:
        division = as_organiser(db, link)["id"]
        row = db.execute("SELECT name FROM people WHERE id = ? AND division = ?", (person, division)).fetchone()
        if row is None:
            raise InputError("That person is not in this division.")
        salt = secrets.token_hex(16)
        db.execute(
            """UPDATE people SET salt = ?, link_hash = ?, pin_hash = NULL, wrong_pins = 0, locked_until = 0,
            draft = NULL, revision = revision + 1, confirmed = NULL, confirmed_terms = NULL, account = NULL,
            consent = 0 WHERE id = ?""",
            (salt, digest(person_link(link, salt)), person),
        )
        log(db, division, f"The organiser reset {row['name']}'s link, which erased their ranking.")
        note_change(db, division)
    store.scrub()


def delete(store: Store, link: str) -> None:
    """Erase the division for good."""
    with store.writing() as db:
        db.execute("DELETE FROM divisions WHERE id = ?", (as_organiser(db, link)["id"],))
    store.scrub()


def note_change(db: sqlite3.Connection, division: int) -> None:
    """Tell a close that is under way to start again."""
    db.execute("UPDATE divisions SET changes = changes + 1 WHERE id = ?", (division,))


def clean_note(note: str) -> str:
    note = tidy(note.encode(errors="replace").decode())
    if len(note) > MAX_NOTE:
        raise InputError(f"The note has {len(note):,} characters, and the limit is {MAX_NOTE}. Shorten it.")
    return note


def _check_size(case: Instance) -> None:
    check_page_size(len(case.agents), len(case.items))
    if len(case.agents) < 2:
        raise InputError("A private division needs at least two people. Add another.")


def _own_item(db: sqlite3.Connection, link: str, item: int) -> tuple[sqlite3.Row, sqlite3.Row]:
    division = as_organiser(db, link)
    require_open(division)
    require_room(db)
    row = db.execute(
        "SELECT name, note, cents FROM items WHERE id = ? AND division = ?", (item, division["id"])
    ).fetchone()
    if row is None:
        raise InputError("That item is not in this division.")
    return division, row


def _renamings(old: Sequence[Person | Item], now: Mapping[str, str], names: Sequence[str]) -> list[str]:
    lines = [f"{was} was renamed {name}." for was, name in now.items() if was != name]
    lines += [f"{entry.name} was removed." for entry in old if entry.name not in now]
    return lines + [f"{name} was added." for name in names if name not in now.values()]


def _write_terms(
    db: sqlite3.Connection, division: int, link: str, case: Instance, people: dict[str, int], items: dict[str, int]
) -> None:
    """`people` and `items` give the ids of those that stay, under their new names."""
    for table, kept in (("people", people), ("items", items)):
        ids = [row[0] for row in db.execute(f"SELECT id FROM {table} WHERE division = ?", (division,))]
        db.executemany(f"DELETE FROM {table} WHERE id = ?", [(k,) for k in ids if k not in kept.values()])
    for position, name in enumerate(case.agents):
        if name not in people:
            salt = secrets.token_hex(16)
            query = "INSERT INTO people (division, position, name, salt, link_hash) VALUES (?, 0, '', ?, ?)"
            people[name] = db.execute(query, (division, salt, digest(person_link(link, salt)))).lastrowid or 0
        row = position, name, str(case.shares[name]), people[name]
        db.execute("UPDATE people SET position = ?, name = ?, share = ? WHERE id = ?", row)
    promised = {item: people[person] for item, person in owners_in(case.promised).items()}
    for position, name in enumerate(case.items):
        if name not in items:
            items[name] = (
                db.execute("INSERT INTO items (division, position, name) VALUES (?, 0, '')", (division,)).lastrowid or 0
            )
        db.execute(
            "UPDATE items SET position = ?, name = ?, promised = ? WHERE id = ?",
            (position, name, promised.get(name), items[name]),
        )
