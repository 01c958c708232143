"""Who takes part, what there is to divide, and on what terms."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.errors import InputError
from ddfair.notation import listing
from ddfair.ui.shared import case_form, components, state
from ddfair.ui.shared.spotlight import bring_into_view
from ddfair.ui.shared.text import notice, say
from ddfair.workspace.draft import Draft, with_item_renamed, with_person_renamed
from ddfair.workspace.storing import moved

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
    st.button("Update the lists", type="primary", on_click=_go_to_the_lists)
    if draft.people or draft.items:
        st.caption("A changed line is someone or something new. To correct a name and keep the lists, rename it here.")
        _rename(draft)


def _go_to_the_lists() -> None:
    if not state.session().errors:
        bring_into_view("lists")


def _rename(draft: Draft) -> None:
    names: list[tuple[Callable[[Draft, str, str], Draft], str]]
    names = [(with_person_renamed, person) for person in draft.people]
    names += [(with_item_renamed, item) for item in draft.items]
    key = f"rename-{state.session().revision}"

    def rename() -> None:
        number, new = st.session_state[f"{key}-old"], st.session_state[f"{key}-new"]
        if number is None or not new.strip():
            state.session().errors["rename"] = InputError("Choose who or what to rename, and type the new name.")
            return
        change, old = names[number]
        state.edit(lambda draft: change(draft, old, new), "rename")

    with st.form(key, border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox("Rename", range(len(names)), None, lambda number: names[number][1], f"{key}-old")
        st.text_input("New name", key=f"{key}-new")
        st.form_submit_button("Rename", on_click=rename)
    state.show_error("rename")


def terms() -> None:
    case_form.shares_and_promises(state.session().draft, state.edit)


def rankings(only: str | None = None, ahead: bool = False) -> None:
    """Everyone's lists, or `only` one person's. With `ahead`, a drop paints Divide's result at once."""
    current = state.session()
    draft = current.draft

    def changed(moves: Any) -> None:
        # An edit of the items can arrive together with a tap, whose numbers then mean other items.
        if (current.draft.people, current.draft.items) == (draft.people, draft.items):
            state.edit(lambda draft: moved(draft, moves), redraw=False)

    components.ranking_lists(draft, current.revision, changed, only, ahead)


def how_to_rank(draft: Draft) -> None:
    buttons = "Drag by the dots. “=” ties with the one above, the arrows send to the top or bottom, and “×” unranks."
    if draft.kind == "chores":
        st.caption(buttons)
        return
    st.caption(f"{buttons} “⊘” says “No thanks”: you will not be given it.")
    st.caption("Pile lines are optional. They say how much more some things matter, and the result takes that in.")
    if draft.case is None:
        return
    if used := list(draft.case.points):
        say(f"The points from the file are used for {listing(used)}.", quiet=True)
    if unused := [person for person in draft.points if person not in used]:
        notice("info", f"The points from the file are not used for {listing(unused)}: the list has changed since.")


def put_back_button() -> None:
    def put_back() -> None:
        state.edit(lambda draft: replace(draft, aside=()))

    if state.session().draft.aside:
        st.button("Put back what is set aside", on_click=put_back)
