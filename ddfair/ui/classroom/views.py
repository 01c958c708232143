"""The parts of the Classroom page."""

from dataclasses import replace

import streamlit as st

from ddfair.api import find_within
from ddfair.charts.census import census_figure
from ddfair.charts.replay import replay_figure
from ddfair.errors import InputError
from ddfair.examples.census import census
from ddfair.examples.random_cases import random_case
from ddfair.examples.reduction import cover_in, read_triples, reduce_cover
from ddfair.examples.worked import Lesson
from ddfair.explain.plain_names import plain_title
from ddfair.explain.walks import sides_sentence
from ddfair.explain.words import listing
from ddfair.fairness.criteria import for_kind, ladder
from ddfair.fairness.verdicts import holds
from ddfair.limits import PAGE_ITEMS, PAGE_PEOPLE
from ddfair.model import Allocation, Frozen, Instance, make_allocation, owners_in
from ddfair.rules.paper.round_robin import take_turns
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import lists_tag, reasons_tag
from ddfair.ui.shared.plots import chart
from ddfair.ui.shared.text import chips, notice, say, show, tag
from ddfair.ui.walks.comparison import compared, push_walk, sides_of
from ddfair.ui.walks.utility import choose_utility
from ddfair.workspace.draft import draft_of

SEARCH_SECONDS = 60
_TRIPLES = {3: "1 2 3", 6: "1 2 3\n2 4 5\n4 5 6", 9: "1 2 3\n3 4 7\n4 5 6\n7 8 9"}


def lesson_view(lesson: Lesson) -> None:
    case = lesson.case
    allocation = make_allocation(case, lesson.bundles)
    comparison = compared(case, allocation, lesson.person, lesson.rival)
    left, right = st.columns([4, 7], gap="medium")
    with left:
        verdicts = [(name, holds(case, allocation, name)) for name in lesson.criteria]
        marks = chips(
            (f"{'✓' if met else '✗'} {plain_title(name, case.kind)} ({name})", "good" if met else "bad")
            for name, met in verdicts
        )
        show(tag("h3", f"{lesson.source}: {lesson.title}"), lists_tag(case, allocation), marks if verdicts else "")
        say(lesson.shows)
        notice("info", f"Ask the class: {lesson.question}")
        with st.container(horizontal=True):
            open_button("Edit this example", case, allocation)
            open_button("Move its items", case, allocation, "check")
        menu, details = st.container(), st.container()
        with menu:
            key = f"utility {lesson.source}"
            utility = choose_utility(case, lesson.person, comparison, details, key, lesson.utility)
    with right:
        question = f"In {lesson.person}'s eyes. {sides_sentence(comparison)}"
        push_walk(comparison, utility, sides_of(lesson.person, lesson.rival), question)


def open_button(label: str, case: Instance, allocation: Allocation | None = None, page: str = "divide") -> None:
    if st.button(label):
        state.open_draft(replace(draft_of(case), board=Frozen(owners_in(allocation or {}))))
        state.go_to(page, source="hand")


def replay_view(case: Instance) -> None:
    picks = take_turns(case)[1]
    view = state.session().view
    left, right = st.columns([5, 6], gap="medium")
    with left:
        made = st.slider("Picks made", **state.between("picks", 0, max(1, len(picks)), 0))
        with st.container(horizontal=True):
            st.button("Back", on_click=view.update, args=[{"picks": made - 1}], disabled=not made)
            st.button(
                "Next pick",
                type="primary",
                on_click=view.update,
                args=[{"picks": made + 1}],
                disabled=made >= len(picks),
            )
        held = {a: (*case.promised.get(a, ()), *(p.item for p in picks[:made] if p.agent == a)) for a in case.agents}
        show(lists_tag(case, held, strike=True))
        if 0 < made <= len(picks):
            notice("info", f"Pick {made}: {picks[made - 1].agent} takes {picks[made - 1].item}.")
    with right:
        chart(replay_figure(case, picks[:made]), "Each person's L walk so far", "replay")
        rule = "Chores are compared worst first, so each new pick redraws the start of its walk. " * (
            case.kind == "chores"
        )
        st.caption(
            f"Each pick adds steps to that person's walk against a fair share. {rule}A dip below zero is a risk."
        )


