"""The class's figures, one stage at a time."""

from dataclasses import replace
from functools import partial

import streamlit as st

from ddfair.charts.gaps import gaps_figure
from ddfair.classes import findings
from ddfair.classes.answers import Answers, student
from ddfair.classes.findings import CRITERIA, NOISE, Group, Outcome, Tally, Trial
from ddfair.classes.teaching import Stage
from ddfair.explain.words import counted
from ddfair.model import Frozen, owners_in
from ddfair.notation import listing
from ddfair.ui.drawing import chart
from ddfair.ui.shared import jobs, own_case, state
from ddfair.ui.shared.text import notice, say, show, table_tag, tag
from ddfair.workspace.curves import TRUE
from ddfair.workspace.draft import draft_of


def show_stage(stage: Stage, answers: Answers) -> None:
    size = {Stage.GAPS: 1, Stage.PAIRS: 2, Stage.THREES: 3, Stage.OWN: 2}[stage]
    if len(answers.rows) < size:
        notice("info", f"This needs {counted(size, 'answer')} at least, and has {len(answers.rows)}.")
    elif stage == Stage.GAPS:
        _gaps(answers)
    elif stage == Stage.OWN:
        show(tag("p", "Look at your phone.", cls="large"))
        say(
            f"The {len(answers.rows)} of you are now in groups of three or two, at random. Each sees their own group's "
            "recommended division, their L walk, and how they fare by their own numbers. "
            "Nobody sees whose list is whose."
        )
    else:
        _groups(answers, size)


def _few(answers: Answers) -> str:
    return f"This rests on only {counted(len(answers.rows), 'person')}, so another class could come out otherwise."


def _gaps(answers: Answers) -> None:
    gaps, (left, right) = findings.gaps(answers), st.columns([4, 7], gap="medium")
    with left:
        show(tag("p", f"{gaps.diminishing} of {len(answers.rows)} have diminishing differences.", cls="large"))
        say("That means that none of their gaps is smaller than one below it. Equal numbers count as one level.")
        if gaps.indifferent:
            say(f"{gaps.indifferent} of them gave everything the same number, and so have no gaps at all.")
        say(f"The bars are the class's mean gaps, with their standard errors. {_few(answers)}")
    with right:
        figure = gaps_figure(gaps.means, "Percent of a student's total", gaps.errors)
        chart(figure, "The class's mean gaps, from the top of the list down", "class-gaps")


def _groups(answers: Answers, size: int) -> None:
    running = jobs.job("class", (answers, size), partial(findings.trial, answers, size))
    if not (running.done.is_set() and (trial := running.result)):
        jobs.await_job(running, f"Dividing in groups of {size}.")
        return
    rows = [[name, *_cells(trial.tally(name)), *_cells(trial.model[name])] for name in CRITERIA]
    header = ["", "Your groups that can meet it", "Of those, truly fair", "The paper's model", "Of those, truly fair"]
    show(tag("div", table_tag(f"Groups of {size}", header, rows), cls="figures-table"))
    if (things := len(answers.things)) % size:
        notice("info", f"{size} does not divide {things}, so by Theorem 5.1 no group can meet either.")
    say(
        "NecPR is a fair share whatever the values behind the rankings, and NDDPR if they have diminishing "
        "differences. “Truly fair” means that the allocation found gives everyone a fair share by their own numbers. "
        f"The model has as many things, and noise {NOISE}. The groups overlap. {_few(answers)}"
    )
    _open_group(answers, trial)


def _cells(tally: Tally) -> list[str]:
    met = f"{tally.met / tally.groups:.0%} ({tally.met} of {tally.groups})" + f", {tally.unknown} unknown" * bool(
        tally.unknown
    )
    return [met, f"{tally.fair / tally.met:.0%} ({tally.fair} of {tally.met})" if tally.met else "–"]


def _open_group(answers: Answers, trial: Trial) -> None:
    def label(group: Group) -> str:
        return f"{listing(map(student, group))}: {_in_words(trial.outcomes[group]['NDDPR'])}"

    with st.container(horizontal=True, vertical_alignment="bottom"):
        group = st.selectbox("A group", trial.outcomes, format_func=label)
        if st.button("Open in Walks"):
            _open_in_walks(answers, group, trial.outcomes[group]["NDDPR"])


def _open_in_walks(answers: Answers, group: Group, outcome: Outcome) -> None:
    """The allocation that was judged, on someone whom it leaves short. With none, Divide's closest division."""
    judged = Frozen(owners_in(outcome.allocation or {}))
    own_case.stand_in(replace(draft_of(answers.case(group)), board=judged), "group")
    state.session().view["true values"] = [list(answers.rows[k]) for k in group]
    person = outcome.short[0] if outcome.short else student(group[0])
    state.go_to("walks", source="hand" if judged else "result", person=person, rival=-1, utility=TRUE)


def _in_words(outcome: Outcome) -> str:
    if outcome.status == "found":
        return "NDDPR, and truly fair" if outcome.fair else "NDDPR, but not truly fair"
    return "no NDDPR allocation" if outcome.status == "impossible" else "unknown"
