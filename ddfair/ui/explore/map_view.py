"""The map of all allocations, with each rule marked on it."""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from ddfair.charts.census import census_figure
from ddfair.errors import InputError
from ddfair.examples.census import Spot, census, place_of, spots
from ddfair.explain.rules import map_sentence, numbers_sentence, row_title
from ddfair.fairness.criteria import ladder
from ddfair.model import Instance
from ddfair.ui.drawing import chart
from ddfair.ui.explore import opening, working
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.spotlight import bring_into_view, spot
from ddfair.ui.shared.text import notice, say, show
from ddfair.workspace.rows import MAP

_FAMILIES = {"PR": "Proportionality", "EF": "Envy"}


def map_view(case: Instance) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        choice = state.one_of("family", list(_FAMILIES))
        family = st.segmented_control(
            "Colour by", format_func=_FAMILIES.__getitem__, required=True, label_visibility="collapsed", **choice
        )
        st.caption("Every allocation is on the map. Click a point to open it.")
    key = case, case.agents, case.items, family
    running = jobs.job("census", key, lambda deadline: spots(case, census(case, family, deadline), family), True)
    if not running.done.is_set():
        jobs.await_job(running, "Judging every allocation.")
        return
    try:
        found = running.result or []
    except InputError as error:
        notice("warn", "This case is too large for the map.", str(error))
        return
    above = st.container()
    setting = working.choose_setting(case, st.container(horizontal=True))
    say(f"Some rules go by the numbers. {numbers_sentence(setting)}", quiet=True)
    rows = working.current_table(setting).rows.values()
    marks = {row_title(row.name): place_of(case, row.allocation) for row in rows if row.allocation}
    clicked = _clicked(key, found)
    if clicked:
        marks["Your click"] = clicked.place
    with above:
        figure = census_figure(case, found, ladder(family, case.kind), marks)
        chart(figure, "All allocations", "allocations", partial(_note_click, key))
        if clicked:
            _show_spot(case, clicked)
        st.caption(map_sentence(case, sum(one.counts.total() for one in found)))


def _note_click(key: Hashable, message: dict[str, Any]) -> None:
    st.session_state["map-click"] = key, message.get("point")
    bring_into_view("point")


def _clicked(key: Hashable, found: Sequence[Spot]) -> Spot | None:
    """A click counts only on the map that it was made on."""
    clicked_on, position = st.session_state.get("map-click", (None, None))
    if clicked_on == key and type(position) is int and position in range(len(found)):
        return found[position]
    return None


def _show_spot(case: Instance, clicked: Spot) -> None:
    allocation, total = clicked.best.allocation, clicked.counts.total()
    with spot("point"):
        say("The allocation at this point:" if total == 1 else f"One of the {total:,} allocations at this point:")
        show(lists_tag(case, allocation))
        if st.button("Check this allocation"):
            opening.open_in_check(case, allocation, MAP)
