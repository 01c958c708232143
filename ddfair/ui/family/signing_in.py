"""The pass of this visit, and the forms that ask for a PIN."""

from typing import NoReturn

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.entry import pins
from ddfair.household.entry.access import Holder, Pass, digest
from ddfair.ui.family import browser
from ddfair.ui.family.common import showing_errors, title
from ddfair.ui.family.routes.handling import DEVICE_COOKIE, store
from ddfair.ui.shared.state import SIGNED_IN
from ddfair.ui.shared.text import say


def current_pass(link: str) -> Pass:
    """The key is this session's, or else the one that the phone keeps. Going to another link forgets the first."""
    if st.session_state.get(SIGNED_IN, (link,))[0] != link:
        del st.session_state[SIGNED_IN]
    key = st.session_state[SIGNED_IN][1] if SIGNED_IN in st.session_state else st.context.cookies.get(_cookie(link), "")
    return Pass(link, key, st.context.cookies.get(DEVICE_COOKIE, ""))


def guard(entry: Pass | None = None, holder: Holder | None = None, wipe: bool = False) -> None:
    """Lock the page when it is left. For a person who is signed in, it also shows their name and the Lock button."""
    if entry is None or holder is None:
        with st.container(key="unseen"):
            browser.mount("guard", "guard", wipe=wipe)
        return
    stays = st.session_state.get(SIGNED_IN, ("", "", False))[2]
    browser.mount(
        "guard",
        "person-bar",
        link=entry.link,
        cookie=_cookie(entry.link),
        stay=pins.STAY if stays else 0,
        person=holder.person,
        lent=holder.lent,
        lockedAt=f"family?link={entry.link}{'&back' * holder.lent}",
        key=entry.key,
    )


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
        pin, again = pin_boxes("PIN", twice=not holder.has_pin)
        stay = not holder.lent and st.checkbox("Stay signed in: this is my own phone or computer")
        if st.form_submit_button("Open my list", type="primary", width="stretch"):
            with showing_errors():
                key = (pins.unlock if holder.has_pin else pins.set_pin)(store(), entry, same(pin, again), stay).key
                st.session_state[SIGNED_IN] = entry.link, key, stay
                st.rerun()
        forgot = "If you never set one, someone else has opened your link: tell the others, and have it reset."
        st.caption(forgot if holder.has_pin else "Remember it. A forgotten PIN means sorting again from the start.")
    if holder.lent and st.button("Hand back to the organiser"):
        leave_for(f"{entry.link}&back")


def ask_organiser_pin(entry: Pass, holder: Holder) -> None:
    """On a handed-over device."""
    title(holder.division)
    guard(wipe=True)
    with st.form("organiser-pin", clear_on_submit=True, width=460):
        say("This device has been handed over. Give it back to the organiser, who enters their PIN.")
        pin, _ = pin_boxes("The organiser's PIN", twice=False)
        if st.form_submit_button("Open the organiser's page", type="primary", width="stretch"):
            with showing_errors():
                leave_for(pins.hand_back(store(), entry, pin))
    if holder.person and st.button("Back to my list"):
        leave_for(entry.link)


def pin_boxes(label: str, twice: bool) -> tuple[str, str]:
    pin = st.text_input(label, type="password", autocomplete="off")
    return pin, st.text_input("The same PIN again", type="password", autocomplete="off") if twice else pin


def same(pin: str, again: str) -> str:
    if pin != again:
        raise InputError("The two PINs differ. Type them again.")
    return pin


def _cookie(link: str) -> str:
    return f"ddfair-stay-{digest(link)[:12]}"
