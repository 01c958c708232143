"""The L walks of a division in progress."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from ddfair.charts.style import GREY, SERIES, layout, literal, series_marker
from ddfair.charts.walks import drawn_steps
from ddfair.fairness.relations import against_share
from ddfair.fairness.walks import Step
from ddfair.model import Instance


def replay_figure(case: Instance, picks: Sequence[tuple[str, str]], height: int = 400) -> go.Figure:
    """Each person's L walk against a fair share, as far as their picks so far carry it."""
    traces = []
    for number, agent in enumerate(case.agents):
        bundle = (*case.promised.get(agent, ()), *(item for picker, item in picks if picker == agent))
        steps = [s for s in drawn_steps(against_share(case, agent, bundle)) if s.mine and s.theirs]
        traces.append(
            go.Scatter(
                x=[0, *(step.k for step in steps)],
                y=[0, *(step.total for step in steps)],
                name=literal(agent),
                mode="lines+markers",
                line={"color": SERIES[number % len(SERIES)], "width": 3},
                marker=series_marker(number, len(case.agents)),
                hovertext=["Start", *(_hover(step) for step in steps)],
                hoverinfo="text",
            )
        )
    length = max(c.their_copies * len(c.theirs) for c in (against_share(case, agent, ()) for agent in case.agents))
    heights = [height for trace in traces for height in trace.y]
    xaxis = {"title": "k", "range": [-0.2, length + 0.2]} | _whole([0, length])
    yaxis = {"title": "L<sub>k</sub>", "zerolinewidth": 2, "zerolinecolor": GREY} | _whole(heights)
    return go.Figure(traces, layout(height, xaxis=xaxis, yaxis=yaxis, showlegend=True))


def _hover(step: Step) -> str:
    mine, theirs = (literal(item or "nothing") for item in (step.mine, step.theirs))
    return f"k = {step.k}: {mine} meets {theirs}<br>l = {step.rise:+}, L = {step.total}"


def _whole(numbers: Sequence[float]) -> dict[str, Any]:
    return {"dtick": 1} if max(numbers) - min(numbers) <= 8 else {}
