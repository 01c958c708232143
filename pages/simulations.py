"""The paper's experiment, computed live."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.text import notice
from ddfair.ui.simulations import experiment

st.title("Simulations")
st.caption("How often can each criterion be met, and how often is it then truly fair? Every equal split is counted.")
with st.container(horizontal=True, vertical_alignment="center"):
    experiment.choose_preset()
    state.link_button()
try:
    with st.expander("Parameters"):
        plan, crossing = experiment.choose_plan()
except InputError as error:
    jobs.forget("lab")
    notice("bad", str(error))
else:
    experiment.run_and_show(plan, crossing)
