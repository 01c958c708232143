"""The L and U walks of a comparison, and the L walks of a division in progress."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Any

import plotly.graph_objects as go

from ddfair.charts.style import BLUE, GREEN, GREY, RED, SERIES, layout, literal, series_marker
from ddfair.fairness.relations import Comparison, against_share
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.walks import Step, first_dip, level_walk
from ddfair.model import Instance

# Longer walks are drawn a run of equal steps at a time, and without the finer marks.
MAX_STEPS, MAX_UNITS, MAX_LABELS = 2000, 400, 16


def walk_figure(comparison: Comparison, values: Mapping[str, Fraction], height: int = 460) -> go.Figure:
    """L_k above U_k. Ticks cut each step into its |l_k| unit steps, which have size r_k in the U walk."""
    steps = _single_steps(level_walk(comparison))
    ks = [0, *(step.k for step in steps)]
    level = [0, *(step.total for step in steps)]
    utility = [float(u) for u in accumulate((step.copies * step.gain(values) for step in steps), initial=Fraction(0))]
    rates = [
        float(step.gain(values)) / step.rise if step.rise and step.mine and step.theirs else None for step in steps
    ]
    hover = ["Start", *map(_hover, steps, rates, utility[1:])]
    traces: list[dict[str, Any]] = []
    for heights, axis, colour, name in ((level, "y", BLUE, "L"), (utility, "y2", GREEN, "U")):
        line = {"color": colour, "width": 3, "shape": "hv"}
        mode = "lines+markers" if len(steps) <= 80 else "lines"
        traces.append(
            {"x": ks, "y": heights, "yaxis": axis, "name": name, "mode": mode, "line": line, "hovertext": hover}
        )
        traces[-1] |= {"hoverinfo": "text", "marker": {"size": 9}}
        if sum(abs(step.rise) * step.copies for step in steps) <= MAX_UNITS:
            traces.append(_unit_ticks(steps, heights) | {"yaxis": axis, "marker": _tick(colour)})
    notes = []
    if len(steps) <= MAX_LABELS:
        for step, rate, low, high in zip(steps, rates, utility, utility[1:], strict=False):
            if rate:
                notes.append(_note(step.k, (low + high) / 2, "y2", f"r={rate:.3g}", xanchor="left", xshift=7))
    if (dip := first_dip(steps)) is not None:
        depth = next(s.total - (s.k - dip) * s.rise for s in steps if s.k >= dip)
        marker = {"color": RED, "size": 16, "symbol": "circle-open", "line": {"width": 3}}
        traces.append(
            {"x": [dip], "y": [depth], "mode": "markers", "marker": marker, "hoverinfo": "skip", "name": "dip"}
        )
        notes.append(_note(dip, depth, "y", "first dip", yanchor="top", yshift=-9, font={"color": RED}))
    if short := worst_case(comparison)[0]:
        notes.append(_note(1, 1, "paper", f"shortfall {short}", xref="paper", xanchor="right", yanchor="bottom"))
    zero = {"zeroline": True, "zerolinewidth": 2, "zerolinecolor": GREY}
    order = "best" if comparison.kind == "goods" else "worst"
    return go.Figure(
        [go.Scatter(trace) for trace in traces],
        layout(
            height,
            showlegend=False,
            annotations=notes,
            xaxis={"title": f"k (pairs, {order} first)", "anchor": "y2", "range": [-0.2, ks[-1] * 1.1 + 0.4]}
            | _whole(ks),
            yaxis={"title": "L<sub>k</sub> (levels)", "domain": [0.54, 1]} | zero | _whole(level),
            yaxis2={"title": "U<sub>k</sub> (utility)", "domain": [0, 0.46]} | zero,
        ),
    )


def replay_figure(case: Instance, picks: Sequence[tuple[str, str]], height: int = 400) -> go.Figure:
    """Each person's L walk against a fair share, as far as their picks so far carry it."""
    traces = []
    for number, agent in enumerate(case.agents):
        bundle = (*case.promised.get(agent, ()), *(item for picker, item in picks if picker == agent))
        steps = [s for s in _single_steps(level_walk(against_share(case, agent, bundle))) if s.mine and s.theirs]
        traces.append(
            go.Scatter(
                x=[0, *(step.k for step in steps)],
                y=[0, *(step.total for step in steps)],
                name=literal(agent),
                mode="lines+markers",
                line={"color": SERIES[number % len(SERIES)], "width": 3},
                marker=series_marker(number, len(case.agents)),
                hovertext=["Start", *(_hover(step, None, None) for step in steps)],
                hoverinfo="text",
            )
        )
    length = max(against_share(case, agent, ()).their_copies for agent in case.agents) * len(case.items)
    heights = [height for trace in traces for height in trace.y]
    xaxis = {"title": "k", "range": [-0.2, length + 0.2]} | _whole([0, length])
    yaxis = {"title": "L<sub>k</sub>", "zerolinewidth": 2, "zerolinecolor": GREY} | _whole(heights)
    return go.Figure(traces, layout(height, xaxis=xaxis, yaxis=yaxis, showlegend=True))


def _single_steps(runs: list[Step]) -> list[Step]:
    if runs and runs[-1].k > MAX_STEPS:
        return runs
    return [
        replace(run, copies=1, k=run.k - back, total=run.total - back * run.rise)
        for run in runs
        for back in reversed(range(run.copies))
    ]


def _hover(step: Step, rate: float | None, utility: float | None) -> str:
    mine, theirs = (literal(item or "nothing") for item in (step.mine, step.theirs))
    lines = [f"k = {step.k}: {mine} meets {theirs}", f"l = {step.rise:+}, L = {step.total}"]
    if utility is not None:
        lines.append(f"r {'is undefined' if rate is None else f'= {rate:.4g}'}, U = {utility:.4g}")
    return "<br>".join(lines)


def _unit_ticks(steps: Sequence[Step], heights: Sequence[float]) -> dict[str, Any]:
    ticks = [
        (step.k, low + (high - low) * unit / units)
        for step, low, high in zip(steps, heights, heights[1:], strict=False)
        for units in [abs(step.rise) * step.copies]
        for unit in range(1, units)
    ]
    return {"x": [x for x, _ in ticks], "y": [y for _, y in ticks], "mode": "markers", "hoverinfo": "skip"}


def _tick(colour: str) -> dict[str, Any]:
    return {"symbol": "line-ew", "size": 8, "line": {"width": 2, "color": colour}}


def _note(x: float, y: float, yref: str, text: str, **more: Any) -> dict[str, Any]:
    return {"x": x, "y": y, "yref": yref, "text": text, "showarrow": False} | more


def _whole(numbers: Sequence[float]) -> dict[str, Any]:
    return {"dtick": 1} if max(numbers) - min(numbers) <= 8 else {}
