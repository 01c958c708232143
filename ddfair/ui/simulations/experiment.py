"""The parts of the Simulations page."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from ddfair.charts.simulation import curve_figure, heat_figure
from ddfair.formats.writing.results import table_csv
from ddfair.rules.deadline import Deadline
from ddfair.simulation import engine
from ddfair.simulation.plan import MAX_AGENTS, MAX_ITEMS_EACH, NOISE_LEVELS, PANELS, Cell, Plan, duration, grid
from ddfair.simulation.trials import trial_case
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.text import notice
from ddfair.ui.walks.comparison import chart
from ddfair.workspace.draft import draft_of

# Runs shorter than the first start by themselves, and runs longer than the second are refused.
AT_ONCE, LONGEST = 8, 600
_SIZES, _NOISES = list(range(1, MAX_ITEMS_EACH + 1)), [twentieths / 20 for twentieths in range(21)]
_READING = {
    "recall": "Recall is how often some allocation meets the criterion. Higher means easier to satisfy.",
    "precision": "Precision is the share of those allocations that are truly fair. Higher means safer to trust.",
}


@dataclass
class Progress:
    """Written by the job's thread, and read by the page."""

    fraction: float = 0.0
    results: engine.Results = field(default_factory=dict)


def choose_preset() -> None:
    def apply() -> None:
        if name := st.session_state["preset"]:
            panel = PANELS[name]
            view = state.session().view
            for key in [key for key in view if key.startswith("lab ")]:
                del view[key]
            view.update({"lab agents": panel.agents, "lab family": panel.family, "lab fixed": panel.fixed})
            view.update({"lab sizes": list(panel.sizes), "lab grid": panel.family == "PR"})

    view = state.session().view
    now = view.get("lab agents", 2), view.get("lab family", "PR")
    st.session_state["preset"] = next((name for name, panel in PANELS.items() if panel[:2] == now), None)
    st.pills("The paper's panels", list(PANELS), key="preset", on_change=apply, label_visibility="collapsed", wrap=True)


def choose_plan() -> tuple[Plan, Cell]:
    """The plan, and the cell at which the two sweeps cross. Raises InputError."""
    a, b, c, d = st.columns(4)
    agents = a.number_input("Agents", **state.between("lab agents", 2, MAX_AGENTS, 2))
    trials = b.number_input("Trials", step=500, **state.between("lab trials", 1, 10**7, 1000))
    family = c.selectbox(
        "Fairness",
        format_func={"PR": "Proportionality", "EF": "Envy"}.__getitem__,
        **state.one_of("lab family", ["PR", "EF"]),
    )
    seed = d.number_input("Seed", **state.between("lab seed", 0, 10**9, 0))
    wide, narrow = st.columns([3, 1])
    noises = wide.multiselect("Sweep the noise over", **state.some_of("lab noises", _NOISES, NOISE_LEVELS))
    fixed = narrow.selectbox("at this many items each", **state.one_of("lab fixed", _SIZES, 5))
    wide, narrow = st.columns([3, 1])
    sizes = wide.multiselect("Sweep the items each over", **state.some_of("lab sizes", _SIZES, range(2, 9)))
    noise = narrow.selectbox("at this noise", **state.one_of("lab noise", _NOISES, 0.5))
    a, b, c = st.columns([1, 1, 2])
    kind = a.selectbox("Items", **state.one_of("lab kind", ["goods", "chores"]))
    models = {"market": "Market value + noise", "dd": "Truly DD"}
    model = b.selectbox("Values", format_func=models.__getitem__, **state.one_of("lab model", list(models)))
    whole = c.checkbox("Every noise × items cell, for the heat map", **state.of_type("lab grid", True))
    recommended = c.checkbox("Add the recommended division (slow)", **state.of_type("lab recommended", False))
    published = c.checkbox("As published, with the paper's two quirks", **state.of_type("lab published", False))
    cells = (
        grid(fixed, sorted(noises))
        + grid(sorted(sizes), noise)
        + (grid(sorted(sizes), sorted(noises)) if whole else ())
    )
    plan = Plan(
        int(agents), tuple(dict.fromkeys(cells)), int(trials), family, int(seed), published, kind, model, recommended
    )
    plan.require_within(LONGEST)
    return plan, Cell(fixed, noise)


def run_and_show(plan: Plan, crossing: Cell) -> None:
    started: dict[Plan, Progress] = st.session_state.setdefault("lab-started", {})
    estimate = f"about {duration(plan.seconds / engine.default_workers(plan))}"
    if plan not in started:
        jobs.forget("lab")
        started.clear()
        if plan.seconds > AT_ONCE:
            notice("info", f"{len(plan.cells)} cells of {plan.trials:,} trials will take {estimate}.")
            st.button("Run", type="primary", on_click=started.update, args=[{plan: Progress()}])
            return
    progress = started.setdefault(plan, Progress())

    def work(deadline: Deadline) -> engine.Results:
        return engine.run(
            plan, None, lambda fraction, results: vars(progress).update(fraction=fraction, results=results), deadline
        )

    running = jobs.job("lab", plan, work, quick=True)
    if not running.done.is_set():
        _live(running, progress, plan, crossing, estimate)
        return
    if running.result is None:
        notice("info", f"Cancelled after {len(progress.results)} of {len(plan.cells)} cells.")
        st.button("Run again", on_click=jobs.forget, args=["lab"])
    if progress.results:
        _results(engine.table(plan, progress.results), plan, crossing)


