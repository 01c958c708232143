"""Where two columns could be the name, the room or the value, ask, unless the table itself settles it."""

import re
from collections.abc import Collection, Sequence

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.inventory.roles import ELSEWHEN, are_rooms, holds_amounts, kind_of, shows_currency
from ddfair.formats.readers.proposing.inventory.values import prices_of_one

KINDS = {"item": "things' names", "room": "rooms", "value": "values"}
_TODAY = re.compile(r"^(value|worth)$|apprais|current|estimate|market|\b(re)?sale")
# The columns that could have a role, and those of them that the table prefers.
Contest = tuple[list[Column], list[Column]]


def settle(
    kind: str, roles: dict[Column, Role], columns: Sequence[Column], given: Collection[Column], notes: list[Note]
) -> Ambiguous | None:
    """Move the role to the likeliest column. The others become a question, or a doubt if only headings tell."""
    holder = next((column for column, role in roles.items() if role.kind == kind), None)
    if holder is None:
        return None
    open_to = (None, Role(kind), Role("note"))
    free = [column for column in columns[:50] if column.filled and column not in given and roles.get(column) in open_to]
    contest = {"item": _names, "room": _rooms, "value": _values}[kind](holder, free, columns)
    # Columns with the same cells are no rivals.
    could, likely = (list({tuple(c.keys): c for c in own[::-1]}.values())[::-1] for own in contest)
    best = (likely or could or [holder])[0]
    offers = {c: value_role(c) if kind == "value" else kind for c in (*could[:6], best)}
    choices = {c: (f"{c.address}={role}", f"Use {c}: {listing(c.examples[:2])[:60]}") for c, role in offers.items()}
    del roles[holder]
    roles[best] = Role(offers[best])
    if could[1:] and len(likely) != 1:
        question = f"The {KINDS[kind]} could be in column {listing(map(str, offers), last='or')}. Which is it?"
        return Ambiguous(question, "columns", dict(choices.values()))
    if others := dict(choice for column, choice in choices.items() if column.keys != best.keys):
        notes.append(Note("columns", f"The {KINDS[kind]} were taken from column {best}.", "columns", others))
    return None


def value_role(column: Column) -> str:
    return "each" if re.search(r"\b(each|unit|apiece|per)\b", column.words) else "value"


def _names(holder: Column, free: Sequence[Column], _: Sequence[Column]) -> Contest:
    """A heading such as "Item" has a rival only in another such, or in a description if its own cells name little."""

    def names_little(column: Column) -> bool:
        codes = sum(" " not in cell and any(map(str.isdigit, cell)) for cell in column.examples)
        return 2 * codes > len(column.examples) or 2 * len(column.counts) <= column.filled

    def rivals(column: Column) -> bool:
        kind, own = kind_of(column.heading.label), kind_of(holder.heading.label)
        if own == "item":
            return kind == "item" or (names_little(holder) and "description" in column.words)
        placed = own is None or column.index < holder.index or column.filled > holder.filled
        return kind is None and placed and column.is_prose <= holder.is_prose and not are_rooms(column)

    texts = [c for c in free if c.sort == "text" and not holds_amounts(c) and c.filled >= 0.8 * holder.filled]
    return [holder, *(c for c in texts if c is not holder and not names_little(c) and rivals(c))], []


def _rooms(holder: Column, free: Sequence[Column], _: Sequence[Column]) -> Contest:
    headed = [column for column in free if kind_of(column.heading.label) == "room"]
    could = [column for column in free if column in headed or column is holder or are_rooms(column)]
    likely = [column for column in headed if column.sort == "text"] or headed
    return could, list(filter(are_rooms, likely)) if likely[1:] else likely


def _values(holder: Column, free: Sequence[Column], columns: Sequence[Column]) -> Contest:
    """A total takes the place of the price that it multiplies. A value of today beats what a thing once cost."""
    sums = [c for c in free if holds_amounts(c) and (any(c.amounts) or c is holder)]
    headed = [c for c in sums if kind_of(c.heading.label) == "value" or c.is_headed(headings.TOTAL)]
    blind = not (kind_of(holder.heading.label) or shows_currency(holder))
    could = [c for c in sums if c in headed or shows_currency(c) or (blind and not c.is_counter)]
    totals = {price: total for total in sums[:12] for price in prices_of_one(total, could[:12], columns)}
    could = list(dict.fromkeys(totals.get(column, column) for column in could))
    present = [column for column in could if column in headed and not column.mentions(ELSEWHEN)]
    return could, present if all(column.mentions(_TODAY) for column in present) else []
