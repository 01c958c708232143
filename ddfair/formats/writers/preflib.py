"""PrefLib's files of orders."""

import json

from ddfair.formats.marks import PREFLIB_KEY
from ddfair.formats.writers.saved import terms_of
from ddfair.model import Instance, whole_case


def preflib_type(case: Instance) -> str:
    """Declined items are left out of an order, which makes it incomplete."""
    case = whole_case(case)
    tied = any(len(ranking.tiers) < len(ranking.wanted) for ranking in case.rankings.values())
    return f"{'t' if tied else 's'}o{'i' if case.declined else 'c'}"


def write_preflib(case: Instance) -> bytes:
    terms, case = terms_of(case), whole_case(case)
    number = {item: k for k, item in enumerate(case.items, 1)}
    voters: dict[str, list[str]] = {}
    for agent, ranking in case.rankings.items():
        tiers = (",".join(map(str, sorted(number[item] for item in tier))) for tier in ranking.tiers)
        voters.setdefault(",".join(f"{{{tier}}}" if "," in tier else tier for tier in tiers), []).append(agent)
    ours = {"people": [agent for group in voters.values() for agent in group], **terms}
    header = {
        "FILE NAME": f"rankings.{preflib_type(case)}",
        "TITLE": "Rankings",
        "DATA TYPE": preflib_type(case),
        "MODIFICATION TYPE": "original",
        "NUMBER ALTERNATIVES": len(case.items),
        "NUMBER VOTERS": len(case.agents),
        "NUMBER UNIQUE ORDERS": len(voters),
        **{f"ALTERNATIVE NAME {k}": item for item, k in number.items()},
        PREFLIB_KEY: json.dumps(ours, ensure_ascii=False),
    }
    lines = [f"# {key}: {value}" for key, value in header.items()]
    return "\n".join([*lines, *(f"{len(group)}: {order}" for order, group in voters.items()), ""]).encode()
