"""The organiser's pass for this visit, their PIN, and the ways off their page. ui/heir/door.py opens every link."""

from typing import NoReturn

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.hosting.address import one_address, same_host
from ddfair.household.entry import access, devices, pins
from ddfair.household.entry.access import Holder, NoEntry, Pass
from ddfair.household.papers.invitations import PRIVATE_PAGE
from ddfair.translation import _
from ddfair.ui.family import browser
from ddfair.ui.family.common import done, showing_errors
from ddfair.ui.family.routes.cookies import is_tag, own_links, pass_of, tag_of
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import say


def organiser_of(tag: str) -> tuple[Pass, Holder]:
    """Anyone but the organiser, signed in at the server's one address, is sent back to where links are opened."""
    entry = pass_of(st.context.cookies, tag)
    if is_tag(entry.link):
        raise NoEntry(_("This browser does not know the division. Open the organiser's link, and allow cookies."))
    holder = access.holder(store(), entry)
    here = st.context.url
    is_elsewhere = here and not same_host(here, one_address(here))
    if holder.person is not None or not holder.signed_in or is_elsewhere:
        leave_for(entry.link)
    return entry, holder


def remember_here(entry: Pass, panel: DeltaGenerator) -> None:
    """The browser that created a division offers it again on Family's first page. A box in `panel` changes that."""
    new, name = "new" in st.query_params, f"offered-{tag_of(entry.link)}"
    if new:
        del st.query_params["new"]
    st.session_state.setdefault(name, new or entry.link in own_links(st.context.cookies))
    offered = panel.checkbox(_("Offer it on this browser's Family page. Untick this on a shared computer."), key=name)
    with st.container(key="unseen"):
        browser.mount("guard", "guard", link=entry.link, tell="remember" if offered else "forget")


def leave_for(link: str, new: bool = False) -> NoReturn:
    """Open a link in place of this page, so that nothing of it is left in the tab. A `new` one is an organiser's."""
    flag = "&new" if new else ""
    browser.mount("guard", "leaving", leaveFor=f"{PRIVATE_PAGE}#link={link}{flag}")
    st.stop()


def organiser_pin_panel(entry: Pass, holder: Holder) -> None:
    with st.expander(_("The organiser's PIN")):
        say(
            _(
                "Once you have a PIN, your link needs it in every browser. If you forget it, only whoever runs ddfair "
                "can let you back in, with a new link."
            )
        )
        if holder.has_pin and st.button(_("Lock this page"), key="lock"):
            devices.lock_organiser(store(), entry)
            leave_for(entry.link)
        with st.form("new-pin", clear_on_submit=True, border=False):
            pin, again = pin_boxes(_("A new organiser's PIN"), "new-pin")
            if st.form_submit_button(_("Save this PIN")):
                with showing_errors():
                    devices.set_organiser_pin(store(), entry, pins.typed_twice(pin, again))
                    done(_("Your link now needs this PIN in every browser."))


def pin_boxes(label: str, key: str) -> tuple[str, str]:
    pin = st.text_input(label, key=f"{key}-first", type="password", autocomplete="off")
    return pin, st.text_input(_("The same PIN again"), key=f"{key}-again", type="password", autocomplete="off")
