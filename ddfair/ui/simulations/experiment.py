"""Run a plan, and show its points as they finish."""

import threading
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from ddfair.charts.heat import heat_figure
from ddfair.charts.simulation import sweeps_figure, tradeoff_figure
from ddfair.deadline import Deadline
from ddfair.formats.writers.results import rows_csv
from ddfair.hosting.capacity import CLOSES, SIMULATIONS
from ddfair.simulation import engine
from ddfair.simulation.counting import kernels_loaded
from ddfair.simulation.experiments import of_plan
from ddfair.simulation.plan import Cell, Plan, duration
from ddfair.simulation.wording import MEASURES, reading_guide, source_sentence
from ddfair.ui.drawing import chart, plain
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.text import notice
from ddfair.ui.simulations import opening

# Runs shorter than this many seconds start by themselves.
AT_ONCE = 15
# Links hold these names. The first is shown as "Curves", since only one experiment is the paper's.
SWEEPS, TRADEOFF, HEAT, TABLE = "Figures 2 and 3", "Recall against precision", "Heat map", "Table"


@dataclass
class Progress:
    """Written by the job's thread, and read by the page."""

    fraction: float = 0.0
    results: engine.Results = field(default_factory=dict)
    drawn: threading.Event = field(default_factory=threading.Event)
    # What the last chart showed, and its figure. Building one holds Python's lock for a tenth of a second.
    figure: tuple[object, Any] = None, None

    def run(self, plan: Plan, deadline: Deadline) -> engine.Results:
        return engine.run(plan, None, partial(self._report, deadline), deadline)

    def _report(self, deadline: Deadline, fraction: float, results: engine.Results) -> None:
        self.fraction, self.results = fraction, results
        CLOSES.give_way(deadline)
        if len(results) > 2 and not kernels_loaded():
            # Loading Numba holds Python's lock for about a second, so the first points are drawn before it.
            self.drawn.wait(1)
            self.drawn.set()


def run_and_show(plan: Plan, crossing: Cell) -> None:
    started: dict[Plan, Progress] = st.session_state.setdefault("lab-started", {})
    if plan not in started:
        jobs.forget("lab")
        started.clear()
        if plan.seconds > AT_ONCE:
            notice("info", f"{len(plan.cells)} cells of {plan.trials:,} trials will take {_estimate(plan)}.")
            st.button("Run", type="primary", on_click=started.update, args=[{plan: Progress()}])
            return
    progress = started.setdefault(plan, Progress())

    running = jobs.job("lab", plan, partial(progress.run, plan), quick=True, lane=SIMULATIONS)
    live = not running.done.is_set()
    # One fragment draws both the growing and the finished curves, so that they stay in place when the run ends.
    st.fragment(_show, run_every=0.4 if live else None)(
        running, live, progress, plan, crossing, dict(state.session().view)
    )


def _estimate(plan: Plan) -> str:
    return f"about {duration(plan.seconds / engine.default_workers(plan))}"


def _show(
    running: jobs.Job[Any], live: bool, progress: Progress, plan: Plan, crossing: Cell, in_address: dict[str, Any]
) -> None:
    opening.open_clicked(plan)
    # Only a run of the whole page puts a choice that was made here into the address.
    if (live and running.done.is_set()) or state.session().view != in_address:
        st.rerun()
    results, view = progress.results, SWEEPS
    done = f"{len(results)} of {len(plan.cells)} cells"
    with st.container(horizontal=True, vertical_alignment="center"):
        if live:
            more = jobs.WAITING if running.deadline.waiting else f"The whole run takes {_estimate(plan)}."
            st.progress(progress.fraction, f"{done}. {more}")
            st.button("Cancel", on_click=running.deadline.cancelled.set)
        else:
            views = [SWEEPS, TRADEOFF, TABLE] if plan.values else [SWEEPS, TRADEOFF, HEAT, TABLE]
            view = st.pills(
                "View",
                required=True,
                format_func=lambda name: "Curves" if name == SWEEPS else name,
                label_visibility="collapsed",
                wrap=True,
                **state.one_of("sim view", views),
            )
            if running.result is None:
                notice("info", f"Cancelled after {done}.")
                if st.button("Run again"):
                    jobs.forget("lab")
                    st.rerun()
    if view in (SWEEPS, TRADEOFF):
        if progress.figure[0] != (showing := (view, crossing, len(results))):
            experiment = of_plan(plan, engine.rows(plan, results), crossing)
            progress.figure = (
                showing,
                plain(sweeps_figure([experiment]) if view == SWEEPS else tradeoff_figure(experiment)),
            )
        label = "Recall and precision. The view named Table has the numbers."
        chart(progress.figure[1], label, "curves" if view == SWEEPS else "tradeoff", opening.note_click)
        source = source_sentence(plan, crossing) if view == SWEEPS else "Top right is best."
        st.caption(f"{source} {reading_guide(plan)} Point at a marker for its standard error.")
        if results:
            progress.drawn.set()
    elif view == HEAT and results:
        _heat_map(plan, results)
    elif results:
        st.dataframe(engine.table(plan, results), hide_index=True)
    if results and not live:
        _afterword(plan, results)


def _heat_map(plan: Plan, results: engine.Results) -> None:
    left, right = st.columns(2)
    criterion = left.selectbox("Criterion", **state.one_of("sim criterion", plan.lines, plan.lines[1]))
    measure = right.selectbox("Measure", **state.one_of("sim measure", list(MEASURES)))
    chart(heat_figure(engine.table(plan, results), criterion, measure), f"{measure} by noise and items", "heat-map")
    st.caption(f"{MEASURES[measure]} An empty cell was not run, or has no allocation to judge.")


def _afterword(plan: Plan, results: engine.Results) -> None:
    rows = [row | engine.settings(plan) for row in engine.rows(plan, results)]
    if not all(map(plan.counts, plan.cells)):
        most = max(row["unknown"] for row in rows)
        unknown = f"Up to {most:.1%} of a cell's trials stayed unknown. They count apart, so recall is a lower bound."
        lead = f"Where the criteria have recall only: {engine.left_out(plan)}"
        notice("info", lead, unknown if most else "Every trial was decided.")
    opening.choose_trial(plan)
    st.download_button(
        "Download as CSV", rows_csv(rows), "simulation.csv", on_click="ignore", icon=":material/download:"
    )
