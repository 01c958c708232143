"""One measure of a simulation over all its cells."""

from typing import TYPE_CHECKING

import plotly.graph_objects as go

from ddfair.charts.style import layout
from ddfair.simulation.wording import TITLES

if TYPE_CHECKING:
    import pandas as pd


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
        colorbar={"title": TITLES[measure], "thickness": 12},
        hovertemplate="%{y} items each, noise %{x}: %{z:.3f}<extra></extra>",
    )
    axes = {
        axis: {"title": TITLES[name], "type": "category"}
        for axis, name in (("xaxis", "noise"), ("yaxis", "items_per_agent"))
    }
    return go.Figure([heat], layout(420, **axes))
