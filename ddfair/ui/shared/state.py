"""One visitor's draft and view. They live in the session, and in the address bar so as to survive a refresh."""

import secrets
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import streamlit as st

from ddfair.errors import InputError, Overtaken
from ddfair.examples.worked import OPENING_CASE
from ddfair.locations import APP_FOLDER
from ddfair.model import Instance
from ddfair.ui.shared.text import notice
from ddfair.workspace.answers import waiting_sentences
from ddfair.workspace.draft import Draft, draft_of
from ddfair.workspace.storing import validated

T = TypeVar("T")
# `hold` or `hold_text`.
Holding = Callable[[str, object], dict[str, Any]]
_EXAMPLE = draft_of(OPENING_CASE, seed=0)
# In the session while a person's page on Family is open: their link, their key, and whether the phone keeps it.


@dataclass
class Session:
    """`revision` counts changes that the drag lists did not make. `errors` holds the last one of each place."""

    name: str = field(default_factory=secrets.token_urlsafe)
    draft: Draft = field(default_factory=lambda: draft_of(OPENING_CASE))
    view: dict[str, Any] = field(default_factory=dict)
    history: list[Draft] = field(default_factory=list)
    revision: int = 0
    page: str | None = None
    # Whether the browser has said what its address holds, and whether a link in it opened this page.
    address_read: bool = False
    by_link: bool = False
    # The place to scroll to, and what tells that request from the one before.
    spotlight: tuple[str, str] = ("", "")
    # Whether the menu led to this page, and the page that a button is leading to.
    by_menu: bool = False
    bound_for: str | None = None
    errors: dict[str, InputError] = field(default_factory=dict)
    # The visitor's own case while another stands in its place, and what `own_case` needs to bring it back.
    kept: tuple[Draft, dict[str, Any]] | None = None
    # The keys of the text boxes that the last run drew, and that this one has drawn so far.
    on_screen: set[str] = field(default_factory=set)
    drawing: set[str] = field(default_factory=set)


# Each session under its name, which only its own browser is told. A route has no other way to find it.
SESSIONS: WeakValueDictionary[str, Session] = WeakValueDictionary()


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = fresh = Session()
        SESSIONS[fresh.name] = fresh
    current: Session = st.session_state.session
    return current


def is_example(draft: Draft) -> bool:
    """Whether this is the case that a new visitor sees, untouched. Each visitor's has a seed of its own."""
    return replace(draft, seed=0) == _EXAMPLE


def edit(change: Callable[[Draft], Draft], place: str = "page", redraw: bool = True) -> None:
    """Change the draft, undoably. Bad input leaves it as it was, with a message for `show_error(place)`."""
    current = session()
    with noting_errors(place):
        draft = validated(change(current.draft))
        current.errors.pop("link", None)
        if repr(draft) != repr(current.draft):
            current.history = [*current.history[-49:], current.draft]
            current.draft = draft
            current.revision += redraw


@contextmanager
def noting_errors(place: str) -> Iterator[None]:
    """Bad input ends the block, and leaves a message for `show_error(place)`. Success takes that away."""
    # An edit that was overtaken left nothing to correct, so its message lasts only until the next one.
    session().errors = {key: error for key, error in session().errors.items() if not isinstance(error, Overtaken)}
    try:
        yield
    except InputError as error:
        session().errors[place] = error.with_traceback(None)
    else:
        session().errors.pop(place, None)


def open_draft(draft: Draft) -> None:
    """Replace all the work, undoably."""
    session().errors.clear()
    edit(lambda _: draft)


def undo_button() -> None:
    st.button("Undo", icon=":material/undo:", on_click=_undo, disabled=not session().history)


def _undo() -> None:
    current = session()
    if current.history:
        current.draft = current.history.pop()
        current.revision += 1
        current.errors.clear()


def show_error(place: str) -> None:
    if error := session().errors.get(place):
        notice("bad", str(error))


def require_case(title: str) -> Instance:
    """Give the page its title. If there is no case yet, say what is missing and end the page."""
    st.title(title)
    draft = session().draft
    if draft.case is None:
        if draft.said is None:
            notice("info", "There is nothing to show yet. Name some people and items first.")
        else:
            notice("info", " ".join(waiting_sentences(draft)), "There is nothing to judge until everyone has ranked.")
        st.page_link(page_file("divide"), label="Go to Divide", icon=":material/balance:")
        st.stop()
    return draft.case


def page_file(name: str) -> Path:
    return APP_FOLDER / "pages" / f"{name}.py"


def go_to(name: str, **view: object) -> None:
    session().view.update(view)
    session().bound_for = name
    st.switch_page(page_file(name))


def begin_run(page: str) -> None:
    current = session()
    # Family uses the same form for another case, so a refused entry must not follow to it, or from it.
    if (page == "family") != (current.page == "family") and current.page is not None:
        current.errors.clear()
    if page != current.page:
        current.by_menu, current.bound_for = current.page is not None and current.bound_for != page, None
        current.by_link, current.spotlight = False, ("", "")
    current.page = page
    current.on_screen, current.drawing = current.drawing, set()


def hold(key: str, value: object) -> dict[str, Any]:
    """Arguments that make a widget show `value`.

    Every run carries it, because a widget whose script loads late sees only the latest run.
    """
    st.session_state[key] = value
    return {"key": key}


def hold_text(key: str, value: object) -> dict[str, Any]:
    """As `hold`, for a text box. One that shows `value` already is left alone, so as not to wipe what is being typed.

    The value is then its default, for a box whose script loads late.
    """
    current = session()
    current.drawing.add(key)
    if key in current.on_screen and st.session_state.get(key) == value:
        return {"key": key, "value": value}
    return hold(key, value)


def bound(name: str, default: T, valid: Callable[[Any], bool], holding: Holding = hold) -> dict[str, Any]:
    """Arguments that tie a widget to the view. A value from a link is used only if it is valid."""
    view, key = session().view, f"view-{name}"
    value = view[name] if name in view and valid(view[name]) else default
    return holding(key, value) | {"on_change": lambda: view.update({name: st.session_state[key]})}


def one_of(name: str, options: Sequence[T], default: T | None = None) -> dict[str, Any]:
    chosen = default if default in options else options[0]
    return {"options": options} | bound(name, chosen, lambda value: type(value) is type(chosen) and value in options)


def some_of(name: str, options: Sequence[T], default: Sequence[T] = ()) -> dict[str, Any]:
    def valid(value: object) -> bool:
        return isinstance(value, list) and all(entry in options for entry in value)

    return {"options": options} | bound(name, list(default), valid)


def between(name: str, least: float, most: float, default: float) -> dict[str, Any]:
    limits = {"min_value": least, "max_value": most}
    return limits | bound(name, default, lambda value: type(value) is type(default) and least <= value <= most)


def switch(name: str, default: bool) -> dict[str, Any]:
    return bound(name, default, lambda value: type(value) is bool)


def text(name: str, default: str) -> dict[str, Any]:
    return bound(name, default, lambda value: type(value) is str, hold_text)
