"""Whom a close has to wait for, whatever the organiser would like."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta

from ddfair.household.records.log import local_time, stored_time, time_of
from ddfair.household.records.results import Standing
from ddfair.household.views.naming import people, things
from ddfair.languages import isolated

# How long a person has to read a change to the terms, before a round may be closed without that.
DAYS_TO_READ = 7


def obstacles(standings: Mapping[str, Standing], zone: str) -> list[str]:
    """Why the round cannot be closed yet, even without those who are not done. Empty if it can."""
    found = []
    awaited_until: dict[datetime, list[str]] = {}
    for person, own in standings.items():
        if own.unaccepted:
            found.append(
                f"{isolated(person)} has not agreed to pay for what is promised to them: {things(own.unaccepted, 8)}. "
                "Wait for them to choose it, or change the promise or the term for money, which everyone must read."
            )
        if own.unread_since:
            awaited_until.setdefault(time_of(own.unread_since) + timedelta(DAYS_TO_READ), []).append(person)
    for deadline, awaited in awaited_until.items():
        if datetime.now(UTC) < deadline:
            found.append(
                f"The terms changed after {people(awaited)} had made choices. Wait for them to read the change, "
                f"or take it back. From {local_time(stored_time(deadline), zone)} you can close even if they have not."
            )
    return found
