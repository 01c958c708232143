"""What the Simulations page is to run."""

import streamlit as st

from ddfair.explain.words import counted
from ddfair.simulation.plan import MAX_AGENTS, MAX_ITEMS_EACH, NOISE_LEVELS, PANELS, Cell, Plan, grid
from ddfair.simulation.values import ValueTable
from ddfair.ui.shared import state
from ddfair.ui.shared.text import say
from ddfair.ui.shared.uploads.source import Source
from ddfair.ui.shared.uploads.values import values_view

REAL = "Your own real values"
# Longer runs are refused, in seconds.
LONGEST = 600
_SIZES, _NOISES = list(range(1, MAX_ITEMS_EACH + 1)), [twentieths / 20 for twentieths in range(21)]


def uses_real_values() -> bool:
    return state.session().view.get("lab real") is True


def choose_preset() -> None:
    def apply() -> None:
        if name := st.session_state["preset"]:
            view = state.session().view
            if name == REAL:
                view["lab real"] = True
                return
            panel = PANELS[name]
            for key in [key for key in view if key.startswith("lab ")]:
                del view[key]
            view.update({"lab agents": panel.agents, "lab family": panel.family, "lab fixed": panel.fixed})
            view.update({"lab sizes": list(panel.sizes), "lab grid": panel.family == "PR"})

    view = state.session().view
    now = view.get("lab agents", 2), view.get("lab family", "PR")
    panel = next((name for name, panel in PANELS.items() if panel[:2] == now), None)
    st.session_state["preset"] = REAL if uses_real_values() else panel
    st.pills("The experiment", [*PANELS, REAL], key="preset", on_change=apply, label_visibility="collapsed", wrap=True)


def choose_plan() -> tuple[Plan, Cell]:
    """The plan, and the cell at which the two sweeps cross. Raises InputError."""
    agents, trials, family, seed = _common("lab", 2, 1000)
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
    whole = c.checkbox("Every noise × items cell, for the heat map", **state.switch("lab grid", True))
    recommended = c.checkbox("Add the recommended division (slow)", **state.switch("lab recommended", False))
    published = c.checkbox("As published, with the paper's two quirks", **state.switch("lab published", False))
    cells = (
        grid(fixed, sorted(noises))
        + grid(sorted(sizes), noise)
        + (grid(sorted(sizes), sorted(noises)) if whole else ())
    )
    plan = Plan(agents, tuple(dict.fromkeys(cells)), trials, family, seed, published, kind, model, recommended)
    plan.require_within(LONGEST)
    return plan, Cell(fixed, noise)


def upload_values() -> ValueTable | None:
    """The table is kept for the session, so that it is still there after a look at a trial. No link holds it."""

    def uploaded() -> None:
        upload = st.session_state["real-upload"]
        source = Source("real", f"real-{upload.file_id}", upload.getvalue(), upload.name) if upload else None
        st.session_state["real-values"] = source

    label = "CSV or a workbook, with a row for each person and a column for each item"
    left, right = st.columns(2, gap="medium", vertical_alignment="center")
    left.file_uploader(label, key="real-upload", on_change=uploaded)
    source: Source | None = st.session_state.get("real-values")
    table = values_view(source) if source else None
    lead = "Upload what real people said that things are worth to them. A link does not hold the table."
    if source and table:
        lead = f"{source.name} has {counted(len(table.people), 'person')} and {counted(len(table.items), 'item')}."
    with right:
        say(f"{lead} Each trial draws a group from it. Equal values are a tie, and a good worth 0 is a “No thanks”.")
    return table


def choose_real_plan(values: ValueTable) -> tuple[Plan, Cell]:
    """Raises InputError."""
    agents, trials, family, seed = _common("real", 3 if len(values.people) > 2 and len(values.items) > 5 else 2, 200)
    fitting = [each for each in (2, 3, 4) if agents * each <= len(values.items)] or [1]
    wide, narrow = st.columns([3, 1])
    sizes = wide.multiselect("Items each", **state.some_of("real sizes", _SIZES, fitting))
    kind = narrow.selectbox("Items", **state.one_of("real kind", ["goods", "chores"]))
    plan = Plan(agents, grid(sorted(sizes), 0), trials, family, seed, kind=kind, values=values)
    plan.require_within(LONGEST)
    return plan, plan.cells[0]


def _common(prefix: str, usual_agents: int, usual_trials: int) -> tuple[int, int, str, int]:
    a, b, c, d = st.columns(4)
    agents = a.number_input("Agents", **state.between(f"{prefix} agents", 2, MAX_AGENTS, usual_agents))
    trials = b.number_input("Trials", step=500, **state.between(f"{prefix} trials", 1, 10**7, usual_trials))
    family = c.selectbox(
        "Fairness",
        format_func={"PR": "Proportionality", "EF": "Envy"}.__getitem__,
        **state.one_of(f"{prefix} family", ["PR", "EF"]),
    )
    seed = d.number_input("Seed", **state.between(f"{prefix} seed", 0, 10**9, 0))
    return int(agents), int(trials), family, int(seed)
