"""Where each person has a row: which columns say who they are, and when they answered."""

import re
from collections.abc import Mapping, Sequence

from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.layouts.columns import Column, named_columns
from ddfair.formats.readers.layouts.fits import Sheet, all_as
from ddfair.formats.readers.layouts.layout import IGNORE, Role
from ddfair.formats.readers.layouts.roles import as_correction
from ddfair.formats.readers.questions import Answer, Question
from ddfair.notation import listing


def naming_roles(sheet: Sheet, taken: Mapping[Column, Role]) -> dict[Column, Role]:
    """Roles for the columns beside those that are `taken`. Raises a Question if the names could be in several."""
    kinds = {role.kind for role in taken.values()}
    spare = [column for column in sheet.columns if column not in taken and not _is_empty(column)]
    roles: dict[Column, Role] = {}
    if "time" not in kinds:
        # A form's second time is that of finishing, and any later one that of an edit by the form's owner.
        stamps = [column for column in spare if column.sort == "time" and ":" in column.examples[0]]
        roles |= all_as(stamps[:2][-1:], "time")
    # "Parent's email" may be the same for two children with one name, but then they have one parent too.
    ids = [column for column in spare if column.sort == "email" or column.meaning in ("id", "email")]
    if "id" not in kinds:
        roles |= all_as(ids, "id")
    if any(role.kind == "name" and role.number < 2 for role in taken.values()):
        return roles
    names = _headed_names(spare) or _unheaded_names(sheet, [column for column in spare if column not in ids], bool(ids))
    if len(names) == 1:
        return roles | {names[0]: Role("name")}
    return roles | {column: Role("name", part) for part, column in enumerate(names, 1)}


def _is_empty(column: Column) -> bool:
    return column.sort == "blank" or set(column.examples) == {"anonymous"}


def _headed_names(columns: Sequence[Column]) -> list[Column]:
    """The column of names, or those of their two parts."""

    def last_headed(meaning: str) -> Column | None:
        # A form's own question comes after the columns that the service adds.
        return next((column for column in reversed(columns) if column.meaning == meaning), None)

    first, last, whole = last_headed("first name"), last_headed("last name"), last_headed("name")
    if first and last:
        return [first, last]
    part = first or last
    if whole and part and not all(text in name for text, name in zip(part.cells, whole.cells, strict=True)):
        # "Name" beside "Vorname" is the surname, and beside "Surname" the first name.
        return [first or whole, last or whole]
    if whole or part:
        return [column for column in (whole, part) if column][:1]
    people = [column for column in columns if column.meaning == "person"]
    if len(people) > 1:
        raise _which_column(people)
    return people


def _unheaded_names(sheet: Sheet, columns: Sequence[Column], has_ids: bool) -> list[Column]:
    """Under no plain heading, the names are in the one column that looks like them. Without any, people go by row."""
    unknown = [column for column in columns if column.meaning in (None, "question", "group") and not column.place]
    texts = [column for column in unknown if column.sort == "text" and not column.is_remark]
    texts = [column for column in texts if column.meaning != "question" or not has_ids]
    distinct = [column for column in texts if _look_like_names(column)]
    if len(distinct) == 1 and (distinct[0] is texts[0] or mentions(distinct[0].heading, "name")):
        is_plain = distinct[0].meaning != "question" and len(distinct[0].heading.split()) < 4
        if is_plain or mentions(distinct[0].heading, "name"):
            return distinct
    if texts:
        raise _which_column(sorted(texts, key=lambda column: column not in distinct)[:3])
    first = sheet.columns[0]
    is_numbering = first in columns and first.sort == "number" and first.meaning in (None, "number", "group")
    # A form numbers its answers itself.
    is_form = any(column.sort == "time" for column in columns)
    return [first] if is_numbering and not (has_ids or is_form or first.repeats) else []


def _look_like_names(column: Column) -> bool:
    """Whether every row has its own few words, which are no sentence."""
    is_whole = len(column.keys) == len(column.cells)
    return is_whole and not any(re.search(r"[!?;]|\w{3}\.$", cell) or cell.count(" ") > 4 for cell in column.examples)


def _which_column(columns: Sequence[Column]) -> Question:
    answers = []
    for column in columns:
        words = f"Column {column.letter}: {listing(cell[:30] for cell in column.examples[:2])}"
        answers.append(Answer(words, {"columns": {column.address: "name"}}))
    if len(columns) > 1:
        first, second = sorted(columns[:2], key=lambda column: column.index)
        both = as_correction({first: Role("name", 1), second: Role("name", 2)})
        answers.append(Answer(f"Both together: {first.examples[0][:30]} {second.examples[0][:30]}", {"columns": both}))
    answers.append(Answer("No column has the names", {"columns": as_correction(dict.fromkeys(columns, IGNORE))}))
    return Question(f"The people's names could be in {named_columns(columns, last='or')}.", answers)
