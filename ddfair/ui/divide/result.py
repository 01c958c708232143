"""The result on the Divide page."""

from dataclasses import replace
from functools import partial

import streamlit as st
from markupsafe import Markup

from ddfair.explain import division as words
from ddfair.explain.accounts import Account, account
from ddfair.explain.glossary import assumption_sentence, definition, first_choices_sentence, plain_name
from ddfair.explain.summary import summarise
from ddfair.fairness.criteria import FINDABLE, for_kind
from ddfair.model import Instance, Kind
from ddfair.rules.recommended.division import Division
from ddfair.ui.divide.painted import show_part
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import account_card, cards, exactly, left_over_card
from ddfair.ui.shared.case_form import field
from ddfair.ui.shared.text import chips, say, show, table_tag, tag
from ddfair.workspace.answers import (
    Answer,
    division_title,
    first_answer,
    full_answer,
    is_quick,
    question,
    shortest,
    shown_allocation,
)
from ddfair.workspace.draft import RECOMMENDED, TURNS, Draft
from ddfair.workspace.numbers import WORST

_WAYS = {RECOMMENDED: "Recommended", TURNS: "Take turns", "NDDPR": "Ask for a guarantee"}
_GUARANTEES = "NDDPR", "NDDEF", "NecPR", "NecEF"
SEARCH_SECONDS = 30
# Items that the sentence about the draw names.
NAMED = 6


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
        names = {name: f"{plain_name(name)} ({for_kind(name, draft.kind)})" for name in _GUARANTEES}
        st.selectbox("The guarantee for everyone", names, format_func=names.__getitem__, **asked)
    if draft.method == RECOMMENDED:
        drawing = field(
            "first choices",
            draft.first_choices,
            lambda draft, on: replace(draft, first_choices=on),
            partial(state.edit, redraw=False),
        )
        st.toggle("First choices by draw", **drawing)
        if draft.first_choices:
            st.caption(f"{first_choices_sentence()} The rest is then divided as fairly as that allows.")
        if draft.first_choices and draft.aside:
            st.caption("Where a first choice is set aside, the next choice counts as the first in this draw.")


def current_answer() -> tuple[Answer, bool]:
    """The best answer so far, and whether it is final. While work goes on, this shows its progress."""
    draft = state.session().draft
    case, searching = draft.case, draft.method in FINDABLE
    assert case
    running = jobs.job(
        "answer",
        (case, case.agents, case.items, draft.method, draft.seed, draft.first_choices),
        partial(full_answer, case, draft.method, draft.seed, first_choices=draft.first_choices),
        quick=is_quick(draft),
        seconds=SEARCH_SECONDS if searching else float("inf"),
    )
    with st.container(key="progress"):
        if not (done := running.done.is_set()):
            label = "Searching." if searching else "A first answer, which may still improve."
            jobs.await_job(running, label, "Cancel" if searching else "")
    return (running.result if done else None) or first_answer(case, draft.method, draft.seed, draft.first_choices), done


def show_division(draft: Draft, answer: Answer, done: bool) -> None:
    case, division = draft.case, answer.division
    assert case
    number = show_part("division", division_tag(draft, answer, done))
    if division and type(number) is int and number in range(len(case.agents)):
        agent = case.agents[number]
        _see_proof(agent, assured=not division.shortfalls[agent])


def division_tag(draft: Draft, answer: Answer, done: bool) -> Markup:
    """A card for each person, with a button to their proof. Empty if there is no division."""
    case, division = draft.case, answer.division
    if not (case and division):
        return Markup()
    told = [account(case, division.allocation, a, answer.misses.get(a, ())) for a in case.agents]
    members = [_card(own, case.kind, number, len(told) <= 3) for number, own in enumerate(told)]
    body = [*_summary(draft, answer, done), cards(members)]
    if division.left_over:
        body.append(left_over_card(division.left_over))
    if done and draft.method == RECOMMENDED and (hint := words.first_choices_hint(case, division)):
        body.append(tag("p", hint))
    body.append(tag("p", assumption_sentence(case.kind), cls="quiet"))
    if answer.picks:
        picks = chips((f"{turn}. {pick.agent}: {pick.item}", "") for turn, pick in enumerate(answer.picks, 1))
        body += [tag("h3", "The picks, in order"), picks]
    return tag("div", body, cls="division")


def _card(own: Account, kind: Kind, number: int, few: bool) -> Markup:
    proof = tag("button", tag("bdi", own.agent), "'s proof, drawn", type="button", value=str(number))
    return account_card(own, kind, few and not own.why_not, proof)


def _summary(draft: Draft, answer: Answer, done: bool) -> list[Markup]:
    """What the verdict has not said: how near a division without the guarantee comes, and what was drawn."""
    case, division, body = draft.case, answer.division, []
    assert case and division
    summary = summarise(case, division)
    if not answer.meets(name := question(draft)):
        lines = words.further_guarantees(summary, besides=name) if done else []
        text = " ".join([words.headline(summary), *lines, "This rests on the assumption below."])
        body += [tag("h3", division_title(draft, answer)), tag("p", text), exactly(words.exact_headline(summary))]
    if division.drawn:
        body.append(tag("p", words.draw_sentence(summary, division.headlines, NAMED)))
    if len(division.drawn) > NAMED:
        everything = chips((item, "") for item in division.headlines)
        body.append(tag("details", tag("summary", f"All {len(division.drawn)} in the draw"), everything))
    return body


def _see_proof(agent: str, assured: bool) -> None:
    state.go_to("walks", person=agent, rival=-1, source="result", utility="Squared" if assured else WORST)


def show_details(case: Instance, answer: Answer, seed: int) -> None:
    if answer.finding is not None:
        say(f"{answer.finding.criterion}: {answer.finding.status}, by {answer.finding.method}.")
    if division := answer.division:
        _division_details(case, division, seed)
    with st.container(horizontal=True):
        if st.button("See the proof as walks", icon=":material/show_chart:"):
            short = shortest(case, shown_allocation(state.session().draft, answer, by_hand=False))
            _see_proof(short or case.agents[0], short is None)
        label = "Go on with your division by hand" if state.session().draft.board else "Change it by hand"
        if st.button(label, icon=":material/fact_check:"):
            state.go_to("check", source="hand")


def _division_details(case: Instance, division: Division, seed: int) -> None:
    show(
        table_tag(
            "Criteria that hold", ["Holds", "Meaning"], ([n, definition(n, case.kind)] for n in division.guarantees)
        )
    )
    show(table_tag("Shortfalls", ["Agent", "Shortfall"], ([a, str(s)] for a, s in division.shortfalls.items())))
    proved = "is proved" if division.optimal else "is not proved"
    say(f"The largest shortfall {proved} to be the smallest possible. The seed is {seed}.", quiet=True)
