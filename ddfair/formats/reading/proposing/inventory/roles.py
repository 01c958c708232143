"""The layout of an inventory: a row for each thing, with its room, value, note, quantity and photo."""

import re
from collections.abc import Mapping, Sequence

from ddfair.explain.words import listing
from ddfair.formats.reading.layout import IGNORE, INVENTORY_ROLES, Layout, Role, corrected_roles
from ddfair.formats.reading.lexicon import plain
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.proposing.clues import headings
from ddfair.formats.reading.proposing.clues.columns import CellFacts, Column, profile
from ddfair.formats.reading.proposing.rows.header import first_row, given_header, given_rows
from ddfair.formats.reading.tables.amounts import read_amount
from ddfair.formats.reading.tables.table import Table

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
_BEST_VALUE = re.compile(r"apprais|current|estimate|market|resale")


def looks_like_inventory(columns: Sequence[Column], rated: Sequence[Column]) -> bool:
    """Whether the table lists things and their facts. `rated` are the columns that may be preferences instead."""
    if len(columns) > 30:
        return False
    roles = _by_headings(columns)
    if len([column for column in rated if column not in roles and not column.is_headed(headings.FACT)]) > (
        len(set(roles.values())) > 2
    ):
        return False
    kinds = {role.kind for role in roles.values()}
    if len(columns) == 1:
        return kinds == {"item"} and not columns[0].is_headed(headings.PERSON)
    plainly_items = any(column.is_headed(headings.ITEM) for column in columns)
    return (
        len(kinds - {"item", "note"}) >= 2 or bool(kinds & {"value", "quantity"}) or (plainly_items and len(kinds) > 1)
    )


def names_a_room(text: str) -> bool:
    return bool(_ROOM.fullmatch(text.lower()))


def is_room(column: Column) -> bool:
    return _kind_of(column.heading.label) == "room" or _are_rooms(column)


def propose_inventory(table: Table, options: Options, notes: list[str]) -> Layout:
    facts = CellFacts()
    top = _heading_row(table, facts)
    if options.header is None:
        header: tuple[int, ...] = () if top is None else (top,)
    else:
        header = given_header(table, options.header, facts)[-1:]
    start = header[-1] + 1 if header else first_row(table) if _has_title(table) else 0
    skipped = given_rows(table, options.skip) | _totals(table, header, start)
    columns = profile(table, header, [row for row in range(start, len(table.rows)) if row not in skipped], facts)
    names = [column.heading.texts for column in columns]
    given = {columns[k]: role for k, role in corrected_roles(table, names, options.columns, INVENTORY_ROLES).items()}
    replaced = {role.kind for role in given.values()} - {"note"}
    roles = {column: role for column, role in _by_headings(columns).items() if role.kind not in replaced} | given
    roles |= _by_cells([column for column in columns if column not in roles and column.filled], roles, notes)
    if unused := [str(c) for c in columns if c not in roles and c.filled and not c.is_counter]:
        notes.append(
            f"{'Columns' if unused[1:] else 'Column'} {listing(unused)} {'were' if unused[1:] else 'was'} left out."
        )
    labels = tuple(column.heading.texts[0] if header else "" for column in columns)
    return Layout(tuple(roles.get(column, IGNORE) for column in columns), labels, header, start, frozenset(skipped))


def _kind_of(heading: str) -> str | None:
    words = headings.bare(heading) if heading.count(" ") < 6 else ""
    kind = next((kind for kind, pattern in _HEADINGS.items() if pattern.fullmatch(words)), None)
    return None if kind == "item" and any(map(str.isdigit, heading)) else kind


def _heading_row(table: Table, facts: CellFacts) -> int | None:
    """A row with known headings and no amounts, or with only words above a column of amounts."""
    for top, row in enumerate(table.rows[:15]):
        kinds = {_kind_of(cell) for cell in row[:50] if cell and not _ROOM.fullmatch(cell.lower()[1:])}
        alone = sum(map(bool, row)) == 1
        if any(facts.sort(cell) == "number" for cell in row[:50]):
            break
        if ("item" in kinds or len(kinds - {None}) > 1) and (not alone or len(table.across) == 1):
            return top
    top = first_row(table)
    below = profile(table, (), range(top + 1, len(table.rows)), facts)
    amounts = [table.rows[top][column.index] for column in below if _holds_amounts(column)]
    return top if amounts and all(cell and not any(map(str.isdigit, cell)) for cell in amounts) else None


