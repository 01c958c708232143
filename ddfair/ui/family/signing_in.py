"""The pass of this visit, and the forms that ask for a PIN."""

from typing import NoReturn

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.errors import InputError
from ddfair.hosting.address import one_address, same_host
from ddfair.household.entry import devices, pins
from ddfair.household.entry.access import Holder, Pass, digest
from ddfair.household.papers.invitations import address
from ddfair.household.settling.disowning import disown
from ddfair.ui.family import browser
from ddfair.ui.family.common import done, showing_errors, title
from ddfair.ui.family.routes.cookies import own_links, stay_cookie
from ddfair.ui.family.routes.handling import DEVICE_COOKIE, store
from ddfair.ui.shared.state import SIGNED_IN
from ddfair.ui.shared.text import notice, say, show, tag

CREATED = "just-created"
_FORGOTTEN = "Forgotten it? The organiser can reset your link, and your list still counts."


def current_pass(link: str) -> Pass:
    """The key is this session's, or else the one that the phone keeps. Going to another link forgets the first."""
    if st.session_state.get(SIGNED_IN, (link,))[0] != link:
        del st.session_state[SIGNED_IN]
    key = st.session_state[SIGNED_IN][1] if SIGNED_IN in st.session_state else _kept_key(link)
    return Pass(link, key, st.context.cookies.get(DEVICE_COOKIE, ""))


def guard(entry: Pass | None = None, holder: Holder | None = None, wipe: bool = False) -> None:
    """Lock the page when it is left. For a person who is signed in, it also shows their name and the Lock button."""
    if entry is None or holder is None:
        with st.container(key="unseen"):
            browser.mount("guard", "guard", wipe=wipe)
        return
    stays = st.session_state.get(SIGNED_IN, ("", "", False))[2] or (entry.key == _kept_key(entry.link))
    browser.mount(
        "guard",
        "person-bar",
        link=entry.link,
        tell="stay" if stays and not holder.lent else "",
        person=holder.person,
        lent=holder.lent,
        lockedAt=f"family?link={entry.link}{'&back' * holder.lent}",
        key=entry.key,
    )


def require_one_address(entry: Pass) -> None:
    """Send the organiser on to the one address. Under another host name a handed-over device would not be known."""
    if (here := st.context.url) and not same_host(here, one_address(here)):
        there = address(entry.link, here) + "&new" * ("new" in st.query_params or bool(st.session_state.get(CREATED)))
        show(tag("p", "This page is moving to ", tag("a", one_address(here), href=there), "."))
        browser.mount("guard", "leaving", leaveFor=there)
        st.stop()


def remember_here(entry: Pass, panel: DeltaGenerator) -> None:
    """The browser that created a division offers it again on Family's first page. A box in `panel` changes that."""
    new, name = st.session_state.pop(CREATED, False) or "new" in st.query_params, f"offered-{digest(entry.link)}"
    if "new" in st.query_params:
        del st.query_params["new"]
    st.session_state.setdefault(name, new or entry.link in own_links(st.context.cookies))
    offered = panel.checkbox("Offer it on this browser's Family page. Untick this on a shared computer.", key=name)
    with st.container(key="unseen"):
        browser.mount("guard", "guard", link=entry.link, tell="remember" if offered else "forget")


def leave_for(link: str) -> NoReturn:
    """Load another link in place of this one, so that nothing of this page is left in the tab."""
    browser.mount("guard", "leaving", leaveFor=f"family?link={link}")
    st.stop()


