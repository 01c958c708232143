"""ddfair's own JSON file."""

import json
from fractions import Fraction
from typing import Any

from ddfair.formats.marks import SAVED_FORMAT
from ddfair.model import Instance, Tiers


def terms_of(case: Instance) -> dict[str, Any]:
    terms: dict[str, Any] = {"kind": case.kind}
    if set(case.shares.values()) != {1}:
        terms["shares"] = {agent: int(s) if s.denominator == 1 else str(s) for agent, s in case.shares.items()}
    if case.promised:
        terms["promised"] = {agent: list(bundle) for agent, bundle in case.promised.items()}
    if case.declined:
        terms["declined"] = {agent: list(bundle) for agent, bundle in case.declined.items()}
    if case.piles:
        terms["piles"] = {agent: list(piles) for agent, piles in case.piles.items()}
    if case.points:
        terms["points"] = {agent: {x: plain_number(n) for x, n in own.items()} for agent, own in case.points.items()}
    return terms


def plain_number(number: Fraction) -> int | float | str:
    """A whole or decimal number where that is exact, and otherwise text such as "1/3"."""
    if number.denominator == 1:
        return int(number)
    decimal = repr(float(number))
    return float(number) if "e" not in decimal and Fraction(decimal) == number else str(number)


def plain_list(tiers: Tiers) -> list[str | list[str]]:
    return [tier[0] if len(tier) == 1 else list(tier) for tier in tiers]


def write_saved(case: Instance, page: object = None, newer_page: bool = False) -> bytes:
    version = SAVED_FORMAT if case.declined or case.piles or case.points or newer_page else 1
    rankings = {agent: plain_list(ranking.listed) for agent, ranking in case.rankings.items()}
    content = {"format": version, **terms_of(case), "items": case.items, "rankings": rankings}
    lines = [f' "{key}": {_compact(value)}' for key, value in (content | ({"page": page} if page else {})).items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _compact(value: object) -> str:
    """One line for each key."""
    if not isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    lines = (f"  {_compact(key)}: {json.dumps(entry, ensure_ascii=False)}" for key, entry in value.items())
    return "{\n" + ",\n".join(lines) + "\n }"
