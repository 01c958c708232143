"""The result on the Divide page."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st
from markupsafe import Markup

from ddfair.explain import division as words
from ddfair.explain.accounts import account
from ddfair.explain.glossary import assumption_sentence, definition, first_choices_sentence, plain_name
from ddfair.explain.words import listing
from ddfair.fairness.criteria import FINDABLE, for_kind
from ddfair.model import Frozen, Instance
from ddfair.rules.recommended.division import Division
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import account_card, left_over_card, reasons_tag
from ddfair.ui.shared.case_form import field
from ddfair.ui.shared.text import chips, literal, notice, say, show, table_tag, tag
from ddfair.workspace.answers import Answer, first_answer, full_answer
from ddfair.workspace.draft import RECOMMENDED, TURNS, Draft, as_typed

_WAYS = {RECOMMENDED: "Recommended", TURNS: "Take turns", "NDDPR": "Ask for a guarantee"}
SEARCH_SECONDS = 30
# Items that the sentence about the draw names.
NAMED = 6


def choose_method() -> None:
    draft = state.session().draft

    def change(draft: Draft, method: str) -> Draft:
        return replace(draft, method=method)

    # A widget whose script loads late sees only the latest run, so every run carries these choices.
    state.session().on_screen -= {"field-way", "field-guarantee", "field-first choices"}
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


def current_answer() -> tuple[Answer, bool]:
    """The best answer so far, and whether it is final. While work goes on, this shows its progress."""
    draft = state.session().draft
    case, searching = draft.case, draft.method in FINDABLE
    assert case
    running = jobs.job(
        "answer",
        (case, case.agents, case.items, draft.method, draft.seed, draft.first_choices),
        partial(full_answer, case, draft.method, draft.seed, first_choices=draft.first_choices),
        quick=draft.method != RECOMMENDED or len(case.items) <= 14,
        seconds=SEARCH_SECONDS if searching else float("inf"),
    )
    with st.container(key="progress"):
        if not (done := running.done.is_set()):
            label = "Searching." if searching else "A first answer, which may still improve."
            jobs.await_job(running, label, "Cancel" if searching else "")
    return (running.result if done else None) or first_answer(case, draft.method, draft.seed, draft.first_choices), done


def await_lists() -> None:
    """In place of a verdict on lists that nobody has touched."""
    notice(
        "info",
        "Nobody has ranked yet.",
        "Choose each name in turn, and put that person's list in order. The result will appear here.",
    )
    confirm = partial(state.edit, lambda draft: replace(draft, blank=False), redraw=False)
    st.button("The lists are right as they are", on_click=confirm)


def cautions(draft: Draft, previewing: bool) -> None:
    """Why the result below may not be the one that the visitor is after."""
    if previewing:
        notice("warn", "This result is not from your file.", "The file is used once you accept its preview above.")
    # One list in the order of typing may be the typist's own, and all of them have been confirmed as they are.
    unranked = as_typed(draft)
    if 1 < len(unranked) < len(draft.people):
        notice("warn", f"{listing(unranked)} have yet to rank.", "So far the result counts their lists as they began.")
    elif len(unranked) == 1 and not draft.lists[unranked[0]]:
        notice("warn", f"{unranked[0]} has yet to rank, and so far counts as having no preference.")


def show_answer(draft: Draft, answer: Answer, done: bool) -> None:
    case, division = draft.case, answer.division
    assert case
    if division:
        show(_verdict(draft, division, done))
        _cards(case, division, answer.why_not)
        if done and draft.method == RECOMMENDED and (hint := words.first_choices_hint(case, division)):
            say(hint)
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


def _verdict(draft: Draft, division: Division, done: bool) -> Markup:
    assert draft.case
    lines = [*(words.further_guarantees(draft.case, division) if done else ())]
    lines += ["This rests on the assumption below."] if "NecPR" not in division.guarantees else []
    lines += [words.set_aside_warning(draft.aside)] if draft.aside else []
    body = [tag("p", tag("b", words.headline(draft.case, division))), tag("p", " ".join(lines))]
    if division.drawn:
        body.append(tag("p", words.draw_sentence(division, NAMED)))
    if len(division.drawn) > NAMED:
        everything = chips((item, "") for item in division.headlines)
        body.append(tag("details", tag("summary", f"All {len(division.drawn)} in the draw"), everything))
    return tag("div", body, cls=f"notice {'warn' if max(division.shortfalls.values()) else 'good'}", role="status")


def _cards(case: Instance, division: Division, why_not: Mapping[str, tuple[tuple[str, str], ...]]) -> None:
    with st.container(key="cards"):
        for number, agent in enumerate(case.agents):
            told = replace(account(case, division.allocation, agent), why_not=why_not.get(agent, ()))
            with st.container(key=f"card-{'good' if told.assured else 'warn'}-{number}"):
                show(account_card(told, len(case.agents) <= 3 and not told.why_not))
                label = f"{literal(agent)}'s proof, drawn"
                if st.button(label, icon=":material/show_chart:", type="tertiary", key=f"walk-{number}"):
                    state.go_to("walks", person=agent, rival=-1, source="result", utility="Squared")
    if division.left_over:
        show(left_over_card(division.left_over))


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
