"""The drag lists. They need no build step, and exchange numbers with the browser, not names."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.explain.words import places_in
from ddfair.model import Allocation, Instance, owners_in, whole_case
from ddfair.ui.shared import state
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import lists_to_ids

Listener = Callable[[dict[str, Any]], None]


def ranking_lists(draft: Draft, revision: int, on_change: Listener, only: str | None, ahead: bool) -> None:
    """`on_change` gets what `storing.moved` reads, not yet validated. With `only`, just that person's list is shown.

    `ahead` paints Divide's result before the rerun.
    """
    goods = draft.kind == "goods"
    data = {
        "people": draft.people,
        "items": draft.items,
        "notes": ["set aside" if item in draft.aside else "" for item in draft.items],
        **lists_to_ids(draft),
        "sorting": goods,
        "only": draft.people.index(only) if only in draft.lists else None,
        "ahead": {"session": state.session().name, "revision": revision} if ahead else None,
        "heading": "Most wanted first" if goods else "Easiest chore first",
        "last": "tied for last" if goods else "tied as the hardest",
    }
    _mount("ranking", "rankings", (revision, only, ahead), data, on_change)


def board(
    key: str, revision: object, case: Instance, allocation: Allocation, on_change: Callable[[dict[str, str]], None]
) -> None:
    """`on_change` gets each item's new owner. Items that are left over are not on the board."""
    owners = owners_in(allocation)
    items = [item for item in case.items if item in owners]
    places = [places_in(ranking.tiers) for ranking in whole_case(case).rankings.values()]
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


def heard(key: str) -> str:
    """The number of the last move that this component has delivered, as text. Later moves have higher ones."""
    return str(st.session_state.get(f"heard-{key}", ""))


def _mount(name: str, key: str, revision: object, data: dict[str, Any], on_change: Listener) -> None:
    """The browser redraws only for a new revision, and what it sends for an old one is dropped."""
    session = state.session().name
    current = f"{session} {revision}"

    def changed() -> None:
        if isinstance(value := st.session_state[key].get("moves"), dict):
            st.session_state[f"heard-{key}"] = str(value.get("id"))
            if value.get("revision") == current:
                on_change(value)

    script = dragging_script("delivery.js", f"{name}.js")
    delivery = {"key": key, "session": session, "revision": current, "heard": heard(key)}
    component = st.components.v2.component(name, js=script, css=source("drag.css"))
    component(key=key, data=data | delivery, on_moves_change=changed)


def dragging_script(*files: str | Path) -> str:
    """A component's scripts, after those for dragging. Their marked sentences stay in English, as rankings do."""
    return "const _ = (sentence) => sentence;\n" + source("elements.js", "drag.js", *files)


@cache
def source(*files: str | Path) -> str:
    """Scripts or style sheets, joined. A bare name is one of this folder's."""
    return "\n".join((Path(__file__).parent / file).read_text("utf-8") for file in files)
