"""The map of all allocations, with each rule marked on it."""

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
from ddfair.ui.shared.text import notice, say, show

_FAMILIES = {"PR": "Proportionality", "EF": "Envy"}


def map_view(case: Instance) -> None:
    family = st.segmented_control(
        "Colour by",
        format_func=_FAMILIES.__getitem__,
        required=True,
        label_visibility="collapsed",
        **state.one_of("family", list(_FAMILIES)),
    )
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
    place = st.container()
    setting = working.choose_setting(case, st.container(horizontal=True))
    say(f"Envy cycles, Nash welfare and leximin go by the numbers. {numbers_sentence(setting)}", quiet=True)
    rows = [row for row in working.current_table(setting).rows.values() if row.allocation is not None]
    marks = {row_title(row.name): place_of(case, row.allocation) for row in rows if row.allocation}
    with place:
        figure = census_figure(case, found, ladder(family, case.kind), marks)
        chart(
            figure,
            "All allocations",
            "allocations",
            lambda said: st.session_state.update(spot=(key, said.get("point"))),
        )
        clicked_in, position = st.session_state.get("spot", (None, None))
        if clicked_in == key and type(position) is int and position in range(len(found)):
            _show_spot(case, found[position])
        st.caption(map_sentence(sum(spot.counts.total() for spot in found), case.kind))


def _show_spot(case: Instance, spot: Spot) -> None:
    allocation, total = spot.best.allocation, spot.counts.total()
    say(
        "The allocation at this point:"
        if total == 1
        else f"The best marked of the {total:,} allocations at this point:"
    )
    show(lists_tag(case, allocation))
    if st.button("Check this allocation"):
        opening.put_on_board(allocation, "a point of the map")
        opening.go_to_check()
