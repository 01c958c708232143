"""The board on which items are moved by hand. Check, Walks and Classroom share it."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from ddfair.model import Allocation, Frozen, Instance, owners_in
from ddfair.ui.shared import components, state
from ddfair.ui.shared.text import show, tag
from ddfair.workspace.rows import Opened

# A colour for each rung, from "necessarily" down to "not even possibly".
TONES = ("good", "info", "warn", "bad", "bad")


def board(case: Instance, allocation: Allocation) -> None:
    """For the visitor's own case."""

    def moved(owners: dict[str, str]) -> None:
        state.edit(lambda draft: replace(draft, board=Frozen(owners)), redraw=False)
        state.session().view["source"] = "hand"

    show_board(case, allocation, moved)


def show_board(case: Instance, allocation: Allocation, on_move: Callable[[dict[str, str]], None]) -> None:
    def moved(owners: dict[str, str]) -> None:
        on_move(owners)
        st.session_state["board-shown"] = case, owners

    # The browser already shows its own moves. Anything else that changes the case or the allocation has to redraw it.
    shown = case, owners_in(allocation)
    if st.session_state.get("board-shown") != shown:
        st.session_state["board-shown"] = shown
        st.session_state["board-redraws"] = st.session_state.get("board-redraws", 0) + 1
    components.board("board", (state.session().revision, st.session_state["board-redraws"]), case, allocation, moved)


def reset_board() -> None:
    state.edit(lambda draft: replace(draft, board=Frozen()))


def opened_line(opened: Opened) -> None:
    """Say that this allocation is from Explore, and offer the ways back."""
    with st.container(horizontal=True, vertical_alignment="center"):
        show(tag("p", "From Explore: ", tag("b", opened.title)))
        if st.button("Back to Explore", icon=":material/explore:"):
            state.go_to("explore")
        label = "Show your own division" if state.session().draft.board else "Show Divide's result"
        st.button(label, on_click=state.session().view.update, args=[{"source": "hand"}])
