"""Start a private division, or restore one."""

from collections.abc import Callable
from fractions import Fraction

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import noun
from ddfair.hosting import password
from ddfair.household.entry.access import own_divisions
from ddfair.household.preparing.organiser import create
from ddfair.ui.family import browser
from ddfair.ui.family.common import last_message, showing_errors
from ddfair.ui.family.reach import FURTHER
from ddfair.ui.family.routes.cookies import DEVICE_COOKIE, own_links, tag_of
from ddfair.ui.family.routes.handling import store
from ddfair.ui.family.signing_in import leave_for
from ddfair.ui.shared import case_form, state, upload
from ddfair.ui.shared.admission import admitted, permit
from ddfair.ui.shared.reach import reach_notice
from ddfair.ui.shared.text import show, tag
from ddfair.workspace.draft import Draft, with_items

_STEPS = (
    ("List the things", "Photograph them, or bring a spreadsheet."),
    ("Everyone sorts in private", "On their own phone, through their own link."),
    ("One fair division", "With reasons, swaps, and an agreement to sign."),
)


def start_view() -> None:
    # Every run leaves, since one that followed at once would take the first's message to the browser away.
    if "family-created" in st.session_state:
        leave_for(st.session_state["family-created"], new=True)
    if st.session_state.pop("family-from-divide", False):
        _fill_in(state.session().draft)
    draft: Draft = st.session_state.setdefault("family-draft", Draft())
    st.title("Divide as a family")
    last_message()
    show(tag("ol", (tag("li", tag("b", step), tag("span", more, cls="quiet")) for step, more in _STEPS), cls="how"))
    _own_divisions()
    reach_notice(FURTHER)
    if password.is_set():
        show(
            tag("p", tag("a", "For whoever runs this server: all divisions, and lost links", href="host"), cls="quiet")
        )
    if not admitted(
        "Starting or restoring a division needs this server's password. If you were sent a link, just open that."
    ):
        return
    with st.container(border=True):
        name = st.text_input(
            "A name for this division", placeholder="Grandmother's house", key="family-name", persist_state="session"
        )
        case_form.people(draft, _edit)
        case_form.kind(draft, _edit)
        with st.expander(f"Type the {noun(draft.kind)}s now, if they are few", bool(draft.items)):
            case_form.items(draft, _edit)
        if st.button("Create the division", type="primary") and not state.session().errors:
            with showing_errors():
                shares = {person: draft.shares.get(person, Fraction(1)) for person in draft.people}
                link = create(store(), name, shares, draft.kind, draft.items, draft.promised, draft.first_choices)
                st.session_state["family-created"] = link
                st.rerun()
        st.caption("You will be the organiser. Name yourself too, if you take part. Nobody needs an account.")
    panel = st.expander("Take the people and items from a file of rankings", key="open-panel", on_change="rerun")
    if panel.open:
        with panel:
            st.caption("The rankings themselves are left behind: everyone makes their own.")
            upload.opener(draft.kind, _fill_in, _refuse_inventory)
    with st.expander("Restore a backup"):
        browser.mount("restore", "restore", key=permit())
    st.caption("Whoever controls the computer that runs ddfair can read what it stores, rankings included.")


def _own_divisions() -> None:
    cookies = st.context.cookies
    if (links := own_links(cookies)) and (own := own_divisions(store(), links, cookies.get(DEVICE_COOKIE, ""))):
        addresses = {f"family?for={tag_of(link)}": name for link, name in own.items()}
        offers = (tag("a", tag("bdi", name), href=address, cls="button") for address, name in addresses.items())
        show(tag("h2", "Go on organising"), tag("div", offers, cls="buttons"))


def _edit(change: Callable[[Draft], Draft], place: str) -> None:
    with state.noting_errors(place):
        st.session_state["family-draft"] = change(st.session_state["family-draft"])


def _fill_in(draft: Draft) -> None:
    """With the people, the terms and the items that are not set aside."""
    st.session_state["family-draft"] = with_items(draft, [item for item in draft.items if item not in draft.aside])


def _refuse_inventory(_: object) -> None:
    raise InputError("Create the division first. Its next step imports this list, with its rooms and values.")
