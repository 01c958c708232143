"""The paper's experiment, computed live."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.ui import jobs, lab, state
from ddfair.ui.text import notice

st.title("Simulations")
st.caption("How often can each criterion be met, and how often is it then truly fair? Every equal split is counted.")
with st.container(horizontal=True, vertical_alignment="center"):
    lab.choose_preset()
    state.link_button()
try:
    with st.expander("Parameters"):
        plan, crossing = lab.choose_plan()
except InputError as error:
    jobs.forget("lab")
    notice("bad", str(error))
else:
    lab.run_and_show(plan, crossing)
