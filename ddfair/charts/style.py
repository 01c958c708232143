"""Colours that read on light and dark pages, and text that Plotly leaves alone."""

import html
from typing import Any

GREEN, BLUE, ORANGE, PURPLE, RED, GOLD, GREY = (
    "#1f9e8e",
    "#4285d6",
    "#e08a1e",
    "#a066d3",
    "#e0524d",
    "#b59a16",
    "#8a8f98",
)
SERIES = (BLUE, GREEN, ORANGE, PURPLE, RED, GREY, GOLD)
MARKERS = ("square", "circle", "triangle-up", "diamond", "star", "x", "hexagram")


def series_marker(number: int, count: int) -> dict[str, Any]:
    """Hollow markers that shrink from one series to the next, so that series which coincide all stay visible."""
    size = 7 + 11 * (count - 1 - number) / max(3, count - 1)
    return {"symbol": f"{MARKERS[number % len(MARKERS)]}-open", "size": size, "line": {"width": 2}}


def literal(text: str) -> str:
    """Plotly reads a subset of HTML, and "%{…}" in templates, so users' text is escaped and never put in one."""
    return html.escape(text, quote=False)


def layout(height: int, **more: Any) -> dict[str, Any]:
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0}
    margin = {"l": 10, "r": 10, "t": 30, "b": 10}
    return {"height": height, "margin": margin, "legend": legend, "font": {"size": 14}, "dragmode": False} | more
