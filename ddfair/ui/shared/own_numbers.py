"""A person's own numbers."""

from fractions import Fraction

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.division import true_share_sentence
from ddfair.explain.walks import flaw_sentence
from ddfair.fairness.utilities import find_flaw
from ddfair.model import Bundle, Instance
from ddfair.ui.shared.text import notice
from ddfair.workspace.numbers import read_sizes, sizes_text


def ask_sizes(case: Instance, agent: str, starting: bool = True) -> dict[str, Fraction] | None:
    """The numbers, checked against the assumption. They are private, so they stay out of the link.

    The box opens with the person's points, or else with figures made up from the list. Those are returned only with
    `starting`.
    """
    ranking = case.rankings[agent]
    label = "What each item is worth to you" if case.kind == "goods" else "How much effort each chore is for you"
    key = f"sizes-{agent}-{hash((case.kind, frozenset(ranking.wanted)))}"
    text = st.text_area(
        f"{label}, in any unit", sizes_text(ranking, case.kind), height=190, key=key, persist_state="session"
    )
    st.button("Use these numbers")
    try:
        sizes = read_sizes(text, ranking)
    except InputError as error:
        notice("bad", str(error))
        return None
    # The list may have changed since the box was filled, so the figures are compared with those it opened with.
    made_up = st.session_state.setdefault(f"{key}-start", sizes) == sizes or text == sizes_text(ranking, case.kind)
    if made_up and not ranking.points:
        st.caption("These figures are made up from the order of the list. Replace them with your own.")
        if not starting:
            return None
    flaw = find_flaw(ranking, case.kind, sizes)
    notice("warn" if flaw else "good", flaw_sentence(flaw, case.kind))
    return sizes


def true_share(case: Instance, agent: str, bundle: Bundle) -> None:
    if sizes := ask_sizes(case, agent, starting=False):
        notice("info", true_share_sentence(case, agent, bundle, sizes))
