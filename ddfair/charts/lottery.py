"""Everyone's chance of each item."""

import plotly.graph_objects as go

from ddfair.charts.style import layout, literal, shortened
from ddfair.explain.words import fraction_text
from ddfair.rules.classic.lottery import Lottery

# With more people or items than these, the cells are too small for their figures.
MOST_PEOPLE, MOST_ITEMS = 8, 40


def chances_figure(lottery: Lottery) -> go.Figure:
    """A column for each person and a row for each item."""
    people = list(lottery.chances)
    items = list(lottery.chances[people[0]])
    chances = [[lottery.chances[person][item] for person in people] for item in items]
    texts = [[fraction_text(chance) if chance else "" for chance in row] for row in chances]
    heat = go.Heatmap(
        z=[[float(chance) for chance in row] for row in chances],
        text=texts,
        texttemplate="%{text}" if len(people) <= MOST_PEOPLE and len(items) <= MOST_ITEMS else None,
        hovertext=[
            [literal(f"{person}, {item}: {text or 0}") for person, text in zip(people, row, strict=True)]
            for item, row in zip(items, texts, strict=True)
        ],
        hoverinfo="text",
        zmin=0,
        zmax=1,
        colorscale=[[0, "rgba(138, 143, 152, 0.1)"], [1e-9, "#e6f4f1"], [1, "#2fae9d"]],
        textfont={"color": "#111111"},
        colorbar={"title": "Chance", "thickness": 12},
        xgap=1,
        ygap=1 if len(items) <= MOST_ITEMS else 0,
    )
    rows = _named(items, every=-(-len(items) // MOST_ITEMS)) | {"autorange": "reversed"}
    height = 90 + min(800, max(200, 30 * len(items)))
    return go.Figure([heat], layout(height, xaxis=_named(people) | {"side": "top"}, yaxis=rows))


def _named(names: list[str], every: int = 1) -> dict[str, object]:
    """An axis of positions, since two long names may be shortened alike."""
    ticks = list(range(0, len(names), every))
    labels = [literal(shortened(names[tick])) for tick in ticks]
    return {"tickvals": ticks, "ticktext": labels, "showgrid": False, "zeroline": False, "ticks": ""}
