"""Who envies whom, as a graph."""

import cmath
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from ddfair.charts.style import GREY, ORANGE, RED, layout, literal, person_colour, shortened
from ddfair.explain.plain_names import condition, pair_verdict
from ddfair.model import Kind

_ALONG = np.linspace(0, 1, 24)
# An arrow stops this far short of the people at its ends.
_CLEARANCE = 0.16


def envy_figure(people: Sequence[str], rungs: Mapping[tuple[str, str | None], int], kind: Kind) -> go.Figure:
    """An arrow from each person to each whom they may envy. `rungs` are those of `rung_of`, for every pair."""
    places = {person: 1j * cmath.exp(-2j * cmath.pi * k / len(people)) for k, person in enumerate(people)}
    if len(people) == 2:
        places = dict(zip(people, (-1 + 0j, 1 + 0j), strict=True))
    styles = (
        ((4,), "Certain envy", RED, "solid"),
        ((3, 2), f"Under some values, even {condition(kind)}", ORANGE, "dash"),
        ((1,), "Only under values that break that assumption", GREY, "dot"),
    )
    traces = []
    for wanted, name, colour, dash in styles:
        arrows = [
            (_curve(places[agent], places[other]), f"{agent} toward {other}: {pair_verdict(rung, 'EF', kind)}")
            for (agent, other), rung in rungs.items()
            if other is not None and rung in wanted
        ]
        traces.append(_arrows(arrows, f"{name}: {len(arrows)}", colour, dash, few=len(people) <= 8))
    traces.append(_people(places))
    hidden = {"visible": False}
    shape = layout(
        380 if len(people) <= 8 else 600,
        xaxis=hidden | {"range": [-1.75, 1.75]},
        yaxis=hidden | {"range": [-1.3, 1.3], "scaleanchor": "x"},
        legend={"orientation": "v", "yanchor": "bottom", "y": 1, "x": 0},
        margin={"l": 0, "r": 0, "t": 70, "b": 0},
    )
    return go.Figure(traces, shape)


def _curve(start: complex, end: complex) -> list[complex]:
    """It bends to its right, so that the arrows between two people lie apart."""
    bend = (start + end) / 2 - 0.16j * (end - start)
    gap = min(0.3, _CLEARANCE / abs(end - start))
    along = gap + (1 - 2 * gap) * _ALONG
    return list((1 - along) ** 2 * start + 2 * along * (1 - along) * bend + along**2 * end)


def _arrows(arrows: Sequence[tuple[list[complex], str]], name: str, colour: str, dash: str, few: bool) -> go.Scatter:
    points: list[complex | None] = []
    sizes: list[int] = []
    texts: list[str] = []
    for curve, text in arrows:
        drawn = curve if few else [*curve[::6], curve[-1]]
        points += [*drawn, None]
        sizes += [*[0] * (len(drawn) - 1), 15 if few else 8, 0]
        texts += [literal(text)] * (len(drawn) + 1)
    return go.Scatter(
        x=[None if point is None else round(point.real, 3) for point in points] or [None],
        y=[None if point is None else round(point.imag, 3) for point in points] or [None],
        mode="lines+markers",
        name=name,
        line={"color": colour, "dash": dash, "width": 2.5 if few else 1},
        marker={"symbol": "arrow", "angleref": "previous", "size": sizes or 0, "opacity": 1, "line": {"width": 0}},
        hovertext=texts,
        hoverinfo="text",
    )


def _people(places: Mapping[str, complex]) -> go.Scatter:
    marker: dict[str, Any] = {"size": 26 if len(places) <= 8 else 14}
    marker["color"] = [person_colour(number) for number in range(len(places))]
    return go.Scatter(
        x=[place.real for place in places.values()],
        y=[place.imag for place in places.values()],
        mode="markers+text",
        text=[literal(shortened(person, 12)) for person in places],
        textposition=[_outward(place) for place in places.values()],
        textfont={"size": 15 if len(places) <= 8 else 11},
        marker=marker,
        hovertext=[literal(person) for person in places],
        hoverinfo="text",
        showlegend=False,
        cliponaxis=False,
    )


def _outward(place: complex) -> str:
    """The side of a person's dot on which no arrow passes."""
    if abs(place.real) > 0.9:
        return "middle right" if place.real > 0 else "middle left"
    return "top center" if place.imag > 0 else "bottom center"
