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


def ask_sizes(case: Instance, agent: str) -> dict[str, Fraction] | None:
    """The numbers, checked against the assumption. They are private, so they stay out of the link."""
    ranking = case.rankings[agent]
    label = "What each item is worth to you" if case.kind == "goods" else "How much effort each chore is for you"
    key = f"sizes-{agent}-{hash((case.kind, frozenset(case.items)))}"
    text = st.text_area(
        f"{label}, in any unit", sizes_text(ranking, case.kind), height=190, key=key, persist_state="session"
    )
    st.button("Use these numbers")
    try:
        sizes = read_sizes(text, ranking)
    except InputError as error:
        notice("bad", str(error))
        return None
    if text == sizes_text(ranking, case.kind):
        st.caption("These are only starting numbers. Replace them with your own.")
    flaw = find_flaw(ranking, case.kind, sizes)
    notice("warn" if flaw else "good", flaw_sentence(flaw, case.kind))
    return sizes


def true_share(case: Instance, agent: str, bundle: Bundle) -> None:
    if sizes := ask_sizes(case, agent):
        notice("info", true_share_sentence(case, agent, bundle, sizes))
