"""Who takes part, what there is to divide, and on what terms."""

from dataclasses import replace
from typing import Any

import streamlit as st

from ddfair.explain.words import listing
from ddfair.model import Frozen
from ddfair.ui.shared import case_form, components, state
from ddfair.ui.shared.text import notice, say
from ddfair.workspace import draft as drafts
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import tiers_from_ids


def start_afresh() -> None:
    state.open_draft(Draft(kind=state.session().draft.kind))
    st.session_state["setup-panel"] = True


def people_and_items() -> None:
    draft = state.session().draft
    left, right = st.columns(2)
    with left:
        case_form.people(draft, state.edit)
    with right:
        case_form.items(draft, state.edit)
    with st.container(horizontal=True, vertical_alignment="center"):
        # Pressing it takes the focus from a box, which is what sends the text.
        st.button("Update the lists", type="primary")
        case_form.kind(draft, state.edit)
    st.caption("To rename, change a line where it stands. Everyone's order is kept.")


def terms() -> None:
    case_form.shares_and_promises(state.session().draft, state.edit)


def rankings() -> None:
    current = state.session()
    draft = current.draft

    def dragged(draft: Draft, raw: Any) -> Draft:
        fits = isinstance(raw, list) and len(raw) == len(draft.people)
        return drafts.with_lists(draft, [tiers_from_ids(tiers, draft.items) for tiers in (raw if fits else [None])])

    def changed(raw: object) -> None:
        # An edit of the items can arrive together with a tap, whose numbers then mean other items.
        if (current.draft.people, current.draft.items) == (draft.people, draft.items):
            state.edit(lambda draft: dragged(draft, raw), redraw=False)

    notes = ["set aside" if item in draft.aside else "" for item in draft.items]
    components.ranking_lists("rankings", current.revision, draft.lists, draft.items, draft.kind, changed, notes)
    if len(unranked := drafts.as_typed(draft)) > 1:
        notice("info", f"{listing(unranked)} have yet to rank. Choose each name above, and put their list in order.")


def set_aside_line() -> None:
    if aside := state.session().draft.aside:
        with st.container(horizontal=True, vertical_alignment="center"):
            say(f"Set aside: {listing(aside, 30)}.")
            st.button("Put back", on_click=state.edit, args=[lambda draft: replace(draft, aside=(), board=Frozen())])
