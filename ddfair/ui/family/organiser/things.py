"""What there is to divide."""

from collections.abc import Sequence

import streamlit as st

from ddfair.currencies import Currency
from ddfair.errors import InputError
from ddfair.formats.readers.inventories.entries import Inventory
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.log import MAX_NOTE
from ddfair.household.views import naming
from ddfair.household.views.overview import Overview
from ddfair.translation import _, ngettext, sentences
from ddfair.ui.family import browser
from ddfair.ui.family.common import act, next_step, step_name, succeeded, turn
from ddfair.ui.family.conversation import latest
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import case_form
from ddfair.ui.shared.text import notice
from ddfair.ui.shared.upload import inventory_opener
from ddfair.workspace.draft import typed_names


def things(entry: Pass, seen: Overview, ticket: str) -> None:
    def add(items: list[NewItem], remark: str = "", currency: Currency | None = None) -> None:
        if not items:
            raise InputError(_("Type at least one name."))
        known = inventory.add_items(store(), entry, items, currency)
        succeeded(sentences(_added(len(items) - len(known), known), remark))

    def imported(found: Inventory) -> None:
        long = [x.name for x in found.entries if len(x.note) > MAX_NOTE]
        remark = ""
        if long:
            remark = _(
                "Notes were cut to {most} characters for {things}.", most=MAX_NOTE, things=naming.things(long, 8)
            )
        add(
            [NewItem(x.name, x.room, x.cents, x.note[:MAX_NOTE], x.photo[:MAX_NOTE]) for x in found.entries],
            remark,
            Currency(found.currency, found.digits),
        )

    latest(entry, seen)
    if any(person.opened for person in seen.people):
        st.caption(
            _("If you rename a thing, or replace its note, photo or price, those who sorted it must do so again.")
        )
    panel = st.expander(_("Import a spreadsheet of things"), key=f"import-{turn()}", on_change="rerun")
    if panel.open:
        with panel:
            inventory_opener(imported, seen.currency.name)
    with st.expander(_("Type or paste names"), key=f"typing-{turn()}"):
        key = f"names-{turn()}"
        st.text_area(
            _("Things to add, one on each line"),
            key=key,
            placeholder=case_form.example_items(seen.kind),
        )

        def add_typed() -> None:
            add([NewItem(name) for name in typed_names(st.session_state[key], step_name("Things"))])

        act(_("Add them"), add_typed, None, key="add-typed")
    about = {"ticket": ticket, "round": len(seen.rounds), "goods": seen.kind == "goods", "terms": seen.terms}
    browser.mount("things", "things", link=entry.link, **about)
    next_step("Terms")


def _added(count: int, known: Sequence[str]) -> str:
    added = ngettext("{count} thing added.", "{count} things added.", count)
    if not known:
        return added
    return sentences(added, _("Already on the list, and left as they were: {things}.", things=naming.things(known, 8)))


def unnamed_warning(seen: Overview) -> bool:
    """Returns whether there was anything to warn of."""
    if unnamed := [x.name for x in seen.in_play if any(map(inventory.needs_a_name, x.name.split(" + ")))]:
        # Translators: A camera's name is that of a photo's file, such as IMG_0001.
        lead = ngettext(
            "{count} thing still has a camera's name.", "{count} things still have a camera's name.", len(unnamed)
        )
        names = naming.things(unnamed, 4)
        notice("warn", lead, _("Everyone would read {things}, on the cards and in the agreement.", things=names))
    return bool(unnamed)
