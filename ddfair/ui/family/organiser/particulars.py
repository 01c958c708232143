"""The optional details on the agreement's first page."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass
from ddfair.household.preparing.particulars import set_particulars, set_zone
from ddfair.household.records.results import Particulars
from ddfair.household.views.overview import Overview
from ddfair.translation import _
from ddfair.ui.family.common import attempt
from ddfair.ui.family.organiser.languages import language_names, tag_to_store
from ddfair.ui.family.page_language import date_format
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import literal


def adopt_zone(entry: Pass, seen: Overview) -> None:
    """That of the organiser's browser, on the first visit."""
    if not seen.zone and (zone := st.context.timezone):
        with suppress(InputError):
            set_zone(store(), entry, zone)


def particulars(entry: Pass, seen: Overview) -> None:
    panel = st.expander(
        _("Details and clauses for the agreement's first page"), key="particulars-panel", on_change="rerun"
    )
    if not panel.open:
        return
    with panel:
        if not seen.results:
            st.caption(_("All are optional, and everyone can read them. Each is saved at once."))
            _fields(seen, on_change=partial(attempt, partial(_save, entry, seen)))
            return
        with st.form("particulars", border=False):
            st.caption(_("Another language, legal name, clause, or day or way to pay asks everyone to accept again."))
            _fields(seen, on_change=None)
            save = partial(attempt, partial(_save, entry, seen), _("The details are saved."))
            st.form_submit_button(_("Save the details"), type="primary", on_click=save)


def _fields(seen: Overview, on_change: Callable[[], None] | None) -> None:
    def field(name: str) -> dict[str, Any]:
        return {"key": f"particulars-{name}", "on_change": on_change}

    given, goods, zones = seen.particulars, seen.kind == "goods", sorted(available_timezones())
    if goods:
        st.text_input(_("Whose estate is it?"), given.estate, **field("estate"))
    left, right = st.columns(2)
    left.text_input(_("Your name, as the organiser"), given.organiser, **field("organiser"))
    right.text_input(_("Your role"), given.role, placeholder=_("Executor") if goods else None, **field("role"))
    for person in seen.people:
        label = literal(_("Legal name of {person}", person=person.name))
        st.text_input(label, person.legal_name, **field(str(person.id)))
    if goods:
        st.text_input(_("Where did the values come from?"), given.values_from, **field("values_from"))
        st.date_input(_("Payments are due by"), given.pay_by, format=date_format(), **field("pay_by"))
        st.text_input(_("How to pay, such as a bank account"), given.how_to_pay, **field("how_to_pay"))
    st.text_area(_("Clauses in your own words, one on each line"), "\n".join(given.clauses), **field("clauses"))
    st.selectbox(_("Time zone"), zones, zones.index(seen.zone if seen.zone in zones else "UTC"), **field("zone"))
    names = language_names()
    position = list(names).index(seen.language.catalogue)
    st.selectbox(_("Language of the agreement"), list(names), position, names.__getitem__, **field("language"))
    st.caption(_("Languages other than English are model-translated, and may have mistakes."))


def _save(entry: Pass, seen: Overview) -> None:
    def typed(name: str) -> str:
        return str(st.session_state.get(f"particulars-{name}", ""))

    details = Particulars(
        estate=typed("estate"),
        organiser=typed("organiser"),
        role=typed("role"),
        values_from=typed("values_from"),
        pay_by=st.session_state.get("particulars-pay_by"),
        how_to_pay=typed("how_to_pay"),
        clauses=tuple(typed("clauses").splitlines()),
        language=tag_to_store(typed("language"), seen.particulars.language),
    )
    set_zone(store(), entry, typed("zone"))
    set_particulars(store(), entry, details, {person.name: typed(str(person.id)) for person in seen.people})
