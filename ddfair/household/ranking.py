"""One person's sealed list. Only their own pass reaches it."""

import json
import sqlite3
from dataclasses import dataclass

from ddfair.errors import InputError
from ddfair.explain.accounts import Account
from ddfair.household.access import Pass, as_person, digest, require_open
from ddfair.household.organiser import note_change
from ddfair.household.overview import Overview, pack, read_overview, unpack
from ddfair.household.storage.store import Store
from ddfair.model import Bundle, Tiers
from ddfair.workspace.draft import first_list


class Outdated(InputError):
    """The list or the items changed since they were read, so the write was refused."""


@dataclass(frozen=True)
class Sheet:
    """All that a person sees. `shuffled` is their own order of the items, and `confirmed` the list that counts."""

    name: str
    overview: Overview
    shuffled: Bundle
    draft: Tiers
    revision: int
    confirmed: Tiers | None
    finished: bool
    account: Account | None
    consent: bool


def sheet(store: Store, entry: Pass) -> Sheet:
    with store.reading() as db:
        division, person = as_person(db, entry)
        seen = read_overview(db, division)
    shuffled = tuple(item.name for item in sorted(seen.items, key=lambda item: digest(f"{person['salt']} {item.id}")))
    return Sheet(
        person["name"],
        seen,
        shuffled,
        first_list(shuffled) if person["draft"] is None else unpack(person["draft"], seen.items),
        person["revision"],
        None if person["confirmed"] is None else unpack(person["confirmed"], seen.items),
        person["confirmed_terms"] == seen.terms,
        None if person["account"] is None else Account(**json.loads(person["account"])),
        bool(person["consent"]),
    )


def save(store: Store, entry: Pass, tiers: Tiers, revision: int, terms: int, confirm: bool = False) -> int:
    """Save a draft, or with `confirm` the list that counts. `revision` and `terms` are those that were read.

    Returns the new revision.
    """
    with store.writing() as db:
        division, person = as_person(db, entry)
        require_open(division)
        if terms != division["terms"]:
            raise Outdated("The organiser has just changed the division, so that was not saved. Look your list over.")
        if revision != person["revision"]:
            raise Outdated("Your list was changed in another window, so that was not saved. This is the latest list.")
        packed = _checked(db, division, tiers)
        db.execute("UPDATE people SET draft = ?, revision = ? WHERE id = ?", (packed, revision + 1, person["id"]))
        if confirm:
            db.execute(
                "UPDATE people SET confirmed = ?, confirmed_terms = ? WHERE id = ?", (packed, terms, person["id"])
            )
        if confirm or person["confirmed"] is not None:
            note_change(db, division["id"])
    return revision + 1


def set_consent(store: Store, entry: Pass, agrees: bool) -> None:
    """Whether backups made after the close may hold this person's ranking."""
    with store.writing() as db:
        db.execute("UPDATE people SET consent = ? WHERE id = ?", (int(agrees), as_person(db, entry)[1]["id"]))


def _checked(db: sqlite3.Connection, division: sqlite3.Row, tiers: Tiers) -> str:
    items = read_overview(db, division).items
    listed = [name for tier in tiers for name in tier]
    if not all(tiers) or len(set(listed)) < len(listed) or not set(listed) <= {item.name for item in items}:
        raise InputError("That list does not fit the items, so it was not saved. Reload the page.")
    return pack(tiers, items)
