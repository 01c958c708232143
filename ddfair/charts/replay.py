"""The L walks of a division in progress."""

from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from ddfair.charts.style import GREY, SERIES, layout, literal, series_marker
from ddfair.charts.walk_labels import meeting
from ddfair.charts.walks import drawn_steps, failure, failure_mark
from ddfair.fairness.relations import against_share
from ddfair.model import Allocation, Instance


def replay_figure(
    case: Instance, held: Allocation, finished: bool, bounds: Mapping[str, Sequence[int]], marked: bool
) -> go.Figure:
    """Each person's L walk against a fair share, as far as their items carry it. Finished, it goes to the end.

    `bounds` has the least that some people's walks may be at the end of each round. If it is `marked`, a
    finished walk shows where it fails.
    """
    length = max(c.their_copies * len(c.theirs) for c in (against_share(case, agent, ()) for agent in case.agents))
    walks, marks = [], []
    for number, agent in enumerate(case.agents):
        steps = drawn_steps(against_share(case, agent, held[agent]))
        steps = steps if finished else [step for step in steps if step.mine and step.theirs]
        if finished and marked and (found := failure(steps, case.kind)):
            marks.append(failure_mark(found.k, found, length))
        walks.append(
            go.Scatter(
                x=[0, *(step.k for step in steps)],
                y=[0, *(step.total for step in steps)],
                name=literal(agent),
                mode="lines+markers",
                line={"color": SERIES[number % len(SERIES)], "width": 3},
                marker=series_marker(number, len(case.agents)),
                hovertext=["Start", *(f"k = {s.k}: {meeting(s)}<br>l = {s.rise:+}, L = {s.total}" for s in steps)],
                hoverinfo="text",
            )
        )
    for number, agent in enumerate(case.agents):
        if least := bounds.get(agent):
            line = {"width": 2, "color": SERIES[number % len(SERIES)]}
            marks.append(
                go.Scatter(
                    x=[len(case.agents) * k for k in range(1, len(least) + 1)],
                    y=list(least),
                    name="The proof's bound",
                    legendgroup="bounds",
                    showlegend=not number,
                    mode="markers",
                    marker={"symbol": "line-ew", "size": 44 - 8 * min(number, 3), "line": line},
                    hovertemplate="At least %{y}<extra></extra>",
                )
            )
    heights, last = [height for walk in walks for height in walk.y], max(length, *(walk.x[-1] for walk in walks))
    xaxis = {"title": "k", "range": [-0.2, last + 0.2], "zeroline": False} | _whole([0, last])
    yaxis = {"title": "L<sub>k</sub>", "zerolinewidth": 2, "zerolinecolor": GREY} | _whole(heights)
    yaxis["autorangeoptions"] = {"include": [min(heights) - 0.5, 1]}
    return go.Figure([*walks, *marks], layout(360, xaxis=xaxis, yaxis=yaxis, showlegend=True))


def _whole(numbers: Sequence[float]) -> dict[str, Any]:
    return {"dtick": 1} if max(numbers) - min(numbers) <= 8 else {}
