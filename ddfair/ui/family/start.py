"""Start a private division, or restore one."""

import streamlit as st

from ddfair.household.backup import restore
from ddfair.household.organiser import create
from ddfair.ui.family.common import calmly, done, last_message, store
from ddfair.ui.shared import state, upload
from ddfair.workspace.draft import Draft, draft_of, typed_case

_KINDS = {"goods": "Things we want", "chores": "Chores"}
_RESTORED = "Restored as a copy. All links are new, so send them again. If it was still open, everyone ranks again."


def start_view() -> None:
    if st.session_state.pop("family-from-divide", False):
        _fill_in(state.session().draft)
    st.title("Divide as a family")
    last_message()
    st.markdown(
        "Everyone ranks on their own phone, in their own time, and nobody sees another's list. When all have finished, "
        "you get one division and an agreement to sign. It needs no accounts."
    )
    with st.form("create"):
        name = st.text_input("A name for this division", placeholder="Grandmother's flat", key="family-name")
        left, right = st.columns(2)
        people = left.text_area("People, one on each line", height=170, key="family-people", persist_state="session")
        items = right.text_area("Items, one on each line", height=170, key="family-items", persist_state="session")
        kind = left.radio(
            "What is being divided", list(_KINDS), format_func=_KINDS.__getitem__, horizontal=True, key="family-kind"
        )
        currency = right.text_input(
            "Currency, if you will add appraised values", placeholder="€", key="family-currency"
        )
        st.caption("Next you can add shares, promised items, notes, photos and values, before you send the links.")
        if st.form_submit_button("Create the links", type="primary"):
            with calmly():
                terms = st.session_state.get("family-draft", Draft())
                _enter(
                    create(store(), name, typed_case(terms, people, items, kind), currency), "The division is created."
                )
    panel = st.expander("Take the people and items from a file", key="open-panel", on_change="rerun")
    if panel.open:
        with panel:
            st.caption("Any rankings in the file are left behind: everyone makes their own.")
            upload.opener(_fill_in)
    with st.expander("Restore a backup"):
        chosen = st.file_uploader("The backup file")
        if st.button("Restore", disabled=chosen is None) and chosen:
            with calmly():
                _enter(restore(store(), chosen.getvalue()), _RESTORED)
    st.caption("Whoever controls the computer that runs ddfair can read what it stores, rankings included.")


def _fill_in(draft: Draft) -> None:
    draft = draft_of(draft.case) if draft.case else draft
    lists = {"family-people": "\n".join(draft.people), "family-items": "\n".join(draft.items)}
    st.session_state.update(lists | {"family-kind": draft.kind, "family-draft": draft})


def _enter(link: str, message: str) -> None:
    for key in [key for key in st.session_state if str(key).startswith("family-")]:
        del st.session_state[key]
    st.query_params.from_dict({"link": link})
    done(message)
