"""A person's offers, gifts and requests, and the motions that wait for their word."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.records.results import Correction, Disposal, Release, Swap, author
from ddfair.household.settling import motions, proposals
from ddfair.household.views import standing
from ddfair.household.views.naming import things
from ddfair.household.views.outcome import Outcome
from ddfair.household.views.overview import Item
from ddfair.names import isolated
from ddfair.ui.family.common import act, succeeded, turn
from ddfair.ui.family.division import heading, tiles
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import literal, notice, say, show, tag

_MOTIONS = {Correction: "A corrected value", Release: "A thing that is being given up", Disposal: "A corrected sale"}


def waiting_notices(own: Outcome) -> None:
    offers = [offer.swap.proposer for offer in own.offers if offer.state == "open" and offer.swap.other == own.name]
    lines = [f"{isolated(proposer)} has made you an offer." for proposer in dict.fromkeys(offers)]
    waiting = (type(motion) for motion in own.overview.motions.values() if own.name not in motion.accepted)
    lines += [f"{_MOTIONS[kind]} is waiting for your answer." for kind in dict.fromkeys(waiting)]
    if lines and st.session_state.get("family-step") != "Swap":
        notice("warn", f"{' '.join(lines)} See “Swap”.")


def swaps(entry: Pass, own: Outcome, ticket: str) -> None:
    waiting = {motion.items for motion in own.overview.motions.values() if isinstance(motion, Release)}
    for items in dict.fromkeys(given.items for given in own.refused if given.items not in waiting):
        notice("info", f"Someone refused to let you give up {things(items, 8)}, so nothing has changed.")
    _motions(entry, own, ticket)
    _open_offers(entry, own, ticket)
    _new_offer(entry, own, ticket)
    if own.overview.kind == "goods":
        _left_overs(entry, own)
    if ended := [offer for offer in reversed(own.offers) if offer.state != "open"]:
        lines = (
            f"{state.capitalize()}: {isolated(swap.proposer)}'s {things(swap.gives, 8)} to {isolated(swap.other)}, "
            f"for {things(swap.gets, 8) or 'nothing'}."
            for _, _, swap, state in ended
        )
        show(heading("Earlier offers"), tag("ul", (tag("li", line) for line in lines), cls="lines"))


def _motions(entry: Pass, own: Outcome, ticket: str) -> None:
    seen = own.overview
    for k, motion in seen.motions.items():
        with st.container(border=True):
            show(heading(_MOTIONS[type(motion)]), tag("p", standing.waiting_motion(seen, motion)))
            if author(motion) == own.name:
                act("Withdraw", partial(proposals.withdraw, store(), entry, k), "It stays yours.", key=k)
                continue
            if isinstance(motion, Release):
                _taking(entry, own, ticket, k, motion)
            say(f"{own.motion_meaning(motion)} If anyone refuses, all stays as it is.")
            if own.name not in motion.accepted:
                with st.container(horizontal=True):
                    answer = partial(proposals.answer, store(), entry, k)
                    label = "Let it be left over" if author(motion) else "Accept the correction"
                    act(label, partial(answer, True), "You have agreed.", key=k)
                    act("Refuse it", partial(answer, False), "You refused it, so all stays as it was.", key=k)


def _taking(entry: Pass, own: Outcome, ticket: str, k: int, given: Release) -> None:
    seen = own.overview
    items = [seen.by_name[name] for name in given.items]
    show(tiles(seen, ticket, items, lambda item: own.places.get(item.name, "")))
    wanted = _choose("Which would you take?", f"take-{k}", items) if items[1:] else list(given.items)
    if wanted:
        say(f"You can take it at its price. {own.money_meaning(Swap(given.person, own.name, tuple(wanted), ()))}")
    act("Take it at its price", partial(motions.take, store(), entry, k, wanted), "It is yours.", key=k)


def _open_offers(entry: Pass, own: Outcome, ticket: str) -> None:
    for k, _, swap, _ in (offer for offer in own.offers if offer.state == "open"):
        mine = swap.proposer == own.name
        with st.container(border=True):
            show(
                heading(f"Your offer to {isolated(swap.other)}" if mine else f"An offer from {isolated(swap.proposer)}")
            )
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
    labels = ("You give", "You get") if seen.kind == "goods" else ("You hand over", "You take on")
    halves = (tag("div", tag("h3", label), side) for label, side in zip(labels, shown, strict=True))
    show(tag("div", halves, cls="sides"))
    lines = filter(None, [own.money_meaning(swap), own.swap_meaning(swap)])
    notice("info", *lines, "Only you can see this note.")


def _new_offer(entry: Pass, own: Outcome, ticket: str) -> None:
    seen = own.overview
    kind = "Things" if seen.kind == "goods" else "Chores"
    show(heading("Offer a swap or a gift" if seen.kind == "goods" else "Ask for a swap, or for help"))
    price = " Under your terms, whoever gets a thing pays its price, even for a gift." * (seen.money == "pay")
    st.caption(f"It takes effect when they accept. Until then you can withdraw it, and nobody else sees it.{price}")
    other = st.selectbox("To", [person for person in seen.shares if person != own.name])
    gives = _choose(f"{kind} of yours", "gives", own.in_own_order(seen.held_by(own.name)))
    gets = _choose(
        f"{kind} of {literal(isolated(other))}'s in return, if any",
        f"gets-{other}",
        own.in_own_order(seen.held_by(other)),
    )
    if gives:
        _meaning(own, ticket, Swap(own.name, other, tuple(gives), tuple(gets)))
    offer = partial(proposals.offer, store(), entry, other, gives, gets)
    act("Send the offer", offer, f"Your offer is waiting for {isolated(other)}. Let them know.", True)


def _left_overs(entry: Pass, own: Outcome) -> None:
    seen = own.overview
    with st.expander("Put things of yours with the left-overs"):
        unwanted = _choose("Things that you no longer want", "release", seen.held_by(own.name))
        if seen.money == "pay" and any(seen.by_name[item].cents for item in unwanted):
            notice("warn", *own.release_meaning(tuple(unwanted)))
        elif unwanted:
            notice("warn", "This takes effect at once.")

        def give_up() -> None:
            made = motions.release(store(), entry, unwanted)
            succeeded(
                "They are left over now." if made else "What has a price is offered to the others. Let them know."
            )

        act("Give them up", give_up, None)
    asked = {request.item: k for k, request in seen.requests.items() if request.person == own.name}
    free = [item for item in seen.claimable if item.name not in asked]
    if free or asked:
        with st.expander("Ask for a left-over", bool(asked)):
            wanted = _choose("Left-overs that you would like after all", "request", free)
            message = "Your request is with the organiser, who can open a further round."
            act("Ask for them", partial(proposals.request, store(), entry, wanted), message)
            for item, k in asked.items():
                with st.container(horizontal=True, vertical_alignment="center"):
                    say(f"You have asked for {isolated(item)}.")
                    act("Withdraw", partial(proposals.withdraw, store(), entry, k), "Your request is withdrawn.", key=k)


def _choose(label: str, key: str, items: Sequence[Item]) -> list[str]:
    names = [item.name for item in items]
    return st.multiselect(label, names, key=f"{key}-{turn()}", placeholder="Choose", select_all=False)
