"""A person accepts the division, or objects to it."""

from functools import partial

import streamlit as st

from ddfair.household.choosing import ranking
from ddfair.household.entry.access import Pass
from ddfair.household.settling import amending
from ddfair.household.views.outcome import Outcome
from ddfair.ui.family import division
from ddfair.ui.family.common import act, attempt, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import state


def signing_off(entry: Pass, own: Outcome, ticket: str) -> None:
    seen = own.overview
    division.sign_offs(seen)
    division.to_know(seen)
    division.sums(seen)
    if not seen.open_round:
        sign = partial(amending.sign_off, store(), entry, len(seen.amendments))
        if not any(person.name == own.name and person.sign_off == "accepted" for person in seen.people):
            act("I accept this division", sign, "You have accepted. You will be asked again if it changes.", True)
        with st.expander("I object"):
            key = f"objection-{turn()}"
            st.text_area("What do you object to? Everyone can read this.", key=key, max_chars=500)
            act("Send my objection", lambda: sign(st.session_state[key]), "Your objection is recorded.")
    division.papers(ticket)
    state.hold("consent", own.consent)
    st.checkbox(
        "The organiser's backup may hold my lists and open offers. The organiser could then read them.",
        key="consent",
        on_change=attempt,
        args=[lambda: ranking.set_consent(store(), entry, st.session_state["consent"])],
    )
