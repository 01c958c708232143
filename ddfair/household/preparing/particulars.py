"""The details on the agreement's first page, and the time zone. All are optional, and none affects the division."""

from collections.abc import Mapping
from zoneinfo import available_timezones

from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.log import clean_note
from ddfair.household.records.results import Particulars, Restated, read_particulars, stored
from ddfair.household.settling.amending import amend
from ddfair.household.storage.rows import AmendmentRow, PersonRow
from ddfair.household.storage.store import Store
from ddfair.names import clean_name


def set_particulars(store: Store, entry: Pass, given: Particulars, legal_names: Mapping[str, str]) -> None:
    """After a close, another legal name or day for payments asks everyone to accept again."""
    given, names = cleaned(given), {person: optional_name(name, "A legal name") for person, name in legal_names.items()}
    with store.writing() as db:
        division = as_organiser(db, entry)
        changed = [row for row in db.all(PersonRow, division=division.id) if names.get(row.name, "") != row.legal_name]
        before = read_particulars(division.particulars)
        if not changed and given == before:
            return
        db.update(division, particulars=stored(given))
        for row in changed:
            db.update(row, legal_name=names.get(row.name, ""))
        if db.count(AmendmentRow, division=division.id):
            amend(db, division, Restated(binding=bool(changed) or given.pay_by != before.pay_by))


def set_zone(store: Store, entry: Pass, zone: str) -> None:
    if zone not in available_timezones():
        raise InputError(f'"{zone[:50]}" is not a time zone. Choose one such as Europe/London.')
    with store.writing() as db:
        db.update(as_organiser(db, entry), zone=zone)


def cleaned(given: Particulars) -> Particulars:
    return replace(
        given,
        estate=optional_name(given.estate, "Whose estate it is"),
        organiser=optional_name(given.organiser, "The organiser's name"),
        role=optional_name(given.role, "The organiser's role"),
        values_from=clean_note(given.values_from),
    )


def optional_name(text: str, place: str) -> str:
    return clean_name(text, place) if text.strip() else ""
