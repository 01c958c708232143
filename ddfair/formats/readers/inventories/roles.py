"""Which column of an inventory holds the names, the rooms, the values, the quantities, the notes and the photos."""

import re
from collections.abc import Callable, Mapping, Sequence

from ddfair.currencies import is_currency_sign
from ddfair.errors import InputError
from ddfair.formats.readers.headings import meaning_of, mentions, plain_words
from ddfair.formats.readers.inventories.values import holds_sums, multiplies, shows_currency
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.layout import IGNORE, Role, inventory_roles
from ddfair.formats.readers.layouts.roles import as_correction
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.words import ROOMS, word_set
from ddfair.notation import listing
from ddfair.translation import _, deferred

Roles = dict[Column, Role]
_ROOMS = word_set(ROOMS)
_PHOTO = re.compile(r"(?i).+\.(jpe?g|png|heic|heif|webp|gif|tiff?)")
_KINDS = {"name": "item", "title": "item", "price": "value", "total": "value"}
_KINDS |= {kind: kind for kind in ("item", "room", "value", "currency", "quantity", "photo", "note", "description")}
_WIDEST = 200
_COLUMN = deferred("Column {column}: {examples}")
_WHICH_COLUMN = {
    # Translators: {columns} is such as: A ("Product") or B ("Name").
    "item": deferred("The things' names could be in column {columns}. Which is it?"),
    "room": deferred("The rooms could be in column {columns}. Which is it?"),
    "quantity": deferred("The quantities could be in column {columns}. Which is it?"),
}


def kind_of(heading: str) -> str | None:
    """The role that a heading plainly names. A "description" is the name or the note."""
    meaning = meaning_of(heading)
    if meaning or len(heading.split()) > 6:
        return _KINDS.get(meaning or "")
    if mentions(heading, "value", "price"):
        return "value"
    return next((kind for kind in ("photo", "note") if mentions(heading, kind)), None)


def names_a_room(text: str, whole: bool = False) -> bool:
    """Whether a text ends in a word such as "kitchen". If `whole`, it must be short, and have no colon after it."""
    words = plain_words(text)
    if whole and (len(words) > 2 or text.endswith(":")):
        return False
    return bool(words) and words[-1] in _ROOMS


def plain_roles(columns: Sequence[Column], given: Mapping[Column, Role]) -> Roles:
    """The roles that were given, and for each other role the first column that could have it."""
    roles = dict(given)
    for kind in ("photo", "currency", "quantity", "value", "room", "item"):
        for column in _candidates(kind, columns, given, roles)[:1]:
            roles[column] = _value_role(column) if kind == "value" else Role(kind)
    has_headings = any(kind_of(column.heading) for column in columns[:_WIDEST])
    for column in columns[:_WIDEST]:
        is_unknown_text = column.sort == "text" and not has_headings and not holds_sums(column)
        if column not in roles and (kind_of(column.heading) in ("note", "description") or is_unknown_text):
            roles[column] = Role("note")
    return roles


def _candidates(kind: str, columns: Sequence[Column], given: Mapping[Column, Role], taken: Roles) -> list[Column]:
    """The columns that could have a role, going by their headings, or else by their cells. The likeliest is first."""
    if any(role.kind.replace("each", "value") == kind for role in given.values()):
        return []
    free = [c for c in columns[:_WIDEST] if c not in given and taken.get(c, Role(kind)).kind in (kind, "note", "each")]
    free = [column for column in free if any(column.cells) and (kind == "value" or taken.get(column) != Role("each"))]
    headed = [column for column in free if kind_of(column.heading) == kind]
    unknown = [column for column in free if not kind_of(column.heading) and column.meaning in (None, "question")]
    if kind == "photo":
        return headed[:1] or [column for column in unknown if _mostly(column, _PHOTO.fullmatch)][:1]
    if kind == "currency":
        return headed[:1] or [column for column in unknown if _has_currencies(column)][:1]
    if kind == "quantity":
        return headed
    if kind == "room":
        return headed or [column for column in unknown if len(columns) > 1 and _mostly(column, names_a_room)][:1]
    if kind == "value":
        return _values(headed, unknown, taken)
    return _names(headed, unknown, free)


def _mostly(column: Column, test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in column.examples) > len(column.examples)


def _has_currencies(column: Column) -> bool:
    """Whether it holds only codes in capitals, or symbols. "Pen" and "Cup" are things."""
    cells = set(column.examples)
    return bool(cells) and all(len(cell) <= 3 and cell == cell.upper() and is_currency_sign(cell) for cell in cells)


def _values(headed: Sequence[Column], unknown: Sequence[Column], taken: Roles) -> list[Column]:
    """A total takes the place of the price that it multiplies."""
    sums = [column for column in unknown if holds_sums(column) and not column.is_counter]
    with_digits = [column for column in headed if any(re.search(r"[1-9]", cell) for cell in column.cells)]
    could = with_digits or list(headed[:1])
    # Beside "Value", only sums of money are rivals. Beside "Purchase price", any numbers may be today's value.
    if any(_is_plainly_value(column.heading) for column in could):
        sums_that_rival = list(filter(shows_currency, sums))
    else:
        sums_that_rival = sorted(sums, key=lambda column: not shows_currency(column))
    could += sums_that_rival
    for count in [column for column, role in taken.items() if role.kind == "quantity"]:
        totals = {
            price: total for price in could[:12] for total in [*could, *sums][:12] if multiplies(price, count, total)
        }
        could = list(dict.fromkeys(totals.get(column, column) for column in could))
    return could


