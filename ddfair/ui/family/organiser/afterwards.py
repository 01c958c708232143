"""After a close: the result, the left-overs, corrections and further rounds."""

from functools import partial

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.records.results import FATES
from ddfair.household.settling import amending, proposals, rounds
from ddfair.household.views import wording
from ddfair.household.views.overview import Overview
from ddfair.ui.family import division
from ddfair.ui.family.common import act, succeeded, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice, say


def result(seen: Overview, ticket: str) -> None:
    division.sign_offs(seen)
    division.to_know(seen)
    division.papers(ticket)
    division.everyone(seen, ticket)


def left_overs(entry: Pass, seen: Overview, ticket: str) -> None:
    if not (names := [item.name for item in seen.held_by(None)]):
        notice("info", "Nothing is left over.")
        return
    with st.container(border=True):
        chosen = st.multiselect("Left-overs to mark", names, key=f"left-{turn()}", placeholder="Choose")
        fate = st.radio("What becomes of them?", list(FATES), format_func=FATES.__getitem__, horizontal=True)
        key = f"proceeds-{turn()}"
        if fate == "sell":
            st.text_input("Once they are sold: what they brought in together. It is split by the shares.", key=key)

        def mark() -> None:
            amending.dispose(store(), entry, chosen, fate, st.session_state.get(key, "") * (fate == "sell"))

        act("Mark them", mark, "They are marked.", True)
    division.left_over(seen, ticket)
    division.sums(seen)


def changes(entry: Pass, seen: Overview) -> None:
    st.header("A further round")
    say("For things found late, and for left-overs that someone now asks for. Links and PINs stay the same.")
    if seen.requests:
        notice("warn", *(f"{request.person} has asked for {request.item}." for request in seen.requests.values()))
    message = "The round is open. Add any late finds, and then tell everyone to open their link."
    act(f"Open round {len(seen.rounds) + 1}", partial(rounds.open_another, store(), entry), message, True)
    if seen.kind == "goods":
        _corrections(entry, seen)


def _corrections(entry: Pass, seen: Overview) -> None:
    st.header("Correct a value")
    for k, correction in seen.corrections.items():
        notice("info", wording.waiting_correction(seen, correction))
        act("Withdraw", partial(proposals.withdraw_correction, store(), entry, k), "It is withdrawn.", key=k)
    item, value = f"corrected-{turn()}", f"correction-{turn()}"
    st.selectbox("The thing", list(seen.by_name), index=None, key=item, placeholder="Choose")
    st.text_input("Its right value", key=value)

    def correct() -> None:
        made = proposals.correct(store(), entry, st.session_state[item] or "", st.session_state[value])
        succeeded("The value is corrected." if made else "That would move money, so it waits until all accept it.")

    act("Correct it", correct, None)
    st.caption("A correction that moves money takes effect only when everyone has accepted it.")
