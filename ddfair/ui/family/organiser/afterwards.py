"""After a close: the result, the left-overs, corrections and further rounds."""

from functools import partial

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import FATES, author
from ddfair.household.settling import motions, proposals, rounds
from ddfair.household.views import standing
from ddfair.household.views.overview import Overview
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
        notice("info", _("Nothing is left over."))
        return
    with st.container(border=True):
        chosen = st.multiselect(
            _("Left-overs to mark"), names, format_func=shown_name, key=f"left-{turn()}", placeholder=_("Choose")
        )
        fates = {fate: _(words) for fate, words in FATES.items()}
        fate = st.radio(
            _("What becomes of them?"), list(FATES), format_func=fates.__getitem__, key="fate", horizontal=True
        )
        key = f"proceeds-{turn()}"
        if fate == "sell":
            st.text_input(_("Once they are sold: what they brought in together. It is split by the shares."), key=key)

        def mark() -> None:
            brought_in = st.session_state.get(key, "") if fate == "sell" else ""
            made = motions.dispose(store(), entry, chosen, fate, brought_in)
            succeeded(
                _("They are marked.")
                if made
                else _("That lowers what everyone receives, so it waits until all accept.")
            )

        if fate == "sell" and (proceeds := st.session_state.get(key)):
            question = _("Did they bring in {amount}? To lower it later needs everyone's acceptance.", amount=proceeds)
            act_when_sure(_("Mark them"), question, mark, key="mark")
        else:
            act(_("Mark them"), mark, None, True, key="mark")
    show(division.section("left_over", seen, ticket), division.section("sums", seen))


def changes(entry: Pass, seen: Overview) -> None:
    st.header(_("A further round"))
    if seen.kind == "goods":
        say(_("For things found late, and for left-overs that someone now asks for. Links and PINs stay the same."))
    else:
        say(_("For new chores. Links and PINs stay the same."))
    requests = [
        _("{person} has asked for {thing}.", person=request.person, thing=shown_name(request.item))
        for request in seen.requests.values()
    ]
    if requests:
        notice("warn", *requests)
    message = _("The round is open. Add any late finds, and then tell everyone to open their link.")
    # Translators: A button. "Open" is a verb.
    label = _("Open round {number}", number=len(seen.rounds) + 1)
    act(label, partial(rounds.open_another, store(), entry), message, True, key="open-round")
    if seen.kind == "goods":
        _corrections(entry, seen)


def _corrections(entry: Pass, seen: Overview) -> None:
    st.header(_("Correct the account or a value"))
    for k, motion in seen.motions.items():
        if author(motion) is None:
            notice("info", standing.waiting_motion(seen, motion))
            withdraw = partial(proposals.withdraw, store(), entry, k)
            act(_("Withdraw"), withdraw, _("It is withdrawn."), key=f"withdraw-{k}")
    account_panel(entry, seen)
    item, value = f"corrected-{turn()}", f"correction-{turn()}"
    st.selectbox(
        _("The thing"), list(seen.estate.owners), index=None, format_func=shown_name, key=item, placeholder=_("Choose")
    )
    st.text_input(_("Its right value"), key=value)

    def correct() -> None:
        made = motions.correct(store(), entry, st.session_state[item] or "", st.session_state[value])
        succeeded(
            _("The value is corrected.") if made else _("That would move money, so it waits until all accept it.")
        )

    act(_("Correct it"), correct, None, key="correct")
    st.caption(_("A correction that moves money takes effect only when everyone has accepted it."))
