"""The form that asks for the server's password."""

import streamlit as st

from ddfair.hosting import password
from ddfair.ui.shared.text import notice, say

_PERMIT = "permit"
_WHERE_MADE = (
    "If you started ddfair, the password is shown in the window where you did, or in the server's log. "
    f"It is also in the file {password.FILE}, in ddfair's data folder."
)
_WHERE_CHOSEN = "If you set this server up, it is the password that you gave as DDFAIR_PASSWORD."


def permit() -> str:
    """What this visitor can show to a route, in place of the password."""
    return str(st.session_state.get(_PERMIT, ""))


def admitted(why: str) -> bool:
    """Whether this visitor may go on. If not, they are asked for the password, and told `why`."""
    if not password.is_set() or permit():
        return True
    with st.form("password", clear_on_submit=True, width=460):
        say(why)
        given = st.text_input("The server's password", type="password", autocomplete="current-password")
        st.caption(_WHERE_MADE if password.is_made() else _WHERE_CHOSEN)
        if st.form_submit_button("Go on", type="primary"):
            try:
                password.GATE.require(given)
            except password.WrongPassword as error:
                notice("bad", str(error))
            else:
                st.session_state[_PERMIT] = password.GATE.permit
                st.rerun()
    return False
