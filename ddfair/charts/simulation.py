"""A simulation's curves: Figures 2 and 3 of the paper, and recall against precision."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ddfair.charts.style import MARKERS, SERIES, heading, layout
from ddfair.simulation.experiments import Experiment, cell_of
from ddfair.simulation.plan import BOUND_BROKEN, EXACT_DD, RECOMMENDED, RULES, Cell
from ddfair.simulation.wording import MEASURES, TITLES, cell_label, line_title

_QUESTIONS = {"recall": "How often can it be met?", "precision": "How often is it then truly fair?"}
_STYLES = {"Nec": 0, "NDD": 1, "NID": 1, "PDD": 2, "PID": 2, RULES[0]: 4, RULES[1]: 5, RECOMMENDED: 6}
# Where markers coincide, the paper's own criterion is the one meant. So it is drawn last, and is the smallest, which is
# the one that Plotly gives a click to.
_OWN = 1
_SIZES = (15, 7, 13, 11, 10, 9, 9)
# In pixels: a panel's height, and the room between two for the titles of both.
_PANEL, _GAP = 190, 105


class Panel(NamedTuple):
    experiment: Experiment
    cells: Sequence[Cell]
    x: str
    y: str
    title: str
    lines: Sequence[str]


def sweeps_figure(
    experiments: Sequence[Experiment], named: bool = False, measures: Collection[str] = tuple(MEASURES)
) -> go.Figure:
    """Recall and precision along each sweep. A point's custom data is its cell's and its line's place in the plan.

    With `named`, each panel says which experiment it is of.
    """
    return _figure([panel for one in experiments for panel in _sweep_panels(one, named, measures)])


def tradeoff_figure(one: Experiment) -> go.Figure:
    column, cells = next(iter(one.sweeps.items()))
    title = f"<b>Easy to meet, and safe to trust</b><br>{_along(one, column)}"
    return _figure([Panel(one, cells, "recall", "precision", title, one.lines)], 340)


def _sweep_panels(one: Experiment, named: bool, measures: Collection[str]) -> Iterator[Panel]:
    name = f"{one.agents} agents, {one.family}. " * named
    for y in measures:
        for x, cells in one.sweeps.items():
            yield Panel(one, cells, x, y, f"<b>{name}{_QUESTIONS[y]}</b><br>{_along(one, x)}", one.lines)
    if one.real and RECOMMENDED in one.lines and all(EXACT_DD in row and BOUND_BROKEN in row for row in one.rows):
        gaps = "diminishing" if one.kind == "goods" else "increasing"
        titles = {
            EXACT_DD: f"<b>{name}Who has {gaps} differences?</b><br>Exactly, on the items drawn",
            BOUND_BROKEN: f"<b>{name}Whose bound is broken?</b><br>They miss their share by more than Divide allowed",
        }
        for y, title in titles.items():
            yield Panel(one, sorted(one.cells), "items_per_agent", y, title, [RECOMMENDED])


def _along(one: Experiment, column: str) -> str:
    if column == "noise":
        return f"As tastes grow apart, with {one.crossing.items_each} items each"
    return "As items are added" if one.real else f"As items are added, at noise {one.crossing.noise:g}"


def _figure(panels: Sequence[Panel], tall: int = _PANEL) -> go.Figure:
    traces, axes, titles, listed = [], {}, [], set()
    for number, panel in enumerate(panels, 1):
        suffix = str(number) if number > 1 else ""
        axes[f"xaxis{suffix}"], axes[f"yaxis{suffix}"] = _axes(panel)
        titles.append(heading(panel.title, f"x{suffix}", f"y{suffix}"))
        for line in sorted(panel.lines, key=lambda line: _style(line) == _OWN):
            traces.append(_trace(panel, line, xaxis=f"x{suffix}", yaxis=f"y{suffix}", showlegend=line not in listed))
            listed.add(line)

    def arranged(columns: int, legend_rows: int) -> dict[str, Any]:
        rows, top = -(-len(panels) // columns), 20 * legend_rows + 60
        gaps = {"xgap": 0.16, "ygap": _GAP / (tall + _GAP)}
        corner = {"x": 0, "y": 1, "xref": "container", "yref": "container", "yanchor": "top"}
        return {
            "height": top + rows * (tall + _GAP) - _GAP + 50,
            "margin": {"l": 60, "r": 10, "t": top, "b": 50, "autoexpand": False},
            "grid": {"rows": rows, "columns": columns, "pattern": "independent"} | gaps,
            "legend": {"orientation": "h", "tracegroupgap": 0, "maxheight": top} | corner,
        }

    wide, narrow = arranged(min(2, len(panels)), -(-len(listed) // 2)), arranged(1, len(listed))
    return go.Figure(traces, layout(0, narrow=narrow, annotations=titles, hovermode="closest", **axes) | wide)


def _axes(panel: Panel) -> tuple[dict[str, Any], dict[str, Any]]:
    """They are set from the plan, so that they stay put while the points appear."""
    percent = {"tickformat": "~%", "zeroline": False}
    marks = [cell.noise if panel.x == "noise" else cell.items_each for cell in panel.cells] or [0]
    pad = 0.05 * (marks[-1] - marks[0]) or 1
    xaxis: dict[str, Any] = {"range": [marks[0] - pad, marks[-1] + pad], "showgrid": False, "zeroline": False}
    if panel.x == "recall":
        xaxis = {"range": [-0.04, 1.04]} | percent
    elif len(marks) <= 10:
        xaxis |= {"tickvals": marks, "tickangle": 0}
    broken = (1.3 * row[BOUND_BROKEN] for row in panel.experiment.rows if panel.y == BOUND_BROKEN)
    top = min(1, max([0.04, *broken])) if panel.y == BOUND_BROKEN else 1
    yaxis = {"title": {"text": TITLES.get(panel.y, "Share of people")}, "range": [-0.06 * top, 1.06 * top]} | percent
    return xaxis | {"title": {"text": TITLES[panel.x], "standoff": 6}}, yaxis


def _style(line: str) -> int:
    """A line looks the same in every experiment."""
    return _STYLES.get(line, _STYLES.get(line.removeprefix("Weak")[:3], 3))


def _trace(panel: Panel, line: str, **place: Any) -> go.Scatter:
    one, style = panel.experiment, _style(line)
    rows = {cell_of(row): row for row in one.rows if row["criterion"] == line and not math.isnan(row[panel.y])}
    cells, title = [cell for cell in panel.cells if cell in rows], line_title(line, one.kind)

    def errors(column: str) -> list[float]:
        return [0 if math.isnan(error := rows[cell].get(f"{column}_se", 0)) else error for cell in cells]

    bar = {"thickness": 1, "width": 0, "color": SERIES[style]}
    return go.Scatter(
        # A trace with no point at all would drop out of the legend.
        x=[rows[cell][panel.x] for cell in cells] or [None],
        y=[rows[cell][panel.y] for cell in cells] or [None],
        error_x={"array": errors("recall")} | bar if panel.x == "recall" else None,
        error_y={"array": errors(panel.y)} | bar,
        customdata=[[one.cells.index(cell), one.lines.index(line)] for cell in cells],
        hovertext=[
            f"{title}<br>{line}: {rows[cell][panel.y]:.1%}{f' ± {error:.1%}' * bool(error)}"
            f"<br>{cell_label(cell, one.real)}"
            for cell, error in zip(cells, errors(panel.y), strict=True)
        ],
        hoverinfo="text",
        name=f"{title} ({line})",
        uid=f"{line}-{place['xaxis']}",
        legendgroup=line,
        legendrank=style,
        mode="lines+markers",
        line={"color": SERIES[style], "width": 2, "dash": "dot" if style > 3 else "solid"},
        marker={"symbol": f"{MARKERS[style]}-open", "size": _SIZES[style], "line": {"width": 2}},
        **place,
    )