def _has_title(table: Table) -> bool:
    """A first thing may have no room or value, so only an empty row sets a title apart."""
    top = first_row(table)
    return bool(top) and table.down[top] > table.down[top - 1] + 1


def _totals(table: Table, header: Sequence[int], start: int) -> set[int]:
    def is_total(row: Sequence[str]) -> bool:
        words = [plain(cell) for cell in row if cell and not cell[-1].isdigit()]
        named = [text for text in words if re.fullmatch(rf"(\w+ ){{0,2}}{headings.TOTAL.pattern}|total .*value", text)]
        return len(named) == 1 and (len(words) == 1 or bool(headings.TOTAL.fullmatch(named[0])))

    repeated = table.rows[header[0]] if header else None
    return {r for r in range(start, len(table.rows)) if table.rows[r] == repeated or is_total(table.rows[r][:50])}


def _by_headings(columns: Sequence[Column]) -> dict[Column, Role]:
    """One column for each role, but any number for notes."""
    found: dict[str, list[Column]] = {}
    for column in columns[:200]:
        if kind := _kind_of(column.heading.label):
            found.setdefault(kind, []).append(column)
    if "item" in found and all(column.sort == "number" for column in found["item"]) and len(columns) > 1:
        del found["item"]
    if "item" not in found and (described := [c for c in found.get("note", ()) if "description" in c.words]):
        found["item"] = described[:1]
    roles = dict.fromkeys(found.pop("note", ()), Role("note"))
    for kind, fitting in found.items():
        best = max(fitting, key=lambda c: (c.filled > 0, c.mentions(_BEST_VALUE), kind != "item" or c.sort == "text"))
        roles[best] = Role(kind)
    return roles


def _by_cells(rest: list[Column], taken: Mapping[Column, Role], notes: list[str]) -> dict[Column, Role]:
    """The roles that no heading gave. A number under a heading that we do not know may be a year or a weight."""
    texts = [column for column in rest if column.sort == "text" and not _holds_amounts(column)]
    photos = [c for c in texts if 2 * sum(map(bool, map(_PHOTO.fullmatch, c.examples))) > len(c.examples)]
    named = sorted(
        (c for c in texts if c not in photos), key=lambda c: (_are_rooms(c), -round(len(c.counts) / len(c.cells), 1))
    )
    unknown = not any(role.kind != "ignore" for role in taken.values())
    amounts = [c for c in rest if _holds_amounts(c) and not c.is_counter and (unknown or _shows_currency(c))]
    fitting = {
        "photo": photos,
        "item": named or rest,
        "room": [c for c in named if _are_rooms(c) or (unknown and 3 * len(c.counts) <= c.filled)],
        "value": sorted(amounts, key=lambda column: (not _shows_currency(column), -len(column.counts))),
        "note": [column for column in named if unknown],
    }
    roles: dict[Column, Role] = {}
    for kind, columns in fitting.items():
        column = next((column for column in columns if column not in roles), None)
        if column and Role(kind) not in taken.values():
            roles[column] = Role(kind)
    if guessed := [
        f"{column} as the {role.words.lower()}" for column, role in roles.items() if len(rest) + len(taken) > 1
    ]:
        notes.append(f"Going by the cells, column {listing(guessed)}.".replace(" as the", " was read as the", 1))
    return roles


def _holds_amounts(column: Column) -> bool:
    amounts = sum(read_amount(cell).cents is not None for cell in column.examples)
    return 2 * amounts > len(column.examples)


def _shows_currency(column: Column) -> bool:
    return any(read_amount(cell).currency for cell in column.examples)


def _are_rooms(column: Column) -> bool:
    return 2 * sum(map(names_a_room, column.examples)) > len(column.examples)
