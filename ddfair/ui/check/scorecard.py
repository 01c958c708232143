"""The live scorecard of a division made by hand."""

from dataclasses import replace

import streamlit as st

from ddfair.explain.glossary import definition
from ddfair.explain.verdicts import evidence
from ddfair.fairness.criteria import CRITERIA, for_kind, ladder
from ddfair.fairness.relations import up_to_one
from ddfair.fairness.verdicts import Dilemma, Shortage, Verdict, judge, meets
from ddfair.model import Allocation, Frozen, Instance
from ddfair.ui.shared import components, state
from ddfair.ui.shared.text import notice, show, table_tag, tag
from ddfair.ui.walks.comparison import compared, show_walk
from ddfair.workspace.numbers import named_values

_TONES = ("good", "good", "info", "warn", "bad")


def board(case: Instance, allocation: Allocation) -> None:
    def moved(owners: dict[str, str]) -> None:
        state.edit(lambda draft: replace(draft, board=Frozen(owners)), redraw=False)

    # The browser already shows its own moves. Anything else that changes the allocation has to redraw it.
    current = state.session()
    if not current.draft.board:
        st.session_state["board-base"] = hash(allocation)
    components.board("board", (current.revision, st.session_state.get("board-base")), case, allocation, moved)


def reset_board() -> None:
    state.edit(lambda draft: replace(draft, board=Frozen()))


def verdict_buttons(case: Instance, allocation: Allocation) -> Verdict:
    """A button for each verdict. Returns the one that is open."""
    rows = {
        "Fair share": ladder("PR", case.kind),
        "No envy": ladder("EF", case.kind),
        "Efficient": ladder("PE", case.kind) if case.kind == "goods" else ["PosPE"],
    }
    shown = {name for names in rows.values() for name in names}
    rest = [name for name, criterion in CRITERIA.items() if case.kind in criterion.kinds and name not in shown]
    view = state.session().view
    chosen = view.get("verdict") if view.get("verdict") in [*shown, *rest] else for_kind("NDDPR", case.kind)
    verdicts: dict[str, Verdict] = {}

    def button(name: str) -> None:
        verdict = verdicts[name] = judge(case, allocation, CRITERIA[name])
        key = f"verdict-{'holds' if verdict.holds else 'fails'}-{'open' if name == chosen else 'shut'}-{name}"
        st.button(f"{'✓' if verdict.holds else '✗'} {name}", key=key, on_click=view.update, args=[{"verdict": name}])

    for number, (title, names) in enumerate(rows.items()):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=f"ladder-{number}"):
            st.markdown(f"**{title}**", width=84)
            for rung, name in enumerate(names):
                if rung:
                    st.markdown("⇒", width="content")
                button(name)
    more = st.expander("More criteria", key="more-criteria", on_change="rerun", type="compact")
    if more.open:
        with more, st.container(horizontal=True, gap="xsmall"):
            for name in rest:
                button(name)
    return verdicts.get(str(chosen)) or judge(case, allocation, CRITERIA[str(chosen)])


def envy_matrix(case: Instance, allocation: Allocation) -> None:
    names = ladder("EF", case.kind)

    def cell(agent: str, other: str) -> str:
        comparison = compared(case, allocation, agent, None if agent == other else other)
        rung = next((rung for rung, name in enumerate(names) if meets(comparison, CRITERIA[name])), 4)
        text = names[rung].removesuffix("EF") if rung < 4 else "short" if agent == other else "envies"
        return tag("td", f"share: {text}" if agent == other else text, cls=_TONES[rung])

    rows = ([agent, *(cell(agent, other) for other in case.agents)] for agent in case.agents)
    show(table_tag("Envy matrix", ["", *case.agents], rows))
    st.caption("In the eyes of each row: the strongest sense in which their bundle is as good as each column's.")


def show_verdict(case: Instance, allocation: Allocation, verdict: Verdict) -> None:
    criterion, witness = CRITERIA[verdict.criterion], verdict.witness
    lead = f"{criterion.name} {'holds' if verdict.holds else 'fails'}."
    notice(
        "good" if verdict.holds else "warn",
        f"{lead} It asks: {definition(criterion.name, case.kind)}",
        evidence(case, verdict),
    )
    if criterion.family == "PE" or (criterion.family != "PR" and len(case.agents) < 2):
        return
    pairs = [(a, b) for a in case.agents for b in ([None] if criterion.family == "PR" else case.agents) if a != b]
    if isinstance(witness, Shortage):
        pairs = [(witness.agent, witness.other)]
    elif isinstance(witness, Dilemma):
        pairs = [(witness.agent, other) for other in witness.others]
    labels = {f"{a} against {b or 'a fair share'}": (a, b) for a, b in pairs}
    agent, other = labels[st.selectbox("The walk of", **state.one_of("pair", list(labels)))]
    comparison = compared(case, allocation, agent, other)
    comparison = up_to_one(comparison)[0] if criterion.family == "EF1" else comparison
    values = witness.values if isinstance(witness, Shortage) else verdict.values.get(agent)
    show_walk(comparison, values or named_values(comparison, "Borda"))  # type: ignore[arg-type]