@st.fragment(run_every=0.8)
def _live(running: jobs.Job[Any], progress: Progress, plan: Plan, crossing: Cell, estimate: str) -> None:
    if running.done.is_set():
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center"):
        stage = (
            f"{len(progress.results)} of {len(plan.cells)} cells"
            if progress.fraction
            else "Starting (the first run compiles)"
        )
        st.progress(progress.fraction, f"{stage}. The whole run takes {estimate}.")
        st.button("Cancel", on_click=running.deadline.cancelled.set)
    if progress.results:
        _figures(engine.table(plan, progress.results), crossing, live=True)


def _results(table: pd.DataFrame, plan: Plan, crossing: Cell) -> None:
    if not all(map(plan.counts, plan.cells)):
        notice("info", f"Where the criteria have recall only: {engine.left_out(plan)}", _unknown_sentence(table))
    views = ["Figures 2 and 3", "Recall against precision", "Heat map", "Table"]
    view = st.pills("View", required=True, label_visibility="collapsed", wrap=True, **state.one_of("sim view", views))
    if view == views[0]:
        _figures(table, crossing)
    elif view == views[1]:
        _curve(table[table["items_per_agent"] == crossing.items_each], "recall", "precision", False)
        st.caption(
            f"A line follows a criterion as noise grows, at {crossing.items_each} items each. Top right is best."
        )
    elif view == views[2]:
        left, right = st.columns(2)
        criterion = left.selectbox("Criterion", **state.one_of("sim criterion", plan.lines, plan.lines[1]))
        measure = right.selectbox("Measure", **state.one_of("sim measure", list(_READING)))
        chart(heat_figure(table, criterion, measure), f"{measure} by noise and items", "heat")
        st.caption(f"{_READING[measure]} An empty cell was not run, or has no allocation to judge.")
    else:
        st.dataframe(table, hide_index=True)
    st.caption(
        "The two rules are scored where all favourites differ. The baseline gives each agent their favourite and deals "
        "the rest at random. Figures 2 and 3 are those of Segal-Halevi, Hassidim and Aziz, JAIR 67 (2020)."
    )
    _open_trial(plan)
    st.download_button(
        "Download as CSV", table_csv(table), "simulation.csv", on_click="ignore", icon=":material/download:"
    )


def _unknown_sentence(table: pd.DataFrame) -> str:
    if not (most := table["unknown"].max()):
        return "Every trial was decided."
    return f"Up to {most:.1%} of a cell's trials stayed unknown. They count apart, so recall is a lower bound."


def _figures(table: pd.DataFrame, crossing: Cell, live: bool = False) -> None:
    sweeps = {
        "noise": (table["items_per_agent"] == crossing.items_each, f"{crossing.items_each} items each"),
        "items_per_agent": (table["noise"] == crossing.noise, f"Noise {crossing.noise:g}"),
    }
    for measure, reading in _READING.items():
        for column, (x, (rows, held)) in zip(st.columns(2), sweeps.items(), strict=True):
            with column:
                _curve(table[rows], x, measure, live)
                st.caption(f"{held}. {reading} Bars are one standard error.")


def _curve(table: pd.DataFrame, x: str, y: str, live: bool) -> None:
    key = f"curve-{x}-{y}"

    def clicked() -> None:
        if points := st.session_state[key].selection.points:
            each, noise = (points[0]["customdata"][k] for k in (0, 1))
            state.session().view["sim cell"] = _label(Cell(int(each), noise))
            st.session_state["sim-clicked"] = True

    more = {} if live else {"on_select": clicked, "selection_mode": "points"}
    chart(curve_figure(table, x, y), f"{y} against {x.replace('_', ' ')}", f"live-{key}" if live else key, **more)


def _label(cell: Cell) -> str:
    return f"{cell.items_each} items each, noise {cell.noise:g}"


def _open_trial(plan: Plan) -> None:
    cells = {_label(cell): cell for cell in sorted(plan.cells)}
    if st.session_state.pop("sim-clicked", False) and (label := state.session().view["sim cell"]) in cells:
        _open(plan, cells[label], 1)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = st.selectbox(
            "Click a point to open a trial in Divide, or choose one", **state.one_of("sim cell", list(cells))
        )
        trial = st.number_input("Trial", width=140, **state.between("sim trial", 1, plan.trials, 1))
        if st.button("Open in Divide"):
            _open(plan, cells[label], int(trial))


def _open(plan: Plan, cell: Cell, trial: int) -> None:
    state.open_draft(draft_of(trial_case(plan, cell, trial - 1)))
    state.go_to("divide")
