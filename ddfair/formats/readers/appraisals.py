"""Appraised values by item, for keeping totals even."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ddfair.formats.readers.inventory import Inventory, read_inventory
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import as_text, check_length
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
    inventory = read_inventory(data, name, replace(options, quantities="items" if split else "lot"))
    listed, values = {name_key(entry.name) for entry in inventory.entries}, dict[str, Fraction]()
    for entry in (entry for entry in inventory.entries if entry.cents is not None):
        # The inventory adds a quantity to a name, and the room to both of two namesakes. The rankings may not.
        short = entry.name.removesuffix(f" ({entry.room})")
        bare = (x for x in (short, short.rpartition(" (× ")[0]) if name_key(x) in known - listed and x not in values)
        item = entry.name if name_key(entry.name) in known else next(bare, entry.name)
        values[item] = Fraction(entry.cents or 0, 10**inventory.digits)
    return values, inventory
