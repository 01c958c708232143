"""Closing a round, in two presses."""

from functools import partial

import streamlit as st

from ddfair.explain.words import counted, listing
from ddfair.household.dividing import closing
from ddfair.household.entry.access import Pass
from ddfair.household.settling import rounds
from ddfair.household.views.overview import Overview
from ddfair.ui.family.common import act, done, showing_errors, turn
from ddfair.ui.family.organiser.things import messages, unnamed_warning
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import chips, notice, say, show


def close(entry: Pass, seen: Overview) -> None:
    states = [
        (f"✓ {p.name} has finished", "good") if p.finished else (f"Waiting for {p.name}", "") for p in seen.people
    ]
    show(chips(states))
    messages(seen)
    unnamed_warning(seen)
    late, asked = closing.unfinished(store(), entry), f"family-closing-{turn()}"
    # The second press counts only for the people and the changes that the question named.
    if st.session_state.get(asked) != late:
        say(f"There {'is' if len(seen.in_play) == 1 else 'are'} {counted(len(seen.in_play), 'thing')} to divide.")
        st.button(
            "Close and divide…",
            type="secondary" if late else "primary",
            on_click=st.session_state.update,
            args=[{asked: late}],
        )
    else:
        _question(entry, late)
    if seen.results:
        with st.expander("Call this round off"):
            say("Its late finds and everyone's lists for it are erased. The agreement will say so.")
            act("Call it off", partial(rounds.cancel, store(), entry), "The round is called off.")


def _question(entry: Pass, late: dict[str, closing.Standing]) -> None:
    final = "Closing is final. The result is worked out once, and no list can change after it."
    if late:
        notice("warn", f"{listing(late, 30)} {'have' if len(late) > 1 else 'has'} not finished.", final)
        for name, standing in late.items():
            unseen = [f"{name} had not confirmed these changes:", *standing.unseen] if standing.unseen else []
            notice("info", "The agreement will say:", standing.remark, *unseen)
    else:
        notice("good", "Everyone has finished.", final)
    with st.container(horizontal=True):
        closed = st.button("Yes, close without them" if late else "Yes, close and divide", type="primary")
        act("Not yet", lambda: None, "")
    if closed:
        with showing_errors(), st.spinner("Dividing. A large house takes a minute or so."):
            closing.close(store(), entry, late)
            done("It is closed. Everyone can see the result through their own link, so let them know.")
