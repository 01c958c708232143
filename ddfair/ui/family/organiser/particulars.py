"""The optional details on the agreement's first page."""

from contextlib import suppress
from zoneinfo import available_timezones

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass
from ddfair.household.preparing.particulars import set_particulars, set_zone
from ddfair.household.records.results import Particulars
from ddfair.household.views.overview import Overview
from ddfair.names import isolated
from ddfair.translation import _
from ddfair.ui.family.common import done, showing_errors
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import literal


def adopt_zone(entry: Pass, seen: Overview) -> None:
    """That of the organiser's browser, on the first visit."""
    if not seen.zone and (zone := st.context.timezone):
        with suppress(InputError):
            set_zone(store(), entry, zone)


def particulars(entry: Pass, seen: Overview) -> None:
    panel = st.expander(
        "Details and clauses for the agreement's first page", key="particulars-panel", on_change="rerun"
    )
    if not panel.open:
        return
    given, goods, zones = seen.particulars, seen.kind == "goods", sorted(available_timezones())
    with panel, st.form("particulars", border=False):
        again = (
            " Another legal name, clause, or day or way to pay asks everyone to accept again." if seen.results else ""
        )
        st.caption(f"All are optional, and everyone can read them.{again}")
        estate = st.text_input("Whose estate is it?", given.estate) if goods else ""
        left, right = st.columns(2)
        organiser = left.text_input("Your name, as the organiser", given.organiser)
        role = right.text_input("Your role", given.role, placeholder="Executor" if goods else None)
        names = {
            person.name: st.text_input(f"Legal name of {literal(isolated(person.name))}", person.legal_name)
            for person in seen.people
        }
        source = st.text_input("Where did the values come from?", given.values_from) if goods else ""
        pay_by = st.date_input("Payments are due by", given.pay_by, format="YYYY-MM-DD") if goods else None
        how = st.text_input(_("How to pay, such as a bank account"), given.how_to_pay) if goods else ""
        clauses = st.text_area(_("Clauses in your own words, one on each line"), "\n".join(given.clauses))
        zone = st.selectbox("Time zone", zones, zones.index(seen.zone if seen.zone in zones else "UTC"))
        if st.form_submit_button("Save the details", type="primary"):
            with showing_errors():
                set_zone(store(), entry, zone)
                typed = Particulars(estate, organiser, role, source, pay_by, how, tuple(clauses.splitlines()))
                set_particulars(store(), entry, typed, names)
                done("The details are saved.")
