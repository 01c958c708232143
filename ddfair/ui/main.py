"""The script that every visit runs. It stands apart from app.py because pages/ beside it would break deep links."""

from contextlib import nullcontext
from pathlib import Path

import streamlit as st

from ddfair.household.storage.faults import StorageError, explaining_faults
from ddfair.ui.family.session_language import set_language
from ddfair.ui.pages import PAGES, UNLISTED
from ddfair.ui.shared import address, state
from ddfair.ui.shared.text import notice

st.set_page_config(page_title="ddfair", page_icon="⚖️", layout="wide")
for sheet in ("style.css", "drawing/plot.css"):
    st.html(Path(__file__).parent / sheet)
# Leaving a private page would drop its division from the address bar, so it has no menu.
private = "for" in st.query_params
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
set_language(is_translated=page.url_path == "family")
state.begin_run(page.url_path)
with st.container(key="top"):
    if not (page.url_path == "family" and private):
        address.keep_work_in_address(page.url_path)
    else:
        address.leave_address_alone(page.url_path)
uses_database = page.url_path in ("family", "classroom", "host")
try:
    with explaining_faults() if uses_database else nullcontext():
        page.run()
except StorageError as error:
    notice("bad", str(error))
