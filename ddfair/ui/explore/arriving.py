"""Ways into Explore: released links to Classroom's views that are now here, and cases to open."""

import streamlit as st

from ddfair.examples.worked import LESSONS
from ddfair.model import Instance
from ddfair.ui import explore
from ddfair.ui.shared import own_case, state
from ddfair.workspace.draft import draft_of

EXAMPLES = {lesson.source: lesson for lesson in LESSONS}


def follow_moved_view() -> None:
    """On Classroom, go on to Explore if the link names a view that is there."""
    current = state.session()
    view = current.view
    if view.get("class view") == "All allocations":
        lesson = str(view.get("lesson"))
        if not (lesson == "The case on Divide" and current.draft.case):
            open_case(EXAMPLES.get(lesson, EXAMPLES["Example 5.2"]).case)
        moved: dict[str, object] = {explore.VIEW: explore.MAP}
    elif view.get("class view") == "Random case":
        moved = {explore.VIEW: explore.FIND, "wanted": "Random", "holds": [], "fails": []}
    else:
        return
    view["class view"] = "Tour"
    state.go_to("explore", **moved)


def open_case(case: Instance) -> None:
    """The seed is the one that a search uses, so the recommended division is the one that it saw."""
    own_case.stand_in(draft_of(case, seed=0), "example")


def example_menu() -> None:
    """It names the example for as long as that is open and unchanged."""
    current = state.session()

    def opened() -> None:
        chosen = current.view["example"] = st.session_state["explore-example"]
        if chosen:
            open_case(EXAMPLES[chosen].case)

    lesson = EXAMPLES.get(str(current.view.get("example")))
    is_open = lesson is not None and lesson.case == current.draft.case
    st.selectbox(
        "Open an example from “Fair Allocation with Diminishing Differences”",
        EXAMPLES,
        None,
        lambda source: f"{source}: {EXAMPLES[source].title}",
        placeholder="Choose one",
        on_change=opened,
        **state.hold("explore-example", lesson.source if lesson and is_open else None),
    )
