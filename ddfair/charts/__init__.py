"""Plotly figures, the same in the app and in a notebook. None of them needs Streamlit."""
