"""What the steps of the organiser's page share: messages, the row of steps, and watching for news."""

import time
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NoReturn

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.entry.access import Pass
from ddfair.household.views import standing
from ddfair.household.views.history import history
from ddfair.household.views.overview import Overview
from ddfair.translation import _, ngettext, pgettext
from ddfair.ui.family import browser, division
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import state
from ddfair.ui.shared.text import notice, show, tag

_TO_TOP = "<script>document.querySelector('.stMain').scrollTo(0, 0) // {}</script>"
_SHOWN_LINES = 200
# A step's id, which is in keys, CSS classes and the browser's history. What the organiser reads is `step_name`.
Step = Literal["Result", "People", "Things", "Terms", "Left over", "Changes", "Invite", "Close"]


def use_styles() -> None:
    for sheet in ("style.css", "division.css"):
        st.html(Path(__file__).with_name(sheet))


@contextmanager
def showing_errors() -> Iterator[None]:
    """Show bad input as a message, and go on with the page."""
    try:
        yield
    except InputError as error:
        notice("bad", str(error))


def last_message() -> None:
    """What the last action did, shown once, with the page back at its top."""
    with st.container(key="messages"):
        if said := st.session_state.pop("family-said", None):
            if said[1]:
                notice(*said)
            st.html(_TO_TOP.format(time.time()), unsafe_allow_javascript=True)


def succeeded(message: str = "", step: Step | None = None) -> None:
    """The next run starts from the top, with a message or at another step."""
    st.session_state.update({"family-said": ("good", message), "family-turn": turn() + 1})
    if step:
        st.session_state["family-step"] = step


def done(message: str = "", step: Step | None = None) -> NoReturn:
    succeeded(message, step)
    st.rerun()


def attempt(action: Callable[[], object], message: str | None = None) -> None:
    """For a callback. Without a message, success leaves the page where it is."""
    try:
        action()
    except InputError as error:
        st.session_state["family-said"] = "bad", str(error)
    else:
        if message is not None:
            succeeded(message)


def act(
    label: str, action: Callable[[], object], message: str | None, primary: bool = False, key: str | None = None
) -> None:
    """A button that acts on what was drawn, before the page is drawn again. So a press is answered even if someone
    else has just taken its subject away. On a translated page it needs a `key`, since two labels may read alike."""
    kind: Literal["primary", "secondary"] = "primary" if primary else "secondary"
    st.button(label, key=key, type=kind, on_click=attempt, args=[action, message])


def act_when_sure(label: str, question: str, action: Callable[[], object], key: str) -> None:
    """As `act`, for what the organiser cannot take back alone. The button first asks the `question`."""
    asked = f"family-asked-{key}"
    if st.session_state.get(asked) != turn():
        st.button(label, key=f"ask-{key}", on_click=st.session_state.update, args=[{asked: turn()}])
        return

    def answer(is_sure: bool) -> None:
        st.session_state.pop(asked, None)
        if is_sure:
            attempt(action)

    notice("warn", question)
    with st.container(horizontal=True):
        st.button(_("Yes, that is right"), key=f"yes-{key}", type="primary", on_click=answer, args=[True])
        st.button(_("No, go back"), key=f"no-{key}", on_click=answer, args=[False])


def turn() -> int:
    """Counts actions that were done. A widget with it in its key is emptied by success, and not by an error."""
    return int(st.session_state.get("family-turn", 0))


def disowned_links(seen: Overview) -> None:
    """Everyone sees it when someone has said “This was not me”."""
    for line in standing.disowned_links(seen):
        notice("bad", line)


def title(text: str) -> None:
    show(tag("h1", tag("bdi", text)))


def step_name(step: Step) -> str:
    names: dict[Step, str] = {
        # Translators: The organiser's steps stand five in a row on a phone, so each needs one short word.
        "Result": pgettext("organiser's step", "Result"),
        "People": pgettext("organiser's step", "People"),
        "Things": pgettext("organiser's step", "Things"),
        "Terms": pgettext("organiser's step", "Terms"),
        "Left over": pgettext("organiser's step", "Left over"),
        "Changes": pgettext("organiser's step", "Changes"),
        "Invite": pgettext("organiser's step", "Invite"),
        # Translators: To end the sorting, and work out the result.
        "Close": pgettext("organiser's step", "Close"),
    }
    return names[step]


def steps(pages: Mapping[Step, Callable[[], None]], first: Step, phase: int) -> None:
    """A row of steps, and the chosen one below it. Back goes to the one before. Each new `phase` opens at `first`."""
    if st.session_state.get("family-step") not in list(pages) or st.session_state.get("family-phase") != phase:
        st.session_state.update({"family-step": first, "family-phase": phase})
    state.hold("family-steps", chosen := st.session_state["family-step"])
    st.segmented_control(
        _("Steps"),
        list(pages),
        format_func=step_name,
        key="family-steps",
        on_change=lambda: st.session_state.update({"family-step": st.session_state["family-steps"]}),
        required=True,
        label_visibility="collapsed",
        width="stretch",
    )
    with st.container(key="trail"):
        browser.mount(
            "guard", "steps", lambda step: st.session_state.update({"family-step": step}), step=chosen, phase=phase
        )
    with st.container(key=f"step-{chosen}"):
        pages[chosen]()


def next_step(step: Step) -> None:
    # Translators: {step} is the name of one of the organiser's steps, such as Invite.
    label = _("Next: {step}", step=step_name(step))
    st.button(label, key=f"next-{step}", type="primary", on_click=succeeded, args=["", step])


@st.fragment(run_every=4)
def _redraw_on_change(read: Callable[[], Hashable], drawn: Hashable) -> None:
    """Draw the page again when others have changed what it shows, or it has been locked."""
    if st.session_state.pop("family-just-drawn", False):
        return
    try:
        if read() == drawn:
            return
    except InputError:
        pass
    st.rerun()


def watch(read: Callable[[], Hashable], drawn: Hashable) -> None:
    st.session_state["family-just-drawn"] = True
    with st.container(key="watch"):
        _redraw_on_change(read, drawn)


def record(entry: Pass, seen: Overview) -> None:
    """The log, and the seal on each draw."""
    panel = st.expander(_("What has happened so far"), key="log-panel", on_change="rerun")
    if panel.open:
        with panel:
            log = history(store(), entry)
            show_all = ngettext("Show all {count} entries", "Show all {count} entries", len(log))
            whole = len(log) <= _SHOWN_LINES or st.toggle(show_all, key="whole-log")
            show(division.section("log", seen, lines=log if whole else log[-_SHOWN_LINES:]))
    with st.expander(_("The sealed draw")):
        show(division.section("seals", seen))
