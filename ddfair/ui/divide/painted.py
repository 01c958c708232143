"""The verdict and the division, each as one element that the browser can repaint without a rerun."""

from pathlib import Path
from typing import Literal

import streamlit as st
from markupsafe import Markup

from ddfair.ui.shared import components, state

Part = Literal["verdict", "division"]


def show_part(part: Part, markup: Markup) -> object:
    """Returns the value of a button in it that was just pressed, not yet validated."""
    script = components.source(Path(__file__).with_name("painted.js"))
    data = {"part": part, "markup": str(markup), "session": state.session().name, "heard": components.heard("rankings")}
    component = st.components.v2.component("painted", js=script, isolate_styles=False)
    return component(key=f"painted-{part}", data=data, on_pressed_change=lambda: None).get("pressed")
