"""Start a private division, or restore one."""

from collections.abc import Callable
from fractions import Fraction

import streamlit as st

from ddfair.errors import InputError
from ddfair.hosting import password
from ddfair.household.entry.access import own_divisions
from ddfair.household.preparing.organiser import create
from ddfair.languages import ENGLISH, current, speaking
from ddfair.model import Kind
from ddfair.translation import _
from ddfair.ui.family import browser
from ddfair.ui.family.common import last_message, showing_errors
from ddfair.ui.family.page_language import language_menu
from ddfair.ui.family.reach import further_advice
from ddfair.ui.family.routes.cookies import DEVICE_COOKIE, own_links, tag_of
from ddfair.ui.family.routes.handling import store
from ddfair.ui.family.signing_in import leave_for
from ddfair.ui.shared import case_form, state, upload
from ddfair.ui.shared.admission import admitted, permit
from ddfair.ui.shared.reach import reach_notice
from ddfair.ui.shared.text import show, tag
from ddfair.workspace.draft import Draft, with_items


def start_view() -> None:
    # Every run leaves, since one that followed at once would take the first's message to the browser away.
    if "family-created" in st.session_state:
        leave_for(st.session_state["family-created"], new=True)
    if st.session_state.pop("family-from-divide", False):
        _fill_in(state.session().draft)
    draft: Draft = st.session_state.setdefault("family-draft", Draft())
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(_("Divide as a family"))
        language_menu(in_place=True)
    last_message()
    _how_it_goes()
    _own_divisions()
    reach_notice(further_advice())
    if password.is_set():
        for_host = _("For whoever runs this server: all divisions, and lost links")
        show(tag("p", tag("a", for_host, href="host"), cls="quiet"))
    if not admitted(
        _("Starting or restoring a division needs this server's password. If you were sent a link, just open that.")
    ):
        return
    with st.container(border=True):
        name = st.text_input(
            _("A name for this division"),
            placeholder=_("Grandmother's house"),
            key="family-name",
            persist_state="session",
        )
        case_form.people(draft, _edit)
        case_form.kind(draft, _edit)
        if draft.kind == "goods":
            typing = _("Type the items now, if they are few")
        else:
            typing = _("Type the chores now, if they are few")
        with st.expander(typing, bool(draft.items)):
            case_form.items(draft, _edit)
        if st.button(_("Create the division"), key="create", type="primary") and not state.session().errors:
            with showing_errors():
                shares = {person: draft.shares.get(person, Fraction(1)) for person in draft.people}
                link = create(store(), name, shares, draft.kind, draft.items, draft.promised, draft.first_choices)
                st.session_state["family-created"] = link
                st.rerun()
        st.caption(_("You will be the organiser. Name yourself too, if you take part. Nobody needs an account."))
    panel = st.expander(_("Take the people and items from a file of rankings"), key="open-panel", on_change="rerun")
    if panel.open:
        with panel:
            st.caption(_("The rankings themselves are left behind: everyone makes their own."))
            _rankings_opener(draft.kind)
    with st.expander(_("Restore a backup")):
        browser.mount("restore", "restore", key=permit())
    st.caption(_("Whoever controls the computer that runs ddfair can read what it stores, rankings included."))


def _rankings_opener(kind: Kind) -> None:
    """It is Divide's, with all the reader's questions about rankings, and so in English."""
    if current().catalogue != "en":
        st.caption(_("This part is only in English."))
    with speaking(ENGLISH), st.container(key="in-english"):
        upload.opener(kind, _fill_in, _refuse_inventory)


def _how_it_goes() -> None:
    steps = (
        (_("List the things"), _("Photograph them, or bring a spreadsheet.")),
        (_("Everyone sorts in private"), _("On their own phone, through their own link.")),
        (_("One fair division"), _("With reasons, swaps, and an agreement to sign.")),
    )
    show(tag("ol", (tag("li", tag("b", step), tag("span", more, cls="quiet")) for step, more in steps), cls="how"))


def _own_divisions() -> None:
    cookies = st.context.cookies
    if (links := own_links(cookies)) and (own := own_divisions(store(), links, cookies.get(DEVICE_COOKIE, ""))):
        addresses = {f"family?for={tag_of(link)}": name for link, name in own.items()}
        offers = (tag("a", tag("bdi", name), href=address, cls="button") for address, name in addresses.items())
        show(tag("h2", _("Go on organising")), tag("div", offers, cls="buttons"))


def _edit(change: Callable[[Draft], Draft], place: str) -> None:
    with state.noting_errors(place):
        st.session_state["family-draft"] = change(st.session_state["family-draft"])


def _fill_in(draft: Draft) -> None:
    """With the people, the terms and the items that are not set aside."""
    st.session_state["family-draft"] = with_items(draft, [item for item in draft.items if item not in draft.aside])


def _refuse_inventory(_inventory: object) -> None:
    raise InputError(_("Create the division first. Its next step imports this list, with its rooms and values."))
