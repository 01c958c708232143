"""What the browser needs to draw the L and U walks of a comparison, and to redraw U for another curve."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ddfair.explain.walks import chart_words, side_names
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import heights, sign
from ddfair.fairness.walks import Step, first_dip, level_walk

# Longer walks are drawn a run of equal steps at a time.
MAX_STEPS = 600


def drawn_steps(comparison: Comparison) -> list[Step]:
    runs = level_walk(comparison)
    if runs and runs[-1].k > MAX_STEPS:
        return runs
    return [
        replace(run, copies=1, k=run.k - back, total=run.total - back * run.rise)
        for run in runs
        for back in reversed(range(run.copies))
    ]


def level_heights(comparison: Comparison) -> list[int]:
    """The L walk, from L_0."""
    return [0, *(step.total for step in drawn_steps(comparison))]


def walk_data(
    comparison: Comparison, values: Mapping[str, Fraction] | Mapping[str, int], sides: Sequence[str]
) -> dict[str, Any]:
    """Sizes are whole multiples of 1/`scale`, as text, because JSON's numbers would round them.

    `sizes` and `tiers` go by height, lowest first. A step names its items by their place in `items`.
    """
    ranking, kind, steps = comparison.ranking, comparison.kind, drawn_steps(comparison)
    rising = ranking.tiers[::-1] if kind == "goods" else ranking.tiers
    scale = math.lcm(*(value.denominator for value in values.values()))
    size = {item: str(sign(kind) * value * scale) for item, value in values.items()}
    items = list(dict.fromkeys((*comparison.mine, *comparison.theirs)))
    place: dict[str | None, int] = {item: k for k, item in enumerate(items)}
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
        "dip": _dip(steps),
        "sides": side_names(comparison, sides),
        "words": chart_words(comparison),
    }


def _dip(steps: list[Step]) -> dict[str, int] | None:
    if (k := first_dip(steps)) is None:
        return None
    number, step = next((number, step) for number, step in enumerate(steps) if step.k >= k)
    return {"step": number, "depth": step.total - (step.k - k) * step.rise}
