"""Family's own components. They talk to ui/family/routes, and only ask Streamlit to draw the page again."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from ddfair.ui.shared.components import source

_HERE = Path(__file__).parent
_PARTS = {
    "guard": ["guard.js"],
    "heir": ["piles.js", "outbox.js", "sort.js", "order.js", "confirm.js", "talk.js", "heir.js"],
    "things": ["uploads.js", "things.js"],
    "invitation": ["invitation.js"],
    "restore": ["restore.js"],
}
_STYLES = {"heir": ["heir.css"], "things": ["things.css"]}


def mount(name: str, place: str, on_step: Callable[[object], None] = lambda _: None, /, **data: object) -> None:
    dragging = ["drag.js"] if name == "heir" else []
    script = source("elements.js", *dragging, *(_HERE / part for part in ["api.js", *_PARTS[name]]))
    style = source("drag.css", *(_HERE / part for part in ["family.css", *_STYLES.get(name, [])]))
    st.components.v2.component(name, js=script, css=style)(
        key=place,
        data=data,
        on_redraw_change=lambda: None,
        on_step_change=lambda: on_step(st.session_state[place].get("step")),
    )
