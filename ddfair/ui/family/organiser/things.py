"""What there is to divide."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import counted, listing
from ddfair.formats.reading.inventory import Inventory
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views.overview import Overview
from ddfair.ui.family import browser
from ddfair.ui.family.common import act, next_step, succeeded, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice
from ddfair.ui.shared.upload import inventory_opener
from ddfair.workspace.draft import typed_names


def things(entry: Pass, seen: Overview, ticket: str) -> None:
    def add(items: list[NewItem], remark: str = "") -> None:
        if not items:
            raise InputError("Type at least one name.")
        known = inventory.add_items(store(), entry, items)
        left_out = f" Already on the list, and left as they were: {listing(known)}." * bool(known)
        succeeded(f"{counted(len(items) - len(known), 'thing')} added.{left_out}{remark}")

    def imported(found: Inventory) -> None:
        long = [x.name for x in found.entries if len(x.note) > MAX_NOTE]
        remark = f" Notes were cut to {MAX_NOTE} characters for {listing(long)}." * bool(long)
        add([NewItem(x.name, x.room, x.cents, x.note[:MAX_NOTE], x.photo) for x in found.entries], remark)
        if found.currency and not seen.currency and not seen.results:
            organiser.set_currency(store(), entry, found.currency)

    messages(seen)
    if any(person.finished for person in seen.people):
        st.caption("Someone has confirmed their list. After any change here, they must confirm again.")
    panel = st.expander("Import a spreadsheet of things", key=f"import-{turn()}", on_change="rerun")
    if panel.open:
        with panel:
            inventory_opener(imported)
    with st.expander("Type or paste names", key=f"typing-{turn()}"):
        key = f"names-{turn()}"
        st.text_area("Things to add, one on each line", key=key, placeholder="Piano\nClock")
        act("Add them", lambda: add([NewItem(name) for name in typed_names(st.session_state[key], "Things")]), None)
    about = {"ticket": ticket, "round": len(seen.rounds), "goods": seen.kind == "goods", "terms": seen.terms}
    browser.mount("things", "things", link=entry.link, **about)
    next_step("Terms")


def messages(seen: Overview) -> None:
    if lines := [text for _, text, kind in seen.log if kind == "message"]:
        notice("warn", "Messages for you", *lines[-10:])


def unnamed_warning(seen: Overview) -> None:
    if unnamed := sum(inventory.needs_a_name(item.name) for item in seen.in_play):
        notice("warn", f"Still to be named under Things: {counted(unnamed, 'photo')}.")
