"""The form for people, items, shares and promises. Divide applies it to a draft, and Family to its store."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from ddfair.errors import InputError, Overtaken
from ddfair.explain.words import percentages
from ddfair.ui.shared import state
from ddfair.ui.shared.text import literal, say
from ddfair.workspace import draft as drafts
from ddfair.workspace.draft import Draft

# Applies a change. If it is refused, the message is left for `state.show_error(place)`.
Edit = Callable[[Callable[[Draft], Draft], str], None]
KINDS = {"goods": "Things we want", "chores": "Chores"}


def people(draft: Draft, edit: Edit) -> None:
    _names("People", draft.people, "Ana\nBen", drafts.with_people, edit)


def items(draft: Draft, edit: Edit) -> None:
    label, example = ("Items", "Piano\nClock") if draft.kind == "goods" else ("Chores", "Dishes\nLaundry")
    _names(label, draft.items, example, drafts.with_items, edit)


def kind(draft: Draft, edit: Edit) -> None:
    st.segmented_control(
        "What is being divided",
        list(KINDS),
        format_func=KINDS.__getitem__,
        required=True,
        label_visibility="collapsed",
        **field("kind", draft.kind, drafts.with_kind, edit),
    )


def shares_and_promises(draft: Draft, edit: Edit) -> None:
    st.caption("Only the ratios count, as in 2, 1, 1 or 50, 25, 25. A promised item counts toward a share.")
    for person in draft.people:
        left, right = st.columns([1, 3])
        share = str(draft.shares.get(person, 1))
        box = field(f"share {person}", share, partial(_with_share, person), edit, state.hold_text)
        left.text_input(f"{literal(person)}'s share", **box)
        mine = [item for item, to in draft.promised.items() if to == person]
        promises = field(f"promised {person}", mine, partial(_with_promises, person), edit)
        right.multiselect(f"Promised to {literal(person)}", draft.items, placeholder="Nothing", **promises)
        state.show_error(f"share {person}")
        state.show_error(f"promised {person}")
    if draft.people:
        say(f"That makes the shares {percentages({p: draft.shares.get(p, Fraction(1)) for p in draft.people})}.")


def field(
    place: str, value: object, change: Callable[[Draft, Any], Draft], edit: Edit, holding: state.Holding = state.hold
) -> dict[str, Any]:
    """Arguments that tie a widget to a draft."""
    return _tied(place, value, lambda entered: edit(lambda draft: change(draft, entered), place), holding)


def saved_field(
    place: str, value: object, save: Callable[[Any], None], holding: state.Holding = state.hold
) -> dict[str, Any]:
    """Arguments that tie a widget to something stored."""
    return _tied(place, value, state.noting_errors(place)(save), holding)


def _tied(place: str, value: object, on_entry: Callable[[Any], None], holding: state.Holding) -> dict[str, Any]:
    """After bad input the widget keeps what was typed, to be corrected."""
    key, typed = f"field-{place}", f"typed-{place}"
    error = state.session().errors.get(place)
    if error and not isinstance(error, Overtaken):
        value = st.session_state.get(typed, value)

    def changed() -> None:
        st.session_state[typed] = entered = st.session_state[key]
        if entered is not None:
            on_entry(entered)

    return holding(key, value) | {"on_change": changed}


def _with_share(person: str, draft: Draft, text: str) -> Draft:
    return drafts.with_share(draft, person, text)


def _with_promises(person: str, draft: Draft, promised: Sequence[str]) -> Draft:
    return drafts.with_promises(draft, person, promised)


def _names(
    label: str, names: Sequence[str], example: str, change: Callable[[Draft, Sequence[str]], Draft], edit: Edit
) -> None:
    def typed(draft: Draft, text: str) -> Draft:
        if names and not text.strip():
            raise InputError("The box is empty, so nothing was changed. Type at least one name.")
        return change(draft, drafts.typed_names(text, label, names))

    box = field(label, "\n".join(names), typed, edit, state.hold_text)
    st.text_area(f"{label}, one on each line", height=170, placeholder=example, **box)
    state.show_error(label)
