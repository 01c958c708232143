"""A person's offers, gifts and requests, and the corrections that wait for their word."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from ddfair.explain.words import listing
from ddfair.household.entry.access import Pass
from ddfair.household.records.results import Release, Swap
from ddfair.household.settling import amending, proposals
from ddfair.household.views import wording
from ddfair.household.views.outcome import Outcome
from ddfair.household.views.overview import Item
from ddfair.ui.family.common import act, turn
from ddfair.ui.family.division import heading, tiles
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import literal, notice, say, show, tag


def waiting_notices(own: Outcome) -> None:
    offers = [offer.swap.proposer for offer in own.offers if offer.state == "open" and offer.swap.other == own.name]
    lines = [f"{proposer} has made you an offer." for proposer in dict.fromkeys(offers)]
    if any(own.name not in correction.accepted for correction in own.overview.corrections.values()):
        lines.append("A corrected value is waiting for your answer.")
    if lines and st.session_state.get("family-step") != "Swap":
        notice("warn", f"{' '.join(lines)} See “Swap”.")


def swaps(entry: Pass, own: Outcome, ticket: str) -> None:
    _corrections(entry, own)
    _open_offers(entry, own, ticket)
    _new_offer(entry, own, ticket)
    if own.overview.kind == "goods":
        _left_overs(entry, own)
    if ended := [offer for offer in reversed(own.offers) if offer.state != "open"]:
        lines = (
            f"{state.capitalize()}: {swap.proposer}'s {listing(swap.gives)} to {swap.other}, "
            f"for {listing(swap.gets) or 'nothing'}."
            for _, _, swap, state in ended
        )
        show(heading("Earlier offers"), tag("ul", (tag("li", line) for line in lines), cls="lines"))


def _corrections(entry: Pass, own: Outcome) -> None:
    for k, correction in own.overview.corrections.items():
        with st.container(border=True):
            show(heading("A corrected value"), tag("p", wording.waiting_correction(own.overview, correction)))
            say(own.money_meaning(correction) or "Your own payment would stay the same.")
            if own.name not in correction.accepted:
                with st.container(horizontal=True):
                    act(
                        "Accept the new value",
                        partial(proposals.answer, store(), entry, k, True),
                        "You accepted it.",
                        True,
                        key=k,
                    )
                    act(
                        "Refuse it", partial(proposals.answer, store(), entry, k, False), "The old value stands.", key=k
                    )


def _open_offers(entry: Pass, own: Outcome, ticket: str) -> None:
    for k, _, swap, _ in (offer for offer in own.offers if offer.state == "open"):
        mine = swap.proposer == own.name
        with st.container(border=True):
            show(heading(f"Your offer to {swap.other}" if mine else f"{swap.proposer}'s offer to you"))
            _meaning(own, ticket, swap)
            with st.container(horizontal=True):
                if mine:
                    act("Withdraw", partial(proposals.withdraw, store(), entry, k), "Your offer is withdrawn.", key=k)
                else:
                    act("Accept", partial(proposals.answer, store(), entry, k, True), "The swap is made.", True, key=k)
                    act("Refuse", partial(proposals.answer, store(), entry, k, False), "You refused the offer.", key=k)


def _meaning(own: Outcome, ticket: str, swap: Swap) -> None:
    seen = own.overview
    sides = (swap.gives, swap.gets) if swap.proposer == own.name else (swap.gets, swap.gives)
    shown = (
        tiles(seen, ticket, map(seen.by_name.__getitem__, side), lambda x: own.places.get(x.name, "")) for side in sides
    )
    halves = (tag("div", tag("h3", label), side) for label, side in zip(("You give", "You get"), shown, strict=True))
    show(tag("div", halves, cls="sides"))
    lines = filter(None, [own.money_meaning(swap), own.swap_meaning(swap)])
    notice("info", *lines, "Only you can see this note.")


def _new_offer(entry: Pass, own: Outcome, ticket: str) -> None:
    seen = own.overview
    show(heading("Offer a swap or a gift"))
    price = " Under your terms, whoever gets a thing pays its price, even for a gift." * (seen.money == "pay")
    st.caption(f"It takes effect when they accept. Until then you can withdraw it, and nobody else sees it.{price}")
    other = st.selectbox("To", [person for person in seen.shares if person != own.name])
    gives = _choose("Things of yours", "gives", own.in_own_order(seen.held_by(own.name)))
    gets = _choose(
        f"Things of {literal(other)}'s in return, if any", f"gets-{other}", own.in_own_order(seen.held_by(other))
    )
    if gives:
        _meaning(own, ticket, Swap(own.name, other, tuple(gives), tuple(gets)))
    offer = partial(proposals.offer, store(), entry, other, gives, gets)
    act("Send the offer", offer, f"Your offer is waiting for {other}. Let them know.", True)


def _left_overs(entry: Pass, own: Outcome) -> None:
    seen = own.overview
    with st.expander("Put things of yours with the left-overs"):
        if unwanted := _choose("Things that you no longer want", "release", seen.held_by(own.name)):
            notice("warn", "This takes effect at once.", own.money_meaning(Release(own.name, tuple(unwanted))))
        act("Give them up", partial(amending.release, store(), entry, unwanted), "They are left over now.")
    asked = {request.item: k for k, request in seen.requests.items() if request.person == own.name}
    free = [item for item in seen.held_by(None) if not seen.estate.sold(item.name) and item.name not in asked]
    if free or asked:
        with st.expander("Ask for a left-over", bool(asked)):
            wanted = _choose("Left-overs that you would like after all", "request", free)
            message = "Your request is with the organiser, who can open a further round."
            act("Ask for them", partial(proposals.request, store(), entry, wanted), message)
            for item, k in asked.items():
                with st.container(horizontal=True, vertical_alignment="center"):
                    say(f"You have asked for {item}.")
                    act("Withdraw", partial(proposals.withdraw, store(), entry, k), "Your request is withdrawn.", key=k)


def _choose(label: str, key: str, items: Sequence[Item]) -> list[str]:
    names = [item.name for item in items]
    return st.multiselect(label, names, key=f"{key}-{turn()}", placeholder="Choose", select_all=False)
