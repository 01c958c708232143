"""Questions and stories about the things, which everyone in a division can read."""

from collections.abc import Iterable
from typing import NamedTuple

from ddfair.household.entry.access import Pass, as_anyone
from ddfair.household.records.log import local_time
from ddfair.household.records.pieces import shown_name
from ddfair.household.storage.rows import CommentRow, ItemRow, PersonRow
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import Overview
from ddfair.translation import _


class Comment(NamedTuple):
    """`item` is None for one about the list as a whole. What is said of a part of a set stands with the set."""

    item: int | None
    author: str
    at: str
    text: str
    by_a_person: bool


def comments(store: Store, entry: Pass) -> list[Comment]:
    with store.reading() as db:
        division = as_anyone(db, entry)
        names: dict[int | None, str] = {person.id: person.name for person in db.all(PersonRow, division=division.id)}
        sets: dict[int | None, int] = dict(db.columns(ItemRow, "id", "part_of", division=division.id))
        return [
            Comment(
                sets.get(row.item) or row.item,
                names.get(row.person) or _("The organiser"),
                local_time(row.at, division.zone),
                _("I disputed its value. {reason}", reason=row.text) if row.disputes else row.text,
                row.person is not None,
            )
            for row in db.all(CommentRow, division=division.id)
        ]


def subjects(seen: Overview) -> dict[int, str]:
    """What a comment can be about, under its id. 0 stands for the list as a whole."""
    return {0: _("The list as a whole")} | {item.id: shown_name(item.name) for item in seen.items}


def threads(seen: Overview, everything: Iterable[Comment]) -> dict[int, list[Comment]]:
    """The comments on each of the `subjects`, with the one that was last spoken of first."""
    known = subjects(seen)
    found: dict[int, list[Comment]] = {}
    for said in everything:
        subject = said.item or 0
        found[subject] = [*found.pop(subject, ()), said]
    return {subject: thread for subject, thread in reversed(found.items()) if subject in known}
