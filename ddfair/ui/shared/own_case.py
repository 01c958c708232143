"""The visitor's own case, kept while an example or a trial stands in its place."""

import streamlit as st

from ddfair.ui.shared import state
from ddfair.ui.shared.text import say
from ddfair.workspace.draft import Draft


def stand_in(other: Draft, what: str) -> None:
    """`what` is "example", "trial" or "group". One after another keeps the case from before the first."""
    current = state.session()
    own, source = _own() or (current.draft, current.view.get("source", "result"))
    current.kept = own, {"source": source, "what": what, "names": _names(other)}
    state.open_draft(other)


def way_back() -> None:
    kept = state.session().kept
    if kept and (own := _own()) and not state.is_example(own[0]):
        with st.container(horizontal=True, vertical_alignment="center"):
            say(f"This {kept[1].get('what')} has replaced your case, on Divide, Check, Walks and Explore.")
            st.button("Back to your own case", icon=":material/undo:", on_click=_restore, args=own)


def _names(draft: Draft) -> list[list[str]]:
    return [list(draft.people), list(draft.items)]


def _own() -> tuple[Draft, str] | None:
    """The kept case and its choice of division, for as long as the other is open, edited or not."""
    current = state.session()
    if current.kept is None:
        return None
    own, about = current.kept
    if about.get("names") != _names(current.draft) or own == current.draft:
        return None
    return own, about.get("source", "result")


def _restore(draft: Draft, source: str) -> None:
    # One undo would not do: further trials, and moves on the board, lie in between.
    state.open_draft(draft)
    current = state.session()
    current.kept = None
    current.view.pop("true values", None)
    current.view["source"] = source
