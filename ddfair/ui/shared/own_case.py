"""The visitor's own case, kept while an example or a trial stands in its place."""

import streamlit as st

from ddfair.ui.shared import state
from ddfair.ui.shared.text import say
from ddfair.workspace.draft import Draft

_KEPT = "own-case"


def stand_in(other: Draft, what: str) -> None:
    """`what` is "example", "trial" or "group". One after another keeps the case from before the first."""
    current = state.session()
    own = _own() or (current.draft, current.view.get("source", "result"))
    st.session_state[_KEPT] = own, (other.people, other.items), what
    state.open_draft(other)


def way_back() -> None:
    if (own := _own()) and not state.is_example(own[0]):
        with st.container(horizontal=True, vertical_alignment="center"):
            say(f"This {st.session_state[_KEPT][2]} has replaced your case, on Divide, Check and Walks.")
            st.button("Back to your own case", icon=":material/undo:", on_click=_restore, args=own)


def _own() -> tuple[Draft, str] | None:
    """The kept case and its choice of division, for as long as the other is open, edited or not."""
    draft = state.session().draft
    own, names, _ = st.session_state.get(_KEPT, (None, None, None))
    return own if names == (draft.people, draft.items) and own[0] != draft else None


def _restore(draft: Draft, source: str) -> None:
    # One undo would not do: further trials, and moves on the board, lie in between.
    state.open_draft(draft)
    st.session_state.pop(_KEPT, None)
    view = state.session().view
    view.pop("true values", None)
    view["source"] = source
