"""Appraised values by item, for keeping totals even."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.reading.inventory import read_inventory
from ddfair.formats.reading.reader import as_text, check_length
from ddfair.formats.reading.texts.saved import parse_json
from ddfair.names import name_key


def read_appraisals(data: bytes, name: str, items: Iterable[str], tell: Callable[[str], None]) -> Mapping[str, Any]:
    """From JSON or from an inventory, whose notes go to `tell`. The amounts are not yet validated."""
    check_length(data)
    if name.lower().endswith(".json") or data.lstrip().startswith(b"{"):
        return parse_json(as_text(data, None, [])) or {}
    inventory = read_inventory(data, name)
    for note in inventory.notes:
        tell(note)
    known, listed = set(map(name_key, items)), {name_key(entry.name) for entry in inventory.entries}
    values = {}
    for entry in (entry for entry in inventory.entries if entry.cents is not None):
        # Of two items with one name, the inventory adds the room to both, and the rankings perhaps only to one.
        bare = entry.name.removesuffix(f" ({entry.room})")
        renamed = name_key(entry.name) not in known and name_key(bare) in known - listed and bare not in values
        values[bare if renamed else entry.name] = Fraction(entry.cents or 0, 10**inventory.digits)
    if not values:
        raise InputError(f'"{name}" gives no item a value. It needs columns such as Item and Value.')
    return values
