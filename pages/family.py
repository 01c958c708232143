import streamlit as st

st.title("Family")
