"""The live scorecard of a division made by hand."""

from pathlib import Path

import streamlit as st

from ddfair.deadline import Deadline
from ddfair.explain.glossary import definition
from ddfair.explain.plain_names import plain_title
from ddfair.explain.terms import Origin
from ddfair.explain.verdicts import answer_word, evidence
from ddfair.explain.walks import truth_sentence
from ddfair.fairness.criteria import CRITERIA, for_kind, ladder
from ddfair.fairness.numbers import numbers_of
from ddfair.fairness.relations import up_to_one
from ddfair.fairness.verdicts import Verdict, judge
from ddfair.fairness.witnesses import Dilemma, Shortage
from ddfair.formats.writers.scorecards import envy_rungs, envy_table, verdicts_table
from ddfair.model import Allocation, Instance, broken_promises, owners_in
from ddfair.notation import listing
from ddfair.rules.recommended.division import assess
from ddfair.rules.registry import Setting
from ddfair.rules.table import contested, criteria_for
from ddfair.ui.check.board import TONES
from ddfair.ui.divide.saving import result_downloads
from ddfair.ui.shared import state
from ddfair.ui.shared.downloads import table_buttons
from ddfair.ui.shared.spotlight import bring_into_view
from ddfair.ui.shared.text import notice, say, show, table_tag, tag
from ddfair.ui.walks.choosing import SHARE
from ddfair.ui.walks.comparison import compared, show_walk, sides_of
from ddfair.ui.walks.utility import CURVED
from ddfair.workspace.curves import TRUE, true_values
from ddfair.workspace.numbers import WITNESS, named_values
from ddfair.workspace.rows import OPENED, opened_in

Pair = tuple[str, str | None]
MMS_SECONDS = 1
_MARKS = {True: ("✓", "holds"), False: ("✗", "fails"), None: ("?", "unknown")}


def verdict_buttons(case: Instance, allocation: Allocation) -> Verdict:
    """A button for each verdict, each family from the strongest down. Returns the one that is open."""
    st.html(Path(__file__).with_name("scorecard.css"))
    rows = [ladder("PR", case.kind), ladder("EF", case.kind)]
    rows.append(ladder("PE", case.kind) if case.kind == "goods" else ["PosPE"])
    shown = {name for names in rows for name in names}
    setting = Setting(case, numbers_of(case))
    rest = [name for name in criteria_for(setting) if name not in shown]
    view = state.session().view
    chosen = view.get("verdict") if view.get("verdict") in [*shown, *rest] else for_kind("NDDPR", case.kind)
    verdicts: dict[str, Verdict] = {}

    def buttons(key: str, names: list[str]) -> None:
        with st.container(key=f"ladder-{key}"):
            for name in names:
                verdict = verdicts[name] = _judged(setting, allocation, name)
                mark, outcome = _MARKS[verdict.holds]
                st.button(
                    f"{mark} {plain_title(name, case.kind)} *{name}*",
                    key=f"verdict-{outcome}-{'open' if name == chosen else 'shut'}-{name}",
                    on_click=_open_verdict,
                    args=[name],
                    width="stretch",
                    wrap=True,
                )

    buttons("main", [name for names in rows for name in names])
    more = st.expander("More criteria", key="more-criteria", on_change="rerun", type="compact")
    if more.open:
        with more:
            buttons("more", rest)
    return verdicts[str(chosen)] if chosen in verdicts else _judged(setting, allocation, str(chosen))


def _judged(setting: Setting, allocation: Allocation, name: str) -> Verdict:
    return judge(setting.case, allocation, CRITERIA[name], setting.numbers, Deadline(MMS_SECONDS))


def download_button(case: Instance, allocation: Allocation, made: Origin) -> None:
    panel = st.popover("Download", icon=":material/download:", key="download-panel", on_change="rerun")
    if panel.open:
        with panel:
            if not contested(case, allocation):
                result_downloads("This division", case, assess(case, allocation), made)
            _table_downloads(case, allocation)


def _table_downloads(case: Instance, allocation: Allocation) -> None:
    setting = Setting(case, numbers_of(case))
    verdicts = [_judged(setting, allocation, name) for name in criteria_for(setting)]
    st.caption("The tables")
    table_buttons("Verdicts", verdicts_table(case, allocation, verdicts))
    table_buttons("Envy", envy_table(case, allocation, envy_rungs(case, allocation)))


def show_envy(case: Instance, allocation: Allocation) -> None:
    rungs = envy_rungs(case, allocation)
    table = envy_table(case, allocation, rungs)
    rows = []
    for agent, (_, *cells) in zip(case.agents, table.rows, strict=True):
        tones = ["" if other == agent else TONES[rungs[agent, other]] for other in (None, *case.agents)]
        rows.append([agent, *(tag("td", str(cell), cls=tone) for cell, tone in zip(cells, tones, strict=True))])
    show(table_tag(table.title, table.header, rows))


