"""Rounds as they are stored: each has a sealed draw, and at most one is open."""

import secrets

from ddfair.errors import InputError
from ddfair.household.storage.rows import RoundRow
from ddfair.household.storage.tables import Tables
from ddfair.translation import _

MAX_ROUNDS = 20


class Closed(InputError):
    """The round has been closed."""


def open_round(db: Tables, division: int) -> RoundRow:
    if (found := db.find(RoundRow, division=division, result=None)) is None:
        raise Closed(_("The division has been closed, so this change was not made and does not count."))
    return found


def insert_round(db: Tables, division: int, number: int) -> RoundRow:
    """With a newly sealed draw."""
    return db.insert(RoundRow(division=division, number=number, seed=str(secrets.randbits(128))))
