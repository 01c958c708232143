"""What each column's heading and cells suggest: the item, its room, value, note, quantity or photo."""

import re
from collections.abc import Mapping, Sequence

from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.tables.amounts import read_amount

_HEADINGS = {
    "photo": re.compile(r".*\b(photos?|pictures?|images?|pic|img|foto|bild|file ?name)\b.*"),
    "quantity": re.compile(r"qty|quantity|count|how many|pieces|pcs|number items|anzahl|menge|stuck|quantite|cantidad"),
    "value": re.compile(
        r".*\b(values?|prices?|worth|cost|appraisal|appraised|estimate|valuation|amount|\w*wert|preis|valeur|prix|valor"
        r"|precio|valore|waarde)\b.*"
    ),
    "room": re.compile(r".*\b(room|location|where|area|raum|zimmer|ort|piece|habitacion|stanza|kamer)\b.*|place"),
    "item": re.compile(
        rf"{headings.ITEM.pattern}|name|what|title|contents|belongings|name item|item description|description item"
        r"|bezeichnung|artikel|nom|nombre|oggetto|voorwerp"
    ),
    "note": re.compile(rf".*({headings.REMARK.pattern}|\b(condition|details|notiz(en)?|notas?|beschreibung)\b).*"),
}
_PHOTO = re.compile(r".+\.(jpe?g|png|heic|heif|webp|gif|tiff?)", re.IGNORECASE)
_ROOM = re.compile(
    r".*\b(\w*room|kitchen|garage|attic|basement|cellar|hall|hallway|study|office|garden|patio|shed|loft)"
)
# Where a thing came from or went is not its room, and what it cost or would cost is not what it is worth.
ELSEWHEN = re.compile(r"\b(bought|purchased?|acquired|origin(al)?|paid|from|made|new|replacement|insur\w+|sold)\b")


def looks_like_inventory(columns: Sequence[Column], rated: Sequence[Column]) -> bool:
    """Whether the table lists things and their facts. `rated` are the columns that may be preferences instead."""
    if len(columns) > 30:
        return False
    roles = by_headings(columns)
    prices = [column for column in columns if kind_of(column.heading.label) == "value" and holds_amounts(column)]
    rest = [column for column in rated if not (column in roles or column in prices or column.is_headed(headings.FACT))]
    if len(rest) > (len(set(roles.values())) > 2):
        return False
    kinds = {role.kind for role in roles.values()}
    if len(columns) == 1:
        return kinds == {"item"} and not columns[0].is_headed(headings.PERSON)
    plainly = len(kinds) > 1 and any(column.is_headed(headings.ITEM) for column in columns)
    return plainly or len(kinds - {"item", "note"}) >= 2 or bool(kinds & {"value", "quantity"})


def names_a_room(text: str) -> bool:
    return bool(_ROOM.fullmatch(text.lower()))


def is_room(column: Column) -> bool:
    return kind_of(column.heading.label) == "room" or are_rooms(column)


def kind_of(heading: str) -> str | None:
    # A program may put its own name before each heading, as in "app.name".
    words = headings.bare(re.sub(r"^\w+\.(?=[^\W\d]{3})", "", heading)) if heading.count(" ") < 6 else ""
    kind = next((kind for kind, pattern in _HEADINGS.items() if pattern.fullmatch(words)), None)
    unfit = (kind == "item" and any(map(str.isdigit, heading))) or (kind == "room" and ELSEWHEN.search(words))
    return None if unfit else kind


def by_headings(columns: Sequence[Column]) -> dict[Column, Role]:
    """One column for each role, but any number for notes."""
    found: dict[str, list[Column]] = {}
    for column in columns[:200]:
        if kind := kind_of(column.heading.label):
            found.setdefault(kind, []).append(column)
    if "item" in found and all(column.sort == "number" for column in found["item"]) and len(columns) > 1:
        del found["item"]
    if "item" not in found and (described := [c for c in found.get("note", ()) if "description" in c.words]):
        found["item"] = described[:1]
    roles = dict.fromkeys(found.pop("note", ()), Role("note"))
    for kind, fitting in found.items():
        best = max(fitting, key=lambda c: (c.filled > 0, kind != "item" or c.sort == "text"))
        roles[best] = Role(kind)
    return roles


def by_cells(rest: list[Column], taken: Mapping[Column, Role]) -> dict[Column, Role]:
    """The roles that no heading gave. A number under a heading that we do not know may be a year or a weight."""
    texts = [column for column in rest if column.sort == "text" and not holds_amounts(column)]
    photos = [c for c in texts if 2 * sum(map(bool, map(_PHOTO.fullmatch, c.examples))) > len(c.examples)]
    named = [column for column in texts if column not in photos]
    named.sort(key=lambda column: (are_rooms(column), -round(len(column.counts) / len(column.cells), 1)))
    unknown = not any(role.kind != "ignore" for role in taken.values())
    amounts = [c for c in rest if holds_amounts(c) and not c.is_counter and (unknown or shows_currency(c))]
    fitting = {
        "photo": photos,
        "item": named or rest,
        "room": [c for c in named if are_rooms(c) or (unknown and 3 * len(c.counts) <= c.filled)],
        "value": sorted(amounts, key=lambda column: (not shows_currency(column), -len(column.counts))),
        "note": [column for column in named if unknown],
    }
    roles: dict[Column, Role] = {}
    for kind, columns in fitting.items():
        column = next((column for column in columns if column not in roles), None)
        if column and Role(kind) not in taken.values():
            roles[column] = Role(kind)
    return roles


def holds_amounts(column: Column) -> bool:
    amounts = sum(read_amount(cell).cents is not None for cell in column.examples)
    return 2 * amounts > len(column.examples)


def shows_currency(column: Column) -> bool:
    return any(read_amount(cell).currency for cell in column.examples)


def are_rooms(column: Column) -> bool:
    return 2 * sum(map(names_a_room, column.examples)) > len(column.examples)
