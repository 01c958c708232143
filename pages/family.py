"""A private division. The link in the address decides whose view this is."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.access import door
from ddfair.ui.family.common import store
from ddfair.ui.family.organiser import organiser_view
from ddfair.ui.family.person import lock, person_view
from ddfair.ui.family.start import start_view
from ddfair.ui.shared.state import page_file
from ddfair.ui.shared.text import notice

if "link" not in st.query_params:
    start_view()
else:
    link = st.query_params["link"]
    try:
        seen = door(store(), link)
        if seen.person is None:
            organiser_view(link)
        else:
            person_view(link, seen)
    except InputError as error:
        lock()
        st.title("Divide as a family")
        notice("info", str(error))
        st.page_link(page_file("divide"), label="Go to the first page")
