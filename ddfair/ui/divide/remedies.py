"""Remedies, each with its guarantee shown first."""

from functools import partial

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import noun
from ddfair.rules.recommended.division import Division
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.spotlight import bring_into_view
from ddfair.ui.shared.text import notice, say, show, tag
from ddfair.workspace.answers import QUICK_ITEMS, Remedy, chosen_remedies, remedies
from ddfair.workspace.draft import Draft


def offer(draft: Draft, division: Division | None) -> None:
    assert draft.case
    fair = division is not None and not max(division.shortfalls.values())
    if fair and division and not division.drawn:
        return
    show(tag("h3", "What you can do"))
    quick = len(draft.items) <= QUICK_ITEMS
    running = jobs.job("remedies", draft, partial(remedies, draft, division), quick)
    if not running.done.is_set():
        jobs.await_job(running, "Working out the options.")
    for number, remedy in enumerate(running.result or ()):
        _show(remedy, str(number))
    if fair or len(draft.case.items) < 2:
        return
    if running.result is not None and not any(remedy.draft.aside != draft.aside for remedy in running.result):
        say("No way was found to make it certain for everyone by setting things aside.")
    label = f"Or choose {noun(draft.kind)}s yourselves, to set aside or to join into a lot"
    members = tuple(
        st.multiselect(label, draft.case.items, key=f"lot-{state.session().revision}", placeholder="Choose")
    )
    if members:
        own = jobs.job("chosen", (draft, members), partial(chosen_remedies, draft, members), quick)
        try:
            if not own.done.is_set():
                jobs.await_job(own, "Working out the guarantee.")
            for number, remedy in enumerate(own.result or ()):
                _show(remedy, f"own-{number}")
        except InputError as error:
            notice("bad", str(error))


def _show(remedy: Remedy, key: str) -> None:
    with st.container(border=True):
        show(
            tag("p", tag("b", f"{remedy.action}: "), remedy.detail),
            tag("p", remedy.guarantee),
            tag("p", remedy.caution, cls="quiet"),
        )
        st.button(remedy.action, key=f"remedy-{key}", on_click=_take, args=[remedy])


def _take(remedy: Remedy) -> None:
    state.open_draft(remedy.draft)
    bring_into_view("verdict")
