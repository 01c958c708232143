"""The visitor's work in the address bar, after `#`, which a browser sends to no server and no proxy."""

from collections.abc import Mapping
from contextlib import suppress

import streamlit as st

from ddfair.errors import InputError
from ddfair.ui.shared import components, state
from ddfair.ui.shared.text import notice
from ddfair.workspace.storing import make_link, read_link


def keep_work_in_address(page: str) -> None:
    """Write the draft and the view into the address. A new session first asks the browser what the address holds."""
    current = state.session()
    if not current.address_read:
        _open(_mount(None, page, asking=current.name))
        if not current.address_read:
            st.stop()
    else:
        try:
            link = _link()
        except InputError as error:
            notice("warn", str(error))
            link = ""
        _mount(link, page)
    state.show_error("link")


def leave_address_alone(page: str) -> None:
    """For a private page, whose division is named in the address."""
    _mount(None, page)


def link_button() -> None:
    panel = st.popover("Link", icon=":material/link:", key="link-panel", on_change="rerun")
    if panel.open:
        with panel:
            try:
                link = _link()
            except InputError as error:
                notice("warn", str(error))
                return
            address = f"{st.context.url}#case={link}" if link else st.context.url
            st.code(address, language=None, wrap_lines=True, height=130)
            st.caption("It opens this case and this view. Anyone who has it can read the rankings.")


def _link() -> str:
    """Empty while there is nothing to keep."""
    current = state.session()
    if state.is_example(current.draft) and not current.view:
        return ""
    return make_link(current.draft, current.view)


def _kept_link() -> str:
    """The case that another stands in for. It stays in the browser's tab, out of the address, which may be shared."""
    kept = state.session().kept
    with suppress(InputError):
        return make_link(*kept) if kept else ""
    return ""


def _mount(link: str | None, page: str, asking: str = "") -> object:
    """Returns what the browser last said of its address. With None for `link`, the address stays as it is."""
    component = st.components.v2.component("address", js=components.source("elements.js", "page.js", "address.js"))
    kept = "" if link is None else _kept_link()
    shown = component(
        key="address",
        data={"link": link, "kept": kept, "page": page, "asking": asking},
        on_said_change=lambda: _open(st.session_state["address"].get("said")),
    )
    return shown.get("said")


def _open(said: object) -> None:
    """Only a session's first word from the browser counts. After that the session is the newer of the two."""
    current = state.session()
    if current.address_read or not isinstance(said, Mapping):
        return
    current.address_read = True
    if link := said.get("link"):
        with state.noting_errors("link"):
            current.draft, current.view = read_link(str(link))
            current.by_link = True
    if kept := said.get("kept"):
        with suppress(InputError):
            current.kept = read_link(str(kept))