def census_view(case: Instance) -> None:
    left, right = st.columns([1, 3], gap="medium")
    names = {"PR": "Proportionality", "EF": "Envy"}
    family = left.radio("Colour by", format_func=names.__getitem__, **state.one_of("family", list(names)))
    running = jobs.job(
        "census", (case, case.agents, case.items, family), lambda deadline: census(case, family, deadline), True
    )
    with right:
        try:
            if not running.done.is_set():
                jobs.await_job(running, "Judging every allocation.")
                return
            entries = running.result or []
        except InputError as error:
            notice("warn", str(error))
            return
        figure = census_figure(entries, ladder(family, case.kind))
        key = f"census-{hash((case, case.agents, case.items, family))}"
        points = chart(figure, "All allocations", key, on_select="rerun", selection_mode="points").selection.points
    with left:
        st.caption(
            f"Each of the {len(entries):,} points is an allocation, marked by the strongest criterion that it meets. "
            "A Borda share of 1 is an exact share of the levels. Points are spread a little. Click one to open it."
        )
        if points and (position := points[0].get("customdata")) in range(len(entries)):
            show(lists_tag(case, entries[position].allocation))
            open_button("Check this allocation", case, entries[position].allocation, "check")


def reduction_view() -> None:
    left, right = st.columns([1, 2], gap="medium")
    with left:
        st.markdown("Can some of these triples cover every element exactly once? Appendix C turns that into NDDEF.")
        elements = st.segmented_control("Elements", required=True, **state.one_of("elements", [3, 6, 9], 6))
        text = st.text_area(
            "Triples, one on each line", height=130, **state.of_type(f"triples {elements}", _TRIPLES[elements])
        )
        st.button("Build and solve", on_click=jobs.forget, args=["reduction"])
        st.caption(
            "Each triple has three agents T and three dummies d. Items m are the elements, and x are spares for unused "
            "triples. Agent S, with s and z, is our addition: without it a triple can mix m and x items free of envy."
        )
    with right:
        try:
            triples = read_triples(text, elements)
        except InputError as error:
            notice("bad", str(error))
            return
        case = reduce_cover(elements, triples)
        running = jobs.job(
            "reduction", case, lambda deadline: find_within(case, "NDDEF", deadline), True, SEARCH_SECONDS
        )
        if not running.done.is_set():
            jobs.await_job(running, "Searching.", "Cancel")
        found = running.result
        if found and found.allocation:
            cover = listing(f"{{{a}, {b}, {c}}}" for a, b, c in cover_in(found.allocation, triples))
            notice(
                "good",
                f"An NDDEF allocation exists ({found.method}). The triples that hold m items are a cover: {cover}.",
            )
        elif found and found.status == "impossible":
            notice("warn", f"No NDDEF allocation exists ({found.method}), so there is no exact cover.")
        elif running.done.is_set():
            notice("info", "The search was stopped, so the answer is unknown.")
        show(lists_tag(case, (found and found.allocation) or {}, most=11))
        open_button("Open in Divide", case, found.allocation if found else None)


def random_view() -> None:
    left, right = st.columns([1, 2], gap="medium")
    with left:
        first, second = st.columns(2)
        people = first.number_input("People", **state.between("people", 1, PAGE_PEOPLE, 3))
        items = second.number_input("Items", **state.between("items", 1, PAGE_ITEMS, 6))
        noise = st.slider("Noise: at 0 everyone agrees", step=0.05, **state.between("noise", 0.0, 1.0, 0.3))
        kind = st.segmented_control("Kind", required=True, **state.one_of("kind", ["goods", "chores"]))
        seed = st.number_input("Seed", **state.between("seed", 0, 10**9, 0))
    case = random_case(int(people), int(items), noise, int(seed), kind)
    with right:
        name = for_kind("NDDPR", case.kind)
        running = jobs.job("random", case, lambda deadline: find_within(case, name, deadline), True, SEARCH_SECONDS)
        if not running.done.is_set():
            jobs.await_job(running, "Searching.", "Cancel")
        found = running.result
        show(lists_tag(case, (found and found.allocation) or {}, most=12))
        if found:
            notice("good" if found.allocation else "warn", f"{name}: {found.status}, by {found.method}.")
            show(reasons_tag(found.reasons))
        with st.container(horizontal=True):
            st.button("Another", type="primary", on_click=state.session().view.update, args=[{"seed": seed + 1}])
            open_button("Open in Divide", case)
