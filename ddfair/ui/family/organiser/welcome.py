"""What the organiser says to everyone: a welcome, and the day by which they are asked to be done."""

from datetime import date, timedelta

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.preparing.inviting import set_due, set_welcome
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views.overview import Overview
from ddfair.notation import day_name
from ddfair.translation import _
from ddfair.ui.family.common import attempt
from ddfair.ui.family.page_language import date_format
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import case_form, state


def welcome_box(entry: Pass, seen: Overview) -> None:
    def save(text: str) -> None:
        set_welcome(store(), entry, seen.welcome, text)

    st.text_area(
        _("A welcome in your own words (optional)"),
        placeholder=_("Take your time with this. There is no hurry, and no wrong answer."),
        max_chars=MAX_NOTE,
        **case_form.saved_field("welcome", seen.welcome, save, state.hold_text),
    )
    state.show_error("welcome")
    if seen.welcome:
        st.caption(_("Saved. Everyone reads it first, above the things."))
    else:
        st.caption(_("Everyone reads it first, above the things. It is saved when you leave the box."))


def due_date(entry: Pass, seen: Overview) -> None:
    key = f"due-{len(seen.rounds)}-{seen.due}"
    st.date_input(
        _("Ask everyone to be done by (optional)"),
        seen.due,
        min_value=min(seen.due or date.max, date.today() - timedelta(1)),
        format=date_format(),
        width=300,
        key=key,
        on_change=lambda: attempt(lambda: set_due(store(), entry, st.session_state[key])),
    )
    if seen.due:
        with st.container(horizontal=True, vertical_alignment="center"):
            day = day_name(seen.due)
            st.caption(_("Everyone sees {day}. Nothing closes by itself, and ddfair sends no mail.", day=day))
            st.button(_("No date"), key="no-date", on_click=attempt, args=[lambda: set_due(store(), entry, None)])
