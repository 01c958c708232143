"""Papers for a round that is still open: the sheet to sort on, and its date for a calendar."""

from datetime import UTC, datetime, timedelta

from ddfair.errors import InputError
from ddfair.explain.glossary import piles_sentence
from ddfair.household.entry.access import as_ticket_holder
from ddfair.household.papers.printing import by_room, listed, pictured_division, printed
from ddfair.household.records.log import read_event
from ddfair.household.storage.rows import LogRow
from ddfair.household.storage.store import Store
from ddfair.household.views import wording
from ddfair.household.views.ordering import ordering


def sorting_sheet(store: Store, ticket: str) -> bytes:
    """It asks what a person's own page would ask."""
    seen, photos = pictured_division(store, ticket)
    if not seen.open_round:
        raise InputError("The division is closed, so there is nothing to sort.")
    rooms = {room: listed(seen, items, photos, room=False) for room, items in by_room(seen.in_play).items()}
    return printed(
        "sorting.html",
        seen,
        rooms=rooms,
        pictured=bool(photos),
        ordering=ordering(seen.kind, sum(map(len, rooms.values())), len(seen.people)),
        terms=wording.terms(seen, equal_shares=False),
        piles=piles_sentence(),
    )


def calendar_entry(store: Store, ticket: str) -> bytes:
    """A calendar is often shared, so it holds no link. A later date for the same round replaces it."""
    from icalendar import Alarm, Calendar, Event

    seen, _ = pictured_division(store, ticket, pictures=False)
    if not (seen.open_round and seen.due):
        raise InputError("No date is set.")
    event = Event(uid=f"{seen.open_round.seal[:32]}@ddfair", summary=f"Finish your list for “{seen.name}”")
    event.add("sequence", _dates_set(store, ticket))
    event.add("description", "Open the private link that the organiser sent you.")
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
