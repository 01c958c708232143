"""Utilities that live in a view, and so in a link: a curve that was dragged, and the true values of a trial."""

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ddfair.charts.walks import drawn_steps, failure
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import find_flaw, heights, item_values, sign
from ddfair.model import Instance

DRAGGED, TRUE = "Dragged", "True values"
_MOST_DIGITS, _MOST_UNITS = 320, 10**9


def exact_walk(comparison: Comparison, values: Mapping[str, Fraction], marked: bool = True) -> dict[str, Any]:
    """What the browser needs to work out U for another curve.

    Sizes are whole multiples of 1/`scale`, as text, because JSON's numbers would round them. `sizes` and `tiers` go by
    height, lowest first. A step names its items by their place in `items`. `failure` is the step to scroll to, if
    the walk is `marked`.
    """
    ranking, kind, steps = comparison.ranking, comparison.kind, drawn_steps(comparison)
    rising = ranking.tiers[::-1] if kind == "goods" else ranking.tiers
    scale = math.lcm(*(value.denominator for value in values.values()))
    size = {item: str(sign(kind) * value * scale) for item, value in values.items()}
    items = list(dict.fromkeys((*comparison.mine, *comparison.theirs)))
    place: dict[str | None, int] = {item: k for k, item in enumerate(items)}
    failed = failure(steps, kind) if marked else None
    return {
        "sign": sign(kind),
        "scale": str(scale),
        "sizes": [size[tier[0]] for tier in rising],
        "tiers": [tier[0] if len(tier) == 1 else f"{len(tier)} tied: {tier[0]}" for tier in rising],
        "items": [
            {"name": item, "height": height, "size": size[item]}
            for item, height in zip(items, heights(ranking, kind, items), strict=True)
        ],
        "steps": [vars(step) | {"mine": place.get(step.mine), "theirs": place.get(step.theirs)} for step in steps],
        "failure": failed and failed.step,
    }


def dragged_values(curve: Any, comparison: Comparison) -> Mapping[str, Fraction] | None:
    """The utility of a curve from a browser or a link, or None unless it has one rising size for each level.

    Its `sizes` are whole numbers in units of 10 to the power of minus `digits`, lowest first.
    """
    if not isinstance(curve, dict):
        return None
    sizes, digits = curve.get("sizes"), curve.get("digits")
    if not (isinstance(sizes, list) and len(sizes) == comparison.top and type(digits) is int):
        return None
    if not all(type(size) is int for size in sizes) or not -290 < digits < _MOST_DIGITS:
        return None
    if not all(low < high for low, high in pairwise([0, *sizes, _MOST_UNITS])):
        return None
    return item_values(comparison.ranking, comparison.kind, [size / Fraction(10) ** digits for size in sizes])


def true_values(table: Any, case: Instance) -> dict[str, dict[str, Fraction]] | None:
    """Each person's utility from a people × items table of sizes, or None unless they are what the rankings follow."""
    if not isinstance(table, list) or len(table) != len(case.agents):
        return None
    values = {}
    for agent, row in zip(case.agents, table, strict=True):
        if not isinstance(row, list) or len(row) != len(case.items):
            return None
        if not all(type(size) in (int, float) and 0 <= size < 1e100 for size in row):
            return None
        sizes = {item: Fraction(str(size)) for item, size in zip(case.items, row, strict=True)}
        if not _follows(case, agent, sizes):
            return None
        values[agent] = {item: sign(case.kind) * sizes[item] for item in case.rankings[agent].order}
    return values


def _follows(case: Instance, agent: str, sizes: Mapping[str, Fraction]) -> bool:
    # A chore may cost nothing. Adding the same to every cost changes no gap.
    raised = {item: size + (case.kind == "chores") for item, size in sizes.items()}
    flaw = find_flaw(case.rankings[agent], case.kind, raised)
    return flaw is None or flaw.rule == "gaps"
