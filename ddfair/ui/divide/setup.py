"""Who takes part, what there is to divide, and on what terms."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.explain.words import listing
from ddfair.model import Frozen
from ddfair.ui.shared import case_form, components, state
from ddfair.ui.shared.text import notice, say
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import moved, sorting_to_ids

STYLE = Path(__file__).with_name("divide.css")


def start_afresh() -> None:
    state.open_draft(Draft(kind=state.session().draft.kind))
    st.session_state["setup-panel"] = True


def people_and_items() -> None:
    draft = state.session().draft
    case_form.kind(draft, state.edit)
    left, right = st.columns(2)
    with left:
        case_form.people(draft, state.edit)
    with right:
        case_form.items(draft, state.edit)
    # Pressing it takes the focus from a box, which is what sends the text.
    st.button("Update the lists", type="primary")
    st.caption("To rename, change a line where it stands. Everyone's order is kept.")


def terms() -> None:
    case_form.shares_and_promises(state.session().draft, state.edit)


def rankings(only: str | None = None) -> None:
    """Everyone's lists, or `only` one person's."""
    current = state.session()
    draft = current.draft

    def changed(moves: Any) -> None:
        # An edit of the items can arrive together with a tap, whose numbers then mean other items.
        if (current.draft.people, current.draft.items) == (draft.people, draft.items):
            state.edit(lambda draft: moved(draft, moves), redraw=False)

    notes = ["set aside" if item in draft.aside else "" for item in draft.items]
    sorting = sorting_to_ids(draft) if draft.kind == "goods" else None
    components.ranking_lists(
        "rankings", current.revision, draft.lists, draft.items, draft.kind, changed, notes, sorting=sorting, only=only
    )


def how_to_rank(draft: Draft) -> None:
    buttons = "Drag by the dots. “=” ties with the one above, the arrows send to the top or bottom, and “×” unranks."
    if draft.kind == "chores":
        st.caption(buttons)
        return
    st.caption(f"{buttons} “⊘” says “No thanks”: you will not be given it.")
    st.caption("Pile lines are optional. They say how much more some things matter, and the result takes that in.")
    assert draft.case
    if used := list(draft.case.points):
        say(f"The points from the file are used for {listing(used)}.", quiet=True)
    if unused := [person for person in draft.points if person not in used]:
        notice("info", f"The points from the file are not used for {listing(unused)}: the list has changed since.")


def set_aside_line() -> None:
    if aside := state.session().draft.aside:
        with st.container(horizontal=True, vertical_alignment="center"):
            say(f"Set aside: {listing(aside, 30)}.")
            st.button("Put back", on_click=state.edit, args=[lambda draft: replace(draft, aside=(), board=Frozen())])
