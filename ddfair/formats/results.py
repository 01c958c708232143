"""Results as JSON and CSV, and an allocation read back from either."""

import dataclasses
import json
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ddfair.api import Finding
from ddfair.errors import InputError
from ddfair.explain.division import account
from ddfair.formats.delimited import read_table, write_csv
from ddfair.formats.reader import as_text, check_length
from ddfair.formats.saved import parse_json
from ddfair.formats.typed import looks_typed, read_typed
from ddfair.model import Allocation, Bundle, Instance, make_allocation

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("Person", "Item", "Where they ranked it", "Guarantee")


def result_json(result: object) -> str:
    """A finding, verdict or division under its attribute names. A fraction is text, such as "1/3"."""
    plain = _plain(result)
    if isinstance(result, Finding):
        plain |= {"reasons": list(map(str, result.reasons)), "reason_details": plain["reasons"]}
    return json.dumps(plain, ensure_ascii=False, indent=1)


def result_csv(case: Instance, allocation: Allocation, aside: Bundle = ()) -> bytes:
    accounts = (account(case, allocation, agent) for agent in case.agents)
    rows = [(a.agent, item, place, a.promise) for a in accounts for item, place in a.items or [("", "")]]
    return write_csv([_COLUMNS, *rows, *(("", item, "", "Set aside.") for item in aside)])


def table_csv(table: "pd.DataFrame") -> bytes:
    """A simulation's table."""
    return table.to_csv(index=False).encode("utf-8-sig")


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
        typed = read_typed(text, [])
        for position, tiers in enumerate(typed.lists(range(typed.count))):
            bundles[typed.name(position)] = [item for tier in tiers for item in tier]
    else:
        table = read_table(text)
        if [cell.casefold() for cell in table.header[:2]] != ["person", "item"]:
            raise InputError('The allocation must be JSON, lines like "Ana: Piano, Rug", or columns Person and Item.')
        for person, item, *_ in table.rows[1:]:
            if person:
                bundles.setdefault(person, []).extend([item] if item else [])
    return make_allocation(case, bundles)


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(entry) for entry in value]
    return str(value) if isinstance(value, Fraction) else value
