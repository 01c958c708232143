"""A Plotly figure on a page."""

from typing import Any

import streamlit as st


def chart(figure: Any, alt: str, key: str, **more: Any) -> Any:
    return st.plotly_chart(figure, key=key, alt=alt, config={"displayModeBar": False}, **more)
