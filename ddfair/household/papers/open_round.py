"""Papers for a round that is still open: the sheet to sort on, and its date for a calendar."""

from datetime import UTC, datetime, timedelta

from ddfair.errors import InputError
from ddfair.explain.glossary import piles_sentence
from ddfair.household.entry.access import as_ticket_holder
from ddfair.household.papers.printing import by_room, division_of, listed, pictured_division, printed
from ddfair.household.records.log import read_event
from ddfair.household.storage.rows import LogRow
from ddfair.household.storage.store import Store
from ddfair.household.views import wording
from ddfair.household.views.ordering import ordering
from ddfair.languages import speaking
from ddfair.translation import _


def sorting_sheet(store: Store, ticket: str, person_id: str = "") -> bytes:
    """It asks what a person's own page would ask.

    With a `person_id`, it has that person's name and language. Without one it is in the reader's, for anyone.
    """
    seen = division_of(store, ticket)
    if not seen.open_round:
        raise InputError(_("The division is closed, so there is nothing to sort."))
    if not person_id:
        return _sheet_for(store, ticket, "")
    person = next((person for person in seen.people if str(person.id) == person_id), None)
    if person is None:
        raise InputError(_("That person is not in this division. Reload the page, and open the sheet again."))
    with speaking(seen.language_of(person)):
        return _sheet_for(store, ticket, person.name)


def _sheet_for(store: Store, ticket: str, person: str) -> bytes:
    seen, photos = pictured_division(store, ticket)
    rooms = {room: listed(seen, items, photos, room=False) for room, items in by_room(seen.in_play).items()}
    return printed(
        "sorting.html",
        seen,
        person=person,
        rooms=rooms,
        pictured=bool(photos),
        ordering=ordering(seen.kind, sum(map(len, rooms.values())), len(seen.people)),
        terms=wording.terms(seen, equal_shares=False),
        piles=piles_sentence(),
    )


def calendar_entry(store: Store, ticket: str) -> bytes:
    """A calendar is often shared, so it holds no link. A later date for the same round replaces it."""
    from icalendar import Alarm, Calendar, Event

    seen = division_of(store, ticket)
    if not (seen.open_round and seen.due):
        raise InputError(_("No date is set."))
    summary = _("Finish your list for “{division}”", division=seen.name)
    event = Event(uid=f"{seen.open_round.seal[:32]}@ddfair", summary=summary)
    event.add("sequence", _dates_set(store, ticket))
    event.add("description", _("Open the private link that the organiser sent you."))
    for name, value in (("dtstamp", datetime.now(UTC)), ("dtstart", seen.due), ("dtend", seen.due + timedelta(1))):
        event.add(name, value)
    alarm = Alarm(action="DISPLAY", description=event["summary"])
    # The day starts at midnight, so this is six in the evening before.
    alarm.add("trigger", timedelta(hours=-6))
    event.add_component(alarm)
    calendar = Calendar(version="2.0", prodid="-//ddfair//EN")
    calendar.add_component(event)
    return bytes(calendar.to_ical())


def _dates_set(store: Store, ticket: str) -> int:
    """How often a date was set or removed. A calendar replaces an entry only by one with a higher number."""
    with store.reading() as db:
        events = db.columns(LogRow, "event", division=as_ticket_holder(db, ticket).id)
    return sum(read_event(event).what == "date" for (event,) in events if event)
