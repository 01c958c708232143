"""The map of all the allocations of a small case."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from ddfair.charts.style import GREY, MARKERS, SERIES, layout, literal, shortened
from ddfair.examples.census import NONE, Place, Spot
from ddfair.explain.rules import bundles_text
from ddfair.explain.words import counted
from ddfair.model import Instance

# The part of the width that is left free for the rules' names.
_LABELS, _NARROW_LABELS = 0.2, 0.42


def census_figure(
    case: Instance, spots: Sequence[Spot], ladder: Sequence[str], marks: Mapping[str, Place]
) -> go.Figure:
    """A point for each spot, marked by the strongest criterion met there. Its custom data is its position in `spots`.

    `marks` are the places to point at, under their labels.
    """
    totals = sum((spot.counts for spot in spots), Counter[str]())
    traces = []
    for rung, name in reversed(list(enumerate([*ladder, NONE]))):
        chosen = {position: spot for position, spot in enumerate(spots) if spot.best.strongest == name}
        marker = {
            "color": GREY if name == NONE else SERIES[rung],
            "symbol": "circle" if name == NONE else MARKERS[rung],
            "size": (11, 11, 9, 8, 5)[rung],
            "opacity": 0.45 if name == NONE else 0.95,
        }
        # A trace with no point would have no entry in the legend.
        points: Sequence[tuple[float | None, ...]] = [spot.place for spot in chosen.values()] or [(None, None)]
        traces.append(
            go.Scatter(
                x=[x for x, _ in points],
                y=[y for _, y in points],
                mode="markers",
                name=f"{name}: {totals[name]:,}",
                legendrank=rung,
                marker=marker,
                customdata=list(chosen),
                hovertext=[_described(spot) for spot in chosen.values()],
                hoverinfo="text",
            )
        )
    places = [*(spot.place for spot in spots), *marks.values()]
    across, up = _axis_titles(case)
    narrow = {"xaxis": {"range": _range(places, _NARROW_LABELS)}, "font": {"size": 11}}
    shape = layout(
        500,
        narrow=narrow,
        xaxis={"title": across, "range": _range(places, _LABELS)},
        yaxis={"title": up},
        annotations=_labels(marks, places),
    )
    return go.Figure(traces, shape)


def _described(spot: Spot) -> str:
    counts = ", ".join(f"{count:,} {name}" for name, count in spot.counts.items())
    bundles = [literal(bundles_text({agent: own}, 6)) for agent, own in spot.best.allocation.items()]
    return "<br>".join([f"<b>{counted(spot.counts.total(), 'allocation')}</b>: {counts}", *bundles])


def _axis_titles(case: Instance) -> tuple[str, str]:
    if len(case.agents) == 2:
        first, second = (literal(shortened(agent)) for agent in case.agents)
        return f"{first}'s Borda share", f"{second}'s Borda share"
    worst = "The smallest Borda share" if case.kind == "goods" else "The largest Borda share"
    return worst, "The mean Borda share"


def _range(places: Sequence[Place], free: float) -> list[float]:
    low, high = min(x for x, _ in places), max(x for x, _ in places)
    width = (high - low) or 1
    return [low - 0.04 * width, low + 1.06 * width / (1 - free)]


def _labels(marks: Mapping[str, Place], places: Sequence[Place]) -> list[dict[str, Any]]:
    """A column of names to the right of all the points, in the order of their heights. Rules that agree share one."""
    together: dict[Place, list[str]] = {}
    for label, place in marks.items():
        together.setdefault(place, []).append(label)
    left, right = min(x for x, _ in places), max(x for x, _ in places)
    low, high = min(y for _, y in places), max(y for _, y in places)
    line = ((high - low) or 1) / 20
    top = min(high, max((y for _, y in together), default=high) + line * len(marks) / 2)
    top = max(top, min(high, low + line * (len(marks) + len(together))))
    annotations = []
    for x, y in sorted(together, key=lambda place: (-place[1], -place[0])):
        names = together[x, y]
        start = {
            "ax": right + 0.06 * ((right - left) or 1),
            "ay": top - line * len(names) / 2,
            "axref": "x",
            "ayref": "y",
        }
        arrow = {"arrowhead": 2, "arrowwidth": 1.2, "arrowcolor": GREY, "standoff": 6}
        box = {"xanchor": "left", "align": "left", "bordercolor": GREY, "borderpad": 2}
        annotations.append({"x": x, "y": y, "text": "<br>".join(names)} | start | arrow | box)
        top -= line * (len(names) + 0.7)
    return annotations
