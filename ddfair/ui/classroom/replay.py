"""Round-robin, pick by pick, and the verdict on where it ends."""

import streamlit as st

from ddfair.charts.replay import replay_figure
from ddfair.explain import existence
from ddfair.explain.walks import level_sentence
from ddfair.fairness.criteria import for_kind
from ddfair.fairness.relations import against_share
from ddfair.model import Instance
from ddfair.ui.drawing import chart
from ddfair.ui.shared import state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.text import notice, show
from ddfair.workspace.answers import Answer, first_answer
from ddfair.workspace.draft import TURNS

# The most people whose failing walk gets a sentence.
NAMED = 4


def replay_view(case: Instance) -> None:
    answer, view = first_answer(case, TURNS, 0), state.session().view
    picks = answer.picks
    left, right = st.columns([5, 6], gap="medium")
    with left:
        made = st.slider("Picks made", **state.between("picks", 0, max(1, len(picks)), 0))
        finished = made >= len(picks)
        with st.container(horizontal=True):
            st.button("Back", on_click=view.update, args=[{"picks": made - 1}], disabled=not made)
            st.button("Next pick", type="primary", on_click=view.update, args=[{"picks": made + 1}], disabled=finished)
        held = {a: (*case.promised.get(a, ()), *(p.item for p in picks[:made] if p.agent == a)) for a in case.agents}
        show(lists_tag(case, held, strike=True))
        if 0 < made <= len(picks):
            notice("info", f"Pick {made}: {picks[made - 1].agent} takes {picks[made - 1].item}.")
        if finished:
            _verdict(case, answer)
    with right:
        chart(replay_figure(case, held, finished), "Each person's L walk so far", "replay")
        if case.kind == "goods":
            rule = "It fails if it dips below zero, or if that person ends with too few items."
        else:
            rule = (
                "Chores are compared worst first, so each new pick redraws the start of its walk. It fails if it ends "
                "up dipping below zero, or with too many chores."
            )
        st.caption(f"Each pick adds steps to that person's walk against a fair share. {rule}")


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
