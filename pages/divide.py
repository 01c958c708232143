"""Rank the items, and get a division."""

import streamlit as st

from ddfair.examples.worked import OPENING_CASE
from ddfair.ui.divide import remedies, result, saving, setup
from ddfair.ui.divide.front_door import front_door
from ddfair.ui.divide.painted import show_part
from ddfair.ui.divide.verdict import verdict_button, verdict_tag
from ddfair.ui.shared import own_case, own_numbers, state, upload
from ddfair.ui.shared.address import link_button
from ddfair.ui.shared.spotlight import spot
from ddfair.workspace.answers import Answer

session = state.session()
draft, case = session.draft, session.draft.case

st.html(setup.STYLE)
st.title("Divide things fairly" if draft.kind == "goods" else "Divide chores fairly")
example = draft.items == OPENING_CASE.items
if example:
    front_door()
with st.container(horizontal=True, vertical_alignment="center"):
    if example:
        st.markdown("**Or try this example.**", width="content")
    else:
        st.button("Start again", on_click=setup.start_afresh)
    state.undo_button()
    link_button()
with st.container(key="messages"):
    state.show_error("page")
    own_case.way_back()

with st.container(key="ways-in"):
    panel = st.expander("People and items", draft.said is None, key="setup-panel", on_change="rerun")
    opening = st.expander("Upload or paste", key="open-panel", on_change="rerun")
if panel.open:
    with panel:
        setup.people_and_items()
        terms = st.expander("Unequal shares and promised items", key="terms-panel", on_change="rerun")
        if terms.open:
            with terms:
                setup.terms()
if opening.open:
    with opening:
        upload.opener(draft.kind)

if draft.said is None:
    st.info("Name at least one person and one thing to divide, and the lists will appear here.")
    st.stop()

left, right = st.columns([4, 7], gap="large")
with left:
    with spot("lists"):
        st.header("1. Rank")
        setup.rankings(ahead=True)
    setup.how_to_rank(draft)
    if st.button("Rank these privately instead", icon=":material/lock:", type="tertiary"):
        st.session_state["family-from-divide"] = True
        state.go_to("family")
with right:
    st.header("2. Result")
    with st.container(key="cautions"):
        upload.unused_file_notice()
    opening_words = st.container(key="verdict")
    if case is not None:
        result.choose_method()
    answer, done = (Answer(None), True) if case is None else result.current_answer()
    with opening_words, spot("verdict"):
        show_part("verdict", verdict_tag(draft, answer, done))
        if case is not None:
            verdict_button(draft, answer, done)
            setup.put_back_button()
    if case is None:
        saving.panel(draft, None)
        st.stop()
    with st.container(key="result"):
        result.show_division(draft, answer, done)
        if done and answer.division:
            saving.print_button(draft, answer.division)
        if done and (answer.division or answer.reasons):
            remedies.offer(draft, answer.division)
    panel = st.expander("Try your own numbers", key="numbers-panel", on_change="rerun")
    if panel.open and answer.division:
        with panel:
            agent = st.selectbox("Who are you?", **state.one_of("person", case.agents))
            own_numbers.true_share(case, agent, answer.division.allocation[agent])
    saving.panel(draft, answer.division if done else None)
    panel = st.expander("Details", key="details-panel", on_change="rerun")
    if panel.open:
        with panel:
            result.show_details(case, answer, draft.seed)
    st.caption("This is not legal advice.")
