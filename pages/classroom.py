"""A tour of the paper, its experiment run on the class itself, and tools for teaching."""

import streamlit as st

from ddfair.examples.worked import LESSONS
from ddfair.ui.classroom import views
from ddfair.ui.classroom.lesson import lesson_view
from ddfair.ui.classroom.live.view import live_view
from ddfair.ui.classroom.replay import replay_view
from ddfair.ui.classroom.tour import tour_view
from ddfair.ui.explore.arriving import follow_moved_view
from ddfair.ui.shared import state
from ddfair.ui.shared.address import link_button

OWN = "The case on Divide"
VIEWS = ["Tour", "Live class", "Examples", "Replay round-robin", "Reduction"]

follow_moved_view()
views.settle_view()
with st.container(horizontal=True, vertical_alignment="center"):
    st.title("Classroom", width="content")
    view = st.pills("View", required=True, label_visibility="collapsed", wrap=True, **state.one_of("class view", VIEWS))
    link_button()

if view == "Tour":
    tour_view()
elif view == "Live class":
    live_view()
elif view == "Reduction":
    views.reduction_view()
else:
    lessons = {lesson.source: lesson for lesson in LESSONS}
    own = state.session().draft.case
    choices = [*lessons, *([OWN] if own and view != "Examples" else [])]
    default = "Example 4.3" if view == "Examples" else "Example 5.2"
    chosen = st.pills(
        "Example", required=True, label_visibility="collapsed", wrap=True, **state.one_of("lesson", choices, default)
    )
    case = own if own and chosen == OWN else lessons[chosen].case
    if view == "Examples":
        lesson_view(lessons[chosen])
    else:
        replay_view(case)
if view not in ("Tour", "Live class"):
    st.caption(
        "The paper is Segal-Halevi, Hassidim and Aziz, “Fair Allocation with Diminishing Differences”, JAIR 67 (2020)."
    )
