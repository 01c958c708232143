"""The entry point for `streamlit run app.py` and `ddfair app`."""

from pathlib import Path

import streamlit as st

import ddfair.ui

app = st.App(Path(ddfair.ui.__file__).with_name("main.py"))
