"""The lottery: everyone's chances, its outcomes, and a draw."""

from functools import partial

import streamlit as st

from ddfair.charts.lottery import chances_figure
from ddfair.errors import InputError
from ddfair.explain.rules import lottery_sentences
from ddfair.explain.words import counted, fraction_text
from ddfair.exploring import lottery_within
from ddfair.formats.writers.scorecards import chances_table, outcomes_table
from ddfair.model import Instance
from ddfair.notation import listing
from ddfair.rules.classic.lottery import Lottery
from ddfair.ui.drawing import chart
from ddfair.ui.explore import opening
from ddfair.ui.shared import jobs, state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.downloads import table_buttons
from ddfair.ui.shared.text import notice, say, show, table_tag
from ddfair.workspace.rows import LOTTERY

# The outcomes on the page, and the items that each of their cells names.
SHOWN, NAMED = 12, 6


def lottery_view(case: Instance) -> None:
    running = jobs.job("lottery", (case, case.agents, case.items), partial(lottery_within, case), True)
    if not running.done.is_set():
        jobs.await_job(running, "Working out the lottery.")
        return
    try:
        lottery = running.result
    except InputError as error:
        notice(
            "warn", str(error), "Its guarantee is proved only for equal shares, where everyone would take everything."
        )
        return
    if lottery is None:
        return
    notice("good", *lottery_sentences(case.kind))
    st.header("Everyone's chances")
    chart(chances_figure(lottery), "Everyone's chance of each item", "chances")
    table_buttons("Chances", chances_table(case, lottery))
    st.header("The outcomes")
    _show_outcomes(case, lottery)
    table_buttons("Outcomes", outcomes_table(case, lottery))
    _offer_draw(case, lottery)
    st.caption(
        "Everyone “eats” their best remaining item at the same speed, and what they eat is their chance of it. "
        "The method is from Haris Aziz, “Simultaneously Achieving Ex-ante and Ex-post Fairness” (2020)."
    )


def _show_outcomes(case: Instance, lottery: Lottery) -> None:
    rows = [
        [fraction_text(chance), *(listing(bundle, NAMED) or "nothing" for bundle in allocation.values())]
        for chance, allocation in lottery.outcomes[:SHOWN]
    ]
    show(table_tag("The lottery's outcomes", ["Probability", *case.agents], rows))
    if len(lottery.outcomes) > SHOWN:
        st.caption(f"These are the likeliest of {counted(len(lottery.outcomes), 'outcome')}. The downloads have all.")


def _offer_draw(case: Instance, lottery: Lottery) -> None:
    """The case's seed decides, so neither a refresh nor the link can draw again."""
    current = state.session()
    if current.view.get("drawn") is not True:
        st.button("Draw one", type="primary", on_click=current.view.update, args=[{"drawn": True}])
        return
    drawn = lottery.draw(current.draft.seed % 2**63)
    say(
        f"The marked items are the draw with this case's seed, {current.draft.seed}, which its link keeps. "
        "A changed list or a new case can give another, so for a real draw agree on both first."
    )
    show(lists_tag(case, drawn, most=12))
    if st.button("Check this allocation"):
        opening.open_in_check(case, drawn, LOTTERY)
