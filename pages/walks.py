"""The proof of a comparison, drawn."""

import streamlit as st

from ddfair.ui.divide import result
from ddfair.ui.shared import state
from ddfair.ui.shared.text import say
from ddfair.ui.walks import comparison
from ddfair.workspace.answers import shown_allocation

draft, case = state.session().draft, state.require_case("Walks")
answer, done = result.current_answer()

left, right = st.columns([1, 3], gap="medium")
with left:
    sources = {"result": "The result on Divide", "hand": "The one made by hand"}
    source = "result"
    if draft.board:
        source = st.radio("Division", format_func=sources.__getitem__, **state.one_of("source", list(sources)))
    allocation = shown_allocation(draft, answer, source == "hand")
    agent, compared = comparison.choose_comparison(case, allocation)
    values = comparison.choose_values(case, agent, compared)
    say(comparison.sides_sentence(compared), quiet=True)
    if done and not answer.division and source == "result":
        st.caption("Divide has no division with the guarantee asked for, so this is the one from taking turns.")
    state.link_button()
with right:
    if values:
        comparison.show_walk(compared, values)
    st.caption(
        "Both bundles are sorted and paired off. L adds up the differences in level, and U those in utility. "
        "A tick marks each unit step, of size r in U. Under the assumption r never grows, so every step down is paid "
        "for by an earlier step up: if L stays at or above zero, so does U. "
        "A bundle also fails if it runs out of goods first, or has chores left over. Hover to see which items meet."
    )
