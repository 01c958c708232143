"""What whoever runs the server can do without a link. None of it shows a ranking or a person's link."""

from typing import NamedTuple
from urllib.parse import urlsplit

from ddfair.errors import InputError
from ddfair.household.entry.access import digest, new_secret
from ddfair.household.records.log import Event, log, now
from ddfair.household.storage.deleting import delete_division
from ddfair.household.storage.rows import DeviceRow, DivisionRow, LoanRow, LogRow, RetiredLinkRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables


class Listed(NamedTuple):
    """`size` is in bytes."""

    id: int
    name: str
    size: int
    last_change: str

    @property
    def size_in_words(self) -> str:
        return f"{self.size / 10**6:,.1f} MB" if self.size >= 10**5 else f"{max(1, round(self.size / 1000))} kB"


def divisions(store: Store) -> list[Listed]:
    with store.reading() as db:
        return [Listed(row.id, row.name, db.weight(row.id), _last_change(db, row)) for row in db.all(DivisionRow)]


def invited_ports(store: Store) -> list[int | None]:
    """For each division, oldest first, the port in its invitations. None if they went through a proxy, or nowhere."""
    with store.reading() as db:
        addresses = [urlsplit(row.invited_to) for row in db.all(DivisionRow)]
    return [address.port if address.scheme == "http" else None for address in addresses]


def delete(store: Store, division: int) -> str:
    """For good. Returns its name."""
    with store.reading() as db:
        row = _numbered(db, division)
    delete_division(store, row.id)
    return row.name


def new_link(store: Store, division: int) -> str:
    """For an organiser who has lost theirs. Everyone else's stays, though the new one cannot show them again."""
    with store.writing() as db:
        row, link = _numbered(db, division), new_secret()
        db.insert(RetiredLinkRow(division=row.id, link_hash=row.link_hash, person=0, at=now()))
        # The organiser's PIN, and what a handed-over device holds, are bound to the old link.
        db.update(row, link_hash=digest(link), pin_hash=None, wrong_pins=0, locked_until=0)
        db.delete(LoanRow, division=row.id)
        db.delete(DeviceRow, division=row.id)
        log(db, row.id, Event("new link"), despite_limit=True)
    return link


def _numbered(db: Tables, division: int) -> DivisionRow:
    if not 0 < division < 2**63 or (row := db.find(DivisionRow, id=division)) is None:
        raise InputError(f"This server has no division with the id {division}.")
    return row


def _last_change(db: Tables, row: DivisionRow) -> str:
    return str(max([row.changed_at, *(at for (at,) in db.columns(LogRow, "at", division=row.id)[-1:])]))
