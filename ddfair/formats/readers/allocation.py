"""An allocation, read back from a result or from typed lines."""

from typing import Any

from ddfair.errors import InputError
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.decoding import as_text, check_length
from ddfair.formats.readers.tables.delimited import read_table
from ddfair.formats.readers.texts.saved import parse_json
from ddfair.formats.readers.texts.typed import looks_typed, read_typed
from ddfair.model import Allocation, Instance, make_allocation


def read_allocation(case: Instance, data: bytes) -> Allocation:
    """From JSON (bare, or a result that holds one), a result's CSV, or lines like "Ana: Piano, Rug"."""
    check_length(data)
    text = as_text(data, None, [])
    bundles: Any = {}
    if text.lstrip()[0] in "{[":
        bundles = parse_json(text)
        if isinstance(bundles, dict) and not isinstance(bundles.get("allocation", []), list):
            bundles = bundles["allocation"]
    elif looks_typed(text, named_csv=False):
        # The case knows the names, and refuses any that were parted wrongly.
        typed = read_typed(text, Options(typos="keep", several="order"), [])
        for position, tiers in enumerate(typed.lists(range(typed.count), [])):
            bundles[typed.name(position)] = [item for tier in tiers for item in tier]
    else:
        table = read_table(text)
        if [cell.casefold() for cell in table.rows[0][:2]] != ["person", "item"]:
            raise InputError('The allocation must be JSON, lines like "Ana: Piano, Rug", or columns Person and Item.')
        for person, item, *_ in table.rows[1:]:
            if person:
                bundles.setdefault(person, []).extend([item] if item else [])
    return make_allocation(case, bundles)
