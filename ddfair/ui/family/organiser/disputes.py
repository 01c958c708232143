"""The values that heirs dispute, each with the organiser's three answers."""

from functools import partial

import streamlit as st

from ddfair.errors import InputError
from ddfair.household.choosing import disputing
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory
from ddfair.household.records.pieces import shown_name
from ddfair.household.views.disputes import dispute_sentence, standing_disputes
from ddfair.household.views.overview import Dispute, Overview
from ddfair.translation import _
from ddfair.ui.family.common import act, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice


def open_disputes(seen: Overview) -> list[Dispute]:
    """Those that stand, of things in the open round."""
    return [dispute for dispute in standing_disputes(seen) if dispute.item in seen.in_play]


def disputes(entry: Pass, seen: Overview) -> None:
    for dispute in open_disputes(seen):
        with st.container(border=True):
            notice("warn", _("A value is disputed."), dispute_sentence(seen, dispute))
            _answers(entry, seen, dispute)


def _answers(entry: Pass, seen: Overview, dispute: Dispute) -> None:
    item, box = dispute.item, f"disputed-{dispute.id}-{turn()}"

    def change() -> None:
        if not st.session_state[box].strip():
            raise InputError(_("Type the new value first."))
        shown = inventory.shown_text(item, "value", seen.currency)
        inventory.describe(store(), entry, item.id, "value", st.session_state[box], shown)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(_("A new value"), key=box, width=160)
        act(_("Change the value"), change, _("The value is changed. Let everyone know."), key=f"revalue-{dispute.id}")
        if not seen.results:
            sell = partial(inventory.set_for_sale, store(), entry, item.id, True)
            taken_out = _("{thing} is off the list.", thing=shown_name(item.name))
            act(_("Take it out, to be sold"), sell, taken_out, key=f"sell-disputed-{dispute.id}")
        if dispute.answer != "kept":
            keep = partial(disputing.keep_value, store(), entry, dispute.id)
            act(
                _("Keep the value"),
                keep,
                _("The value stays, and the agreement will name the dispute."),
                key=f"keep-value-{dispute.id}",
            )
