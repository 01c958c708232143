"""After a close: the result, the left-overs, corrections and further rounds."""

from functools import partial

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.records.results import FATES, author
from ddfair.household.settling import motions, proposals, rounds
from ddfair.household.views import standing
from ddfair.household.views.overview import Overview
from ddfair.languages import isolated
from ddfair.translation import _
from ddfair.ui.family import division
from ddfair.ui.family.common import act, act_when_sure, succeeded, turn
from ddfair.ui.family.organiser.account import account_panel
from ddfair.ui.family.organiser.particulars import particulars
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice, say, show


def result(entry: Pass, seen: Overview, ticket: str) -> None:
    show(division.section("sign_offs", seen), division.section("papers", seen, ticket))
    particulars(entry, seen)
    show(division.section("everyone", seen, ticket, late_shown=True))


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
            made = motions.dispose(store(), entry, chosen, fate, st.session_state.get(key, "") * (fate == "sell"))
            succeeded(
                "They are marked." if made else "That lowers what everyone receives, so it waits until all accept."
            )

        if fate == "sell" and (proceeds := st.session_state.get(key)):
            question = _("Did they bring in {amount}? To lower it later needs everyone's acceptance.", amount=proceeds)
            act_when_sure("Mark them", question, mark)
        else:
            act("Mark them", mark, None, True)
    show(division.section("left_over", seen, ticket), division.section("sums", seen))


def changes(entry: Pass, seen: Overview) -> None:
    st.header("A further round")
    late = "things found late, and for left-overs that someone now asks for" if seen.kind == "goods" else "new chores"
    say(f"For {late}. Links and PINs stay the same.")
    if seen.requests:
        notice("warn", *(f"{isolated(r.person)} has asked for {isolated(r.item)}." for r in seen.requests.values()))
    message = "The round is open. Add any late finds, and then tell everyone to open their link."
    act(f"Open round {len(seen.rounds) + 1}", partial(rounds.open_another, store(), entry), message, True)
    if seen.kind == "goods":
        _corrections(entry, seen)


def _corrections(entry: Pass, seen: Overview) -> None:
    st.header(_("Correct the account or a value"))
    for k, motion in seen.motions.items():
        if author(motion) is None:
            notice("info", standing.waiting_motion(seen, motion))
            act("Withdraw", partial(proposals.withdraw, store(), entry, k), "It is withdrawn.", key=k)
    account_panel(entry, seen)
    item, value = f"corrected-{turn()}", f"correction-{turn()}"
    st.selectbox("The thing", list(seen.estate.owners), index=None, key=item, placeholder="Choose")
    st.text_input("Its right value", key=value)

    def correct() -> None:
        made = motions.correct(store(), entry, st.session_state[item] or "", st.session_state[value])
        succeeded("The value is corrected." if made else "That would move money, so it waits until all accept it.")

    act("Correct it", correct, None)
    st.caption("A correction that moves money takes effect only when everyone has accepted it.")
