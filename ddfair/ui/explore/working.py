"""The rules' table for the visitor's case, which fills in the background, and the choices that it depends on."""

from dataclasses import replace
from functools import partial
from string import ascii_uppercase

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.errors import InputError
from ddfair.explain.rules import sequence_sentence
from ddfair.exploring import TIME_LIMIT, make_setting
from ddfair.fairness.criteria import main_criteria
from ddfair.fairness.numbers import CURVES, without_points
from ddfair.model import Instance
from ddfair.rules.classic.sequence import read_sequence
from ddfair.rules.registry import Setting
from ddfair.rules.table import RuleTable, criteria_for
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.text import notice, say
from ddfair.workspace.rows import own_allocation


def curve_menu() -> str:
    return str(st.selectbox("Curve for the numbers", width=190, **state.one_of("explore curve", list(CURVES))))


def choose_setting(case: Instance, boxes: DeltaGenerator) -> Setting:
    """The boxes go into `boxes`, and what they lead to is said here."""
    draft = state.session().draft
    with boxes:
        curve = curve_menu() if without_points(case) else None
        label = "Add your own picking order"
        letters = ascii_uppercase[: min(4, len(case.agents))]
        example = f"{letters[::-1]}{letters}, or names"
        typed = st.text_input(label, placeholder=example, width=230, **state.text("sequence", "")) or ""
    setting = replace(make_setting(case, curve, seed=draft.seed), first_choices=draft.first_choices)
    if typed.strip():
        try:
            setting = replace(setting, sequence=read_sequence(case, typed))
            say(sequence_sentence(setting), quiet=True)
        except InputError as error:
            notice("bad", str(error))
    return setting


def current_table(setting: Setting, every_criterion: bool = False) -> RuleTable:
    """As far as it has come. While it fills, this shows that, and draws the page again for each row."""
    case, own = setting.case, own_allocation(state.session().draft)
    criteria = criteria_for(setting) if every_criterion else main_criteria(criteria_for(setting))
    choices = setting.curve, setting.sequence, setting.seed, setting.first_choices, every_criterion
    fresh = RuleTable(setting, criteria, own)
    key = case, case.agents, case.items, case.aside, own, choices
    running = jobs.job("rules", key, partial(fresh.fill, TIME_LIMIT), quick=True, filling=fresh)
    done = running.done.is_set()
    table: RuleTable = running.filling
    shown = table.snapshot()
    with st.container(key="progress"):
        if done:
            running.raise_error()
        else:
            jobs.await_job(running, "Some rows are still being worked out.", changed=lambda: table.rows != shown.rows)
    return shown
