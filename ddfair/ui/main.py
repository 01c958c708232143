"""The script that every visit runs. It stands apart from app.py because pages/ beside it would break deep links."""

from pathlib import Path

import streamlit as st

from ddfair.ui.pages import PAGES, UNLISTED
from ddfair.ui.shared import address, state

st.set_page_config(page_title="ddfair", page_icon="⚖️", layout="wide")
st.html(Path(__file__).with_name("style.css"))
# Leaving a private page would drop its link from the address bar, so it has no menu.
private = "link" in st.query_params
page = st.navigation(
    [
        st.Page(
            state.page_file(name),
            title=title,
            icon=f":material/{icon}:",
            url_path=name,
            default=name == "divide",
            visibility="hidden" if name in UNLISTED else "visible",
        )
        for name, (title, icon) in PAGES.items()
    ],
    position="hidden" if private else "top",
)
state.begin_run(page.url_path)
with st.container(key="top"):
    if not (page.url_path == "family" and private):
        address.keep_work_in_address(page.url_path)
    else:
        address.leave_address_alone(page.url_path)
page.run()
