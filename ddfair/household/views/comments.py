"""Questions and stories about the things, which everyone in a division can read."""

from typing import NamedTuple

from ddfair.household.entry.access import Pass, as_anyone
from ddfair.household.records.log import local_time
from ddfair.household.storage.rows import CommentRow, ItemRow, PersonRow
from ddfair.household.storage.store import Store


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
                names.get(row.person, "The organiser"),
                local_time(row.at, division.zone),
                row.text,
                row.person is not None,
            )
            for row in db.all(CommentRow, division=division.id)
        ]
