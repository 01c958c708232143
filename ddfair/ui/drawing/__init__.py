"""Charts drawn as SVG in the browser, for those that must follow a drag or appear before Plotly could load."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

_HERE = Path(__file__).parent


def mount(
    scripts: Sequence[Path], key: str, data: dict[str, Any], on_message: Callable[[dict[str, Any]], None] | None = None
) -> None:
    """The last script has the default export, and a style sheet of its name beside it.

    `on_message` gets what the script passes to `send`, not yet validated.
    """

    def changed() -> None:
        if on_message and isinstance(message := st.session_state[key].get("message"), dict):
            on_message(message)

    js = _joined(_HERE / "svg.js", *scripts)
    css = _joined(_HERE / "svg.css", scripts[-1].with_suffix(".css"))
    st.components.v2.component(scripts[-1].stem, js=js, css=css)(key=key, data=data, on_message_change=changed)


@cache
def _joined(*files: Path) -> str:
    return "\n".join(file.read_text("utf-8") for file in files)
