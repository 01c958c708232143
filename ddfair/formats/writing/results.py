"""Results as JSON and CSV."""

import dataclasses
import json
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ddfair.api import Finding
from ddfair.explain.accounts import account
from ddfair.formats.writing.delimited import write_csv
from ddfair.model import Allocation, Bundle, Instance, owners_in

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
    owners = owners_in(allocation)
    rows += [("", item, "", "Left over.") for item in case.items if item not in owners]
    return write_csv([_COLUMNS, *rows, *(("", item, "", "Set aside.") for item in aside)])


def table_csv(table: "pd.DataFrame") -> bytes:
    """A simulation's table."""
    return table.to_csv(index=False).encode("utf-8-sig")


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value) if field.repr}
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(entry) for entry in value]
    return str(value) if isinstance(value, Fraction) else value
