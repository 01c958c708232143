"""Buttons that download files and tables."""

from collections.abc import Iterable

import streamlit as st

from ddfair.formats.writers.tables import Table, as_csv, as_latex


def file_buttons(files: Iterable[tuple[str, str, bytes]]) -> None:
    """Each file has a label, a name and its content."""
    with st.container(horizontal=True):
        for label, name, content in files:
            st.download_button(label, content, name, on_click="ignore", icon=":material/download:")


def table_buttons(what: str, table: Table) -> None:
    """`what` is one word, for the labels and the files' names."""
    csv = f"{what} as CSV", f"{what.lower()}.csv", as_csv(table)
    latex = f"{what} as LaTeX", f"{what.lower()}.tex", as_latex(table).encode()
    file_buttons([csv, latex])
