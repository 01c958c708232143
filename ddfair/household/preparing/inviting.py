"""What the organiser tells everyone: a welcome, where their links lead, and by when to be done."""

from datetime import date, timedelta

from ddfair.errors import InputError, Overtaken
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.draws import open_round
from ddfair.household.records.log import MAX_NOTE, Event, clean_note, log
from ddfair.household.storage.rows import DivisionRow, LogRow, PersonRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.languages import language_for
from ddfair.translation import _, ngettext


def set_welcome(store: Store, entry: Pass, before: str, text: str) -> None:
    """`before` is the welcome as the organiser saw it. A welcome is no term, so nobody has to read a change to it."""
    welcome = clean_welcome(text)
    with store.writing() as db:
        division = as_organiser(db, entry)
        if division.welcome not in (before, welcome):
            raise Overtaken(_("The welcome was changed in another window, so this change was not made."))
        db.update(division, welcome=welcome)


def clean_welcome(text: str) -> str:
    """Each line stays a line of its own."""
    if len(text.strip()) > MAX_NOTE:
        raise InputError(
            ngettext(
                "A welcome can have up to {count} character. Shorten it.",
                "A welcome can have up to {count} characters. Shorten it.",
                MAX_NOTE,
            )
        )
    lines = map(clean_note, text.splitlines())
    return "\n".join(line for line in lines if line)


def set_due(store: Store, entry: Pass, day: date | None) -> None:
    """It is only a request: nothing closes by itself."""
    # The server's day may be one ahead of the family's.
    if day and day < date.today() - timedelta(1):
        raise InputError(_("That day has passed. Choose one that is still to come."))
    with store.writing() as db:
        division = as_organiser(db, entry)
        if (row := open_round(db, division.id)).due != (due := day.isoformat() if day else None):
            db.update(row, due=due)
            log(db, division.id, Event("date", day=day))


def set_language(store: Store, entry: Pass, person: str, tag: str) -> None:
    """The language of a person's invitation, reminder and sorting sheet. An empty `tag` means the division's."""
    language = language_for(tag)
    if tag and language is None:
        raise InputError(_("ddfair does not have that language."))
    with store.writing() as db:
        for row in db.all(PersonRow, division=as_organiser(db, entry).id, name=person):
            db.update(row, language=language.tag if language else "")


def note_address(store: Store, entry: Pass, address: str) -> None:
    """The address under which the links were handed out, to tell later if it has changed."""
    with store.writing() as db:
        db.update(as_organiser(db, entry), invited_to=address[:500])


def anyone_invited(db: Tables, division: DivisionRow) -> bool:
    """Until then the organiser is only setting things up, and there is nobody to tell of a change."""
    has_opened = any(person.pin_hash for person in db.all(PersonRow, division=division.id))
    # A reset or a removal takes a PIN away, and leaves such a line in its place.
    has_history = db.count(LogRow, division=division.id, kind="notable") > 0
    return bool(division.invited_to) or has_opened or has_history
