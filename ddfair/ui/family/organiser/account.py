"""The estate's cash, sales, debts and expenses, and its gifts. Both are folded away from a family that has none."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from ddfair.currencies import figure
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import bookkeeping
from ddfair.household.preparing.bookkeeping import TypedBooking
from ddfair.household.records.account import Booking, BookingKind
from ddfair.household.records.pieces import shown_name
from ddfair.household.views.overview import Overview
from ddfair.translation import _, sentences
from ddfair.ui.family import division
from ddfair.ui.family.common import act, act_when_sure, succeeded, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import state
from ddfair.ui.shared.text import say, show

# Counts the lines that were saved. The boxes have it in their keys, so a saved line empties them and an error does not.
_SAVED = "family-bookings-saved"


def account_panel(entry: Pass, seen: Overview) -> None:
    is_open = st.session_state.setdefault("family-has-account", bool(seen.bookings))
    with st.expander(_("Cash, debts and expenses"), is_open):
        if seen.results:
            st.caption(_("A change that costs anyone money takes effect only when everyone has accepted it."))
        else:
            st.caption(
                _("Everyone sees this account. Expenses are paid back first, then debts, and the rest is shared.")
            )
        show(division.section("account", seen))
        saved = st.session_state.get(_SAVED, 0)
        lines = {booking.label: booking for booking in seen.bookings}
        label = None
        if lines:
            label = st.selectbox(
                _("Change or remove a line"), list(lines), None, placeholder=_("A new line"), key=f"line-{saved}"
            )
        _booking_form(entry, seen, lines.get(label or ""), key=f"{saved}-{label}")


def _booking_form(entry: Pass, seen: Overview, old: Booking | None, key: str) -> None:
    kinds: dict[BookingKind, str] = {
        "cash": _("Cash"),
        "sale": _("A sale"),
        "expense": _("An expense"),
        "debt": _("A debt"),
    }
    meanings = {
        "cash": _("Money in the bank or in the house."),
        "sale": _("What something that is not on the list sold for, such as the house."),
        "expense": _("A bill that someone has paid out of their own pocket, and gets back."),
        "debt": _("A bill that is still to be paid. You keep the money for it."),
    }
    position = list(kinds).index(old.kind) if old else 0
    # The kind stays for the next new line, so that a second bill does not go in as cash.
    kind_key = f"kind-{key}" if old else "kind-of-new-line"
    # Translators: Labels a choice between Cash, A sale, An expense and A debt.
    kind = st.radio(_("It is"), list(kinds), position, kinds.__getitem__, kind_key, horizontal=True)
    st.caption(meanings[kind])
    left, right = st.columns(2)
    left.text_input(_("What is it?"), old.label if old else "", key=f"label-{key}")
    amount = figure(old.cents, seen.currency) if old else ""
    right.text_input(_("Amount"), amount, key=f"amount-{key}")
    if kind == "expense":
        _anyone(_("Who paid it?"), seen, f"payer-{key}", old.paid_by if old else "")

    def save() -> None:
        label, amount, payer = (st.session_state.get(f"{box}-{key}") or "" for box in ("label", "amount", "payer"))
        _book(entry, old, TypedBooking(kind, label, amount, payer))

    question = _("Is the amount {amount}?", amount=st.session_state[f"amount-{key}"] or "0")
    with st.container(horizontal=not seen.results):
        _button(
            seen,
            _("Save the line") if old else _("Add it to the account"),
            question,
            save,
            "save-line" if old else "add-line",
        )
        if old:
            question = _("Is “{label}” to go?", label=old.label)
            _button(seen, _("Remove the line"), question, partial(_book, entry, old, None), "remove-line")
    state.show_error("account")


def _button(seen: Overview, label: str, question: str, action: Callable[[], None], key: str) -> None:
    """After the close it first asks the `question`."""
    if seen.results:
        warning = _("If this leaves people more, it counts at once, and undoing it needs everyone's acceptance.")
        act_when_sure(label, sentences(question, warning), action, key)
    else:
        st.button(label, key=key, on_click=action)


def _book(entry: Pass, old: Booking | None, typed: TypedBooking | None) -> None:
    with state.noting_errors("account"):
        is_made = bookkeeping.book(store(), entry, old, typed)
        st.session_state[_SAVED] = st.session_state.get(_SAVED, 0) + 1
        if not is_made:
            succeeded(_("That would cost someone money, so it waits until all accept it. Let them know."))


def _anyone(label: str, seen: Overview, key: str, chosen: str = "") -> None:
    """A box for an heir, or for any other name."""
    names = list(dict.fromkeys(filter(None, [*seen.shares, chosen])))
    position = names.index(chosen) if chosen else None
    st.selectbox(label, names, position, key=key, placeholder=_("Choose, or type any name"), accept_new_options=True)


def gifts_panel(entry: Pass, seen: Overview) -> None:
    with st.expander(_("Gifts outside the shares"), st.session_state.setdefault("family-has-gifts", bool(seen.gifts))):
        st.caption(
            _("A bequest or a keepsake, for an heir or anyone else. Nobody sorts it, and it is in nobody's total.")
        )
        for item in seen.gifts:
            with st.container(horizontal=True, vertical_alignment="center"):
                say(_("{thing} is a gift to {person}.", thing=shown_name(item.name), person=item.gift))
                if item.round == len(seen.rounds):
                    back = partial(bookkeeping.set_gift, store(), entry, item.id, "")
                    act(_("Put it back on the list"), back, None, key=f"ungive-{item.id}")
        key = f"{turn()}-{len(seen.gifts)}"
        names = {item.id: shown_name(item.name) for item in seen.in_play}
        left, right = st.columns(2)
        thing = left.selectbox(_("The gift"), names, None, names.__getitem__, f"gift-{key}", placeholder=_("Choose"))
        with right:
            _anyone(_("For whom?"), seen, f"recipient-{key}")
        recipient = st.session_state[f"recipient-{key}"]
        if thing and recipient:
            act(_("Make it a gift"), partial(bookkeeping.set_gift, store(), entry, thing, recipient), None, key="give")
