"""Results as JSON and CSV."""

import csv
import dataclasses
import io
import json
import math
import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ddfair.api import Finding
from ddfair.explain.accounts import account
from ddfair.explain.division import draw_sentence
from ddfair.explain.glossary import assumption_sentence
from ddfair.explain.rules import misfit_sentences, numbers_sentence
from ddfair.explain.summary import summarise
from ddfair.explain.terms import NO_DRAW, Origin, result_terms
from ddfair.formats.writers.delimited import write_csv
from ddfair.model import Instance, broken_promises, owners_in, weight
from ddfair.rules.recommended.division import Division
from ddfair.rules.table import RuleTable

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("Person", "Item", "Where they ranked it", "Guarantee")


def result_json(case: Instance, result: object, origin: Origin = NO_DRAW) -> str:
    """A finding, verdict or division under its attribute names, and its terms. A fraction is text, such as "1/3"."""
    plain = _plain(result)
    if isinstance(result, Finding):
        plain |= {"reasons": list(map(str, result.reasons)), "reason_details": plain["reasons"]}
    if isinstance(result, Division):
        plain |= origin._asdict()
        plain["broken_promises"] = _plain(broken_promises(case, result.allocation))
    return _with_terms(case, plain)


def rules_json(table: RuleTable) -> str:
    """Each rule's allocation, verdicts and witnesses. Whatever is unknown is null."""
    rules = {}
    for name, row in table.rows.items():
        rules[name] = {
            "allocation": row.allocation,
            "contested": row.contested,
            "shortfall": row.shortfall,
            "criteria": {criterion: row.holds(criterion) for criterion in table.criteria},
            "witnesses": {criterion: one.witness for criterion, one in row.verdicts.items() if one.witness},
        }
    setting = table.setting
    misfits = misfit_sentences(table.misfits)
    plain = {"rules": rules, "misfits": misfits, "numbers": numbers_sentence(setting), "seed": setting.seed}
    return _with_terms(setting.case, _plain(plain))


def _with_terms(case: Instance, plain: dict[str, Any]) -> str:
    plain["shares"] = {agent: str(weight(case, agent)) for agent in case.agents}
    plain["promised"] = _plain(case.promised)
    plain["aside"] = list(case.aside)
    return json.dumps(plain, ensure_ascii=False, indent=1)


def result_csv(case: Instance, division: Division, origin: Origin = NO_DRAW) -> bytes:
    """A row for each item, and then one for each term, with no person and no item."""
    allocation, rows = division.allocation, []
    for agent in case.agents:
        own = account(case, allocation, agent)
        guarantee = f"{own.promise} {own.certainty}".strip()
        rows += [(agent, item, place, guarantee) for item, place in own.items or [("", "")]]
    owners = owners_in(allocation)
    rows += [("", item, "", "Left over.") for item in case.items if item not in owners]
    rows += [("", item, "", "Set aside.") for item in case.aside]
    drawn = draw_sentence(summarise(case, division), division.headlines)
    sentences = [*result_terms(case, allocation, origin), drawn, assumption_sentence(case.kind)]
    rows += [("", "", "", sentence) for sentence in sentences if sentence]
    return write_csv([_COLUMNS, *rows])


def table_csv(table: "pd.DataFrame") -> bytes:
    """A simulation's table."""
    return table.to_csv(index=False).encode("utf-8-sig")


def rows_csv(rows: Sequence[Mapping[str, Any]]) -> bytes:
    """What `table_csv` makes of these rows, without pandas, which would take a server 70 MB. There is at least one."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator=os.linesep)
    writer.writerow(rows[0].keys())
    for row in rows:
        writer.writerow("" if isinstance(cell, float) and math.isnan(cell) else cell for cell in row.values())
    return text.getvalue().encode("utf-8-sig")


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
