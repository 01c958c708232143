"""Move items between people, and watch the verdicts."""

import streamlit as st

from ddfair.explain.plain_names import condition_sentence
from ddfair.ui.check import scorecard
from ddfair.ui.check.board import board, reset_board
from ddfair.ui.divide import result
from ddfair.ui.shared import own_case, state
from ddfair.workspace.answers import shown_allocation

draft, case = state.session().draft, state.require_case("Check a division")
allocation = shown_allocation(draft, result.current_answer()[0], by_hand=True)

own_case.way_back()
# Of a simulation's trial, the walk with the true values is what the visitor came for.
trial = scorecard.is_trial(case)
evidence = st.container() if trial else None
left, right = st.columns(2, gap="medium")
with left:
    origin = "" if trial else "This division was made by hand." if draft.board else "This is the result from Divide."
    st.caption(f"{origin} Drag items from one person to another. The number is the item's place in that person's list.")
    board(case, allocation)
    scorecard.left_over_line(case, allocation)
    with st.container(horizontal=True):
        st.button("Back to the result", on_click=reset_board, disabled=not draft.board)
        state.link_button()
    with st.container(key="envy"):
        st.header("Who envies whom")
        scorecard.envy_table(case, allocation)
with right:
    st.caption(f"{condition_sentence(case.kind)} Press a verdict to see its evidence.")
    verdict = scorecard.verdict_buttons(case, allocation)
    scorecard.show_verdict(case, allocation, verdict)
with evidence or st.container():
    scorecard.show_truth(case, allocation, verdict)
    scorecard.show_evidence(case, allocation, verdict)
