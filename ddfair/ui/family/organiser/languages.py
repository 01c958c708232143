"""The organiser's choice of a language for the agreement, and for each person's invitation and sorting sheet."""

from functools import partial

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.preparing.inviting import set_language
from ddfair.household.views.overview import Overview, Person
from ddfair.languages import current, offered, stored_language
from ddfair.translation import _
from ddfair.ui.family.common import attempt
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import state
from ddfair.ui.shared.text import literal, show, tag


def language_names() -> dict[str, str]:
    """The options of a menu: each catalogue, with the name of its language."""
    return {language.catalogue: language.name for language in offered()}


def tag_to_store(catalogue: str, stored: str) -> str:
    """A `stored` tag that fits the chosen catalogue stays, since it may name a country, as "es-MX" does.

    The organiser's own language comes with their country.
    """
    if stored and stored_language(stored).catalogue == catalogue:
        return stored
    return next(language.tag for language in (current(), *offered()) if language.catalogue == catalogue)


def languages_panel(entry: Pass, seen: Overview, ticket: str) -> None:
    """It is drawn only while it is open, so a family with one language pays nothing for it."""
    panel = st.expander(_("A language for each person"), key="languages-panel", on_change="rerun")
    if not panel.open:
        return
    names = {"": _("As the agreement: {language}", language=seen.language.name)} | language_names()
    with panel:
        st.caption(
            _(
                "It is for their invitation, reminder and sorting sheet. Their own page follows their browser, and has "
                "a menu. Languages other than English are model-translated."
            )
        )
        for person in seen.people:
            with st.container(horizontal=True, vertical_alignment="bottom"):
                _language_box(entry, person, names)
                if seen.open_round:
                    _sheet_link(person, ticket)


def _language_box(entry: Pass, person: Person, names: dict[str, str]) -> None:
    key = f"language-of-{person.id}"

    def save() -> None:
        chosen = st.session_state[key]
        set_language(store(), entry, person.name, tag_to_store(chosen, person.language) if chosen else "")

    st.selectbox(
        literal(_("Language for {person}", person=person.name)),
        list(names),
        format_func=names.__getitem__,
        on_change=partial(attempt, save),
        width=280,
        **state.hold(key, stored_language(person.language).catalogue if person.language else ""),
    )


def _sheet_link(person: Person, ticket: str) -> None:
    address = f"api/paper/sorting-sheet.html?ticket={ticket}&person={person.id}"
    label = _("Sorting sheet for {person}", person=person.name)
    show(tag("a", label, href=address, target="_blank", cls="button"))
