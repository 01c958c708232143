"""What the result on Divide opens with: the paper's question, answered."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st
from markupsafe import Markup

from ddfair.explain import division as words
from ddfair.explain import existence
from ddfair.explain.reasons import Reason
from ddfair.explain.summary import summarise
from ddfair.fairness.criteria import for_kind
from ddfair.rules.needs import unmet
from ddfair.rules.registry import LOTTERY_NEEDS
from ddfair.ui import explore
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.result_terms import terms_tag
from ddfair.ui.shared.text import notice_tag, tag
from ddfair.workspace.answers import Answer, origin, question, waiting_sentences
from ddfair.workspace.draft import RECOMMENDED, Draft

# Further reasons are folded away, so that the division stays in sight.
REASONS_SHOWN = 3


def verdict_tag(draft: Draft, answer: Answer, done: bool) -> Markup:
    """The verdict and its terms, or who has yet to rank."""
    if draft.case is None:
        how = "Choose each name in turn. A list counts once its person has moved something, or has kept the order."
        return notice_tag("info", " ".join(waiting_sentences(draft)), how, "The result will appear here.")
    return _verdict(draft, answer, done) + terms_tag(draft.case, None, origin(draft))


def verdict_button(draft: Draft, answer: Answer, done: bool) -> None:
    """The way on, where this division lacks the guarantee or there is none to show."""
    if answer.meets(question(draft)):
        return
    if answer.reasons:
        if not answer.division:
            _switch("Show the closest division", RECOMMENDED)
        _lottery_link(draft)
    elif done and answer.exists:
        _switch("Show such a division", "NDDPR")
    elif done and answer.division:
        _switch("Search for longer", "NDDPR")
    elif done:
        st.button("Search again", on_click=jobs.forget, args=["answer"])


def _verdict(draft: Draft, answer: Answer, done: bool) -> Markup:
    case, name, division = draft.case, question(draft), answer.division
    assert case
    if division and answer.meets(name):
        lines = words.further_guarantees(summarise(case, division), besides=name) if done else []
        if "NecPR" not in division.guarantees:
            lines.append("This rests on the assumption below.")
        return notice_tag("good", existence.met_sentence(case, name), " ".join(lines))
    if answer.reasons:
        lead = tag("p", tag("b", existence.impossible_sentence(case, name)))
        return tag("div", lead, _reasons(answer.reasons), cls="notice warn", role="status")
    if not done:
        return notice_tag("info", existence.pending_sentence(case, name), "The answer will appear here.")
    if answer.exists:
        if draft.method == RECOMMENDED:
            cause = "First choices come before it here." if draft.first_choices else "Another search found one."
        else:
            cause = "Taking turns misses it here."
        return notice_tag("warn", existence.missed_sentence(case, name), cause)
    if division:
        more = "A short search found no such division, and no proof that there is none."
        return notice_tag("info", existence.unknown_sentence(case, name), more)
    method = "cancelled" if answer.finding is None else answer.finding.method
    stopped = {"cancelled": "was cancelled", "size limit": "would be too large"}.get(method, "ran out of time")
    return notice_tag(
        "info", existence.unknown_sentence(case, name), f"The search {stopped}, so the answer is unknown."
    )


def _reasons(reasons: Sequence[Reason]) -> list[Markup]:
    hidden = len(reasons) - REASONS_SHOWN
    summary = f"{hidden} more like these, with examples" if hidden > 0 else "An example, and what would help"
    details = (
        (
            tag("p", tag("b", reason.text)) if len(reasons) > 1 else "",
            tag("p", f"{reason.example} To remove this obstacle: {reason.fix}", cls="quiet"),
        )
        for reason in reasons
    )
    caveat = tag("p", "Removing one obstacle may bring another to light.", cls="quiet")
    shown = tag("p", " ".join(reason.text for reason in reasons[:REASONS_SHOWN]))
    return [shown, tag("details", tag("summary", summary), *details, caveat)]


def _lottery_link(draft: Draft) -> None:
    """Where no allocation is a sure fair share, chances can still be."""
    assert draft.case
    if question(draft) != for_kind("NDDPR", draft.kind) or unmet(LOTTERY_NEEDS, draft.case):
        return
    label = "A lottery can still give everyone fair chances"
    if st.button(label, key="lottery-link", icon=":material/casino:", type="tertiary"):
        state.go_to("explore", **{explore.VIEW: explore.LOTTERY})


def _switch(label: str, method: str) -> None:
    st.button(label, on_click=state.edit, args=[lambda draft: replace(draft, method=method), "page", False])
