"""The paper in order, one screen a step. It keeps to its own cases, so the visitor's stays as it is."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.charts.gaps import gaps_figure
from ddfair.charts.simulation import sweeps_figure
from ddfair.examples import tour
from ddfair.examples.tour import STEPS, Reveal, Step
from ddfair.explain.walks import sides_sentence
from ddfair.hosting.capacity import SIMULATIONS
from ddfair.model import make_allocation
from ddfair.notation import listing
from ddfair.simulation import engine
from ddfair.simulation.experiments import of_plan
from ddfair.simulation.plan import NOISE_LEVELS, Cell
from ddfair.ui import drawing
from ddfair.ui.check.board import show_board
from ddfair.ui.classroom.lesson import moved
from ddfair.ui.classroom.replay import replay
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.text import notice, show, tag
from ddfair.ui.walks.comparison import compared, push_walk, sides_of
from ddfair.ui.walks.utility import kept_utility

SLUGS = [step.slug for step in STEPS]
# What a step draws, in a narrow column and a wide one, gives the way to work its answer out, once there is one.
Judge = Callable[[], Reveal] | None


def tour_view() -> None:
    view = state.session().view
    number = SLUGS.index(view["step"]) if view.get("step") in SLUGS else 0
    step = STEPS[number]
    _navigation(number)
    left, right = st.columns([4, 7], gap="medium")
    with left:
        show(tag("p", step.setting))
    drawn = {"assumption": _assumption, "round-robin": _round_robin, "experiment": _experiment}
    judge = drawn.get(step.slug, _lesson)(step, left, right)
    with left:
        _question(step, judge)


def _navigation(number: int) -> None:
    view = state.session().view

    def turn(by: object) -> None:
        if by in (-1, 1) and isinstance(by, int):
            now = SLUGS.index(view["step"]) if view.get("step") in SLUGS else 0
            view["step"] = SLUGS[min(max(0, now + by), len(SLUGS) - 1)]

    titles = {step.slug: f"{k}. {step.source}: {step.title}" for k, step in enumerate(STEPS, 1)}
    with st.container(horizontal=True, vertical_alignment="center", key="tour-steps"):
        st.selectbox(
            "Step", format_func=titles.__getitem__, label_visibility="collapsed", **state.one_of("step", SLUGS)
        )
        guess = f"guess {SLUGS[number]}"
        st.button("Ask again", on_click=view.pop, args=[guess, None], disabled=guess not in view)
        st.button("← Previous", on_click=turn, args=[-1], disabled=not number)
        st.button("Next →", on_click=turn, args=[1], disabled=number == len(STEPS) - 1)
    with st.container(key="tour-keys"):
        drawing.mount(Path(__file__).with_name("keys.js"), "keys", {}, lambda message: turn(message.get("turn")))


def _is_revealed(step: Step) -> bool:
    """Until then, nothing on the screen may give the step's answer away."""
    return state.session().view.get(f"guess {step.slug}") in ("yes", "no", "skip")


def _question(step: Step, judge: Judge) -> None:
    view, key = state.session().view, f"guess {step.slug}"
    show(tag("p", tag("b", step.question)))
    if not _is_revealed(step):
        view.pop(f"{key} was", None)
        with st.container(horizontal=True):
            for label, guess in (("Yes", "yes"), ("No", "no"), ("Just reveal", "skip")):
                st.button(
                    label, on_click=view.update, args=[{key: guess}], type="tertiary" if guess == "skip" else "primary"
                )
        return
    if judge:
        answer = judge()
        # Once a change has turned the answer, the guess was about something else.
        turned = view.setdefault(f"{key} was", answer.yes) != answer.yes
        said = "" if turned or view[key] == "skip" else f" You said {view[key]}."
        notice(
            "good" if answer.yes else "warn",
            f"{'Yes' if answer.yes else 'No'}.{said}",
            " ".join(answer.lines),
            step.moral,
        )


def _assumption(step: Step, left: DeltaGenerator, right: DeltaGenerator) -> Judge:
    power = left.slider("The curve: u = level to this power", step=0.25, **state.between("tour power", 0.25, 3.0, 0.5))
    gaps = tour.power_gaps(power)
    with right:
        drawing.chart(gaps_figure(gaps, "Gap in utility"), "The gaps of this utility, from the top down", "gaps")
        st.caption(
            "The paper is Segal-Halevi, Hassidim and Aziz, “Fair Allocation with Diminishing Differences”, "
            "JAIR 67 (2020). The arrow keys turn the pages."
        )
    return partial(tour.has_dd, gaps)


def _round_robin(step: Step, left: DeltaGenerator, right: DeltaGenerator) -> Judge:
    chosen = left.pills(
        "The case",
        required=True,
        label_visibility="collapsed",
        wrap=True,
        **state.one_of("tour case", list(tour.REPLAYED)),
    )
    case = tour.REPLAYED[chosen]
    return partial(tour.turns_work, case, replay(case, left, right, "tour picks", _is_revealed(step))[2])


def _experiment(step: Step, left: DeltaGenerator, right: DeltaGenerator) -> Judge:
    plan = tour.EXPERIMENT
    noise = left.select_slider("The noise", **state.one_of("tour noise", NOISE_LEVELS, 0.5))
    running = jobs.job("tour", plan, partial(engine.run, plan, None, None), lane=SIMULATIONS)
    with right:
        if not (running.done.is_set() and running.result):
            jobs.await_job(running, f"Running {plan.trials:,} trials at each noise.")
            return None
        rows: list[dict[str, Any]] = engine.rows(plan, running.result)
        experiment = of_plan(plan, rows, Cell(plan.cells[0].items_each, noise))
        measures = ["recall", "precision"] if _is_revealed(step) else ["recall"]
        figure = sweeps_figure([experiment], measures=measures)
        drawing.chart(figure, f"The {listing(measures)} at each noise", "curves")
        st.page_link(state.page_file("simulations"), label="The whole experiment is on Simulations")
    return partial(tour.nddpr_is_safe, rows, noise)


def _lesson(step: Step, left: DeltaGenerator, right: DeltaGenerator) -> Judge:
    assert step.lesson and step.judge
    lesson, view, key = step.lesson, state.session().view, f"tour owners {step.slug}"
    case, original = lesson.case, make_allocation(lesson.case, lesson.bundles)
    allocation = moved(case, view.get(key)) or original
    walked = not any(name.endswith("PE") for name in lesson.criteria)
    with left:
        show(lists_tag(case, allocation))
    with right:
        with st.container(horizontal=True, vertical_alignment="center"):
            moving = not walked or st.toggle("Move the items", **state.switch(f"tour moving {step.slug}", False))
            if allocation != original:
                st.button("Put them back", on_click=view.pop, args=[key, None], type="tertiary")
        if moving:
            show_board(case, allocation, lambda to: view.update({key: [case.agents.index(to[x]) for x in case.items]}))
        else:
            comparison = compared(case, allocation, lesson.person, lesson.rival)
            start = step.asking_utility if step.asking_utility and not _is_revealed(step) else lesson.utility
            utility = kept_utility(comparison, f"tour utility {step.slug}", start)
            about = f"In {lesson.person}'s eyes. {sides_sentence(comparison)}"
            sides = sides_of(lesson.person, lesson.rival)
            push_walk(comparison, utility, sides, about, "mark" if _is_revealed(step) else "nothing")
    return partial(step.judge, lesson, allocation)
