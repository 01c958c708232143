"""Components that are JavaScript modules: the Plotly charts, and the curve and thumbnails beside them."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import plotly.graph_objects as go
import streamlit as st

from ddfair.ui.drawing.scripts import loader_of

Listener = Callable[[dict[str, Any]], None]
_HERE = Path(__file__).parent


def chart(figure: go.Figure | dict[str, Any], label: str, key: str, on_click: Listener | None = None) -> None:
    """The figure may be `plain` already. `key` also names the downloads.

    `on_click` gets the custom data of a point under "point", not yet validated.
    """
    data = {
        # As text, since Streamlit imports pandas to see whether a dict is a table.
        "figure": msgspec.json.encode(figure).decode() if isinstance(figure, dict) else figure.to_json(),
        "label": label,
        "name": key,
        "clickable": on_click is not None,
    }
    mount(_HERE / "chart.js", key, data, on_click)


def plain(figure: go.Figure) -> Any:
    """What JSON can hold, with None for a missing number."""
    return msgspec.json.decode(figure.to_json())


def mount(script: Path, key: str, data: dict[str, Any], on_message: Listener | None = None) -> None:
    """The script has a default export, and may have a style sheet of its name beside it.

    `on_message` gets what the script passes to `send`, not yet validated.
    """

    def changed() -> None:
        if on_message and isinstance(message := st.session_state[key].get("message"), dict):
            on_message(message)

    component = st.components.v2.component(script.stem, js=loader_of(script), css=_style(script))
    component(key=key, data=data, on_message_change=changed)


@cache
def _style(script: Path) -> str:
    sheets = _HERE / "svg.css", script.with_suffix(".css")
    return "\n".join(sheet.read_text("utf-8") for sheet in sheets if sheet.exists())
