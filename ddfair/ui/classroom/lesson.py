"""One of the paper's examples, to read and to try things on. The visitor's own case has no part in it."""

from functools import partial

import streamlit as st

from ddfair.api import find_within
from ddfair.examples.worked import Lesson
from ddfair.explain.existence import sought
from ddfair.explain.plain_names import plain_title
from ddfair.explain.walks import sides_sentence
from ddfair.fairness.criteria import FINDABLE
from ddfair.fairness.verdicts import holds
from ddfair.model import Allocation, Instance, allocation_from_owners, make_allocation
from ddfair.ui.check.board import show_board
from ddfair.ui.classroom.views import SEARCH_SECONDS, open_button
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.text import chips, notice, say, show, tag
from ddfair.ui.walks.comparison import compared, push_walk, sides_of
from ddfair.ui.walks.utility import choose_utility


def lesson_view(lesson: Lesson) -> None:
    case, view, key = lesson.case, state.session().view, f"owners {lesson.source}"
    original = make_allocation(case, lesson.bundles)
    allocation = moved(case, view.get(key)) or original
    comparison = compared(case, allocation, lesson.person, lesson.rival)
    left, right = st.columns([4, 7], gap="medium")
    with left:
        show(tag("h3", f"{lesson.source}: {lesson.title}"), lists_tag(case, allocation))
        _verdicts(lesson, allocation)
        moving = st.toggle("Move its items", **state.switch("moving", False))
        if moving:
            show_board(case, allocation, lambda to: view.update({key: [case.agents.index(to[x]) for x in case.items]}))
        if allocation != original:
            st.caption("Items have been moved. The text below is about the paper's division.")
            st.button("Put them back", on_click=view.pop, args=[key, None])
        say(lesson.shows)
        notice("info", f"Ask the class: {lesson.question}")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            open_button("Edit its rankings", case)
            menu = st.container()
        details = st.container()
        with menu:
            utility = choose_utility(
                case, lesson.person, comparison, details, f"utility {lesson.source}", lesson.utility
            )
    with right:
        question = f"In {lesson.person}'s eyes. {sides_sentence(comparison)}"
        push_walk(comparison, utility, sides_of(lesson.person, lesson.rival), question)


def moved(case: Instance, owners: object) -> Allocation | None:
    """The allocation that the view holds as a person's number for each item, if it is one."""
    people = range(len(case.agents))
    if not isinstance(owners, list) or len(owners) != len(case.items):
        return None
    if not all(type(owner) is int and owner in people for owner in owners):
        return None
    return allocation_from_owners(case, {item: case.agents[k] for item, k in zip(case.items, owners, strict=True)})


def _verdicts(lesson: Lesson, allocation: Allocation) -> None:
    """Which criteria this division meets, and where it fails one, whether any other would meet it."""
    case, marks, others = lesson.case, [], []
    for name in lesson.criteria:
        met = holds(case, allocation, name)
        marks.append((f"{'✓' if met else '✗'} {plain_title(name, case.kind)} ({name})", "good" if met else "bad"))
        if not met and name in FINDABLE:
            running = jobs.job(f"lesson-{name}", case, partial(find_within, case, name), True, SEARCH_SECONDS)
            if not running.done.is_set():
                jobs.await_job(running, "Searching the other divisions.")
            elif (found := running.result) is not None and found.status != "unknown":
                exists = found.status == "found"
                others.append(f"Another division is {name}." if exists else f"No {sought(case, name)} exists.")
    if marks:
        show(chips(marks), tag("p", tag("b", " ".join(others))) if others else "")
