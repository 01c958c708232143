"""Open one trial of a simulation in Check, with its true values."""

from dataclasses import replace
from typing import Any

import streamlit as st

from ddfair.deadline import Deadline
from ddfair.model import Frozen, owners_in
from ddfair.simulation.plan import Cell, Plan
from ddfair.simulation.specimens import OUTCOMES, Outcome, Specimen, find_specimen
from ddfair.simulation.wording import cell_label, line_title
from ddfair.ui.shared import own_case, state
from ddfair.workspace.draft import draft_of

SEARCH_SECONDS = 6
_WISHES = {"unfair": "is met, yet not truly fair", "fair": "is met, and truly fair", "none": "cannot be met"}


def note_click(message: dict[str, Any]) -> None:
    """A callback cannot switch pages, so the click waits for `open_clicked`."""
    if isinstance(point := message.get("point"), list) and len(point) == 2:
        st.session_state["sim-clicked"] = point


def open_clicked(plan: Plan) -> None:
    cell, line = st.session_state.pop("sim-clicked", (None, None))
    if type(cell) is int and type(line) is int and cell in range(len(plan.cells)) and line in range(len(plan.lines)):
        view = state.session().view
        view.update({"sim cell": cell_label(plan.cells[cell], bool(plan.values)), "sim line": plan.lines[line]})
        wanted = next((outcome for outcome in OUTCOMES if outcome == view.get("sim outcome")), OUTCOMES[0])
        _open(plan, plan.cells[cell], plan.lines[line], wanted, 0)


def choose_trial(plan: Plan) -> None:
    cells = {cell_label(cell, bool(plan.values)): cell for cell in sorted(plan.cells)}
    st.markdown("**To open a trial in Check, click a point of the curves, or choose one here.**")
    titles = {line: f"{line_title(line, plan.kind)} ({line})" for line in plan.lines}
    a, b, c, d, e = st.columns([5, 7, 5, 3, 3], vertical_alignment="bottom")
    label = a.selectbox("At", **state.one_of("sim cell", list(cells)))
    line = b.selectbox(
        "A trial in which", format_func=titles.__getitem__, **state.one_of("sim line", plan.lines, plan.lines[1])
    )
    wanted = c.selectbox("Outcome", format_func=_WISHES.__getitem__, **state.one_of("sim outcome", OUTCOMES))
    start = d.number_input("From trial", **state.between("sim trial", 1, plan.trials, 1))
    if e.button("Open in Check", width="stretch"):
        _open(plan, cells[label], line, wanted, int(start) - 1)


def _open(plan: Plan, cell: Cell, line: str, wanted: Outcome, start: int) -> None:
    with st.spinner("Looking for such a trial."):
        specimen = find_specimen(plan, cell, line, wanted, start, Deadline(SEARCH_SECONDS))
    own_case.stand_in(replace(draft_of(specimen.case), board=Frozen(owners_in(specimen.allocation))), "trial")
    view = state.session().view
    view.pop("pair", None)
    # "Open in Check" then goes on to the next such trial.
    view["sim trial"] = (specimen.trial + 1) % plan.trials + 1
    view["true values"] = specimen.sizes
    st.session_state["trial-origin"] = specimen.allocation, _origin(plan, cell, line, wanted, specimen)
    state.go_to("check", verdict=line if line in plan.criteria else plan.criteria[1], source="hand")


def _origin(plan: Plan, cell: Cell, line: str, wanted: Outcome, specimen: Specimen) -> str:
    if specimen.outcome != "none":
        shown = f"This division meets {line}." if line in plan.criteria else f"This is the {line} division."
    elif line in plan.criteria:
        lack = "No equal split meets" if plan.counts(cell) else "No division was found that meets"
        shown = f"{lack} {line}, and this one is round-robin's."
    else:
        shown = "Favourites clash, so the rule is not scored here. This division is round-robin's."
    missed = f" No trial was found in which {line} {_WISHES[wanted]}." * (specimen.outcome != wanted)
    return f"Trial {specimen.trial + 1:,}, at {cell_label(cell, bool(plan.values))}. {shown}{missed}"
