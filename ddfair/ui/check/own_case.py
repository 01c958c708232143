"""The visitor's own case, kept while trials of a simulation stand in its place."""

import streamlit as st

from ddfair.ui.shared import state
from ddfair.ui.shared.text import say
from ddfair.workspace.draft import Draft

_KEPT = "own-case"


def replace_with_trial(trial: Draft) -> None:
    """One trial after another keeps the case from before the first."""
    current = state.session()
    own = _own() or (current.draft, current.view.get("source", "result"))
    st.session_state[_KEPT] = own, (trial.people, trial.items)
    state.open_draft(trial)


def way_back() -> None:
    if own := _own():
        with st.container(horizontal=True, vertical_alignment="center"):
            say("This trial has replaced your case, on Divide and Walks too.")
            st.button("Back to your own case", icon=":material/undo:", on_click=_restore, args=own)


def _own() -> tuple[Draft, str] | None:
    """The kept case and its choice of division, for as long as the trial is open, edited or not."""
    draft = state.session().draft
    own, names = st.session_state.get(_KEPT, (None, None))
    return own if names == (draft.people, draft.items) and own[0] != draft else None


def _restore(draft: Draft, source: str) -> None:
    # One undo would not do: further trials, and moves on the board, lie in between.
    state.open_draft(draft)
    st.session_state.pop(_KEPT, None)
    view = state.session().view
    view.pop("true values", None)
    view["source"] = source
