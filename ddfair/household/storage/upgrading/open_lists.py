"""The lists of an open round. Each goes on counting exactly as it did."""

import hashlib
import json
import sqlite3
from decimal import Decimal
from typing import Any

from ddfair.household.storage.upgrading.results import unrecorded_sentence
from ddfair.names import name_key

# Terms, piles and a basis, as they are stored. The keys of items and people are their ids, as text.
Stored = dict[str, Any]
OPEN_ROUNDS = "SELECT id, division, number FROM rounds WHERE result IS NULL"
_WANTED = ("treasure", "want", "take")


def convert_open_lists(db: sqlite3.Connection) -> None:
    """Give each list the basis of each choice and the terms that its person last read, and only one set of piles."""
    for round_id, division, number in db.execute(OPEN_ROUNDS).fetchall():
        now = terms_now(db, division, number)
        query = "SELECT id, terms, draft, confirmed, basis FROM lists WHERE round = ?"
        for row, terms, draft, confirmed, basis in db.execute(query, [round_id]).fetchall():
            read = _terms_read(db, division, terms, now)
            if basis is None:
                _convert_list(db, row, draft and json.loads(draft), confirmed and json.loads(confirmed), read, now)


def terms_now(db: sqlite3.Connection, division: int, number: int) -> Stored:
    """The terms of an open round, as format 3 kept them in a snapshot."""
    query = "SELECT currency, money, first_choices, digits FROM divisions WHERE id = ?"
    currency, money, first_choices, digits = db.execute(query, [division]).fetchone()
    people = db.execute("SELECT id, name, share FROM people WHERE division = ?", [division]).fetchall()
    query = """SELECT id, for_sale, name, room, note, cents, promised, photo FROM items
        WHERE division = ? AND round = ? AND part_of IS NULL ORDER BY position, id"""
    items = db.execute(query, [division, number]).fetchall()
    return {
        "names": {str(person): name for person, name, _ in people},
        "shares": {str(person): share for person, _, share in people},
        "items": {str(item): description for item, for_sale, *description in items if not for_sale},
        "currency": currency,
        "money": money,
        "first_choices": bool(first_choices),
        "digits": digits,
        "for_sale": [item for item, for_sale, *_ in items if for_sale],
    }


def pricing(terms: Stored) -> str:
    """The digest of what decides a price besides the value, where people pay."""
    shares = sorted((int(person), share) for person, share in terms["shares"].items())
    return _digest(repr([shares, terms["currency"]])) if terms["money"] == "pay" else ""


def _terms_read(db: sqlite3.Connection, division: int, terms: int, now: Stored) -> Stored:
    """Where format 1 kept none, this stores a stand-in: the present terms, with the log to describe the change."""
    if db.execute("SELECT terms FROM divisions WHERE id = ?", [division]).fetchone()[0] == terms:
        return now
    found = db.execute("SELECT content FROM snapshots WHERE division = ? AND terms = ?", [division, terms]).fetchone()
    if found:
        return dict(json.loads(found[0]))
    lines = db.execute("SELECT at, text FROM log WHERE division = ? AND text != '' ORDER BY id", [division]).fetchall()
    log = " ".join(f"{at}: {text}" for at, text in lines[1:] if "PIN" not in text)
    stand_in = now | {"described": unrecorded_sentence(log)}
    query = "INSERT INTO snapshots (division, terms, content) VALUES (?, ?, ?)"
    db.execute(query, [division, terms, json.dumps(stand_in)])
    return stand_in


def _convert_list(
    db: sqlite3.Connection, row: int, draft: Stored | None, confirmed: Stored | None, read: Stored, now: Stored
) -> None:
    """A list that was changed after it was confirmed counted as it was confirmed, but for any later No thanks."""
    piles, note, later_refusals = confirmed or draft, "", []
    if piles is None:
        return
    if draft and confirmed and draft != confirmed:
        later_refusals = [item for item in draft["declined"] if item not in confirmed["declined"]]
        piles, note = _declining(confirmed, later_refusals), _unconfirmed_note(draft, now)
    meanings = {}
    for item in (*_wanted(piles), *piles["declined"]):
        if str(item) in now["items"]:
            meanings[item] = _meaning(str(item), now) if item in later_refusals else _meaning_then(str(item), read, now)
    basis = {"meanings": meanings, "note": note}
    query = "UPDATE lists SET draft = ?, basis = ?, confirmed = NULL WHERE id = ?"
    db.execute(query, [json.dumps(piles), json.dumps(basis), row])


def _wanted(piles: Stored) -> list[int]:
    return [item for pile in _WANTED for tier in piles[pile] for item in tier]


def _declining(piles: Stored, refused: list[int]) -> Stored:
    changed = piles | {"declined": [*piles["declined"], *refused]}
    for pile in _WANTED:
        tiers = ([item for item in tier if item not in refused] for tier in piles[pile])
        changed[pile] = [tier for tier in tiers if tier]
    return changed


def _unconfirmed_note(draft: Stored, now: Stored) -> str:
    """The changed list in words, so that it is not lost."""

    def named(items: list[int]) -> str:
        return ", ".join(now["items"][str(item)][0] for item in items if str(item) in now["items"])

    piles = {pile: [item for tier in draft[pile] for item in tier] for pile in _WANTED}
    parts = {"Treasure": piles["treasure"], "Want": piles["want"], "Would take": piles["take"]}
    parts["No thanks"] = draft["declined"]
    changed = " ".join(f"{title}: {named(items)}." for title, items in parts.items() if named(items))
    return (
        "You once changed your list without confirming it again. The confirmed one counts, with any later No thanks, "
        f"and is below. The changed one was this. {changed}"
    )


def _meaning_then(item: str, read: Stored, now: Stored) -> list[Any]:
    """What a thing was under the terms that its person had read. Where that is unknown, no price was agreed."""
    if item in read["items"] and "described" not in read:
        return _meaning(item, read)
    name, note, photo, value, _ = _meaning(item, now)
    # Any item that the log names as renamed may be another thing now.
    renamed = f" was renamed {now['items'][item][0]}." in read.get("described", "")
    return ["" if renamed else name, note, photo, value, ""]


def _meaning(item: str, terms: Stored) -> list[Any]:
    name, _, note, cents, _, photo = terms["items"][item]
    value = "" if cents is None else f"{Decimal(cents).scaleb(-terms.get('digits', 2)).normalize():f}"
    return [_digest(name_key(name)), note and _digest(note), photo, value, pricing(terms)]


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()
