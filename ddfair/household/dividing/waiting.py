"""Whom a close has to wait for, whatever the organiser would like."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta

from ddfair.household.records.log import local_time, stored_time, time_of
from ddfair.household.records.results import Standing
from ddfair.household.views.naming import people, things
from ddfair.translation import ngettext

# How long a person has to read a change to the terms, before a round may be closed without that.
DAYS_TO_READ = 7


def obstacles(standings: Mapping[str, Standing], zone: str) -> list[str]:
    """Why the round cannot be closed yet, even without those who are not done. Empty if it can."""
    found = []
    awaited_until: dict[datetime, list[str]] = {}
    for person, own in standings.items():
        if own.unaccepted:
            found.append(_has_not_agreed(person, own.unaccepted))
        if own.unread_since:
            awaited_until.setdefault(time_of(own.unread_since) + timedelta(DAYS_TO_READ), []).append(person)
    for deadline, awaited in awaited_until.items():
        if datetime.now(UTC) < deadline:
            found.append(_have_not_read(awaited, local_time(stored_time(deadline), zone)))
    return found


def _has_not_agreed(person: str, promised: Sequence[str]) -> str:
    return ngettext(
        "{person} has not agreed to pay for what is promised to them: {things}. "
        "Wait for them to choose it, or change the promise or the term for money, which everyone must read.",
        "{person} has not agreed to pay for what is promised to them: {things}. "
        "Wait for them to choose it, or change the promise or the term for money, which everyone must read.",
        len(promised),
        person=person,
        things=things(promised, 8),
    )


def _have_not_read(awaited: Sequence[str], deadline: str) -> str:
    # Translators: The plural is for several people. {time} is a day and a time of day.
    return ngettext(
        "The terms changed after {people} had made choices. Wait for them to read the change, "
        "or take it back. From {time} you can close even if they have not.",
        "The terms changed after {people} had made choices. Wait for them to read the change, "
        "or take it back. From {time} you can close even if they have not.",
        len(awaited),
        people=people(awaited),
        time=deadline,
    )
