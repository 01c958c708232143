"""Money, gifts, first choices, shares and promises."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from ddfair.currencies import money
from ddfair.explain.glossary import first_choices_sentence
from ddfair.household.dividing.waiting import DAYS_TO_READ
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory, organiser
from ddfair.household.records.money import MONEY_TERMS
from ddfair.household.records.pieces import shown_name
from ddfair.household.storage.store import Store
from ddfair.household.views import wording
from ddfair.household.views.overview import Overview
from ddfair.model import Frozen
from ddfair.translation import _, ngettext, sentences
from ddfair.ui.family.common import act, next_step
from ddfair.ui.family.organiser.account import account_panel, gifts_panel
from ddfair.ui.family.organiser.particulars import particulars
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import case_form, state
from ddfair.ui.shared.text import literal, notice, say
from ddfair.workspace.draft import Draft


def terms(entry: Pass, seen: Overview) -> None:
    def saved(
        place: str, value: object, save: Callable[[Store, Pass, Any], None], holding: state.Holding = state.hold
    ) -> dict[str, Any]:
        return case_form.saved_field(place, value, lambda entered: save(store(), entry, entered), holding)

    waiting = ngettext(
        "If you change one after someone has made choices, the close waits for them to read it, for up to {count} day.",
        "If you change one after someone has made choices, the close waits for them to read it, for up to {count} "
        "days.",
        DAYS_TO_READ,
    )
    # Translators: "These" are the division's terms.
    st.caption(sentences(_("Everyone reads these before they sort. Each is saved at once."), waiting))
    if seen.results:
        # Translators: "These" are the division's terms.
        say(sentences(_("These were fixed by the first close."), *wording.terms(seen)))
    elif seen.kind == "goods":
        st.header(_("Money"))
        offer_to_sell(entry, seen)
        offered = [term for term in MONEY_TERMS if term != "suggested" or seen.money == term]
        titles = {term: _(MONEY_TERMS[term].title) for term in offered}
        st.radio(
            _("How are appraised values used?"),
            offered,
            format_func=titles.__getitem__,
            captions=[_(MONEY_TERMS[term].meaning) for term in offered],
            **saved("money", seen.money, organiser.set_money),
        )
        currency = saved("currency", seen.currency.name, organiser.set_currency, state.hold_text)
        st.text_input(_("Currency: a code or a sign"), placeholder="EUR", width=220, **currency)
        state.show_error("currency")
        example = money(1200 * 10**seen.currency.digits, seen.currency)
        st.caption(literal(_("Sums look like {amount}.", amount=example)))
    if seen.kind == "goods":
        account_panel(entry, seen)
        gifts_panel(entry, seen)
        st.header(_("First choices"))
        st.toggle(_("First choices go by draw"), **saved("draw", seen.first_choices, organiser.set_first_choices))
        # Translators: "For it" means because first choices go by draw.
        cost = _("The rest of the division can be a little less even for it.")
        st.caption(sentences(first_choices_sentence(), cost))
    for place in ("money", "draw"):
        state.show_error(place)
    special = len(set(seen.shares.values())) > 1 or any(item.promised for item in seen.in_play)
    with st.expander(_("Unequal shares and promised items"), st.session_state.setdefault("family-special", special)):
        _shares_and_promises(entry, seen)
    particulars(entry, seen)
    next_step("Invite")


def offer_to_sell(entry: Pass, seen: Overview) -> None:
    """For a thing that is worth more than a share. What has been taken out can be put back."""
    for item in seen.for_sale:
        name = shown_name(item.name)
        what_next = _("Nobody sorts it. Record the sale after the close, under Left over.")
        notice("info", _("{thing} is to be sold.", thing=name), what_next)
        back = partial(inventory.set_for_sale, store(), entry, item.id, False)
        put_back = _("{thing} is on the list again.", thing=name)
        act(_("Put it back on the list"), back, put_back, key=f"unsell-{item.id}")
    if large := wording.large_item(seen):
        item, warning = large
        notice("warn", *warning)
        sell = partial(inventory.set_for_sale, store(), entry, item.id, True)
        taken_out = _("{thing} is off the list.", thing=shown_name(item.name))
        act(_("Take it out, to be sold"), sell, taken_out, key=f"sell-{item.id}")


def _shares_and_promises(entry: Pass, seen: Overview) -> None:
    draft = Draft(
        Frozen(dict.fromkeys(seen.shares, ())),
        tuple(item.name for item in seen.in_play),
        seen.kind,
        Frozen(seen.shares),
        Frozen({item.name: item.promised for item in seen.in_play if item.promised}),
    )

    def edit(change: Callable[[Draft], Draft], place: str) -> None:
        with state.noting_errors(place):
            changed = change(draft)
            shares = {person: changed.shares.get(person, Fraction(1)) for person in draft.people}
            if shares != seen.shares:
                organiser.set_shares(store(), entry, seen.shares, shares)
            if changed.promised != draft.promised:
                organiser.set_promises(store(), entry, draft.promised, changed.promised)

    case_form.shares_and_promises(draft, edit)
