"""ddfair's own JSON file."""

import json
from typing import Any

from ddfair.formats.marks import SAVED_FORMAT
from ddfair.model import Instance, Tiers


def terms_of(case: Instance) -> dict[str, Any]:
    terms: dict[str, Any] = {"kind": case.kind}
    if set(case.shares.values()) != {1}:
        terms["shares"] = {agent: int(s) if s.denominator == 1 else str(s) for agent, s in case.shares.items()}
    if case.promised:
        terms["promised"] = {agent: list(bundle) for agent, bundle in case.promised.items()}
    return terms


def plain_list(tiers: Tiers) -> list[str | list[str]]:
    return [tier[0] if len(tier) == 1 else list(tier) for tier in tiers]


def write_saved(case: Instance, page: object = None) -> bytes:
    rankings = {agent: plain_list(ranking.listed) for agent, ranking in case.rankings.items()}
    content = {"format": SAVED_FORMAT, **terms_of(case), "items": case.items, "rankings": rankings}
    lines = [f' "{key}": {_compact(value)}' for key, value in (content | ({"page": page} if page else {})).items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _compact(value: object) -> str:
    """One line for each key."""
    if not isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    lines = (f"  {_compact(key)}: {json.dumps(entry, ensure_ascii=False)}" for key, entry in value.items())
    return "{\n" + ",\n".join(lines) + "\n }"
