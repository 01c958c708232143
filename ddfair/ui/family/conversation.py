"""Questions and stories, on the organiser's page."""

import streamlit as st

from ddfair.household.choosing.commenting import comment
from ddfair.household.entry.access import Pass
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views.comments import comments, subjects, threads
from ddfair.household.views.overview import Overview
from ddfair.translation import _, ngettext, pgettext
from ddfair.ui.family import division
from ddfair.ui.family.common import act, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice, show

THREADS = 30


def conversation(entry: Pass, seen: Overview) -> None:
    panel = st.expander(_("Questions and stories"), key="talk-panel", on_change="rerun")
    if not panel.open:
        return
    found, names = threads(seen, comments(store(), entry)), subjects(seen)
    with panel:
        show_all = ngettext("Show all {count} things", "Show all {count} things", len(found))
        whole = len(found) <= THREADS or st.toggle(show_all, key="whole-talk")
        shown = found if whole else dict(list(found.items())[:THREADS])
        show(division.section("conversation", seen, threads=shown, names=names))
        about, text = f"talk-about-{turn()}", f"talk-{turn()}"
        # Translators: Labels a menu of things: which one a question or a story is about.
        label = pgettext("subject of a comment", "About")
        st.selectbox(label, list({**found, **names}), format_func=names.__getitem__, key=about)
        st.text_area(_("Ask, answer or tell its story. Everyone can read it."), key=text, max_chars=MAX_NOTE)
        entered = st.session_state

        def post() -> None:
            comment(store(), entry, entered[about] or None, entered[text])

        act(pgettext("button", "Post"), post, _("It is posted."), key="post")


def latest(entry: Pass, seen: Overview) -> None:
    """The things on which someone else had the last word."""
    names, found = subjects(seen), threads(seen, comments(store(), entry))
    if waiting := [(names[item], thread[-1]) for item, thread in found.items() if thread[-1].by_a_person]:
        lines = (
            _("{thing}, from {person}: {comment}", thing=name, person=last.author, comment=last.text)
            for name, last in waiting[:3]
        )
        notice("info", _("The latest under “Questions and stories”, where you can answer:"), *lines)
