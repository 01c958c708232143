"""Move items between people, and watch the verdicts."""

import streamlit as st

from ddfair.explain.plain_names import condition_sentence
from ddfair.explain.terms import NO_DRAW
from ddfair.ui.check import scorecard
from ddfair.ui.check.board import board, opened_line, reset_board
from ddfair.ui.divide import result
from ddfair.ui.shared import own_case, state
from ddfair.ui.shared.address import link_button
from ddfair.ui.shared.result_terms import terms_tag
from ddfair.ui.shared.spotlight import spot
from ddfair.ui.shared.text import show
from ddfair.ui.walks.choosing import guard_hand_made
from ddfair.workspace.answers import board_sentence, origin, shown_allocation
from ddfair.workspace.rows import opened_in

draft, case = state.session().draft, state.require_case("Check a division")
answer, _ = result.current_answer()
allocation = shown_allocation(draft, answer, by_hand=True)
made = origin(draft, by_hand=bool(draft.board))
which = board_sentence(draft, answer)
opened = opened_in(state.session().view, case)
if opened:
    allocation, made, which = opened.allocation, NO_DRAW, ""

own_case.way_back()
with st.container(key="messages"):
    if opened:
        opened_line(opened)
    if terms := terms_tag(case, allocation, made):
        show(terms)
# Of a simulation's trial, the walk with the true values is what the visitor came for.
trial = scorecard.is_trial(case)
evidence = st.container() if trial else None
left, right = st.columns(2, gap="medium")
with left:
    if not (opened and guard_hand_made(allocation)):
        how = "Drag items from one person to another. The number is the item's place in that person's list."
        st.caption(how if trial else f"{which} {how}")
        board(case, allocation)
    scorecard.left_over_line(case, allocation)
    with st.container(horizontal=True):
        state.undo_button()
        back = "Back to the result" if answer.division else "Back to taking turns"
        st.button(back, on_click=reset_board, disabled=bool(opened) or not draft.board)
        scorecard.download_button(case, allocation, made)
        link_button()
    with st.container(key="envy"):
        st.header("Who envies whom")
        scorecard.show_envy(case, allocation)
with right:
    st.caption(f"{condition_sentence(case.kind)} Press a verdict to see its evidence.")
    verdict = scorecard.verdict_buttons(case, allocation)
    with spot("evidence"):
        scorecard.show_verdict(case, allocation, verdict)
with evidence or st.container():
    scorecard.show_truth(case, allocation, verdict)
    scorecard.show_evidence(case, allocation, verdict)
