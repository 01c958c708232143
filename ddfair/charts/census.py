"""All the allocations of a small case."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from ddfair.charts.style import GREY, MARKERS, SERIES, layout, literal
from ddfair.examples.census import NONE, Entry

# Of allocations that meet nothing, a sample shows the shape just as well and keeps the page light.
MAX_FAILING = 3000


def census_figure(entries: Sequence[Entry], ladder: Sequence[str], height: int = 430) -> go.Figure:
    """A point for each allocation, shaken a little so that equal ones stay apart. Its custom data is its position."""
    rng, counts = np.random.default_rng(0), Counter(entry.strongest for entry in entries)
    people = list(entries[0].allocation)
    traces = []
    for rung, name in reversed(list(enumerate([*ladder, NONE]))):
        chosen = [k for k, entry in enumerate(entries) if entry.strongest == name]
        label = f"{name}: {counts[name]:,}"
        if name == NONE and len(chosen) > MAX_FAILING:
            chosen, label = rng.choice(chosen, MAX_FAILING, replace=False).tolist(), f"{label} ({MAX_FAILING:,} shown)"
        shares = [entries[k].shares for k in chosen]
        shake = rng.uniform(-0.02, 0.02, (2, len(chosen)))
        traces.append(
            go.Scatter(
                x=list(shake[0] + [share[0] for share in shares]) or [None],
                y=list(shake[1] + [np.mean(share[1:] or share) for share in shares]) or [None],
                mode="markers",
                name=label,
                legendrank=rung,
                marker={
                    "color": GREY if name == NONE else SERIES[rung],
                    "symbol": "circle" if name == NONE else MARKERS[rung],
                    "size": (13, 13, 9, 8, 5)[rung],
                    "opacity": 0.4 if name == NONE else 0.9,
                },
                customdata=chosen,
                hovertext=[
                    "<br>".join(literal(f"{a}: {', '.join(x)}") for a, x in entries[k].allocation.items())
                    for k in chosen
                ],
                hoverinfo="text",
            )
        )
    others = f"{literal(people[1])}'s Borda share" if len(people) == 2 else "The others' mean Borda share"
    return go.Figure(
        traces, layout(height, xaxis={"title": f"{literal(people[0])}'s Borda share"}, yaxis={"title": others})
    )