def _is_plainly_value(heading: str) -> bool:
    words = plain_words(heading.partition("(")[0])
    return all(meaning_of(word) in ("value", "total") for word in words)


def _names(headed: Sequence[Column], unknown: Sequence[Column], free: Sequence[Column]) -> list[Column]:
    described = [column for column in free if kind_of(column.heading) == "description"]
    worded = [column for column in headed if column.sort != "number"]
    if worded:
        # Under "Item" may stand codes such as A-1, with the names under "Description".
        are_codes = _mostly(worded[0], lambda cell: " " not in cell and re.search("[0-9]", cell))
        return worded + described if are_codes else worded
    texts = [column for column in unknown if column.sort == "text" and not holds_sums(column)]
    whole = [column for column in texts if 5 * len(column.keys) >= 4 * len(column.cells)]
    return described or whole or texts or list(headed) or list(free[:1])


def _value_role(column: Column) -> Role:
    return Role("each" if mentions(column.heading, "each") else "value")


def settle_rivals(columns: Sequence[Column], given: Mapping[Column, Role], roles: Roles) -> None:
    """Raise a Question if another column could have one of these roles, or the values could mean something else."""
    for kind, which_column in _WHICH_COLUMN.items():
        rivals = _distinct(_candidates(kind, columns, given, roles))
        if kind == "item" and len(rivals) > 1 and _side_by_side(rivals, columns):
            raise InputError(
                _(
                    "There are lists side by side, with names in columns {columns}. Put them below each other.",
                    columns=listing(map(str, rivals), 6),
                )
            )
        if len(rivals) > 1:
            answers = [_use(column, Role(kind)) for column in rivals[:6]]
            raise Question(_(which_column, columns=_either(rivals)), answers)
    if Role("item") not in roles.values():
        # Translators: {role} is the entry "Item" in the menu of what a column holds.
        raise InputError(_('No column names the items. Give one the role "{role}".', role=inventory_roles()["item"]))
    rivals = _distinct(_candidates("value", columns, given, roles))
    if not rivals:
        return
    counts = [
        column for column, role in roles.items() if role.kind == "quantity" and any(n and n > 1 for n in column.numbers)
    ]
    is_a_product = any(multiplies(price, count, rivals[0]) for count in counts for price in columns[:50])
    is_headed = kind_of(rivals[0].heading) == "value"
    if len(rivals) > 1 or not (is_headed or is_a_product or shows_currency(rivals[0])):
        raise _which_value(rivals[:6], bool(counts), is_headed)
    if counts and not is_a_product and _may_be_for_one(rivals[0]):
        answers = _uses_as_value(rivals[0], has_quantities=True)
        cause = _("The values in column {column} could be for one of each thing, or for all.", column=str(rivals[0]))
        raise Question(cause, answers)


def _side_by_side(names: Sequence[Column], columns: Sequence[Column]) -> bool:
    """Whether the headings come again from the second column of names on."""
    first, second = sorted(column.index for column in names[:2])
    headings = [column.heading.casefold() for column in columns]
    return second > first + 1 and all(headings) and headings[first:second] == headings[second : 2 * second - first]


def _distinct(columns: Sequence[Column]) -> list[Column]:
    """Columns with the same cells are no rivals."""
    by_cells: dict[tuple[str, ...], Column] = {}
    for column in columns:
        by_cells.setdefault(tuple(column.cells), column)
    return list(by_cells.values())


def _may_be_for_one(column: Column) -> bool:
    """A value or a total covers the whole quantity. A price may be that of one."""
    return not mentions(column.heading, "each", "value", "total")


def _either(columns: Sequence[Column]) -> str:
    return listing(map(str, columns), 6, "or")


def _use(column: Column, role: Role, wording: str = _COLUMN) -> Answer:
    """`wording` is not yet translated."""
    examples = listing(cell[:30] for cell in column.examples[:2])
    return Answer(_(wording, column=str(column), examples=examples), {"columns": {column.address: role.kind}})


def _uses_as_value(column: Column, has_quantities: bool) -> list[Answer]:
    if has_quantities and _may_be_for_one(column):
        return [
            _use(column, Role("each"), deferred("Column {column}, for one of each: {examples}")),
            _use(column, Role("value"), deferred("Column {column}, for the whole quantity: {examples}")),
        ]
    return [_use(column, _value_role(column))]


def _which_value(rivals: Sequence[Column], has_quantities: bool, is_headed: bool) -> Question:
    answers = [answer for column in rivals for answer in _uses_as_value(column, has_quantities)]
    if not is_headed:
        ignored = as_correction(dict.fromkeys(rivals, IGNORE))
        answers.append(Answer(_("The things have no values"), {"columns": ignored}))
    return Question(_("The values could be in column {columns}.", columns=_either(rivals)), answers)
