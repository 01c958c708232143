"""Show how an inventory is read, take corrections, and preview its items."""

from collections.abc import Callable, Sequence

import streamlit as st
from markupsafe import Markup

from ddfair.currencies import Currency, money
from ddfair.errors import InputError
from ddfair.formats.readers.inventories.entries import Entry, Inventory, apply_inventory
from ddfair.formats.readers.inventories.inventory import inventory_table, read_inventory
from ddfair.formats.readers.inventories.recognition import recognise_inventory
from ddfair.formats.readers.layouts.layout import Role, inventory_roles
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.table import Table
from ddfair.household.records.pieces import shown_name
from ddfair.languages import isolated
from ddfair.translation import _, ngettext
from ddfair.ui.shared.text import notice, show, table_tag, tag
from ddfair.ui.shared.uploads import corrections
from ddfair.ui.shared.uploads.questions import show_notes, show_obstacle
from ddfair.ui.shared.uploads.source import Source

_SHOWN, _SAMPLED = 6, 4


def inventory_view(
    source: Source,
    on_open: Callable[[Inventory], None],
    check: Callable[[Inventory], None] = lambda _inventory: None,
    currency: str = "",
) -> None:
    """`check` may refuse the inventory before it is offered. `currency` is assumed if the file names none."""
    options = source.options

    def read() -> tuple[Table, list[str]]:
        notes: list[str] = []
        return inventory_table(source.data, options, notes), notes

    def sample(tried: Options) -> Inventory:
        return read_inventory(source.data, tried, currency)

    corrections.encoding_menu(source)
    try:
        table, notes = source.kept(
            "inventory", (options.sheet, options.encoding, options.several, options.separator), read
        )
        layout, more_notes, obstacle = recognise_inventory(table, options, currency)
    except InputError as error:
        show_obstacle(source, error, sample, _sample, has_menus=False)
        corrections.start_again(source)
        return
    outcome, menus = st.container(), st.container()
    with menus:
        if len(table.across) > 1:
            menu = [(Role(kind), words) for kind, words in inventory_roles().items()]
            corrections.role_menus(source, table, layout, menu)
        with st.expander(_("Headings, and rows to leave out")):
            corrections.row_settings(source, table, layout)
    try:
        if obstacle:
            raise obstacle
        inventory = apply_inventory(table, layout, options, notes + more_notes, currency)
        check(inventory)
    except InputError as error:
        with outcome:
            show_obstacle(source, error, sample, _sample, has_menus=True)
    else:
        count = len(inventory.entries)
        with outcome:
            notice("info", inventory.summary())
            show_notes(inventory.notes)
            label = ngettext("Use this item", "Use these {count} items", count)
            corrections.accept_button(source, label, on_open, inventory)
        rest = inventory.entries[_SHOWN:]
        # Translators: It unfolds the rest of a list of things.
        summary = ngettext("The other {count}", "The other {count}", len(rest))
        folded = tag("details", tag("summary", summary), _table(rest, inventory)) if rest else ""
        show(_table(inventory.entries[:_SHOWN], inventory), folded)
    with outcome:
        corrections.show_fault(source)
    corrections.start_again(source)


def _sample(inventory: Inventory) -> Markup:
    """The count, the total and the first things, by which one reading of a file is told from another."""
    lines = []
    for entry in inventory.entries[:_SAMPLED]:
        details = _in_a_row(entry.room, _money(entry.cents, inventory))
        lines.append(tag("li", tag("b", tag("bdi", shown_name(entry.name)[:60])), f" · {details}" if details else ""))
    return tag("div", tag("p", inventory.summary(), cls="quiet"), tag("ul", lines))


def _table(entries: Sequence[Entry], inventory: Inventory) -> Markup:
    """Two columns, so that it fits a phone."""

    def described(entry: Entry) -> Markup:
        details = _in_a_row(entry.room, entry.note[:200], entry.photo)
        name = tag("bdi", shown_name(entry.name))
        return tag("div", name, tag("div", details, cls="quiet", style="font-weight: normal"))

    valued = any(entry.cents is not None for entry in inventory.entries)
    rows = [(described(entry), _money(entry.cents, inventory))[: 1 + valued] for entry in entries]
    roles = inventory_roles()
    return table_tag(_("Items"), [roles["item"], roles["value"]][: 1 + valued], rows)


def _in_a_row(*details: str) -> str:
    return " · ".join(isolated(detail) for detail in details if detail)


def _money(cents: int | None, inventory: Inventory) -> str:
    return "" if cents is None else money(cents, Currency(inventory.currency, inventory.digits))
