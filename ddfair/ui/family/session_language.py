"""The language of a Streamlit session. Family's page follows the visitor's, and every other page is in English.

Callbacks run before the page's script, and fragments without it, so neither can be put within `speaking`. Whatever
thread runs them knows its session, and the session's language is looked up by that.
"""

from dataclasses import dataclass
from weakref import WeakValueDictionary

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ddfair.languages import ENGLISH, Language, also_ask
from ddfair.ui.family.routes.cookies import LANGUAGE_COOKIE
from ddfair.ui.family.routes.language import language_of


@dataclass
class _Spoken:
    language: Language


# Each entry lasts as long as its session's state holds it. That state cannot be read instead: reading it is where
# Streamlit interrupts a run, which must not happen half-way through a write to the database.
_BY_SESSION = WeakValueDictionary[str, _Spoken]()


def set_language(is_translated: bool) -> None:
    """For this run, and for the callbacks and fragments that follow it."""
    run = get_script_run_ctx()
    assert run
    cookies = {**st.context.cookies, **st.session_state.get("later-cookies", {})}
    language = language_of(st.context.headers, cookies) if is_translated else ENGLISH
    st.session_state["language"] = _BY_SESSION[run.session_id] = _Spoken(language)


def note_choice(tag: object) -> None:
    """The menu has set its cookie, but a session sees only the cookies that it began with."""
    st.session_state["later-cookies"] = {LANGUAGE_COOKIE: str(tag)}


def _of_this_thread() -> Language | None:
    run = get_script_run_ctx(suppress_warning=True)
    spoken = _BY_SESSION.get(run.session_id) if run else None
    return spoken.language if spoken else None


also_ask(_of_this_thread)
