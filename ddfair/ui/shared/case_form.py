"""The form for people, items, shares and promises. Divide applies it to a draft, and Family to its store."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from ddfair.errors import InputError, Overtaken
from ddfair.explain.words import percentages
from ddfair.household.records.pieces import shown_name
from ddfair.translation import _, deferred
from ddfair.ui.shared import state
from ddfair.ui.shared.text import literal, say
from ddfair.workspace import draft as drafts
from ddfair.workspace.draft import Draft

# Applies a change. If it is refused, the message is left for `state.show_error(place)`.
Edit = Callable[[Callable[[Draft], Draft], str], None]
KINDS = {"goods": deferred("Things we want"), "chores": deferred("Chores")}


class _NamesBox(NamedTuple):
    """`place` is a key, and the same in every language. The `title` names the box in an error."""

    place: str
    title: str
    label: str
    example: str


def people(draft: Draft, edit: Edit) -> None:
    # Translators: Two example names, one on each line. Use names that are common in your language.
    example = _("Ana\nBen")
    box = _NamesBox("People", _("People"), _("People, one on each line"), example)
    _names(box, draft.people, drafts.with_people, edit)


def items(draft: Draft, edit: Edit) -> None:
    if draft.kind == "goods":
        box = _NamesBox("Items", _("Items"), _("Items, one on each line"), example_items("goods"))
    else:
        box = _NamesBox("Chores", _("Chores"), _("Chores, one on each line"), example_items("chores"))
    _names(box, draft.items, drafts.with_items, edit)


def example_items(kind: str) -> str:
    """For an empty box, one on each line."""
    return _("Piano\nClock") if kind == "goods" else _("Dishes\nLaundry")


def kind(draft: Draft, edit: Edit) -> None:
    names = {kind: _(words) for kind, words in KINDS.items()}
    st.segmented_control(
        _("What is being divided"),
        list(KINDS),
        format_func=names.__getitem__,
        required=True,
        label_visibility="collapsed",
        **field("kind", draft.kind, drafts.with_kind, edit),
    )


def shares_and_promises(draft: Draft, edit: Edit) -> None:
    st.caption(_("Only the ratios count, as in 2, 1, 1 or 50, 25, 25. A promised item counts toward a share."))
    for person in draft.people:
        left, right = st.columns([1, 3])
        share = str(draft.shares.get(person, 1))
        box = field(f"share {person}", share, partial(_with_share, person), edit, state.hold_text)
        left.text_input(_("{person}'s share", person=literal(person)), **box)
        mine = [item for item, to in draft.promised.items() if to == person]
        promises = field(f"promised {person}", mine, partial(_with_promises, person), edit)
        label = _("Promised to {person}", person=literal(person))
        right.multiselect(label, draft.items, format_func=shown_name, placeholder=_("Nothing"), **promises)
        state.show_error(f"share {person}")
        state.show_error(f"promised {person}")
    if draft.people:
        shares = percentages({person: draft.shares.get(person, Fraction(1)) for person in draft.people})
        # Translators: {shares} is a list such as "Ana 50% and Ben 50%".
        say(_("That makes the shares {shares}.", shares=shares))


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


def _names(box: _NamesBox, names: Sequence[str], change: Callable[[Draft, Sequence[str]], Draft], edit: Edit) -> None:
    def typed(draft: Draft, text: str) -> Draft:
        if names and not text.strip():
            raise InputError(_("The box is empty, so nothing was changed. Type at least one name."))
        return change(draft, drafts.typed_names(text, box.title, names))

    tied = field(box.place, "\n".join(names), typed, edit, state.hold_text)
    st.text_area(box.label, height=170, placeholder=box.example, **tied)
    state.show_error(box.place)
