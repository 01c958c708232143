"""What the figures share: colours that read on light and dark pages, a layout, and text that Plotly leaves alone."""

import html
from typing import Any

from ddfair.languages import current
from ddfair.notation import decimal_mark, group_mark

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
# Part of a layout, to be merged into the whole.
Changes = dict[str, Any]


def series_marker(number: int, count: int) -> dict[str, Any]:
    """Hollow markers that shrink from one series to the next, so that series which coincide all stay visible."""
    size = 7 + 11 * (count - 1 - number) / max(3, count - 1)
    return {"symbol": f"{MARKERS[number % len(MARKERS)]}-open", "size": size, "line": {"width": 2}}


def literal(text: str) -> str:
    """Plotly reads a subset of HTML, and "%{…}" in templates, so users' text is escaped and never put in one."""
    return html.escape(text, quote=False)


def directed(line: str) -> str:
    """A chart runs from left to right in every language, so a line of Hebrew has to say that it runs the other way."""
    return f"\u2067{line}\u2069" if current().direction == "rtl" else line


def separators() -> str:
    """The locale's marks for decimals and for thousands, as Plotly's layout takes them."""
    return decimal_mark() + group_mark()


def person_colour(position: int) -> str:
    return (BLUE, ORANGE, PURPLE, GOLD, GREEN, RED, GREY)[position % len(SERIES)]


def shortened(name: str, most: int = 20) -> str:
    return name if len(name) <= most else f"{name[: most - 1].rstrip()}…"


def layout(height: int, screen: Changes | None = None, narrow: Changes | None = None, **more: Any) -> dict[str, Any]:
    """The app applies the changes in `screen`, and on a phone those in `narrow` too. A download has neither."""
    return {
        # Streamlit makes its own template the default, whose colours only it can read.
        "template": {"layout": {"xaxis": {"automargin": True}, "yaxis": {"automargin": True}}},
        "height": height,
        "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0},
        "font": {"size": 13},
        "meta": {"screen": screen or {}, "narrow": narrow or {}},
    } | more


def heading(text: str, xref: str, yref: str) -> dict[str, Any]:
    """An annotation above the left end of a panel, which is named by its axes."""
    place = {"xref": f"{xref} domain", "yref": f"{yref} domain", "x": 0, "y": 1, "xanchor": "left", "yanchor": "bottom"}
    return {"text": text, "showarrow": False, "align": "left", "font": {"size": 14}} | place
