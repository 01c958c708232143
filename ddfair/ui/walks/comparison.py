"""Choose a comparison and a utility, and draw their walks."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import streamlit as st

from ddfair.charts.walks import walk_figure
from ddfair.explain.walks import level_sentence, utility_sentence
from ddfair.explain.words import listing, valuation
from ddfair.fairness.relations import Comparison, against_person, against_share
from ddfair.fairness.utilities import Assumption
from ddfair.model import Allocation, Instance
from ddfair.ui.shared import state
from ddfair.ui.shared.own_numbers import ask_sizes
from ddfair.ui.shared.text import notice, say
from ddfair.workspace import numbers

SHARE, ANY_TWO = -1, -2


def chart(figure: Any, alt: str, key: str, **more: Any) -> Any:
    return st.plotly_chart(figure, key=key, alt=alt, config={"displayModeBar": False}, **more)


def choose_comparison(case: Instance, allocation: Allocation) -> tuple[str, Comparison]:
    agent = st.selectbox("In the eyes of", **state.one_of("person", case.agents))
    labels = {SHARE: "A fair share"} | {k: f"{other}'s bundle" for k, other in enumerate(case.agents) if other != agent}
    labels[ANY_TWO] = "Any two bundles"
    rival = st.selectbox("Compared with", format_func=labels.__getitem__, **state.one_of("rival", list(labels)))
    if rival == ANY_TWO:
        order = case.rankings[agent].order
        x = st.multiselect("Bundle X", **state.some_of("x", order, allocation[agent]))
        y = st.multiselect(
            "Bundle Y", **state.some_of("y", order, [i for i in order if i not in allocation[agent]][:2])
        )
        return agent, Comparison(case.rankings[agent], case.kind, tuple(x), tuple(y))
    return agent, compared(case, allocation, agent, None if rival == SHARE else case.agents[rival])


def compared(case: Instance, allocation: Allocation, agent: str, other: str | None) -> Comparison:
    return (
        against_share(case, agent, allocation[agent])
        if other is None
        else against_person(case, allocation, agent, other)
    )


def choose_values(
    case: Instance, agent: str, comparison: Comparison, name: str = "utility", default: str = "Borda"
) -> Mapping[str, Fraction] | None:
    outside = "not DD" if case.kind == "goods" else "not ID"
    choice = st.selectbox(
        "Utility",
        format_func=lambda option: f"{option} ({outside})" if option == "Square root" else option,
        **state.one_of(name, numbers.utility_names(comparison), default),
    )
    if choice == numbers.OWN:
        sizes = ask_sizes(case, agent)
        return numbers.signed(sizes, case.kind) if sizes else None
    power = 1.0
    if choice == numbers.CURVE:
        power = st.slider("The power of the level", step=0.05, **state.between("power", 0.25, 4.0, 1.5))
    values = numbers.named_values(comparison, choice, power)
    if choice == "Square root" or power < 1:
        say(f"This utility is {outside}: its gaps shrink toward the top, so U may dip where L does not.", quiet=True)
    elif choice == numbers.WITNESS:
        caveat = f" They are {outside}." if comparison.necessarily(Assumption.DD) else ""
        say(
            f"Values that break the comparison: {valuation({x: int(v) for x, v in values.items()})}.{caveat}",
            quiet=True,
        )
    elif choice == numbers.WORST:
        say("The limit that attains the shortfall, with the highest item at 1 and flat stretches allowed.", quiet=True)
    return values


def show_walk(comparison: Comparison, values: Mapping[str, Fraction], height: int = 440) -> None:
    tone = "good" if comparison.necessarily(Assumption.DD) else "warn"
    notice(tone, f"{level_sentence(comparison)} {utility_sentence(comparison, values)}")  # type: ignore[arg-type]
    chart(walk_figure(comparison, values, height), "The L walk above the U walk", "walk")


def sides_sentence(comparison: Comparison) -> str:
    def side(items: tuple[str, ...], copies: int) -> str:
        text = "all the items" if len(items) == len(comparison.ranking.order) else listing(items) or "nothing"
        return text if copies == 1 else f"{copies:,} copies of {text}"

    mine, theirs = side(comparison.mine, comparison.my_copies), side(comparison.theirs, comparison.their_copies)
    return f"Comparing {mine} with {theirs}."
