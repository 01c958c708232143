"""The agreement to sign, and the lists to collect by. They are built from what everyone may see."""

import re
import unicodedata
from itertools import accumulate

from ddfair.currencies import full_name
from ddfair.errors import InputError
from ddfair.household.papers.printing import (
    by_room,
    division_of,
    listed,
    log_of,
    pictured_division,
    printed,
    require_closed,
)
from ddfair.household.papers.translations import language_to_read, link_for_reader, link_to_each, name_in_sentence
from ddfair.household.records.results import Report, RoundClosed
from ddfair.household.storage.store import Store
from ddfair.household.views import account, standing, wording
from ddfair.household.views.amendments import amendment_sentence
from ddfair.household.views.disputes import dispute_sentence
from ddfair.household.views.guarantee import report
from ddfair.household.views.naming import people, things
from ddfair.household.views.overview import Overview
from ddfair.languages import Language, current, isolated, speaking
from ddfair.notation import day_name
from ddfair.translation import _

# The first page has room for so many points to know, each as wide as so many Latin letters.
POINTS, POINT_LENGTH = 4, 420
# The last word or number of a text, which a cut may have split. Chinese has no spaces, and can be cut anywhere else.
_LAST_WORD = re.compile(r"[^ \u2e80-\u9fff\uff00-\uffef]{0,40}$")


def agreement(store: Store, ticket: str, tag: str = "", with_links: bool = False) -> bytes:
    """Its first page stands alone. The things follow, and the seals and the history come last.

    It is in the division's language, whoever reads it. A `tag` asks for a translation, which cannot be signed.
    `with_links` adds links to the other languages. They hold the ticket, and work only at the agreement's address.
    """
    reader, seen = current(), division_of(store, ticket)
    require_closed(seen)
    with speaking(language_to_read(tag, seen.language)):
        return _agreement(store, ticket, reader, with_links)


def _agreement(store: Store, ticket: str, reader: Language, with_links: bool) -> bytes:
    # An overview holds sentences, so it is read again in the paper's language.
    seen, photos = pictured_division(store, ticket)
    is_translation = current().catalogue != seen.language.catalogue
    is_foreign_to_reader = current().catalogue != reader.catalogue
    original = name_in_sentence(seen.language)
    # Translators: In the margin of every printed page, so keep it short. {language} is such as "Spanish".
    margin_line = _("A translation, for reading. The original in {language} counts.", language=original)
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
        is_translation=is_translation,
        original=original,
        margin_line=margin_line if is_translation else "",
        links=link_to_each(ticket, seen.language) if with_links else [],
        own_link=link_for_reader(ticket, seen.language, reader) if is_foreign_to_reader else None,
        details=_details(seen),
        to_know=to_know,
        first_points=[_shortened(line) for line in to_know[:POINTS]],
        lists={person: listed(seen, seen.held_by(person), photos) for person in (*seen.shares, None)},
        pictured=bool(photos),
        history=history,
        # Format 2 promised to print them.
        messages=log_of(store, ticket, (*seen.shares, *seen.by_name), kind="message"),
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
    seen, photos = pictured_division(store, ticket)
    require_closed(seen)
    if seen.kind == "chores":
        raise InputError(_("Chores have no collection lists. The agreement says who does what."))
    gifts = account.gifts_by_recipient(seen)
    lists = {}
    for person in dict.fromkeys([*seen.shares, *gifts, None]):
        to_collect = [item for item in seen.held_by(person) if not seen.estate.sold(item.name)]
        rooms = by_room([*to_collect, *gifts.get(person or "", ())])
        lists[person] = {room: listed(seen, items, photos, room=False) for room, items in rooms.items()}
    return printed("collection.html", seen, pictured=bool(photos), lists=lists, standing=standing)


def _details(seen: Overview) -> list[tuple[str, str]]:
    """The title and the text of each detail that was given."""
    given = seen.particulars
    organiser = isolated(given.organiser or given.role)
    if given.organiser and given.role:
        # Translators: The organiser's name and role, as in "Dan, executor".
        organiser = _("{name}, {role}", name=given.organiser, role=given.role)
    details = [
        # Translators: A label. The name of the person who has died follows.
        (_("Estate of"), isolated(given.estate)),
        (_("Organised by"), organiser),
        (_("Currency"), full_name(seen.currency.name) if wording.has_money(seen) else ""),
        # Translators: A label. Where the things' appraised values come from follows.
        (_("Values from"), isolated(given.values_from)),
        # Translators: A label. A date follows.
        (_("To be paid by"), day_name(given.pay_by, "long") if given.pay_by else ""),
        (_("How to pay"), isolated(given.how_to_pay)),
    ]
    return [(title, text) for title, text in details if text]


def _shortened(point: str) -> str:
    """A point that is too long for the first page, cut so that no word or sum is split."""
    fitting = sum(width <= POINT_LENGTH for width in accumulate(map(_width, point)))
    if fitting == len(point):
        return point
    return _LAST_WORD.sub("", point[:fitting]).rstrip() + "…"


def _width(letter: str) -> int:
    """A Chinese character takes the room of two letters, and a mark of direction takes none."""
    if unicodedata.category(letter) == "Cf":
        return 0
    return 2 if unicodedata.east_asian_width(letter) in ("W", "F") else 1


def _readers(told: Report) -> dict[tuple[str, ...], list[str]]:
    """Each run of changes once, with the people who had not read it."""
    readers: dict[tuple[str, ...], list[str]] = {}
    for person, lines in told.unread.items():
        readers.setdefault(lines, []).append(person)
    return readers
