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
from ddfair.translation import _, ngettext

MAX_CLAUSES = 20


def set_particulars(store: Store, entry: Pass, given: Particulars, legal_names: Mapping[str, str]) -> None:
    """After a close, another language, legal name, clause, or day or way to pay asks everyone to accept again."""
    given = cleaned(given)
    names = {person: optional_name(name, _("A legal name")) for person, name in legal_names.items()}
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
            renamed = {row.name: names.get(row.name, "") for row in changed}
            is_binding = bool(renamed) or _binding(given) != _binding(before)
            amend(db, division, Restated(is_binding, before, given, renamed))


def _binding(given: Particulars) -> tuple[object, ...]:
    return given.pay_by, given.how_to_pay, given.clauses, given.language


def set_zone(store: Store, entry: Pass, zone: str) -> None:
    if zone not in available_timezones():
        raise InputError(_('"{text}" is not a time zone. Choose one such as Europe/London.', text=zone[:50]))
    with store.writing() as db:
        db.update(as_organiser(db, entry), zone=zone)


def cleaned(given: Particulars) -> Particulars:
    clauses = tuple(clause for clause in map(clean_note, given.clauses) if clause)
    if len(clauses) > MAX_CLAUSES:
        raise InputError(
            ngettext(
                "An agreement can have up to {count} clause of your own.",
                "An agreement can have up to {count} clauses of your own.",
                MAX_CLAUSES,
            )
        )
    return replace(
        given,
        estate=optional_name(given.estate, _("Whose estate it is")),
        organiser=optional_name(given.organiser, _("The organiser's name")),
        role=optional_name(given.role, _("The organiser's role")),
        values_from=clean_note(given.values_from),
        how_to_pay=clean_note(given.how_to_pay),
        clauses=clauses,
    )


def optional_name(text: str, place: str) -> str:
    return clean_name(text, place) if text.strip() else ""
