"""Which of the columns beside the answers say who answered, and when."""

import re
from collections.abc import Sequence

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column, distinct_rows
from ddfair.formats.readers.proposing.clues.series import numbered_series

_SAID, _LIKE_NAMES = 7, 5


def naming_roles(others: Sequence[Column], named: bool) -> tuple[dict[Column, Role], Ambiguous | None]:
    """Roles for `others`, and a question if two are equally like names. `named` says that the names are known."""
    stamps = [column for column in others if column.is_stamp and column.filled]
    # A service's second time is that of finishing, and any later one that of an edit by the form's owner.
    roles = {column: Role("time") for column in stamps[:2][-1:]}
    others = [c for c in others if not c.is_stamp and c.counts.keys() - {"anonymous"}]
    names, question = ([], None) if named else _names(others, timed=bool(stamps))
    if len(names) == 1 and not names[0].is_headed(headings.PERSON):
        names += [column for column in others if _completes_names(column, names[0])]
    roles |= {column: Role("name", part * (len(names) > 1)) for part, column in enumerate(names, 1)}
    for column in others:
        spare_name = names and column.is_headed(headings.PERSON) and column.mentions(headings.NAME_WORD)
        own_email = column.sort == "email" and _merit(column, False) > 2
        if column not in roles and (spare_name or own_email or column.is_headed(headings.PERSON_ID)):
            roles[column] = Role("id")
    if names and Role("id") not in roles.values():
        # One name in two school classes is two pupils.
        classes = [c for c in others if c.is_headed(headings.CLASS) and c not in names and _tells_apart(c, names)]
        roles |= dict.fromkeys(classes[:1], Role("id"))
    return roles, question


def _completes_names(column: Column, names: Column) -> bool:
    """Whether unheaded first names stand beside surnames that some people share."""
    if column.words or column.index != names.index + 1 or names.sort != "text" or _merit(column, False) < 4.5:
        return False
    return _tells_apart(column, [names])


def _tells_apart(column: Column, names: Sequence[Column]) -> bool:
    """Whether some rows with one name differ in this column."""
    return distinct_rows(*names, column) > distinct_rows(*names)


def _names(others: Sequence[Column], timed: bool) -> tuple[list[Column], Ambiguous | None]:
    first, last = (
        next((column for column in others if column.is_headed(part)), None)
        for part in (headings.FIRST_NAME, headings.LAST_NAME)
    )
    merits = {column: _merit(column, timed) for column in others if column not in (first, last)}
    best = max(merits.values(), default=0)
    tied = [column for column, merit in merits.items() if merit == best > 0]
    # "Name" beside "Vorname" is the surname, and beside "Surname" the first name.
    whole = tied[-1] if best == _SAID and tied[-1].mentions(headings.NAME_WORD) else None
    if first or last:
        part = first or last
        holds_it = whole and part and all(a in b for a, b in zip(part.keys[:20], whole.keys[:20], strict=True))
        if whole and (holds_it or (first and last)):
            return [whole], None
        return [column for column in (first or whole, last or whole) if column], None
    if best == _SAID:
        # A form's own question about the name comes after the columns that the service adds.
        return [whole or tied[0]], None
    if best == _LIKE_NAMES and len(tied) > 1 and tied[0].words and not numbered_series(tied):
        return tied[:1], _ask(tied[:3])
    return tied[:1], None


def _merit(column: Column, timed: bool) -> float:
    """How like the people's names a column is, from 0."""
    rows = len(column.cells)
    if column.is_headed(headings.PERSON):
        # Many pupils have one teacher, and "Sibling?" gets a yes or a no.
        shared = 2 * len(column.counts) < column.filled and not column.mentions(headings.NAME_WORD)
        return 0 if column.is_yes_or_no else _SAID - 3 * (column.sort != "text" or shared)
    distinct = len(column.counts) >= 0.7 * rows
    if column.is_remark or column.mentions(headings.SECRET, headings.COMPANY):
        return 0
    if not distinct:
        sorts_people = column.is_headed(headings.FACT) or (column.words and 4 * len(column.counts) <= rows)
        return 0.25 * (not column.index and column.sort == "text" and not sorts_people)
    if column.sort == "email":
        return 2 if "teacher" in column.words or "parent" in column.words else 3
    if column.is_headed(headings.PERSON_ID):
        return 2.5 if column.sort != "text" else 4
    if column.sort == "number":
        said = column.mentions(headings.PERSON_WORD) or column.is_headed(headings.ID) or not column.index
        # A form numbers its answers itself, from 1.
        timed = timed and min(column.given) < 100_000
        return 1.5 * (said and not timed and not column.is_headed(headings.FACT) or column.bare in ("group", "team"))
    if column.sort != "text" or column.is_prose or all(re.search("[;|>]", cell) for cell in column.examples):
        return 0.5 * (not column.index)
    if column.is_headed(headings.ID):
        return 1 if timed else 4
    if column.mentions(headings.NAME_WORD) or column.bare in ("group", "team"):
        return 1 if column.mentions(headings.ITEM_WORD) else 6
    if column.is_headed(headings.FACT) or column.mentions(headings.ITEM_WORD) or column.is_against:
        return 0.5 * (not column.index)
    coded = 2 * sum(any(map(str.isdigit, cell)) for cell in column.examples) > len(column.examples)
    return _LIKE_NAMES - 0.5 * coded - 0.25 * (column.filled < rows or column.repeats > rows // 10)


def _ask(columns: Sequence[Column]) -> Ambiguous:
    choices = {f"{column.address}=name": f"{column.letter}: {listing(column.examples[:2])}" for column in columns}
    first, second = columns[:2]
    both = f"Both together: {first.examples[0]} {second.examples[0]}"
    question = f"The people's names could be in column {listing(map(str, columns), last='or')}."
    return Ambiguous(question, "columns", choices | {f"{first.address}=name 1;{second.address}=name 2": both})
