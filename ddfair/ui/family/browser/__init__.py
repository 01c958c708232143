"""The organiser's components. They talk to ui/family/routes, and only ask Streamlit to draw the page again.

An heir's pages share api.js, pieces.js and translation.js.
"""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from ddfair.languages import current
from ddfair.ui.drawing.scripts import loader_of
from ddfair.ui.shared.components import source

_HERE = Path(__file__).parent
# Modules whose style sheet is not named after them, because other pages use it too.
_SHARED_SHEETS = {"language_menu": "languages.css"}


def mount(name: str, place: str, on_step: Callable[[object], None] = lambda _: None, /, **data: object) -> None:
    """`name` is that of a module in this folder, which may have a style sheet beside it."""
    own_sheet = _HERE / _SHARED_SHEETS.get(name, f"{name}.css")
    sheets = [sheet for sheet in (_HERE / "family.css", own_sheet) if sheet.exists()]
    # Streamlit keeps one script for each name, for all visitors, and a script's address holds its language.
    in_language = f"{name}-{current().tag}"
    component = st.components.v2.component(
        in_language, js=loader_of(_HERE / f"{name}.js"), css=source("drag.css", *sheets)
    )
    component(key=place, data=data, on_step_change=lambda: on_step(st.session_state[place].get("step")))
