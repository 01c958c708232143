"""Whose walk is open, against what, and in which division."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.charts.walks import level_heights
from ddfair.explain.plain_names import pair_verdict, rung_of
from ddfair.explain.walks import question_sentence
from ddfair.fairness.relations import Comparison, against_share
from ddfair.model import Allocation, Frozen, Instance, owners_in
from ddfair.ui import drawing
from ddfair.ui.check.board import TONES
from ddfair.ui.shared import state
from ddfair.ui.shared.text import chips, show, tag
from ddfair.ui.walks.comparison import compared, sides_of
from ddfair.ui.walks.utility import CURVED
from ddfair.workspace.answers import Answer, shortest
from ddfair.workspace.numbers import WORST
from ddfair.workspace.rows import OPENED, Opened

SHARE, ANY_TWO = -1, -2
STYLE = Path(__file__).with_name("page.css")


def by_hand() -> bool:
    current = state.session()
    return bool(current.draft.board) and current.view.get("source") == "hand"


def settle_view(case: Instance, allocation: Allocation, done: bool) -> None:
    """Open on the walk that shows most, and write that into the view so that it stays put while the case is edited.

    So a link to this page always names a person and a utility, unless it is of the first version. Those links leave
    out the first person and Borda.
    """
    current = state.session()
    view, linked = current.view, current.by_link
    before, chosen = dict(view), view.get("person") in case.agents
    # Coming back to the same division finds the page as it was left.
    fresh = current.by_menu and st.session_state.get("walked") != (case, allocation)
    st.session_state["walked"] = case, allocation
    if not linked and (fresh or not chosen) and (short := shortest(case, allocation)):
        if not chosen or rung_of(against_share(case, view["person"], allocation[view["person"]])) < 2:
            view.update(person=short, rival=SHARE, utility=WORST)
    elif not chosen:
        view["person"] = case.agents[0] if linked else _most_telling(case, allocation)
    view.setdefault("utility", "Borda" if linked else CURVED)
    # The full answer may leave someone else short than the first one did.
    current.by_menu &= not done
    if view != before:
        st.rerun()


def _most_telling(case: Instance, allocation: Allocation) -> str:
    """Someone whose walk steps down and stays up, if there is such a person."""
    return max(case.agents, key=lambda agent: rung_of(against_share(case, agent, allocation[agent])))


def everyone(case: Instance, allocation: Allocation) -> None:
    view = state.session().view
    people: list[dict[str, Any]] = []
    for agent in case.agents:
        comparison = against_share(case, agent, allocation[agent])
        rung = rung_of(comparison)
        verdict = pair_verdict(rung, "PR", case.kind)
        people.append({"name": agent, "verdict": verdict, "tone": TONES[rung], "levels": level_heights(comparison)})

    def opened(message: dict[str, Any]) -> None:
        if type(person := message.get("person")) is int and person in range(len(case.agents)):
            view.update(person=case.agents[person], rival=SHARE)

    heights = [height for person in people for height in person["levels"]]
    data = {"people": people, "open": case.agents.index(view["person"]), "low": min(heights), "high": max(heights)}
    drawing.mount(Path(__file__).with_name("everyone.js"), "everyone", data, opened)


class Choice(NamedTuple):
    agent: str
    comparison: Comparison
    sides: tuple[str, str]
    question: str = ""


def choose_comparison(case: Instance, allocation: Allocation, details: DeltaGenerator) -> Choice:
    """The menus for any two bundles go into `details`."""
    agent = st.selectbox("In the eyes of", **state.one_of("person", case.agents))
    labels = {SHARE: "A fair share"} | {k: f"{other}'s bundle" for k, other in enumerate(case.agents) if other != agent}
    labels[ANY_TWO] = "Any two bundles"
    rival = st.selectbox("Compared with", format_func=labels.__getitem__, **state.one_of("rival", list(labels)))
    if rival == ANY_TWO:
        order, (left, right) = case.rankings[agent].order, details.columns(2)
        others = [item for item in order if item not in allocation[agent]]
        x = left.multiselect("Bundle X", **state.some_of("x", order, allocation[agent]))
        y = right.multiselect("Bundle Y", **state.some_of("y", order, others[:2]))
        return Choice(agent, Comparison(case.rankings[agent], case.kind, tuple(x), tuple(y)), ("X", "Y"))
    other = None if rival == SHARE else case.agents[rival]
    comparison = compared(case, allocation, agent, other)
    return Choice(agent, comparison, sides_of(agent, other), question_sentence(comparison, agent, other))


def choose_source(answer: Answer, allocation: Allocation, opened: Opened | None) -> None:
    def changed() -> None:
        current = state.session()
        current.view["source"] = source = st.session_state["walk-source"]
        if source == "hand" and not current.draft.board:
            _hold_by_hand(allocation)

    sources = {"result": "Divide's result" if answer.division else "Taking turns", "hand": "Held by hand"}
    source = "hand" if by_hand() else "result"
    if opened:
        source, sources[OPENED] = OPENED, opened.title
    held = state.hold("walk-source", source)
    st.selectbox("Division", sources, format_func=sources.__getitem__, on_change=changed, **held)


def guard_hand_made(allocation: Allocation) -> bool:
    """Where a move would replace a hand-made division that is not on screen, ask first. Returns whether it asked."""
    current = state.session()
    if by_hand() or current.draft.board in ({}, owners_in(allocation)):
        return False
    st.caption("You have another division, made by hand. Which one do you want to move items in?")
    st.button("The one that I made", on_click=current.view.update, args=[{"source": "hand"}])
    st.button("This one, in its place", on_click=_hold_by_hand, args=[allocation])
    for person, bundle in allocation.items():
        show(tag("div", tag("b", tag("bdi", person)), chips((item, "") for item in bundle), cls="list-row"))
    return True


def _hold_by_hand(allocation: Allocation) -> None:
    state.edit(lambda draft: replace(draft, board=Frozen(owners_in(allocation))))
    state.session().view["source"] = "hand"
