"""The proof of a comparison, drawn, to push on."""

import streamlit as st

from ddfair.explain.terms import NO_DRAW
from ddfair.explain.walks import key_sentences, reading_guide, sides_sentence
from ddfair.ui.check.board import board
from ddfair.ui.divide import result, setup
from ddfair.ui.shared import own_case, state
from ddfair.ui.shared.address import link_button
from ddfair.ui.shared.result_terms import terms_tag
from ddfair.ui.shared.text import say, show, tag
from ddfair.ui.walks import choosing
from ddfair.ui.walks.comparison import push_walk
from ddfair.ui.walks.utility import choose_utility
from ddfair.workspace.answers import drawn_sentence, origin, shown_allocation
from ddfair.workspace.rows import opened_in

session = state.session()
st.html(choosing.STYLE)
main, side = st.columns([72, 28], gap="medium")
title, people = main.columns([1, 7], vertical_alignment="center")
with title if session.draft.case else main:
    draft, case = session.draft, state.require_case("Walks")
with side:
    with st.container(horizontal=True):
        state.undo_button()
        link_button()
    own_case.way_back()
    editor = st.container()
    answer, done = result.current_answer()
opened = opened_in(session.view, case)
allocation = opened.allocation if opened else shown_allocation(draft, answer, choosing.by_hand())
drawn = f"This is from Explore: {opened.title}." if opened else drawn_sentence(draft, answer, choosing.by_hand())
choosing.settle_view(case, allocation, done)

with people:
    choosing.everyone(case, allocation)
with main, st.container(key="walk-main"):
    terms = terms_tag(case, allocation, NO_DRAW if opened else origin(draft, choosing.by_hand()))
    show(terms, tag("p", key_sentences(case.kind), cls="walk-key"))
    menus, details = st.container(horizontal=True, key="walk-menus"), st.container(key="utility-details")
    with menus:
        agent, comparison, sides, question = choosing.choose_comparison(case, allocation, details)
        utility = choose_utility(case, agent, comparison, details)
        choosing.choose_source(answer, allocation, opened)
    push_walk(comparison, utility, sides, question and f"{drawn} {question}")
    say(f"{sides_sentence(comparison)} {reading_guide(case.kind)}", quiet=True)

with editor:
    edits = ["Move an item", "Change the ranking"]
    editing = st.segmented_control("Edit", required=True, label_visibility="collapsed", **state.one_of("edit", edits))
    if editing == edits[0]:
        if not choosing.guard_hand_made(allocation):
            with st.container(height=560 if len(case.items) + len(case.agents) > 10 else "content", border=False):
                board(case, allocation)
    else:
        say(f"This is {agent}'s ranking. A change here changes it on Divide too.")
        setup.rankings(only=agent)
        if opened:
            st.caption("The rule might then give another division, so a change brings back Divide's result.")
        elif not choosing.by_hand():
            st.caption("The division follows the ranking. To keep it as it is, set Division to “Held by hand”.")
    state.show_error("page")
