"""Who a link belongs to, and what it may reach. The database holds only the hashes of links and keys."""

import base64
import hashlib
import hmac
import secrets
import time
from collections.abc import Iterable
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.household.records.log import local_time
from ddfair.household.storage.rows import (
    DeviceRow,
    DivisionRow,
    ListRow,
    LoanRow,
    PersonRow,
    RetiredLinkRow,
    RoundRow,
    SignInRow,
)
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.translation import _, sentences


class NoEntry(InputError):
    """The link or the PIN does not give access."""


class Pass(NamedTuple):
    """A link, the key that a person's PIN unlocked, and the cookie of the device. The organiser has no key."""

    link: str
    key: str = ""
    device: str = ""


class Holder(NamedTuple):
    """All that a link shows before its PIN. `person` is None for the organiser.

    `on_organisers` says that this browser has acted as the organiser, and `lent` that it is handed over.
    `disowned` says that the link is shut, because its holder said that someone else had set the PIN.
    `language` is the one that the organiser chose for the person, if any.
    """

    division: str
    person: str | None
    has_pin: bool
    signed_in: bool
    lent: bool
    on_organisers: bool
    disowned: bool
    language: str


def new_secret() -> str:
    return secrets.token_urlsafe(24)


def person_link(organiser_link: str, salt: str) -> str:
    """Derived from the organiser's link, so that the organiser can see it again though it is never stored."""
    return base64.urlsafe_b64encode(hmac.digest(organiser_link.encode(), salt.encode(), "sha256")[:24]).decode()


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def holder(store: Store, entry: Pass) -> Holder:
    with store.reading() as db:
        division, person = linked(db, entry.link)
        lent = loan(db, division.id, entry) is not None
        return Holder(
            division.name,
            person.name if person else None,
            has_pin=bool((person or division).pin_hash),
            signed_in=_signed_in(db, person, entry) if person else _unlocked(db, division, entry),
            lent=lent,
            on_organisers=known_device(db, division.id, entry) is not None,
            disowned=bool(person and person.disowned_at),
            language=person.language if person else "",
        )


def own_divisions(store: Store, links: Iterable[str], device: str) -> dict[str, str]:
    """The name for each of these links that is an organiser's. A device that is handed over is told of none."""
    with store.reading() as db:
        if db.count(LoanRow, device_hash=digest(device)):
            return {}
        return {link: row.name for link in links if (row := db.find(DivisionRow, link_hash=digest(link)))}


def linked(db: Tables, link: str) -> tuple[DivisionRow, PersonRow | None]:
    """Whose link it is. That alone gives no access."""
    if division := db.find(DivisionRow, link_hash=digest(link)):
        return division, None
    if person := db.find(PersonRow, link_hash=digest(link)):
        return db.one(DivisionRow, id=person.division), person
    if retired := db.find(RetiredLinkRow, link_hash=digest(link)):
        raise NoEntry(_what_became_of(db, retired))
    raise NoEntry(
        _(
            "This link does not open anything. It may be cut short, or the division may have been deleted. "
            "Ask the organiser for your link."
        )
    )


def loan(db: Tables, division: int, entry: Pass) -> LoanRow | None:
    return db.find(LoanRow, division=division, device_hash=digest(entry.device))


def known_device(db: Tables, division: int, entry: Pass) -> DeviceRow | None:
    """This browser's row, if it has acted as the organiser."""
    return db.find(DeviceRow, division=division, device_hash=digest(entry.device))


def as_organiser(db: Tables, entry: Pass) -> DivisionRow:
    division, person = linked(db, entry.link)
    if person:
        raise NoEntry(_("Only the organiser can do that."))
    if not _unlocked(db, division, entry):
        raise NoEntry(_("Enter the organiser's PIN first. Reload the page to do so."))
    return division


def as_person(db: Tables, entry: Pass) -> tuple[DivisionRow, PersonRow]:
    division, person = linked(db, entry.link)
    if person is None or not _signed_in(db, person, entry):
        raise NoEntry(_("Enter your PIN first."))
    return division, person


def as_anyone(db: Tables, entry: Pass) -> DivisionRow:
    """The division, for its organiser or for one of its people."""
    return as_person(db, entry)[0] if linked(db, entry.link)[1] else as_organiser(db, entry)


def ticket(store: Store, entry: Pass) -> str:
    """For the addresses of pictures and papers. It reaches only what everyone may see, and a reset ends it."""
    with store.reading() as db:
        division = as_anyone(db, entry)
        return _ticket_of(linked(db, entry.link)[1] or division)


def as_ticket_holder(db: Tables, shown: str) -> DivisionRow:
    number = shown.partition(".")[0][1:]
    if number.isascii() and number.isdecimal() and len(number) < 18:
        row = db.find(PersonRow, id=int(number)) if shown[0] == "p" else db.find(DivisionRow, id=int(number))
        if row and hmac.compare_digest(digest(shown), digest(_ticket_of(row))):
            return db.one(DivisionRow, id=row.division) if isinstance(row, PersonRow) else row
    raise NoEntry(_("This address does not open anything. Open your own link, and start from there."))


def _ticket_of(row: PersonRow | DivisionRow) -> str:
    if isinstance(row, PersonRow):
        kind, secret = "p", row.pin_hash if row.pin_hash and not row.disowned_at else new_secret()
    else:
        kind, secret = "d", row.link_hash + (row.pin_hash or "")
    return f"{kind}{row.id}.{hmac.new(secret.encode(), b'ticket', 'sha256').hexdigest()[:32]}"


def _unlocked(db: Tables, division: DivisionRow, entry: Pass) -> bool:
    """Whether the organiser's link opens in this browser without more ado."""
    if division.pin_hash is None:
        return True
    device = known_device(db, division.id, entry)
    return device is not None and device.unlocked_until > time.time()


def _signed_in(db: Tables, person: PersonRow, entry: Pass) -> bool:
    sign_in = db.find(SignInRow, person=person.id, key_hash=digest(entry.key))
    return sign_in is not None and sign_in.expires > time.time()


def _what_became_of(db: Tables, retired: RetiredLinkRow) -> str:
    at = local_time(retired.at, db.one(DivisionRow, id=retired.division).zone)
    if not retired.person:
        return _(
            "Whoever runs this server replaced this organiser's link on {time}. Ask them for the new one.", time=at
        )
    person = db.find(PersonRow, id=retired.person)
    if person:
        lines = [_("The organiser reset this link on {time}, which erased your PIN.", time=at)]
    else:
        lines = [
            _(
                "The organiser removed you from the division on {time}, which erased your PIN and any list of yours.",
                time=at,
            )
        ]
    if person and person.pin_hash:
        if any(row.draft and not row.sealed for row in db.all(ListRow, person=person.id)):
            lines.append(_("Someone has since opened the new link, and made a list in your name."))
        else:
            lines.append(_("Someone has since opened the new link."))
    if not db.find(RoundRow, division=retired.division, result=None):
        lines.append(_("The division is closed."))
    lines.append(_("Ask the organiser for your new link.") if person else _("Ask the organiser why."))
    return sentences(*lines, _("If you did not ask for this, tell the others. The agreement lists it."))
