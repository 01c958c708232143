"""The drag lists and the address bar. They need no build step, and exchange numbers with the browser, not names."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.explain.words import places_in
from ddfair.model import Allocation, Instance, Kind, Tiers, owners_in
from ddfair.workspace.storing import tiers_to_ids


def ranking_lists(
    key: str,
    revision: object,
    lists: Mapping[str, Tiers],
    items: Sequence[str],
    kind: Kind,
    on_change: Callable[[Any], None],
    notes: Sequence[str] = (),
    order: Sequence[int] | None = None,
    sorting: Mapping[str, list[list[int]]] | None = None,
    only: str | None = None,
) -> None:
    """`on_change` gets everyone's tiers as item numbers, not yet validated. `order` is that of the unranked items.

    With `sorting`, everyone's "declined" and "piles", those can be edited too, and `on_change` gets them beside the
    "lists". With `only`, just that person's list is shown.
    """
    data = {
        "people": list(lists),
        "items": list(items),
        "notes": list(notes),
        "order": list(range(len(items)) if order is None else order),
        "lists": [tiers_to_ids(tiers, items) for tiers in lists.values()],
        **(sorting or {"declined": [[]] * len(lists), "piles": [[0, 0]] * len(lists)}),
        "sorting": sorting is not None,
        "only": list(lists).index(only) if only is not None and only in lists else None,
        "heading": "Most wanted first" if kind == "goods" else "Easiest chore first",
        "last": "tied for last" if kind == "goods" else "tied as the hardest",
    }
    _mount("ranking", key, (revision, only), data, lambda value: on_change(value if sorting else value.get("lists")))


def board(
    key: str, revision: object, case: Instance, allocation: Allocation, on_change: Callable[[dict[str, str]], None]
) -> None:
    """`on_change` gets each item's new owner. Items that are left over are not on the board."""
    owners = owners_in(allocation)
    items = [item for item in case.items if item in owners]
    places = [places_in(ranking.tiers) for ranking in case.rankings.values()]
    data = {
        "people": case.agents,
        "items": items,
        "owners": [case.agents.index(owners[item]) for item in items],
        "places": [[place.get(item, 0) for item in items] for place in places],
    }

    def moved(value: dict[str, Any]) -> None:
        ids = value.get("owners")
        if (
            isinstance(ids, list)
            and len(ids) == len(items)
            and all(type(k) is int and 0 <= k < len(places) for k in ids)
        ):
            on_change({item: case.agents[k] for item, k in zip(items, ids, strict=True)})

    _mount("board", key, revision, data, moved)


def set_address(query: str | None, visit: object) -> None:
    """None leaves the address as it is. `visit` changes whenever Streamlit may have cleared the query."""
    st.components.v2.component("address", js=source("page.js", "address.js"))(
        key="address", data={"query": query, "visit": visit}, on_reconnected_change=lambda: None
    )


def _mount(
    name: str, key: str, revision: object, data: dict[str, Any], on_change: Callable[[dict[str, Any]], None]
) -> None:
    """The browser redraws only for a new revision, and what it sends for an old one is dropped."""
    session = st.session_state.setdefault("session-name", secrets.token_hex(4))
    current, heard = f"{session} {revision}", f"heard-{key}"

    def changed() -> None:
        if isinstance(value := st.session_state[key].get("moves"), dict):
            st.session_state[heard] = str(value.get("id"))
            if value.get("revision") == current:
                on_change(value)

    script = source("elements.js", "drag.js", "delivery.js", f"{name}.js")
    delivery = {"key": key, "session": session, "revision": current, "heard": st.session_state.get(heard, "")}
    component = st.components.v2.component(name, js=script, css=source("drag.css"))
    component(key=key, data=data | delivery, on_moves_change=changed)


@cache
def source(*files: str | Path) -> str:
    """Scripts or style sheets, joined. A bare name is one of this folder's."""
    return "\n".join((Path(__file__).parent / file).read_text("utf-8") for file in files)
