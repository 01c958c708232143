"""What a new visitor sees first: what this is for, and the two ways to begin."""

import streamlit as st

from ddfair.ui.divide import setup
from ddfair.ui.shared import state
from ddfair.ui.shared.text import show, tag


def front_door() -> None:
    show(
        tag(
            "p",
            "An inheritance, a shared home, the chores. Everyone says what they want most, and gets a division "
            "with a reason to accept it. No prices to name, and no accounts.",
            cls="lede",
        )
    )
    with st.container(key="doors"):
        with st.container(key="door-together"):
            st.button(
                "Rank here together",
                icon=":material/groups:",
                type="primary",
                width="stretch",
                on_click=setup.start_afresh,
            )
            st.caption("At one screen, with every list in the open. The result follows at once.")
        with st.container(key="door-private"):
            if st.button("Rank privately on your own phones", icon=":material/lock:", type="primary", width="stretch"):
                state.go_to("family")
            st.caption("A link for each person, photos, sealed lists and an agreement to sign.")
