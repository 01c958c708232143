"""Questions and stories, on the organiser's page."""

import streamlit as st

from ddfair.household.choosing.commenting import comment
from ddfair.household.entry.access import Pass
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views.comments import comments, subjects, threads
from ddfair.household.views.overview import Overview
from ddfair.languages import isolated
from ddfair.ui.family import division
from ddfair.ui.family.common import act, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice, show

THREADS = 30


def conversation(entry: Pass, seen: Overview) -> None:
    panel = st.expander("Questions and stories", key="talk-panel", on_change="rerun")
    if not panel.open:
        return
    found, names = threads(seen, comments(store(), entry)), subjects(seen)
    with panel:
        whole = len(found) <= THREADS or st.toggle(f"Show all {len(found)} things")
        shown = found if whole else dict(list(found.items())[:THREADS])
        show(division.section("conversation", seen, threads=shown, names=names))
        about, text = f"talk-about-{turn()}", f"talk-{turn()}"
        st.selectbox("About", list({**found, **names}), format_func=names.__getitem__, key=about)
        st.text_area("Ask, answer or tell its story. Everyone can read it.", key=text, max_chars=MAX_NOTE)
        entered = st.session_state
        act("Post", lambda: comment(store(), entry, entered[about] or None, entered[text]), "It is posted.")


def latest(entry: Pass, seen: Overview) -> None:
    """The things on which someone else had the last word."""
    names, found = subjects(seen), threads(seen, comments(store(), entry))
    if waiting := [(names[item], thread[-1]) for item, thread in found.items() if thread[-1].by_a_person]:
        lines = (f"{isolated(name)}, from {isolated(x.author)}: {isolated(x.text)}" for name, x in waiting[:3])
        notice("info", "The latest under “Questions and stories”, where you can answer:", *lines)
