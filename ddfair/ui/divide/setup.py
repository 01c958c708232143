"""Who takes part, what there is to divide, and on what terms."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import listing, percentages
from ddfair.model import Frozen
from ddfair.ui.shared import components, state
from ddfair.ui.shared.text import literal, notice, say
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
        _names("People", draft.people, "Ana\nBen", drafts.with_people)
    with right:
        goods = draft.kind == "goods"
        _names(
            "Items" if goods else "Chores",
            draft.items,
            "Piano\nClock" if goods else "Dishes\nLaundry",
            drafts.with_items,
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        # Pressing it takes the focus from a box, which is what sends the text.
        st.button("Update the lists", type="primary")
        st.segmented_control(
            "What is being divided",
            ["goods", "chores"],
            format_func={"goods": "Things we want", "chores": "Chores"}.__getitem__,
            required=True,
            label_visibility="collapsed",
            **field("kind", draft.kind, lambda draft, kind: replace(draft, kind=kind)),
        )
    st.caption("To rename, change a line where it stands. Everyone's order is kept.")


def terms() -> None:
    draft = state.session().draft
    st.caption("Only the ratios count, as in 2, 1, 1 or 50, 25, 25. A promised item counts toward a share.")
    for person in draft.people:
        left, right = st.columns([1, 3])
        share = field(f"share {person}", str(draft.shares.get(person, 1)), partial(_flip(drafts.with_share), person))
        left.text_input(f"{literal(person)}'s share", **share)
        mine = [item for item, to in draft.promised.items() if to == person]
        promises = field(f"promised {person}", mine, partial(_flip(drafts.with_promises), person))
        right.multiselect(f"Promised to {literal(person)}", draft.items, placeholder="Nothing", **promises)
        state.show_error(f"share {person}")
    if draft.case:
        say(f"That makes the shares {percentages(draft.case.shares)}.")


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


def field(place: str, value: object, change: Callable[[Draft, Any], Draft], redraw: bool = True) -> dict[str, Any]:
    """Arguments that tie a widget to the draft. After an error it keeps what was typed, to be corrected."""
    key, typed = f"field-{place}", f"typed-{place}"
    if place in state.session().errors:
        value = st.session_state.get(typed, value)
    state.hold(key, value)

    def changed() -> None:
        st.session_state[typed] = entered = st.session_state[key]
        if entered is not None:
            state.edit(lambda draft: change(draft, entered), place, redraw)

    return {"key": key, "on_change": changed}


def _flip(change: Callable[[Draft, str, Any], Draft]) -> Callable[[str, Draft, Any], Draft]:
    return lambda person, draft, value: change(draft, person, value)


def _names(label: str, names: Sequence[str], example: str, change: Callable[[Draft, Sequence[str]], Draft]) -> None:
    def typed(draft: Draft, text: str) -> Draft:
        if names and not text.strip():
            raise InputError("The box is empty, so nothing was changed. To begin anew, use the first button above.")
        return change(draft, drafts.typed_names(text, label, names))

    st.text_area(f"{label}, one on each line", height=170, placeholder=example, **field(label, "\n".join(names), typed))
    state.show_error(label)
