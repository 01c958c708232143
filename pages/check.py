"""Move items between people, and watch the verdicts."""

import streamlit as st

from ddfair.ui.check import scorecard
from ddfair.ui.divide import result
from ddfair.ui.shared import state
from ddfair.workspace.answers import shown_allocation

draft, case = state.session().draft, state.require_case("Check a division")
allocation = shown_allocation(draft, result.current_answer()[0], by_hand=True)

left, right = st.columns(2, gap="medium")
with left:
    st.caption("Drag items from one person to another. The number is the item's place in that person's list.")
    scorecard.board(case, allocation)
    st.caption("This division was made by hand." if draft.board else "This is the result from Divide.")
    with st.container(horizontal=True):
        st.button("Back to the result", on_click=scorecard.reset_board, disabled=not draft.board)
        state.link_button()
    st.header("Who envies whom")
    scorecard.envy_matrix(case, allocation)
with right:
    st.caption(
        "Nec: whatever the values. NDD (NID for chores): for all values that fit the assumption about gaps. "
        "PDD (PID): for some of those. Pos: for some values at all. Press a verdict to see its evidence."
    )
    verdict = scorecard.verdict_buttons(case, allocation)
    scorecard.show_verdict(case, allocation, verdict)
