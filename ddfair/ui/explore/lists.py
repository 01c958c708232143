"""The visitor's case, to change beside what it leads to."""

import streamlit as st

from ddfair.model import without_owner
from ddfair.notation import listing
from ddfair.ui.check.board import board, reset_board
from ddfair.ui.divide import setup
from ddfair.ui.explore.arriving import example_menu
from ddfair.ui.shared import state
from ddfair.ui.shared.spotlight import bring_into_view
from ddfair.ui.shared.text import say
from ddfair.workspace.answers import Answer, shown_allocation

LISTS, BOARD = "Rankings", "Your division"


def editor() -> None:
    draft = state.session().draft
    editing = LISTS
    if draft.case:
        choice = state.one_of("explore edit", [LISTS, BOARD])
        editing = st.segmented_control("Edit", required=True, label_visibility="collapsed", **choice)
    if draft.case and editing == BOARD:
        if not draft.board:
            st.caption("This is from taking turns. Move an item, and your division becomes a row.")
        elif missing := without_owner(draft.case, draft.board):
            say(f"Nobody has yet chosen who gets {listing(missing, 4)}. Move an item to make this a row.", quiet=True)
        board(draft.case, shown_allocation(draft, Answer(None), by_hand=True))
        st.button("Clear your division", on_click=reset_board, disabled=not draft.board)
    elif draft.said:
        setup.rankings()
    state.show_error("page")


def other_cases() -> None:
    example_menu()
    if st.button("Change the people and items", icon=":material/balance:", type="tertiary"):
        st.session_state["setup-panel"] = True
        state.go_to("divide")


def jump_button(label: str, place: str) -> None:
    """Only a phone shows it, where the lists lie far below the result."""
    st.button(label, key=f"jump-{place}", icon=":material/swap_vert:", on_click=bring_into_view, args=[place])
