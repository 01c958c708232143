"""Round-robin, pick by pick, as the proof of Theorem 5.1, and the verdict on where it ends."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.charts.replay import replay_figure
from ddfair.examples import proof
from ddfair.explain import existence
from ddfair.explain.walks import level_sentence
from ddfair.fairness.criteria import for_kind
from ddfair.fairness.relations import against_share
from ddfair.model import Allocation, Instance
from ddfair.rules.paper.round_robin import Pick
from ddfair.ui.drawing import chart
from ddfair.ui.shared import state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.text import chips, notice, show, tag
from ddfair.workspace.answers import Answer, turns_answer

# The most people whose failing walk gets a sentence, and the most picks whose order is written out.
NAMED, SHOWN_PICKS = 4, 24


def replay_view(case: Instance) -> None:
    left, right = st.columns([5, 6], gap="medium")
    answer, finished, _ = replay(case, left, right, "picks")
    if finished:
        with left:
            _verdict(case, answer)


def replay(
    case: Instance, left: DeltaGenerator, right: DeltaGenerator, key: str, telling: bool = True
) -> tuple[Answer, bool, bool]:
    """The controls and the walks. Returns the outcome, whether all picks are made, and whether it reverses.

    Unless it is `telling`, nothing says or marks how it will end.
    """
    view = state.session().view
    with left:
        if proof.applies(case):
            show(chips(_condition_chip(condition, telling) for condition in proof.conditions(case)))
        lists = st.container()
    with right:
        controls = st.container(horizontal=True, vertical_alignment="center")
        buttons = controls.container(horizontal=True, width="content")
        balanced = not controls.toggle("Plain round-robin: never reverse", **state.switch(f"{key} plain", False))
        answer = turns_answer(case, balanced)
        picks = answer.picks
        made = min(view[key], len(picks)) if type(view.get(key)) is int and view[key] > 0 else 0
        finished = made == len(picks)
        for label, to in (("Back", made - 1), ("Next pick", made + 1), ("All picks", len(picks))):
            over = to == made or not 0 <= to <= len(picks)
            buttons.button(label, on_click=view.update, args=[{key: to}], disabled=over)
        held = {a: (*case.promised.get(a, ()), *(p.item for p in picks[:made] if p.agent == a)) for a in case.agents}
        proved = telling and proof.applies(case) and all(condition.holds for condition in proof.conditions(case))
        reached = proof.checkpoints(case, held) if proved else {}
        bounds = {agent: [point.bound for point in points] for agent, points in reached.items()}
        chart(replay_figure(case, held, finished, bounds, telling), "Each person's L walk so far", "replay")
        st.caption(_rule(case, proved and made > 0))
    with lists:
        _picks(case, held, picks, made)
    return answer, finished, balanced


def _condition_chip(condition: proof.Condition, telling: bool) -> tuple[str, str]:
    if not telling:
        return condition.question, ""
    return (f"✓ {condition.text}", "good") if condition.holds else (f"✗ {condition.text}", "bad")


def _picks(case: Instance, held: Allocation, picks: Sequence[Pick], made: int) -> None:
    order = " ".join(pick.agent for pick in picks[:SHOWN_PICKS]) + " …" * bool(picks[SHOWN_PICKS:])
    last = f" Pick {made}: {picks[made - 1].agent} takes {picks[made - 1].item}." if made else ""
    show(lists_tag(case, held, strike=True), tag("p", f"The order is {order}.", tag("b", last), role="status"))


def _rule(case: Instance, proved: bool) -> str:
    if proved:
        n = len(case.agents)
        return (
            f"With the reversal, the i-th walk is at least n(n − 1)/2 = {proof.bound(n, 1, 1)} after each odd round, "
            f"and n(i − 1) = {n}(i − 1) after each even one. That is enough to keep it from dipping in the next."
        )
    if case.kind == "goods":
        rule = "It fails if it dips below zero, or if that person ends with too few items."
    else:
        rule = (
            "Chores are compared worst first, so each new pick redraws the start of its walk. It fails if it ends "
            "up dipping below zero, or with too many chores."
        )
    return f"Each pick adds steps to that person's walk against a fair share. {rule}"


def _verdict(case: Instance, answer: Answer) -> None:
    name, division = for_kind("NDDPR", case.kind), answer.division
    assert division
    if answer.meets(name):
        notice("good", existence.met_sentence(case, name), "No walk fails.")
        return
    short = [agent for agent, shortfall in division.shortfalls.items() if shortfall]
    lines = [f"{a}: {level_sentence(against_share(case, a, division.allocation[a]))}" for a in short[:NAMED]]
    lines += [f"The walks of {len(short) - NAMED} more fail too."] * (len(short) > NAMED)
    if answer.reasons:
        lines.append(f"{existence.impossible_sentence(case, name)} {answer.reasons[0]}")
    notice("warn", f"This division is not {name}.", *lines)
