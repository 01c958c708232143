"""Remedies, each with its guarantee shown first."""

from functools import partial

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import noun
from ddfair.rules.recommended import Division
from ddfair.ui import jobs, state
from ddfair.ui.text import notice, show, tag
from ddfair.workspace.answers import Remedy, lot_remedy, remedies
from ddfair.workspace.draft import Draft


def offer(draft: Draft, division: Division | None) -> None:
    assert draft.case
    fair = division is not None and not max(division.shortfalls.values())
    if fair and division and not division.drawn:
        return
    show(tag("h3", "What you can do"))
    quick = len(draft.items) <= 14
    running = jobs.job("remedies", draft, partial(remedies, draft, division), quick)
    if not running.done.is_set():
        jobs.await_job(running, "Working out the options.")
    for number, remedy in enumerate(running.result or ()):
        _show(remedy, str(number))
    if fair or len(draft.case.items) < 2:
        return
    label = f"Or choose {noun(draft.kind)}s to join into a lot"
    members = tuple(
        st.multiselect(label, draft.case.items, key=f"lot-{state.session().revision}", placeholder="Two or more")
    )
    if len(members) > 1:
        own = jobs.job("lot", (draft, members), partial(lot_remedy, draft, members), quick)
        try:
            if not own.done.is_set():
                jobs.await_job(own, "Working out the guarantee.")
            elif own.result:
                _show(own.result, "own")
        except InputError as error:
            notice("bad", str(error))


def _show(remedy: Remedy, key: str) -> None:
    with st.container(border=True):
        show(
            tag("p", tag("b", f"{remedy.action}: "), remedy.detail),
            tag("p", f"Then: {remedy.guarantee}"),
            tag("p", remedy.caution, cls="quiet"),
        )
        st.button(remedy.action, key=f"remedy-{key}", on_click=state.open_draft, args=[remedy.draft])
