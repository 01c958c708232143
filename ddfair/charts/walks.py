"""The L and U walks of a comparison: Figure 1 of the paper."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ddfair.charts.style import BLUE, GREEN, GREY, ORANGE, RED, heading, layout, literal, separators, shortened
from ddfair.charts.walk_labels import failure_label, failure_text, meeting, panel_title, step_title, utility_lines
from ddfair.fairness.relations import Comparison
from ddfair.fairness.walks import Step, first_dip, level_walk, runs_out, single_steps, utility_heights
from ddfair.model import Kind
from ddfair.translation import number

# Longer walks are drawn a run of equal steps at a time.
MAX_STEPS = 600
# The most steps that each get their number and their two items, and the most levels that each get a notch.
LABELLED, NOTCHED = 12, 120
_AXES = {"L": "y", "U": "y2"}


class Failure(NamedTuple):
    """Where a walk first fails: in which drawn step, counted from 1, at what k and L, and how."""

    step: int
    k: int
    level: int
    label: str


def drawn_steps(comparison: Comparison) -> list[Step]:
    runs = level_walk(comparison)
    return runs if runs and runs[-1].k > MAX_STEPS else single_steps(runs)


def level_heights(comparison: Comparison) -> list[int]:
    """The L walk, from L_0."""
    return [0, *(step.total for step in drawn_steps(comparison))]


def failure(steps: list[Step], kind: Kind) -> Failure | None:
    dip = first_dip(steps)
    if not (k := dip or runs_out(steps, kind)):
        return None
    place, step = next((place, step) for place, step in enumerate(steps, 1) if step.k >= k)
    return Failure(place, k, step.total - (step.k - k) * step.rise, failure_label(kind, is_dip=bool(dip)))


def failure_mark(x: int, found: Failure, last: int) -> go.Scatter:
    """Its label goes where the walk is not: before a dip, unless that is at the left edge."""
    before = "middle left" if found.level < 0 else "bottom center" if x < last else "bottom left"
    text = failure_text(found.label, found.level)
    return go.Scatter(
        x=[x],
        y=[found.level],
        name=found.label,
        mode="markers+text",
        marker={"symbol": "circle-open", "size": 17, "color": RED, "line": {"width": 3}},
        text=f"<b>{text}</b>",
        textposition=before if x > max(1, last / 4) else "bottom right",
        textfont={"color": RED},
        cliponaxis=False,
        hoverinfo="skip",
        showlegend=False,
    )


def walk_figure(
    comparison: Comparison, values: Mapping[str, Fraction], sides: Sequence[str], utility: str = "", marked: bool = True
) -> go.Figure:
    """L above U, with one place on the x axis for each drawn step, under a title that gives U's values.

    `utility` is their name, if they have one. Unless it is `marked`, nothing points to where L fails.
    """
    steps = drawn_steps(comparison)
    walks: dict[str, Sequence[float]] = {
        "L": [0, *(step.total for step in steps)],
        "U": [float(height) for height in utility_heights(steps, values)],
    }
    found = failure(steps, comparison.kind) if marked else None
    dip = found.step if found and found.level < 0 else 0
    traces = [*_traces("L", walks["L"], steps, dip), *_traces("U", walks["U"], steps)]
    if found:
        traces.append(failure_mark(found.step, found, len(steps)))
    ranges = {letter: _range(heights) for letter, heights in walks.items()}
    numbers, named = _ticks(steps)
    lines = utility_lines(values, utility, comparison.kind)
    title = {"text": "<br>".join(lines), "font": {"size": 12}, "x": 0.01, "y": 1, "yanchor": "top", "pad": {"t": 18}}
    title_height = 16 * len(lines) + 12

    def yaxis(letter: str, domain: list[float]) -> dict[str, Any]:
        whole = {"dtick": 1} if letter == "L" and ranges[letter][1] - ranges[letter][0] < 4 else {}
        zero = {"zerolinecolor": GREY, "zerolinewidth": 1.5, "nticks": 4}
        return {"title": {"text": f"{letter}<sub>k</sub>"}, "domain": domain, "range": ranges[letter]} | zero | whole

    # In the app the curve beside the figure shows the utility, and a table under it names the items. The margins
    # there are fixed to line up with that table.
    fixed = {"automargin": False, "fixedrange": True}
    screen = {
        "height": 280,
        "title": {"text": ""},
        "margin": {"l": 76, "r": 44, "t": 26, "b": 24, "autoexpand": False},
        "xaxis": {"title": {"text": ""}, "automargin": False} | numbers,
        "yaxis": fixed,
        "yaxis2": fixed,
    }
    last = max(1, len(steps)) + 0.5
    xaxis = {"anchor": "y2", "range": [0.5, last], "showgrid": False, "zeroline": False}
    xaxis |= {"title": {"text": step_title(comparison, sides)}, "minallowed": 0.5, "maxallowed": last}
    xaxis |= {"showspikes": True, "spikemode": "across", "spikethickness": 1, "spikecolor": GREY, "spikedash": "dot"}
    below = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "y1": 0, "layer": "below", "line": {"width": 0}}
    return go.Figure(
        traces,
        layout(
            440 + title_height,
            screen,
            {"margin": {"l": 64}},
            xaxis=xaxis | numbers | named,
            yaxis=yaxis("L", [0.59, 1]),
            yaxis2=yaxis("U", [0, 0.45]),
            annotations=[heading(panel_title(x, comparison.kind), "x", axis) for x, axis in _AXES.items()],
            shapes=[
                below | {"yref": y, "y0": ranges[x][0], "fillcolor": RED, "opacity": 0.1} for x, y in _AXES.items()
            ],
            title=title,
            margin={"l": 10, "r": 50, "t": 30 + title_height, "b": 10},
            separators=separators(),
            showlegend=False,
            hovermode="x",
            hoversubplots="axis",
        ),
    )


def _traces(letter: str, heights: Sequence[float], steps: list[Step], dip: int = 0) -> list[go.Scatter]:
    """A trace's `meta` says how far along the walk each of its points is, so that the browser can move them.

    Each trace slows a drag, so a long walk has only those that can be made out. The `dip` has a label of its own.
    """
    count, largest = len(steps), max(map(abs, heights))
    height = f"%{{y:,.{max(3, len(f'{largest:.0f}'))}~r}}" if largest < 1e7 else "%{y:.3~g}"

    def trace(name: str, points: Sequence[tuple[int, float] | None], **style: Any) -> list[go.Scatter]:
        xs, along = ([point and point[k] for point in points] for k in (0, 1))
        ys = [None if place is None else _height(heights, place) for place in along]
        style = {"hoverinfo": "skip", "yaxis": _AXES[letter]} | style
        return [go.Scatter(x=xs, y=ys, meta=along, name=name, **style)] if points else []

    def jumps(name: str, way: int, colour: str, width: int) -> list[go.Scatter]:
        # A step that these values make flat goes the way of its levels under any curve that is dragged.
        chosen = (k for k in range(1, count + 1) if way * (heights[k] - heights[k - 1] or steps[k - 1].rise) > 0)
        points = [point for k in chosen for point in ((k, k - 1), (k, k), None)]
        return trace(name, points, mode="lines", line={"color": colour, "width": width})

    walk = trace(
        f"{letter}ₖ",
        [(k, k) for k in range(count + 1)],
        mode="lines",
        line={"shape": "hv", "color": BLUE, "width": 3 if count <= LABELLED else 2, "simplify": False},
        hoverinfo=None,
        text=[f"{letter}<sub>{number(k)}</sub>" for k in (0, *(step.k for step in steps))],
        hovertext=["", *(f"<br>{meeting(step)}" if letter == "L" else "" for step in steps)],
        hovertemplate=f"%{{text}} = {height}%{{hovertext}}<extra></extra>",
    )
    end = trace(
        "end",
        [(count, count)],
        mode="markers+text",
        marker={"color": BLUE, "size": 9},
        texttemplate=f"\u00a0<b>{height}</b>",
        textposition="middle right" if 0.1 <= largest < 1e4 else "top left",
        textfont={"size": 14, "shadow": "auto"},
        cliponaxis=False,
    )
    if count > LABELLED:
        return walk + (jumps("down", -1, ORANGE, 3) if letter == "L" else []) + end
    units = [abs(step.rise) * step.copies for step in steps]
    notched = units if sum(units) <= NOTCHED else []
    notches = [(k + 1, k + unit / size) for k, size in enumerate(notched) for unit in range(1, size)]
    labels = [(k, k) for k in range(1, count) if heights[k] != heights[k - 1] and k != dip]
    text = {"texttemplate": f"\u00a0\u00a0{height}", "textposition": "top right", "cliponaxis": False}
    return [
        *walk,
        *jumps("up", 1, GREEN, 6),
        *jumps("down", -1, ORANGE, 6),
        *trace("notches", notches, mode="markers", marker={"symbol": "line-ew-open", "size": 8, "color": GREY}),
        *trace("heights", labels, mode="text", **text),
        *end,
    ]


def _height(heights: Sequence[float], along: float) -> float:
    whole, part = divmod(along, 1)
    here = heights[int(whole)]
    return here + part * (heights[int(whole) + 1] - here) if part else here


def _range(heights: Sequence[float]) -> list[float]:
    """There is always some room below zero, so that it shows as a place where the walk could go."""
    low, high = min(heights), max(heights)
    span = high - low or 1
    return [low - 0.25 * span, high + (0.25 if high > low else 1) * span]


def _ticks(steps: list[Step]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Ticks that give k, and for a short walk, ticks that give the two items as well."""
    count = len(steps)
    if count > LABELLED and steps[-1].k == count:
        return {"tick0": 0, "tickformat": ",", "nticks": 10}, {}
    places = range(1, count + 1, -(-count // 8) if count > LABELLED else 1)
    numbers = [number(steps[place - 1].k) for place in places]
    pairs = ([_short(item) for item in (step.mine, step.theirs)] for step in steps)
    named = ["<br>".join([f"k = {k}", *pair]) for k, pair in zip(numbers, pairs, strict=False)]
    return {"tickvals": list(places), "ticktext": numbers}, {"ticktext": named} if count <= LABELLED else {}


def _short(item: str | None) -> str:
    return "–" if item is None else literal(shortened(item, 14))
