"""The paper's experiment, computed live, on its own model or on real values."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.ui.shared import jobs
from ddfair.ui.shared.address import link_button
from ddfair.ui.shared.admission import admitted
from ddfair.ui.shared.text import notice
from ddfair.ui.simulations import experiment, parameters

BEYOND = "Anyone may run the three experiments above as they are. Any other needs this server's password."

st.title("Simulations")
st.caption(
    "People with known values rank some items, and every equal split is judged twice: from the rankings alone, and by "
    "the values. Click a point to see one such trial."
)
with st.container(horizontal=True, vertical_alignment="center"):
    parameters.choose_preset()
    link_button()
values = None
if parameters.uses_real_values() and not (admitted(BEYOND) and (values := parameters.upload_values())):
    jobs.forget("lab")
    st.stop()
try:
    with st.expander("Parameters"):
        plan, crossing = parameters.choose_real_plan(values) if values else parameters.choose_plan()
except InputError as error:
    jobs.forget("lab")
    notice("bad", str(error))
else:
    if plan.is_preset or admitted(BEYOND):
        experiment.run_and_show(plan, crossing)
    else:
        jobs.forget("lab")
