"""Open a file or pasted text, after a preview: rankings, or an inventory."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from ddfair.formats.readers.inventories.entries import Inventory
from ddfair.formats.readers.options import Options
from ddfair.limits import check_page_size
from ddfair.model import Kind
from ddfair.translation import _
from ddfair.ui.shared import state
from ddfair.ui.shared.text import notice
from ddfair.ui.shared.uploads.inventory import inventory_view
from ddfair.ui.shared.uploads.rankings import lists_things, rankings_view
from ddfair.ui.shared.uploads.source import ask_for_source, waiting_source
from ddfair.workspace.draft import Draft, with_items, with_people

_SWITCH = ":material/swap_horiz:"


def opener(
    kind: Kind,
    on_open: Callable[[Draft], None] = state.open_draft,
    on_inventory: Callable[[Inventory], None] | None = None,
) -> None:
    """Rankings in any shape. An inventory goes to `on_inventory`, or else becomes the items for the present people.

    `kind` is what the visitor has chosen to divide.
    """
    source = ask_for_source(
        "open",
        "A spreadsheet, a form's export, or a file from ddfair or preflib.org",
        "Or paste rankings, from a message or a spreadsheet",
        "Ana: Piano > Clock = Vase > Rug\nBen: Rug, Piano",
    )
    if source is None:
        return

    def switch(to_inventory: bool) -> None:
        source.is_inventory = to_inventory
        source.options = Options(sheet=source.options.sheet, encoding=source.options.encoding)

    def as_items(inventory: Inventory) -> None:
        now = Draft() if state.is_example(state.session().draft) else state.session().draft
        fresh = with_items(Draft(kind=kind), [entry.name for entry in inventory.entries])
        on_open(replace(with_people(fresh, now.people), shares=now.shares))
        st.session_state["setup-panel"] = True

    def fits(inventory: Inventory) -> None:
        if on_inventory is None:
            check_page_size(0, len(inventory.entries))

    if source.is_inventory is None:
        source.is_inventory = lists_things(source)
    if source.is_inventory:
        more = (
            ""
            if on_inventory
            else "Its names become the items, to rank here. The Family page can keep their rooms and values."
        )
        notice("info", "This is a list of things, with no rankings in it.", more)
        inventory_view(source, on_inventory or as_items, fits)
        st.button("Read it as rankings instead", icon=_SWITCH, type="tertiary", on_click=switch, args=[False])
    elif rankings_view(source, kind, on_open):
        st.button("Read it as a list of things instead", icon=_SWITCH, type="tertiary", on_click=switch, args=[True])


def unused_file_notice() -> None:
    """Beside a result, while a file waits in `opener`."""
    if waiting_source("open"):
        notice("warn", "Your file is not used yet.", "It is used once you accept its preview, under “Upload or paste”.")


def inventory_opener(on_open: Callable[[Inventory], None], currency: str = "", key: str = "inventory") -> None:
    """`on_open` runs as a button's callback. If it raises InputError, the file stays and the message is shown."""
    source = ask_for_source(
        key,
        _("A spreadsheet with a row for each thing"),
        _("Or paste the list, with one thing on each line"),
        # Translators: An example in a box for a list of things. Keep one on each line.
        _("Piano\nGrandfather clock\nPersian rug"),
    )
    if source is not None:
        inventory_view(source, on_open, currency=currency)
