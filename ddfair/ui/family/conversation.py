"""Questions and stories, for the organiser and for everyone after a close. An open list has them on its cards."""

import streamlit as st

from ddfair.household.choosing.commenting import comment
from ddfair.household.entry.access import Pass
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views.comments import Comment, comments
from ddfair.household.views.overview import Overview
from ddfair.names import isolated
from ddfair.ui.family.common import act, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice, show, tag

THREADS = 30


def conversation(entry: Pass, seen: Overview) -> None:
    panel = st.expander("Questions and stories", key="talk-panel", on_change="rerun")
    if not panel.open:
        return
    threads, names = _threads(entry, seen), _names(seen)
    with panel:
        whole = len(threads) <= THREADS or st.toggle(f"Show all {len(threads)} things")
        for item, thread in list(threads.items())[: None if whole else THREADS]:
            lines = (
                tag("p", tag("b", tag("bdi", x.author)), tag("span", f" {x.at}: ", cls="quiet"), tag("bdi", x.text))
                for x in thread
            )
            show(tag("div", tag("h3", tag("bdi", names[item])), lines, cls="said"))
        about, text = f"talk-about-{turn()}", f"talk-{turn()}"
        st.selectbox("About", list({**threads, **names}), format_func=names.__getitem__, key=about)
        st.text_area("Ask, answer or tell its story. Everyone can read it.", key=text, max_chars=MAX_NOTE)
        entered = st.session_state
        act("Post", lambda: comment(store(), entry, entered[about] or None, entered[text]), "It is posted.")


def latest(entry: Pass, seen: Overview) -> None:
    """For the organiser: the things on which someone else had the last word."""
    names, threads = _names(seen), _threads(entry, seen)
    if waiting := [(names[item], thread[-1]) for item, thread in threads.items() if thread[-1].by_a_person]:
        lines = (f"{isolated(name)}, from {isolated(x.author)}: {isolated(x.text)}" for name, x in waiting[:3])
        notice("info", "The latest under “Questions and stories”, where you can answer:", *lines)


def _threads(entry: Pass, seen: Overview) -> dict[int, list[Comment]]:
    """The latest first. 0 stands for the list as a whole."""
    threads: dict[int, list[Comment]] = {}
    for said in comments(store(), entry) if seen.comments else ():
        threads[said.item or 0] = [*threads.pop(said.item or 0, ()), said]
    known = _names(seen)
    return {item: thread for item, thread in reversed(threads.items()) if item in known}


def _names(seen: Overview) -> dict[int, str]:
    return {0: "The list as a whole"} | {item.id: item.name for item in seen.items}
