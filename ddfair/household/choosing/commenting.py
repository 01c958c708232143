"""Ask about a thing, tell its story, or answer. It changes no term, and no paper prints it."""

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass, as_anyone, linked
from ddfair.household.records.log import clean_note, now
from ddfair.household.storage.rows import CommentRow, ItemRow
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables
from ddfair.translation import _, ngettext

MAX_COMMENTS = 2_000


def comment(store: Store, entry: Pass, item: int | None, text: str) -> None:
    """With no `item`, it is about the list as a whole, as when something is missing."""
    if not (text := clean_note(text)):
        raise InputError(_("Nothing is written yet. Type your question, story or answer."))
    with store.writing() as db:
        division, person = as_anyone(db, entry), linked(db, entry.link)[1]
        if item is not None and not (0 < item < 2**62 and db.count(ItemRow, id=item, division=division.id)):
            raise InputError(_("That thing is not in this division. It may have just been removed."))
        require_room_for_a_comment(db, division.id)
        author = person.id if person else None
        db.insert(CommentRow(division=division.id, item=item, person=author, at=now(), text=text))


def require_room_for_a_comment(db: Tables, division: int) -> None:
    require_room(db)
    if db.count(CommentRow, division=division) >= MAX_COMMENTS:
        raise InputError(
            ngettext(
                "This division holds its limit of {count} question or story.",
                "This division holds its limit of {count} questions and stories.",
                MAX_COMMENTS,
            )
        )
