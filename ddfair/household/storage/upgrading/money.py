"""Formats 1 and 2 kept every currency in hundredths."""

import sqlite3
from collections.abc import Iterable
from fractions import Fraction

from ddfair.currencies import currency_named


def use_own_digits(db: sqlite3.Connection) -> None:
    """In each division that has not been closed yet. A closed one keeps its sums as they are."""
    query = """SELECT id, currency, digits FROM divisions
        WHERE id NOT IN (SELECT division FROM rounds WHERE result IS NOT NULL)"""
    for division, currency, digits in db.execute(query).fetchall():
        valued = db.execute("SELECT id, cents FROM items WHERE division = ? AND cents", [division]).fetchall()
        own = own_digits(currency, digits, (cents for _, cents in valued))
        scaled = [(rescaled(cents, digits, own), item) for item, cents in valued]
        db.executemany("UPDATE items SET cents = ? WHERE id = ?", scaled)
        db.execute("UPDATE divisions SET digits = ? WHERE id = ?", [own, division])


def own_digits(currency: str, digits: int, sums: Iterable[int]) -> int:
    """The currency's own number of decimals, unless one of the sums needs the `digits` that it has."""
    own = currency_named(currency).digits
    return own if all((cents * Fraction(10) ** (own - digits)).denominator == 1 for cents in sums) else digits


def rescaled(cents: int, digits: int, own: int) -> int:
    return int(cents * Fraction(10) ** (own - digits))
