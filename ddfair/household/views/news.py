"""What others can change while a page is open. A page is drawn again when this differs from what it showed."""

from collections.abc import Hashable

from ddfair.household.views.overview import Overview


def news(seen: Overview) -> Hashable:
    waiting = (*seen.motions.items(), *seen.requests)
    account = seen.bookings, seen.disputes
    return account, seen.people, len(seen.rounds), len(seen.amendments), waiting, len(seen.notable), seen.comments
