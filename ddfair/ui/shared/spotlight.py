"""Scroll to what a button has changed, when that lies off screen."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st

from ddfair.ui import drawing
from ddfair.ui.shared import state


def bring_into_view(place: str) -> None:
    """From a callback. The page scrolls to the `spot` of this name once it is drawn."""
    state.session().spotlight = place, secrets.token_hex(4)


@contextmanager
def spot(place: str) -> Iterator[None]:
    """A part of the page that `bring_into_view` can scroll to."""
    with st.container(key=f"spot-{place}"):
        yield
        wanted, request = state.session().spotlight
        if wanted == place:
            drawing.mount(Path(__file__).with_name("spotlight.js"), "spotlight", {"place": place, "request": request})
