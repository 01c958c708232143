"""The agreement to sign, and the lists to collect by. They are built from what everyone may see."""

from textwrap import shorten

from ddfair.currencies import full_name
from ddfair.errors import InputError
from ddfair.household.papers.printing import by_room, closed_division, listed, log_of, printed
from ddfair.household.records.results import Report, RoundClosed
from ddfair.household.storage.store import Store
from ddfair.household.views import account, standing, wording
from ddfair.household.views.disputes import dispute_sentence
from ddfair.household.views.guarantee import report
from ddfair.household.views.history import amendment_sentence
from ddfair.household.views.naming import people, things
from ddfair.household.views.overview import Overview
from ddfair.languages import isolated
from ddfair.translation import _

# The first page has room for so many points to know, each of so many characters.
POINTS, POINT_LENGTH = 4, 420


def agreement(store: Store, ticket: str) -> bytes:
    """Its first page stands alone. The things follow, and the seals and the history come last."""
    seen, photos = closed_division(store, ticket)
    history = [
        (seen.when(at), seen.rounds[change.number - 1], "")
        if isinstance(change, RoundClosed)
        else (seen.when(at), None, amendment_sentence(change, seen.currency, seen.money == "pay"))
        for at, change in seen.amendments
    ]
    to_know = standing.to_know(seen)
    return printed(
        "agreement.html",
        seen,
        details=_details(seen),
        to_know=to_know,
        first_points=[
            shorten(line, POINT_LENGTH, placeholder="…") if line[POINT_LENGTH:] else line for line in to_know[:POINTS]
        ],
        lists={person: listed(seen, seen.held_by(person), photos) for person in (*seen.shares, None)},
        pictured=bool(photos),
        history=history,
        # Format 2 promised to print them.
        messages=log_of(store, ticket, kind="message"),
        reports={number: report(seen, result) for number, result in seen.results.items()},
        readers=_readers,
        gifts={name: listed(seen, items, photos) for name, items in account.gifts_by_recipient(seen).items()},
        disputes=[dispute_sentence(seen, dispute) for dispute in seen.disputes],
        account=account,
        standing=standing,
        wording=wording,
        people=people,
        things=things,
    )


def collection_lists(store: Store, ticket: str) -> bytes:
    """A page for each person, for anyone else who gets a gift, and for the left-overs, room by room."""
    seen, photos = closed_division(store, ticket)
    if seen.kind == "chores":
        raise InputError(_("Chores have no collection lists. The agreement says who does what."))
    gifts = account.gifts_by_recipient(seen)
    lists = {}
    for person in dict.fromkeys([*seen.shares, *gifts, None]):
        to_collect = [item for item in seen.held_by(person) if not seen.estate.sold(item.name)]
        rooms = by_room([*to_collect, *gifts.get(person or "", ())])
        lists[person] = {room: listed(seen, items, photos, room=False) for room, items in rooms.items()}
    return printed("collection.html", seen, pictured=bool(photos), lists=lists, standing=standing)


def _details(seen: Overview) -> dict[str, str]:
    given, valued = seen.particulars, wording.has_money(seen)
    details = {
        "Estate of": isolated(given.estate),
        "Organised by": ", ".join(map(isolated, filter(None, [given.organiser, given.role]))),
        "Currency": full_name(seen.currency.name) * valued,
        "Values from": isolated(given.values_from),
        "To be paid by": f"{given.pay_by.day} {given.pay_by:%B %Y}" if given.pay_by else "",
        _("How to pay"): isolated(given.how_to_pay),
    }
    return {title: text for title, text in details.items() if text}


def _readers(told: Report) -> dict[tuple[str, ...], list[str]]:
    """Each run of changes once, with the people who had not read it."""
    readers: dict[tuple[str, ...], list[str]] = {}
    for person, lines in told.unread.items():
        readers.setdefault(lines, []).append(person)
    return readers
