"""The agreement to sign, and the lists to collect by. They are built from the overview alone."""

from ddfair.household.papers.printing import by_room, closed_division, printed
from ddfair.household.records.estate import amendment_sentence
from ddfair.household.records.results import RoundClosed
from ddfair.household.storage.store import Store
from ddfair.household.views import wording


def agreement(store: Store, ticket: str) -> bytes:
    seen, photos = closed_division(store, ticket)
    history = [
        (at, seen.rounds[change.number - 1], "")
        if isinstance(change, RoundClosed)
        else (at, None, amendment_sentence(change, seen.currency, seen.money == "pay"))
        for at, change in seen.amendments
    ]
    return printed("agreement.html", seen, photos=photos, history=history, wording=wording)


def collection_lists(store: Store, ticket: str) -> bytes:
    """A page for each person and one for the left-overs, room by room."""
    seen, photos = closed_division(store, ticket)
    lists = {
        person: by_room(x for x in seen.held_by(person) if not seen.estate.sold(x.name))
        for person in (*seen.shares, None)
    }
    return printed("collection.html", seen, photos=photos, lists=lists, wording=wording)
