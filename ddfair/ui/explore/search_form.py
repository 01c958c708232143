"""What a search for cases is to look for. Find a case and Exercises share it."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

import streamlit as st

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.examples.case_search import Findings, Query, Size
from ddfair.examples.claims import all_claims
from ddfair.explain.claims import claim_label
from ddfair.limits import PAGE_ITEMS, PAGE_PEOPLE
from ddfair.ui.explore.working import curve_menu
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.text import notice

SEARCH_SECONDS = 20


class Draws(NamedTuple):
    noise: float
    seed: int


def ask_query() -> Query:
    kinds = state.one_of("kind", ["goods", "chores"])
    kind = st.segmented_control(
        "Kind", format_func=str.capitalize, required=True, label_visibility="collapsed", **kinds
    )
    claims = {claim.key: claim for claim in all_claims(kind)}
    labels = {key: claim_label(*claim) for key, claim in claims.items()}
    view = state.session().view
    chosen = []
    for name, label, default in (("holds", "Must hold", "exists NDDPR"), ("fails", "Must fail", "exists NecPR")):
        # A claim about goods alone is dropped when the kind changes.
        if isinstance(view.get(name), list):
            view[name] = [key for key in view[name] if str(key) in claims]
        box = state.some_of(name, list(claims), [default])
        keys = st.multiselect(label, format_func=labels.__getitem__, placeholder="Type, as in Nash or EFX", **box)
        chosen.append(tuple(claims[key] for key in keys))
    by_numbers = any(claim.by_numbers for side in chosen for claim in side)
    return Query(chosen[0], chosen[1], kind, curve_menu() if by_numbers else "Borda")


def ask_size(at_most: bool = False) -> Size:
    labels = ("Most people", "Most items") if at_most else ("People", "Items")
    with st.container(horizontal=True, key="two-boxes"):
        people = st.number_input(labels[0], **state.between("people", 1, PAGE_PEOPLE, 3))
        items = st.number_input(labels[1], **state.between("items", 1, PAGE_ITEMS, 6))
    return Size(int(people), int(items))


def ask_draws() -> Draws:
    noise = st.slider("Noise: at 0 everyone agrees", step=0.05, **state.between("noise", 0.0, 1.0, 0.3))
    seed = st.number_input("Seed", **state.between("seed", 0, 10**9, 0))
    return Draws(noise, int(seed))


def another_button(label: str, draws: Draws) -> None:
    st.button(label, on_click=state.session().view.update, args=[{"seed": (draws.seed + 1) % 10**9}])


def search(slot: str, key: Hashable, work: Callable[[Deadline], Findings]) -> Findings | None:
    """What the search found. None while it runs or if it was refused, which this then shows."""
    running = jobs.job(slot, key, work, True, SEARCH_SECONDS)
    if not running.done.is_set():
        jobs.await_job(running, "Searching.", "Stop")
        return None
    try:
        findings = running.result or Findings()
    except InputError as error:
        notice("bad", str(error))
        return None
    if not findings.complete:
        st.button("Search again", on_click=jobs.forget, args=[slot])
    return findings
