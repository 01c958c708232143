"""What the organiser and the people both see."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.access import Pass
from ddfair.household.money import money
from ddfair.household.overview import Item, Overview, overview, photos
from ddfair.household.papers.agreement import agreement, payments_caveat
from ddfair.household.storage.store import Store
from ddfair.ui.shared.cards import card, cards
from ddfair.ui.shared.text import chips, notice, say, show, table_tag, tag

# In the session while a device is handed over: the organiser's link, to return to.
LENDER = "family-lender"
_TO_TOP = "<script>document.querySelector('.stMain').scrollTo(0, 0) // {}</script>"


@st.cache_resource(show_spinner=False)
def store() -> Store:
    return Store()


@contextmanager
def calmly() -> Iterator[None]:
    """Show bad input as a message, and go on with the page."""
    try:
        yield
    except InputError as error:
        notice("bad", str(error))


def last_message() -> None:
    """What the last action did, shown once."""
    with st.container(key="messages"):
        if message := st.session_state.pop("family-done", None):
            notice("good", message)
            st.html(_TO_TOP.format(time.time()), unsafe_allow_javascript=True)


def done(message: str) -> NoReturn:
    """Draw the page afresh, from the top, with a message."""
    st.session_state["family-done"] = message
    st.rerun()


def title(text: str) -> None:
    show(tag("h1", tag("bdi", text)))


@st.fragment(run_every=5)
def progress(entry: Pass, drawn: Overview, everything: bool) -> None:
    """Who has finished, kept fresh. The page is drawn again if the terms, or with `everything` the people, change."""
    try:
        seen = overview(store(), entry)
    except InputError:
        st.rerun()
    if (seen.terms, seen.result) != (drawn.terms, drawn.result) or (everything and seen.people != drawn.people):
        st.rerun()
    states = [
        (f"✓ {p.name} has finished", "good") if p.finished else (f"Waiting for {p.name}", "") for p in seen.people
    ]
    show(chips(states))


def item_remark(item: Item, seen: Overview) -> str:
    value = "" if item.cents is None else money(item.cents, seen.currency)
    return " · ".join(filter(None, [item.promised and f"Promised to {item.promised}", value, item.note]))


def gallery(entry: Pass, seen: Overview) -> None:
    if not any(item.has_photo for item in seen.items):
        return
    panel = st.expander("Photos", key="photos-panel", on_change="rerun")
    if panel.open:
        with panel, st.container(horizontal=True):
            for name, photo in photos(store(), entry).items():
                with st.container(width=148, gap="xsmall"):
                    st.image(photo, alt=name)
                    say(name, quiet=True)


def whole_result(entry: Pass, seen: Overview) -> None:
    result = seen.result
    assert result
    st.header("The whole division")
    notice("info", result.headline, " ".join(result.guarantees + result.remarks))
    show(cards(card(person, [(item, "") for item in bundle]) for person, bundle in result.bundles.items()))
    say(result.assumption, quiet=True)
    if result.totals:
        st.header("Appraised values")
        rows = ([person, *(money(cents, seen.currency) for cents in sums)] for person, sums in result.totals.items())
        lines = [
            f"To even these out, {a} would pay {b} {money(cents, seen.currency)}." for a, b, cents in result.payments
        ]
        show(table_tag("Appraised values", ["Person", "Their items", "Their share"], rows))
        say(payments_caveat(seen))
        show(tag("p", line) for line in lines or ["These are already even."])
    document = agreement(store(), entry)
    st.download_button(
        "Download the agreement",
        document,
        "agreement.html",
        type="primary",
        on_click="ignore",
        icon=":material/download:",
    )
    st.caption("Open the file, then print it and sign. It holds nobody's ranking.")


def record(seen: Overview) -> None:
    """The log, and the seal on the draw."""
    with st.expander("What has happened so far"):
        show(
            tag(
                "ul",
                (tag("li", tag("span", f"{at} ", cls="quiet"), text) for at, text in reversed(seen.log)),
                cls="plain",
            )
        )
    with st.expander("The sealed draw"):
        say(
            "If several divisions are equally good, a draw decides. Its number was fixed when this division was "
            "created, so nobody can draw again. You can note this seal now, and compare it after the close."
        )
        show(tag("p", "Seal: ", tag("code", seen.commitment)))
        if seen.seed:
            show(
                tag("p", "The number: ", tag("code", seen.seed)),
                tag("p", "The seal is the SHA-256 of its digits.", cls="quiet"),
            )
