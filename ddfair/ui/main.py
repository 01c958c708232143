"""The script that every visit runs. It stands apart from app.py because pages/ beside it would break deep links."""

from pathlib import Path

import streamlit as st

from ddfair.ui import state

PAGES = {
    "divide": ("Divide", "balance"),
    "family": ("Family", "diversity_3"),
    "check": ("Check a division", "fact_check"),
    "walks": ("Walks", "show_chart"),
    "classroom": ("Classroom", "school"),
    "simulations": ("Simulations", "science"),
}

st.set_page_config(page_title="ddfair", page_icon="⚖️", layout="wide")
st.html(Path(__file__).with_name("style.css"))
page = st.navigation(
    [
        st.Page(state.page_file(name), title=title, icon=f":material/{icon}:", url_path=name, default=name == "divide")
        for name, (title, icon) in PAGES.items()
    ],
    position="top",
)
state.begin_run()
# A private link keeps the address bar to itself.
with st.container(key="top"):
    if not (page.url_path == "family" and "link" in st.query_params):
        state.keep_in_address(page.url_path)
page.run()