def _open_verdict(name: str) -> None:
    state.session().view["verdict"] = name
    bring_into_view("evidence")


def left_over_line(case: Instance, allocation: Allocation) -> None:
    owners, pile = owners_in(allocation), contested(case, allocation)
    if pile:
        say(f"Contested, and given to nobody: {listing(pile, 12)}. Shares are still of all the items.", quiet=True)
    elif unwanted := [item for item in case.items if item not in owners]:
        say(f"Left over, since everyone declines them: {listing(unwanted, 12)}.", quiet=True)


def is_trial(case: Instance) -> bool:
    return true_values(state.session().view.get("true values"), case) is not None


def show_truth(case: Instance, allocation: Allocation, verdict: Verdict) -> None:
    """For a trial of a simulation, what its true values make of this division."""
    if truth := true_values(state.session().view.get("true values"), case):
        family = "EF" if CRITERIA[verdict.criterion].family in ("EF", "EF1", "EFX") else "PR"
        pair = _truly_short(case, allocation, _pairs(case, family))
        short = pair and (*pair, *compared(case, allocation, *pair).worth(truth[pair[0]]))
        opened, origin = st.session_state.get("trial-origin", (None, ""))
        lead, detail = truth_sentence(short, family, case.kind)
        notice("warn" if pair else "good", lead, f"{origin * (opened == allocation)} {detail}".strip())


def show_verdict(case: Instance, allocation: Allocation, verdict: Verdict) -> None:
    criterion = CRITERIA[verdict.criterion]
    lead = f"{plain_title(criterion.name, case.kind)}? {answer_word(verdict.holds)}."
    asks = f"{criterion.name} asks: {definition(criterion.name, case.kind)}"
    if verdict.holds and broken_promises(case, allocation):
        notice("warn", f"{lead} But it breaks a promise.", asks, evidence(case, verdict))
    else:
        notice("good" if verdict.holds else "warn", lead, asks, evidence(case, verdict))


def show_evidence(case: Instance, allocation: Allocation, verdict: Verdict) -> None:
    """The walk behind a verdict, for the true values if they are known, and otherwise for the verdict's own."""
    criterion, witness = CRITERIA[verdict.criterion], verdict.witness
    if criterion.family == "PE" or criterion.by_numbers or not (pairs := _pairs(case, criterion.family)):
        return
    if isinstance(witness, Shortage):
        pairs = [(witness.agent, witness.other)]
    elif isinstance(witness, Dilemma):
        pairs = [(witness.agent, other) for other in witness.others]
    labels = {pair: f"{pair[0]} against {pair[1] or 'a fair share'}" for pair in pairs}
    first = labels[_truly_short(case, allocation, pairs) or pairs[0]]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = st.selectbox("The walk of", **state.one_of("pair", list(labels.values()), first))
        agent, other = next(pair for pair in pairs if labels[pair] == label)
        pushed = criterion.family != "EF1" and st.button("Push on it in Walks", icon=":material/show_chart:")
    comparison = compared(case, allocation, agent, other)
    comparison = up_to_one(comparison)[0] if criterion.family == "EF1" else comparison
    if truth := true_values(state.session().view.get("true values"), case):
        name, values, whose = TRUE, truth[agent], "the trial's true values"
    elif shown := witness.values if isinstance(witness, Shortage) else verdict.values.get(agent):
        name, values, whose = WITNESS if witness else CURVED, shown, "the values in the evidence above"  # type: ignore[assignment]
    else:
        name, values, whose = CURVED, dict(named_values(comparison, CURVED)), "squared levels, as an example"
    if pushed:
        rival = SHARE if other is None else case.agents.index(other)
        source = OPENED if opened_in(state.session().view, case) else "hand"
        state.go_to("walks", person=agent, rival=rival, source=source, utility=name)
    show_walk(comparison, values, sides_of(agent, other), utility=whose)
    if comparison.mine or comparison.theirs:
        say(f"U is drawn for {whose}.", quiet=True)


def _pairs(case: Instance, family: str) -> list[Pair]:
    return [(a, b) for a in case.agents for b in ([None] if family == "PR" else case.agents) if a != b]


def _truly_short(case: Instance, allocation: Allocation, pairs: list[Pair]) -> Pair | None:
    truth = true_values(state.session().view.get("true values"), case) or {}
    for agent, other in pairs if truth else ():
        has, needs = compared(case, allocation, agent, other).worth(truth[agent])
        if has < needs:
            return agent, other
    return None
