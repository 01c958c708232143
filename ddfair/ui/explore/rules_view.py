"""The rules side by side, and the envy in the chosen row."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.charts.envy import envy_figure
from ddfair.explain.glossary import definition
from ddfair.explain.plain_names import condition_sentence
from ddfair.explain.rules import misfit_remarks, numbers_sentence, row_title, shortfall_sentence
from ddfair.formats.writers.scorecards import envy_rungs, envy_table, rules_table
from ddfair.model import Instance
from ddfair.rules.table import Row, RuleTable
from ddfair.ui import drawing
from ddfair.ui.explore import opening, working
from ddfair.ui.explore.table_markup import table_markup
from ddfair.ui.shared import state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.downloads import table_buttons
from ddfair.ui.shared.text import say, show, table_tag, tag


def rules_view(case: Instance) -> None:
    above = st.container(key="rules-table")
    boxes = st.container(horizontal=True, vertical_alignment="bottom")
    setting = working.choose_setting(case, boxes)
    every = boxes.toggle("Show every criterion", **state.switch("every criterion", False))
    with above:
        st.caption("Press a cross to see why it fails. Press a rule to read about it, or to open it in Walks or Check.")
        place = st.container()
        table = working.current_table(setting, every)
        with place:
            chosen = _show_table(table)
        say(" ".join([numbers_sentence(setting), *misfit_remarks(table.misfits)]), quiet=True)
    table_buttons("Table", rules_table(table))
    with st.expander("What the columns mean", type="compact"):
        say(f"{shortfall_sentence(case.kind)} {condition_sentence(case.kind)}")
        meanings = ([name, definition(name, case.kind)] for name in table.criteria)
        show(table_tag("The criteria", ["Criterion", "What it asks"], meanings))
    _show_envy(case, chosen)


def _show_table(table: RuleTable) -> Row:
    """Returns the row that is open, or else the first."""
    view = state.session().view
    row = table.rows.get(str(view.get("rule")))
    criterion = str(view.get("mark")) if view.get("mark") in table.criteria else None
    if row and row.allocation is None:
        criterion = None
    page = st.session_state.pop("open-row-in", None)
    if page and row and row.allocation:
        _open(table.setting.case, row, criterion, page)
    markup = table_markup(table, row.name if row else None, criterion)
    drawing.mount(Path(__file__).with_name("table.js"), "rules", {"markup": str(markup)}, _pressed)
    return row or next(iter(table.rows.values()))


def _pressed(message: dict[str, Any]) -> None:
    """A second press on what is open closes it."""
    view = state.session().view
    if "open" in message:
        st.session_state["open-row-in"] = message["open"]
        return
    rule, mark = str(message.get("rule"))[:40], str(message.get("criterion", ""))[:40]
    before = view.pop("rule", None), view.pop("mark", None)
    if "close" not in message and before != (rule, mark):
        view.update(rule=rule, mark=mark)


def _open(case: Instance, row: Row, criterion: str | None, page: object) -> None:
    assert row.allocation is not None
    go = opening.open_in_walks if page == "walks" else opening.open_in_check
    go(case, row.allocation, row.name, row.verdicts.get(criterion or ""))


def _show_envy(case: Instance, row: Row) -> None:
    st.header(f"Who envies whom: {row_title(row.name)}")
    if row.allocation is None:
        st.caption("This row has no allocation to draw.")
        return
    rungs = envy_rungs(case, row.allocation)
    if any(rung for (_, other), rung in rungs.items() if other is not None):
        st.caption("An arrow points at the person who is envied. Press another rule in the table to see its graph.")
    else:
        st.caption("There are no arrows: nobody envies anybody, whatever values lie behind the rankings.")
    drawing.chart(envy_figure(case.agents, rungs, case.kind), "The envy graph", "envy-graph")
    show(
        tag("p", "Everyone's list, with their own items marked.", cls="quiet"), lists_tag(case, row.allocation, most=12)
    )
    table = envy_table(case, row.allocation, rungs)
    table_buttons("Envy", replace(table, title=f"{table.title}: {row_title(row.name)}"))
