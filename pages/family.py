"""A private division. The link in the address decides whose view this is."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.entry import access, devices
from ddfair.ui.family import signing_in
from ddfair.ui.family.common import STYLE
from ddfair.ui.family.heir.view import heir_view
from ddfair.ui.family.organiser.view import organiser_view
from ddfair.ui.family.routes.handling import store
from ddfair.ui.family.start import start_view
from ddfair.ui.shared.text import notice, show, tag

st.html(STYLE)
with st.container(key="family"):
    if "link" not in st.query_params:
        start_view()
    else:
        entry = signing_in.current_pass(st.query_params["link"])
        try:
            holder = access.holder(store(), entry)
            if holder.person is None:
                signing_in.require_one_address(entry)
            elif holder.on_organisers and not holder.lent:
                devices.hand_over_by_link(store(), entry)
                holder = access.holder(store(), entry)
            if holder.person is None and holder.signed_in:
                organiser_view(entry, holder)
            elif holder.person is None or (holder.lent and "back" in st.query_params):
                signing_in.ask_organiser_pin(entry, holder)
            elif holder.disowned:
                signing_in.say_disowned(holder)
            elif holder.signed_in:
                heir_view(entry, holder)
            else:
                signing_in.ask_pin(entry, holder)
        except InputError as error:
            st.title("Divide as a family")
            notice("info", str(error))
            show(tag("a", "Go to the first page", href="family", cls="button"))
