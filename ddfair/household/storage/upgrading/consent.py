"""Format 4 holds terms as people see them, and knows who has yet to read a change that the close waits for."""

import json
import sqlite3
from datetime import UTC, datetime
from fractions import Fraction

from ddfair.currencies import sign_of
from ddfair.household.storage.upgrading.open_lists import OPEN_ROUNDS, Stored, pricing, terms_now


def restate_terms(db: sqlite3.Connection) -> None:
    """Snapshots get a currency's sign and shares that add up to 1. What was agreed at a price stays agreed."""
    for round_id, division, number in db.execute(OPEN_ROUNDS).fetchall():
        now = terms_now(db, division, number)
        digests = {pricing(now): pricing(_as_seen(now))}
        for row, content in db.execute("SELECT id, content FROM snapshots WHERE division = ?", [division]).fetchall():
            old = json.loads(content)
            digests[pricing(old)] = pricing(_as_seen(old))
            db.execute("UPDATE snapshots SET content = ? WHERE id = ?", [json.dumps(_as_seen(old)), row])
        query = "SELECT id, basis FROM lists WHERE round = ? AND basis IS NOT NULL"
        for row, content in db.execute(query, [round_id]).fetchall():
            basis = json.loads(content)
            for meaning in basis.get("meanings", {}).values():
                meaning[-1] = digests.get(meaning[-1], meaning[-1])
            db.execute("UPDATE lists SET basis = ? WHERE id = ?", [json.dumps(basis), row])


def mark_unread(db: sqlite3.Connection) -> None:
    """The days of waiting count from the upgrade, since nobody was told before it that the close waits for them."""
    today = datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")
    for round_id, division, number in db.execute(OPEN_ROUNDS).fetchall():
        now = _as_seen(terms_now(db, division, number))
        query = """SELECT lists.id, content FROM lists JOIN snapshots USING (terms)
            WHERE round = ? AND division = ? AND draft IS NOT NULL"""
        for row, content in db.execute(query, [round_id, division]).fetchall():
            if _needs_consent(json.loads(content), now):
                db.execute("UPDATE lists SET unread_since = ? WHERE id = ?", [today, row])


def _as_seen(terms: Stored) -> Stored:
    whole = sum(map(Fraction, terms["shares"].values()))
    shares = {person: str(Fraction(share) / whole) for person, share in terms["shares"].items()}
    return terms | {"shares": shares, "currency": sign_of(terms["currency"])}


def _needs_consent(read: Stored, now: Stored) -> bool:
    if read.get("described") or any(read[term] != now[term] for term in ("names", "shares", "money", "first_choices")):
        return True
    promised = {item: description[4] for item, description in read["items"].items()}
    if any(promised.get(item) != description[4] for item, description in now["items"].items()):
        return True
    return any(str(item) in read["items"] for item in now["for_sale"])
