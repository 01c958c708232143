"""Plotly figures, and the data of the charts that the browser draws itself. None of them needs Streamlit."""
