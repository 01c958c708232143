"""Plotly figures. They need no Streamlit, so they also work in a notebook."""
