"""The organiser's browsers: unlocking their page on one, and handing one over to a person."""

import hashlib
import time

from ddfair.errors import InputError
from ddfair.household.entry.access import NoEntry, Pass, as_organiser, digest, known_device, linked, loan, person_link
from ddfair.household.entry.pins import STAY, VISIT, check_pin, new_hash
from ddfair.household.storage.rows import DeviceRow, DivisionRow, LoanRow, PersonRow, SignInRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.translation import _


def note_device(store: Store, entry: Pass) -> None:
    """Remember that this browser has acted as the organiser. From now on a person's link opens on it as a hand-over."""
    with store.reading() as db:
        if not entry.device or known_device(db, as_organiser(db, entry).id, entry):
            return
    with store.writing() as db:
        _device(db, as_organiser(db, entry), entry)


def set_organiser_pin(store: Store, entry: Pass, pin: str) -> None:
    """From then on the organiser's link needs it in every browser. This one stays unlocked, and no other."""
    with store.reading() as db:
        as_organiser(db, entry)
    pin_hash = new_hash(entry.link, pin)
    with store.writing() as db:
        division = db.update(as_organiser(db, entry), pin_hash=pin_hash, wrong_pins=0, locked_until=0)
        for device in db.all(DeviceRow, division=division.id):
            db.update(device, unlocked_until=0)
        db.update(_device(db, division, entry), unlocked_until=time.time() + VISIT)


def unlock_organiser(store: Store, entry: Pass, pin: str, stay: bool = False) -> str:
    """With the organiser's link, or on a handed-over device with any of the division's. Returns the organiser's."""
    with store.reading() as db:
        division, person = linked(db, entry.link)
        lent = loan(db, division.id, entry) and known_device(db, division.id, entry)
    if lent:
        entry = entry._replace(link=_masked(lent.sealed_link, division, entry.device).decode())
    elif person:
        raise NoEntry(_("This device is not handed over. Open the organiser's link."))
    # Translators: "It" is the organiser's PIN. The command in quotes stays as it is.
    advice = _("If it is forgotten, whoever runs ddfair can give you a new link, with “ddfair host new-link ID”.")
    check_pin(store, lambda db: linked(db, entry.link)[0], entry.link, pin, advice)
    with store.writing() as db:
        db.delete(LoanRow, division=division.id, device_hash=digest(entry.device))
        _sign_all_out(db, division, entry.device)
        db.update(_device(db, division, entry), unlocked_until=time.time() + (STAY if stay else VISIT))
    return entry.link


def lock_organiser(store: Store, entry: Pass) -> None:
    """This browser asks for the organiser's PIN again."""
    with store.writing() as db:
        db.update(_device(db, as_organiser(db, entry), entry), unlocked_until=0)


def hand_over(store: Store, entry: Pass, person: int, from_paper: bool = False) -> str:
    """Shut the organiser's page on this device, and every list that is open on it. Returns the person's link.

    With `from_paper`, whoever opens that link there is entering the person's sorting sheet, and the record says so.
    """
    with store.writing() as db:
        division = as_organiser(db, entry)
        if (row := db.find(PersonRow, id=person, division=division.id)) is None:
            raise InputError(_("That person is not in this division."))
        link = person_link(entry.link, row.salt)
        if digest(link) != row.link_hash:
            raise InputError(
                _("The link of {person} is older than yours, so it cannot be opened from here.", person=row.name)
            )
        if division.pin_hash is None:
            raise InputError(_("Choose an organiser's PIN first."))
        _lend(db, division, _device(db, division, entry), entry.device, row.id if from_paper else None)
        return link


def hand_over_by_link(store: Store, entry: Pass) -> None:
    """For a person's link that was simply opened in a browser of the organiser's. Elsewhere it does nothing."""
    with store.writing() as db:
        division, person = linked(db, entry.link)
        device = known_device(db, division.id, entry)
        if person is None or device is None or loan(db, division.id, entry):
            return
        if division.pin_hash is None:
            raise NoEntry(
                _(
                    "This browser has been used as the organiser's, so it must be handed over to {person} first. "
                    "On the organiser's page, go to Invite and press “Hand over this device”.",
                    person=person.name,
                )
            )
        _lend(db, division, device, entry.device, None)


def _device(db: Tables, division: DivisionRow, organiser: Pass) -> DeviceRow:
    """The row of the organiser's browser. A new one shuts every list that is open in it."""
    if not organiser.device:
        raise InputError(_("This browser keeps no cookies, so your page could not be locked on it. Allow them."))
    if known := known_device(db, division.id, organiser):
        return known
    _sign_all_out(db, division, organiser.device)
    sealed = _masked(organiser.link.encode(), division, organiser.device)
    return db.insert(DeviceRow(division=division.id, device_hash=digest(organiser.device), sealed_link=sealed))


def _lend(db: Tables, division: DivisionRow, row: DeviceRow, device: str, paper: int | None) -> None:
    db.update(row, unlocked_until=0)
    db.insert(LoanRow(division=division.id, device_hash=row.device_hash, paper=paper))
    _sign_all_out(db, division, device)


def _sign_all_out(db: Tables, division: DivisionRow, device: str) -> None:
    for person in db.all(PersonRow, division=division.id):
        db.delete(SignInRow, person=person.id, device_hash=digest(device))


def _masked(link: bytes, division: DivisionRow, device: str) -> bytes:
    """Seal or unseal. A device and a division only ever seal one link, so the mask is never used for another."""
    mask = hashlib.shake_256(f"{device} {division.link_hash}".encode(errors="replace")).digest(len(link))
    return bytes(a ^ b for a, b in zip(link, mask, strict=True))
