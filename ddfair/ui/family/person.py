"""One person's view: their PIN, their list, and after the close their own explanation."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.glossary import assumption_sentence, method_sentence
from ddfair.explain.words import noun, percentages
from ddfair.fairness.relations import against_share
from ddfair.fairness.utilities import Assumption
from ddfair.household import access, ranking
from ddfair.household.access import Door, Pass
from ddfair.household.ranking import Outdated, Sheet
from ddfair.model import Tiers
from ddfair.ui.family import common
from ddfair.ui.family.common import LENDER, calmly, store
from ddfair.ui.shared import components, own_numbers
from ddfair.ui.shared.cards import account_card, cards
from ddfair.ui.shared.text import notice, say, show, tag
from ddfair.ui.walks.comparison import show_walk
from ddfair.workspace.draft import SHORT_LIST
from ddfair.workspace.numbers import WORST, named_values
from ddfair.workspace.storing import tiers_from_ids

SEAT = "family-seat"


@dataclass
class Seat:
    """The list on this screen, and the stored revision and terms that it builds on."""

    entry: Pass
    tiers: Tiers = ()
    revision: int = -1
    terms: int = -1
    redraws: int = 0
    error: str = ""


def person_view(link: str, door: Door) -> None:
    common.title(door.division)
    seat = st.session_state.get(SEAT)
    if seat is None or seat.entry.link != link:
        _ask_pin(link, door)
        return
    sheet = ranking.sheet(store(), seat.entry)
    with st.container(horizontal=True, vertical_alignment="center"):
        say(f"You are {sheet.name}. The app shows your list to nobody else.", quiet=True)
        st.button(_leave_label(), icon=":material/lock:", on_click=lock)
    if sheet.overview.result:
        _outcome(seat, sheet)
    else:
        _how_it_works(sheet)
        common.gallery(seat.entry, sheet.overview)
        _list(seat)
        st.header("Who has finished")
        common.progress(seat.entry, sheet.overview, everything=False)
    common.record(sheet.overview)


def lock() -> None:
    """Forget everything private, so that the device can be passed on."""
    for key in [key for key in st.session_state if key == SEAT or str(key).startswith("sizes-")]:
        del st.session_state[key]
    if organiser := st.session_state.pop(LENDER, None):
        st.query_params["link"] = organiser


def _leave_label() -> str:
    return "Lock and hand back" if LENDER in st.session_state else "Lock"


def _ask_pin(link: str, door: Door) -> None:
    with st.form("pin", clear_on_submit=True, width=460):
        if door.has_pin:
            say(f"Hello {door.person}. Enter your PIN.")
        else:
            say(f"Hello {door.person}. Choose a PIN of at least 4 digits, so that only you can open your list.")
        pin = st.text_input("PIN", type="password", autocomplete="off")
        again = pin if door.has_pin else st.text_input("The same PIN again", type="password", autocomplete="off")
        if st.form_submit_button("Open my list", type="primary"):
            with calmly():
                if pin != again:
                    raise InputError("The two PINs differ. Type them again.")
                st.session_state[SEAT] = Seat((access.unlock if door.has_pin else access.set_pin)(store(), link, pin))
                st.rerun()
        forgot = "If you never set one, someone else has opened your link: tell the others, and have it reset."
        st.caption(forgot if door.has_pin else "Remember it. A forgotten PIN means ranking again from the start.")
    if LENDER in st.session_state:
        st.button("Hand back", on_click=lock)


def _how_it_works(sheet: Sheet) -> None:
    seen = sheet.overview
    lines = [method_sentence(seen.kind), assumption_sentence(seen.kind)]
    if len({person.share for person in seen.people}) > 1:
        lines.append(f"The shares are {percentages({p.name: p.share for p in seen.people})}.")
    lines.append("Whoever controls the computer that runs ddfair could read what it stores.")
    first_visit = st.session_state.setdefault(f"first-visit-{sheet.name}", not sheet.revision)
    with st.expander("How the division will be made", first_visit):
        show(tag("p", line) for line in lines)


def _save(seat: Seat, confirm: bool) -> None:
    try:
        seat.revision = ranking.save(store(), seat.entry, seat.tiers, seat.revision, seat.terms, confirm)
        seat.error = ""
    except InputError as error:
        seat.error = str(error)
        if isinstance(error, Outdated):
            seat.revision = -1


@st.fragment
def _list(seat: Seat) -> None:
    try:
        sheet = ranking.sheet(store(), seat.entry)
    except InputError:
        st.rerun()
    seen = sheet.overview
    if seen.result:
        st.rerun()
    if (seat.revision, seat.terms) != (sheet.revision, seen.terms):
        seat.tiers, seat.revision, seat.terms = sheet.draft, sheet.revision, seen.terms
        seat.redraws += 1
    items = [item.name for item in seen.items]

    def dragged(raw: Any) -> None:
        try:
            seat.tiers = tiers_from_ids(raw[0] if isinstance(raw, list) and raw else None, items)
        except InputError as error:
            seat.error, seat.revision = str(error), -1
        else:
            _save(seat, confirm=False)

    with st.container(width=640):
        st.header("Your list")
        how = (
            "Drag by the dots" if len(items) <= SHORT_LIST else f"Tap the {noun(seen.kind)}s you care about, best first"
        )
        st.caption(f"{how}. “=” ties with the one above, and “×” means no preference. The first order was random.")
        notes = [common.item_remark(item, seen) for item in seen.items]
        order = [items.index(item) for item in sheet.shuffled]
        revision = id(seat), seat.redraws
        components.ranking_lists(
            "own-list", revision, {sheet.name: seat.tiers}, items, seen.kind, dragged, notes, order
        )
        settled = sheet.finished and sheet.confirmed == seat.tiers
        with st.container(key=f"saved-{seat.revision}"):
            _status(seat, sheet, settled)
        st.button("Confirm my list", type="primary", disabled=settled, on_click=_save, args=[seat, True])


def _status(seat: Seat, sheet: Sheet, settled: bool) -> None:
    if seat.error:
        notice("bad", seat.error)
    elif settled:
        notice("good", "Your list is confirmed.", "You can still change it until the division is closed.")
    elif sheet.finished:
        notice(
            "warn", "Your changes are saved as a draft.", "Please confirm them. Until then you show as not finished."
        )
    elif sheet.confirmed is not None:
        notice(
            "warn",
            "The division has changed. Please confirm again.",
            "Your order is kept. Anything new is under “No preference”.",
        )
    else:
        notice(
            "info",
            "Your draft is saved. Confirm it when you are ready." if sheet.revision else "Your list saves as you go.",
        )


def _outcome(seat: Seat, sheet: Sheet) -> None:
    seen = sheet.overview
    assert seen.result
    if seat.error:
        notice("bad", seat.error)
    st.header("Your part")
    if sheet.account:
        show(cards([account_card(sheet.account, compare=True)]))
    else:
        notice("info", "Your ranking is not stored here, so there is no explanation of your own to show.")
    common.whole_result(seat.entry, seen)
    common.gallery(seat.entry, seen)
    if not sheet.account:
        return
    case, bundle = seen.case({sheet.name: sheet.confirmed or ()}), tuple(seen.result.bundles[sheet.name])
    with st.expander("Try your own numbers"):
        own_numbers.true_share(case, sheet.name, bundle)
    panel = st.expander("Details: your proof, drawn", key="proof-panel", on_change="rerun")
    if panel.open:
        with panel:
            st.caption(
                "Copies of your items are paired off with all the items. The top line is your lead in places in your "
                "list. The lower one is your lead in value, for sample numbers that fit your list."
            )
            comparison = against_share(case, sheet.name, bundle)
            show_walk(comparison, named_values(comparison, "Borda" if comparison.necessarily(Assumption.DD) else WORST))

    def consent() -> None:
        with calmly():
            ranking.set_consent(store(), seat.entry, st.session_state["consent"])

    st.session_state["consent"] = sheet.consent
    st.checkbox(
        "The organiser's backup may hold my ranking. The organiser could then read it.",
        key="consent",
        on_change=consent,
    )
