"""What a lecturer does to a class besides showing it."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial

import streamlit as st

from ddfair.classes import teaching
from ddfair.classes.answers import student
from ddfair.classes.teaching import Roll
from ddfair.errors import InputError
from ddfair.notation import day_name
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import state
from ddfair.ui.shared.reach import here


def attempt(action: Callable[[], object]) -> None:
    """For a callback. The next run shows what went wrong."""
    try:
        action()
    except InputError as error:
        st.session_state["class-error"] = str(error)


def manage(device: str, roll: Roll) -> None:
    own, day = (store(), device, roll.code), day_name(datetime.fromtimestamp(roll.expires, UTC).date())
    panel = st.expander(f"Manage class {roll.code}. It is deleted on {day}.", key="class-panel", on_change="rerun")
    if not panel.open:
        return
    answers, seats = teaching.answers(*own, late_too=True)
    with panel:
        with st.container(horizontal=True):
            door = partial(teaching.set_door, *own, not roll.door_open)
            st.button("Close the door" if roll.door_open else "Open the door", on_click=attempt, args=[door])
            st.download_button(
                "Download the answers",
                lambda: teaching.answers(*own, late_too=True)[0].as_csv(),
                "answers.csv",
                "text/csv",
                on_click="ignore",
            )
            moving = st.button("Move it to another computer")
            st.button("Leave it running", on_click=state.session().view.pop, args=["class", None])
        if moving:
            st.code(f"{here()}?class={teaching.moving_link(*own)}", language=None, wrap_lines=True)
            st.caption("Whoever opens this link first takes the class over, so keep it off the projector.")
        labels = {seat: f"{student(k)}: {', '.join(map(str, answers.rows[k]))}" for k, seat in enumerate(seats)}
        with st.container(horizontal=True, vertical_alignment="bottom"):
            seat = st.selectbox("An answer to remove", labels, None, labels.__getitem__, placeholder="Choose")
            removing = partial(teaching.remove_answer, *own, seat or 0)
            st.button("Remove it", on_click=attempt, args=[removing], disabled=seat is None)
        sure = st.checkbox("I want to end this class, which deletes all its answers")
        st.button("End the class", disabled=not sure, on_click=attempt, args=[partial(teaching.end, *own)])
