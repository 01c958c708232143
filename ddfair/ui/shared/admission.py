"""The form that asks for the server's password."""

import streamlit as st

from ddfair.hosting import password
from ddfair.translation import _
from ddfair.ui.shared.text import notice, say

_PERMIT = "permit"


def permit() -> str:
    """What this visitor can show to a route, in place of the password."""
    return str(st.session_state.get(_PERMIT, ""))


def admitted(why: str) -> bool:
    """Whether this visitor may go on. If not, they are asked for the password, and told `why`."""
    if not password.is_set() or permit():
        return True
    with st.form("password", clear_on_submit=True, width=460):
        say(why)
        given = st.text_input(_("The server's password"), type="password", autocomplete="current-password")
        st.caption(_where_it_is())
        if st.form_submit_button(_("Go on"), type="primary"):
            try:
                password.GATE.require(given)
            except password.WrongPassword as error:
                notice("bad", str(error))
            else:
                st.session_state[_PERMIT] = password.GATE.permit
                st.rerun()
    return False


def _where_it_is() -> str:
    if password.is_made():
        return _(
            "If you started ddfair, the password is shown in the window where you did, or in the server's log. "
            "It is also in the file {file}, in ddfair's data folder.",
            file=password.FILE,
        )
    return _("If you set this server up, it is the password that you gave as DDFAIR_PASSWORD.")
