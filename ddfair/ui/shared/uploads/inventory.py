"""Show how an inventory is read, take corrections, and preview its items."""

from collections.abc import Callable, Sequence

import streamlit as st
from markupsafe import Markup

from ddfair.currencies import Currency, money
from ddfair.errors import InputError
from ddfair.formats.readers.inventory import Entry, Inventory, inventory_table
from ddfair.formats.readers.layout import INVENTORY_ROLES, Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.inventory.proposal import propose_inventory
from ddfair.formats.readers.rankings.inventory import apply_inventory
from ddfair.formats.readers.tables.table import Table
from ddfair.ui.shared.text import notice, show, table_tag, tag
from ddfair.ui.shared.uploads import corrections
from ddfair.ui.shared.uploads.source import Source

_SHOWN = 6


def inventory_view(
    source: Source,
    on_open: Callable[[Inventory], None],
    check: Callable[[Inventory], None] = lambda _: None,
    currency: str = "",
) -> None:
    """`check` may refuse the inventory before it is offered. `currency` is assumed if the file names none."""

    def read() -> tuple[Table, list[Note]]:
        notes: list[Note] = []
        return inventory_table(source.data, source.name, source.options, notes), notes

    try:
        table, first_notes = source.kept("inventory", (source.options.sheet, source.options.encoding), read)
        notes = list(first_notes)
        layout, question = propose_inventory(table, source.options, notes, currency)
    except InputError as error:
        corrections.show_obstacle(source, error, has_menus=False)
        corrections.start_again(source)
        return
    corrections.encoding_menu(source, first_notes)
    outcome, menus = st.container(), st.container()
    with menus:
        if len(table.across) > 1:
            corrections.role_menus(source, table, layout, [(Role(k), words) for k, words in INVENTORY_ROLES.items()])
        with st.expander("Headings, and rows to leave out"):
            corrections.row_settings(source, table, layout)
    try:
        if question:
            raise question
        inventory = apply_inventory(table, layout, source.options, notes, currency)
        check(inventory)
    except InputError as error:
        with outcome:
            corrections.show_obstacle(source, error, has_menus=True)
    else:
        count = len(inventory.entries)
        with outcome:
            notice("info", inventory.summary())
            corrections.show_notes(source, inventory.notes)
            label = f"Use these {count:,} items" if count > 1 else "Use this item"
            corrections.accept_button(source, label, on_open, inventory)
        rest = inventory.entries[_SHOWN:]
        folded = tag("details", tag("summary", f"The other {len(rest):,}"), _table(rest, inventory)) if rest else ""
        show(_table(inventory.entries[:_SHOWN], inventory), folded)
    with outcome:
        corrections.show_fault(source)
    corrections.start_again(source)


def _table(entries: Sequence[Entry], inventory: Inventory) -> Markup:
    """Two columns, so that it fits a phone."""

    def described(entry: Entry) -> Markup:
        details = " · ".join(filter(None, (entry.room, entry.note[:200], entry.photo)))
        return tag("div", tag("bdi", entry.name), tag("div", details, cls="quiet", style="font-weight: normal"))

    valued = any(entry.cents is not None for entry in inventory.entries)
    rows = [(described(entry), _money(entry.cents, inventory))[: 1 + valued] for entry in entries]
    return table_tag("Items", ["Item", "Value"][: 1 + valued], rows)


def _money(cents: int | None, inventory: Inventory) -> str:
    return "" if cents is None else money(cents, Currency(inventory.currency, inventory.digits))
