"""What there is to divide."""

import streamlit as st

from ddfair.currencies import Currency
from ddfair.errors import InputError
from ddfair.explain.words import counted
from ddfair.formats.readers.inventories.entries import Inventory
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views import naming
from ddfair.household.views.overview import Overview
from ddfair.ui.family import browser
from ddfair.ui.family.common import act, next_step, succeeded, turn
from ddfair.ui.family.conversation import latest
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice
from ddfair.ui.shared.upload import inventory_opener
from ddfair.workspace.draft import typed_names


def things(entry: Pass, seen: Overview, ticket: str) -> None:
    def add(items: list[NewItem], remark: str = "", currency: Currency | None = None) -> None:
        if not items:
            raise InputError("Type at least one name.")
        known = inventory.add_items(store(), entry, items, currency)
        left_out = f" Already on the list, and left as they were: {naming.things(known, 8)}." * bool(known)
        succeeded(f"{counted(len(items) - len(known), 'thing')} added.{left_out}{remark}")

    def imported(found: Inventory) -> None:
        long = [x.name for x in found.entries if len(x.note) > MAX_NOTE]
        remark = f" Notes were cut to {MAX_NOTE} characters for {naming.things(long, 8)}." * bool(long)
        add(
            [NewItem(x.name, x.room, x.cents, x.note[:MAX_NOTE], x.photo[:MAX_NOTE]) for x in found.entries],
            remark,
            Currency(found.currency, found.digits),
        )

    latest(entry, seen)
    if any(person.opened for person in seen.people):
        st.caption("If you rename a thing, or replace its note, photo or price, those who sorted it must do so again.")
    panel = st.expander("Import a spreadsheet of things", key=f"import-{turn()}", on_change="rerun")
    if panel.open:
        with panel:
            inventory_opener(imported, seen.currency.name)
    with st.expander("Type or paste names", key=f"typing-{turn()}"):
        key = f"names-{turn()}"
        st.text_area(
            "Things to add, one on each line",
            key=key,
            placeholder="Piano\nClock" if seen.kind == "goods" else "Dishes\nLaundry",
        )
        act("Add them", lambda: add([NewItem(name) for name in typed_names(st.session_state[key], "Things")]), None)
    about = {"ticket": ticket, "round": len(seen.rounds), "goods": seen.kind == "goods", "terms": seen.terms}
    browser.mount("things", "things", link=entry.link, **about)
    next_step("Terms")


def unnamed_warning(seen: Overview) -> bool:
    """Returns whether there was anything to warn of."""
    if unnamed := [x.name for x in seen.in_play if any(map(inventory.needs_a_name, x.name.split(" + ")))]:
        lead = f"{counted(len(unnamed), 'thing')} still {'have' if unnamed[1:] else 'has'} a camera's name."
        notice("warn", lead, f"Everyone would read {naming.things(unnamed, 4)}, on the cards and in the agreement.")
    return bool(unnamed)
