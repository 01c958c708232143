"""Every well-known rule on one case, a fair lottery, and searches for cases to teach with."""

from pathlib import Path

import streamlit as st

from ddfair.explain.terms import NO_DRAW
from ddfair.ui import explore
from ddfair.ui.explore import lists
from ddfair.ui.explore.exercises_view import exercises_view
from ddfair.ui.explore.find_view import find_view
from ddfair.ui.explore.lottery_view import lottery_view
from ddfair.ui.explore.map_view import map_view
from ddfair.ui.explore.rules_view import rules_view
from ddfair.ui.shared import own_case, state
from ddfair.ui.shared.address import link_button
from ddfair.ui.shared.result_terms import terms_tag
from ddfair.ui.shared.spotlight import spot
from ddfair.ui.shared.text import notice, show
from ddfair.workspace.answers import waiting_sentences

ON_THE_CASE = {explore.RULES: rules_view, explore.MAP: map_view, explore.LOTTERY: lottery_view}
SEARCHES = {explore.FIND: find_view, explore.EXERCISES: exercises_view}

draft = state.session().draft
st.html(Path(explore.__file__).with_name("page.css"))
with st.container(horizontal=True, vertical_alignment="center"):
    st.title("Explore", width="content")
    views = state.one_of(explore.VIEW, explore.VIEWS)
    view = st.pills("View", required=True, label_visibility="collapsed", wrap=True, **views)
    if view in ON_THE_CASE:
        state.undo_button()
    link_button()
with st.container(key="messages"):
    own_case.way_back()

with st.container(key="on-the-case" if view in ON_THE_CASE else "searches"):
    side, main = st.columns([27, 73], gap="medium")
if view in SEARCHES:
    with main:
        SEARCHES[view](side)
    st.stop()

with side, spot("lists"):
    lists.jump_button("Back to the result", "result")
    lists.editor()
    lists.other_cases()
with main, spot("result"):
    lists.jump_button("See or change the lists", "lists")
    if draft.said is None:
        notice("info", "There is nothing to show yet. Name some people and items, or open an example.")
    elif draft.case is None:
        notice("info", " ".join(waiting_sentences(draft)), "There is nothing to judge until everyone has ranked.")
    else:
        if terms := terms_tag(draft.case, None, NO_DRAW):
            show(terms)
        ON_THE_CASE[view](draft.case)
