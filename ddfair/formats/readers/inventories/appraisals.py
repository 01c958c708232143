"""Appraised values by item, for keeping totals even."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ddfair.formats.readers.inventories.entries import Inventory
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.decoding import as_text, check_length
from ddfair.formats.readers.texts.saved import parse_json
from ddfair.names import name_key


def read_appraisals(
    data: bytes, name: str, items: Iterable[str], options: Options
) -> tuple[Mapping[str, Any], Inventory | None]:
    """From JSON or from an inventory, which is returned too. The amounts are not yet validated."""
    check_length(data)
    if name.lower().endswith(".json") or data.lstrip().startswith(b"{"):
        return parse_json(as_text(data, None, [])) or {}, None
    known = set(map(name_key, items))
    # The rankings show whether a quantity is one lot, since separate items have names like "Cup (1 of 6)".
    split = any("(1 of " in key for key in known)
    inventory = read_inventory(data, replace(options, quantities="items" if split else "lot"))
    unlisted = known - {name_key(entry.name) for entry in inventory.entries}
    values: dict[str, Fraction] = {}
    for entry in inventory.entries:
        if entry.cents is None:
            continue
        # The inventory adds a quantity to a name, and the room to both of two namesakes. The rankings may not.
        without_room = entry.name.removesuffix(f" ({entry.room})")
        shorter = (without_room, without_room.rpartition(" (× ")[0])
        free = [name for name in shorter if name_key(name) in unlisted and name not in values]
        item = free[0] if free and name_key(entry.name) not in known else entry.name
        values[item] = Fraction(entry.cents, 10**inventory.digits)
    return values, inventory
