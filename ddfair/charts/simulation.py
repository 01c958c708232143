"""Figures of a simulation's table. Each point's custom data is its items per agent and its noise."""

from typing import TYPE_CHECKING, Any

import plotly.graph_objects as go

from ddfair.charts.style import SERIES, layout, series_marker
from ddfair.simulation.plan import RECOMMENDED, RULES

if TYPE_CHECKING:
    import pandas as pd

_TITLES = {"noise": "Noise A", "items_per_agent": "Items per agent", "recall": "Recall", "precision": "Precision"}
_UNIT = {"range": [-0.04, 1.04]}


def curve_figure(table: "pd.DataFrame", x: str, y: str) -> go.Figure:
    """Column `y` against column `x`, a line for each criterion, with bars of one standard error."""
    traces = []
    for number, (name, rows) in enumerate(table.groupby("criterion", sort=False)):
        rows = rows.sort_values(x if x in ("noise", "items_per_agent") else ["items_per_agent", "noise"])
        bars: dict[str, Any] = {
            f"error_{axis}": {"array": rows[f"{column}_se"].tolist(), "thickness": 1, "width": 3}
            for axis, column in (("x", x), ("y", y))
            if f"{column}_se" in rows
        }
        traces.append(
            go.Scatter(
                x=rows[x].tolist(),
                y=rows[y].tolist(),
                name=name,
                mode="lines+markers",
                line={"color": SERIES[number], "dash": "dot" if name in (*RULES, RECOMMENDED) else "solid"},
                marker=series_marker(number, table["criterion"].nunique()),
                customdata=rows[["items_per_agent", "noise"]].to_numpy().tolist(),
                hovertemplate=f"%{{customdata[0]}} items each, noise %{{customdata[1]}}<br>{_TITLES[y]} %{{y:.3f}}",
                **bars,
            )
        )
    xaxis = {"title": _TITLES[x]} | (_UNIT if x == "recall" else {"tickvals": sorted(set(table[x]))})
    return go.Figure(traces, layout(350, xaxis=xaxis, yaxis={"title": _TITLES[y]} | _UNIT))


def heat_figure(table: "pd.DataFrame", criterion: str, measure: str) -> go.Figure:
    cells = table[table["criterion"] == criterion].pivot(index="items_per_agent", columns="noise", values=measure)
    heat = go.Heatmap(
        z=cells.to_numpy().tolist(),
        x=[f"{noise:g}" for noise in cells.columns],
        y=list(map(str, cells.index)),
        text=cells.map("{:.2f}".format, na_action="ignore").fillna("").to_numpy().tolist(),
        texttemplate="%{text}",
        zmin=0,
        zmax=1,
        colorscale="Viridis",
        colorbar={"title": _TITLES[measure], "thickness": 12},
        hovertemplate="%{y} items each, noise %{x}: %{z:.3f}<extra></extra>",
    )
    axes = {
        axis: {"title": _TITLES[name], "type": "category"}
        for axis, name in (("xaxis", "noise"), ("yaxis", "items_per_agent"))
    }
    return go.Figure([heat], layout(420, **axes))
