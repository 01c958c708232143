"""The result on the Divide page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from ddfair.explain import division as words
from ddfair.explain.accounts import account
from ddfair.explain.glossary import assumption_sentence, definition, plain_name
from ddfair.fairness.criteria import FINDABLE, for_kind
from ddfair.model import Frozen, Instance
from ddfair.rules.recommended.division import Division
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import account_card, cards, reasons_tag
from ddfair.ui.shared.case_form import field
from ddfair.ui.shared.text import chips, notice, say, show, table_tag, tag
from ddfair.workspace.answers import Answer, first_answer, full_answer
from ddfair.workspace.draft import RECOMMENDED, TURNS, Draft

_WAYS = {RECOMMENDED: "Recommended", TURNS: "Take turns", "NDDPR": "Ask for a guarantee"}
SEARCH_SECONDS = 30


def choose_method() -> None:
    draft = state.session().draft

    def change(draft: Draft, method: str) -> Draft:
        return replace(draft, method=method)

    way = field("way", draft.method if draft.method in _WAYS else "NDDPR", change, partial(state.edit, redraw=False))
    st.segmented_control(
        "How to divide",
        _WAYS,
        format_func=_WAYS.__getitem__,
        required=True,
        label_visibility="collapsed",
        wrap=True,
        **way,
    )
    if draft.method in FINDABLE:
        asked = field("guarantee", for_kind(draft.method, "goods"), change, partial(state.edit, redraw=False))
        st.selectbox(
            "The guarantee for everyone", ["NDDPR", "NDDEF", "NecPR", "NecEF"], format_func=plain_name, **asked
        )


def current_answer() -> tuple[Answer, bool]:
    """The best answer so far, and whether it is final. While work goes on, this shows its progress."""
    draft = state.session().draft
    case, searching = draft.case, draft.method in FINDABLE
    assert case
    running = jobs.job(
        "answer",
        (case, case.agents, case.items, draft.method, draft.seed),
        partial(full_answer, case, draft.method, draft.seed),
        quick=draft.method != RECOMMENDED or len(case.items) <= 14,
        seconds=SEARCH_SECONDS if searching else float("inf"),
    )
    with st.container(key="progress"):
        if not (done := running.done.is_set()):
            label = "Searching." if searching else "A first answer, which may still improve."
            jobs.await_job(running, label, "Cancel" if searching else "")
    return (running.result if done else None) or first_answer(case, draft.method, draft.seed), done


def show_answer(draft: Draft, answer: Answer, done: bool) -> None:
    case, division = draft.case, answer.division
    assert case
    if division:
        sure = not max(division.shortfalls.values())
        further = " ".join(words.further_guarantees(case, division)) if done else ""
        lines = [further, words.draw_sentence(division), words.set_aside_warning(draft.aside) if draft.aside else ""]
        notice("good" if sure else "warn", words.headline(case, division), " ".join(filter(None, lines)) or " ")
        accounts = (account(case, division.allocation, agent) for agent in case.agents)
        show(cards(account_card(told, len(case.agents) <= 3) for told in accounts))
        say(assumption_sentence(case.kind), quiet=True)
    elif answer.reasons:
        notice("warn", "No division can give that guarantee.", "“Recommended” gives the closest one.")
    elif done:
        stopped = "was cancelled" if not answer.finding or answer.finding.method == "cancelled" else "ran out of time"
        notice("info", f"The search {stopped}, so the answer is unknown.", "Such a division may or may not exist.")
        st.button("Search again", on_click=jobs.forget, args=["answer"])
    if answer.picks:
        picks = chips((f"{turn}. {pick.agent}: {pick.item}", "") for turn, pick in enumerate(answer.picks, 1))
        show(tag("h3", "The picks, in order"), picks)
    if answer.reasons:
        title = "Why a fair share cannot be certain for everyone" if division else "Why not"
        show(tag("h3", title), reasons_tag(answer.reasons))


def show_details(case: Instance, answer: Answer, seed: int) -> None:
    """The one place on this page for mathematical terms."""
    if answer.finding:
        say(f"{answer.finding.criterion}: {answer.finding.status}, by {answer.finding.method}.")
    if division := answer.division:
        _division_details(case, division, seed)
    with st.container(horizontal=True):
        if st.button("See the proof as walks", icon=":material/show_chart:"):
            state.go_to("walks", source="result", utility="Worst case")
        if st.button("Change it by hand", icon=":material/fact_check:"):
            state.edit(lambda draft: replace(draft, board=Frozen()))
            state.go_to("check")


def _division_details(case: Instance, division: Division, seed: int) -> None:
    show(
        table_tag(
            "Criteria that hold", ["Holds", "Meaning"], ([n, definition(n, case.kind)] for n in division.guarantees)
        )
    )
    show(table_tag("Shortfalls", ["Agent", "Shortfall"], ([a, str(s)] for a, s in division.shortfalls.items())))
    proved = "is proved" if division.optimal else "is not proved"
    say(f"The largest shortfall {proved} to be the smallest possible. The seed is {seed}.", quiet=True)
