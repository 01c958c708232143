"""ddfair's own JSON file."""

import json
from fractions import Fraction
from typing import Any

from ddfair.model import Instance, Tiers, whole_case


def terms_of(case: Instance) -> dict[str, Any]:
    """All that a file holds beside the items and the lists, under its keys."""
    aside, case = case.aside, whole_case(case)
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
    if aside:
        terms["aside"] = list(aside)
    return terms


def plain_number(number: Fraction) -> int | float | str:
    """A whole or decimal number where that is exact, and otherwise text such as "1/3"."""
    if number.denominator == 1:
        return int(number)
    decimal = repr(float(number))
    return float(number) if "e" not in decimal and Fraction(decimal) == number else str(number)


def plain_list(tiers: Tiers) -> list[str | list[str]]:
    return [tier[0] if len(tier) == 1 else list(tier) for tier in tiers]


def write_saved(case: Instance, page: object = None) -> bytes:
    """`page` is what the app needs to resume."""
    whole = whole_case(case)
    rankings = {agent: plain_list(ranking.listed) for agent, ranking in whole.rankings.items()}
    content = {"format": _lowest_format(case), **terms_of(case), "items": whole.items, "rankings": rankings}
    if page:
        content["page"] = page
    lines = [f' "{key}": {_compact(value)}' for key, value in content.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _lowest_format(case: Instance) -> int:
    if case.aside:
        return 3
    if case.declined or case.piles or case.points:
        return 2
    return 1


def _compact(value: object) -> str:
    """One line for each key."""
    if not isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    lines = (f"  {_compact(key)}: {json.dumps(entry, ensure_ascii=False)}" for key, entry in value.items())
    return "{\n" + ",\n".join(lines) + "\n }"