def ask_pin(entry: Pass, holder: Holder) -> None:
    title(holder.division)
    guard()
    with st.form("pin", clear_on_submit=True, width=460):
        if holder.has_pin:
            say(f"Hello {holder.person}. Enter your PIN.")
        else:
            say(f"Hello {holder.person}. Choose a PIN of at least 4 digits, so that only you can open your list.")
        if holder.lent:
            st.caption("This is the organiser's device. The agreement will say that you used it.")
        pin, again = pin_boxes("PIN", twice=not holder.has_pin)
        stay = not holder.lent and st.checkbox("Stay signed in: this is my own phone or computer")
        if st.form_submit_button("Open my list", type="primary", width="stretch"):
            with showing_errors():
                key = (pins.unlock if holder.has_pin else pins.set_pin)(store(), entry, same(pin, again), stay).key
                st.session_state[SIGNED_IN] = entry.link, key, stay
                st.rerun()
        st.caption(_FORGOTTEN if holder.has_pin else "Remember it. Without it you cannot see or change your list.")
    if holder.has_pin:
        _offer_to_disown(entry, holder)
    if holder.lent and st.button("Hand back to the organiser"):
        leave_for(f"{entry.link}&back")


def _offer_to_disown(entry: Pass, holder: Holder) -> None:
    with st.expander("I never set a PIN", width=460):
        say(
            f"Then someone else has opened your link, and may have acted as {holder.person}. If you say so, everyone "
            "sees it. Any open list and any acceptance in your name are erased, and the link is shut until the "
            "organiser gives you a new one."
        )
        st.caption("If you have only forgotten your PIN, do not press this. Ask for a reset, which keeps your list.")
        if st.button("This was not me"):
            with showing_errors():
                disown(store(), entry)
                st.rerun()


def say_disowned(holder: Holder) -> None:
    title(holder.division)
    guard()
    notice(
        "warn",
        "This link is shut, because its PIN was reported as someone else's.",
        f"Everyone in the division can see that. No open list and no acceptance counts as {holder.person}'s.",
        "Ask the organiser for a new link, and choose your PIN as soon as you have it. Tell the others too.",
    )


def ask_organiser_pin(entry: Pass, holder: Holder) -> None:
    """For the organiser's own link, or to hand a device back."""
    title(holder.division)
    guard(wipe=holder.lent)
    with st.form("organiser-pin", clear_on_submit=True, width=460):
        if holder.lent:
            say("This device has been handed over. Give it back to the organiser, who enters their PIN.")
        else:
            say("This is the organiser's link. Enter the organiser's PIN.")
        pin, _ = pin_boxes("The organiser's PIN", twice=False)
        stay = not holder.lent and st.checkbox("Stay signed in: this is my own phone or computer")
        if st.form_submit_button("Open the organiser's page", type="primary", width="stretch"):
            with showing_errors():
                leave_for(devices.unlock_organiser(store(), entry, pin, stay))
        st.caption("Forgotten it? Whoever runs ddfair can give the organiser a new link.")
    if holder.person and st.button("Back to my list"):
        leave_for(entry.link)


def organiser_pin_panel(entry: Pass, holder: Holder) -> None:
    with st.expander("The organiser's PIN"):
        say(
            "Once you have a PIN, your link needs it in every browser. If you forget it, only whoever runs ddfair can "
            "let you back in, with a new link."
        )
        if holder.has_pin and st.button("Lock this page"):
            devices.lock_organiser(store(), entry)
            leave_for(entry.link)
        with st.form("new-pin", clear_on_submit=True, border=False):
            pin, again = pin_boxes("A new organiser's PIN", twice=True)
            if st.form_submit_button("Save this PIN"):
                with showing_errors():
                    devices.set_organiser_pin(store(), entry, same(pin, again))
                    done("Your link now needs this PIN in every browser.")


def pin_boxes(label: str, twice: bool) -> tuple[str, str]:
    pin = st.text_input(label, type="password", autocomplete="off")
    return pin, st.text_input("The same PIN again", type="password", autocomplete="off") if twice else pin


def same(pin: str, again: str) -> str:
    if pin != again:
        raise InputError("The two PINs differ. Type them again.")
    return pin


def _kept_key(link: str) -> str:
    return st.context.cookies.get(stay_cookie(link), "")
