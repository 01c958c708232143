"""The tables of Explore and Check. Each states the terms of its case."""

from collections.abc import Iterable, Sequence

from ddfair.explain.glossary import definition
from ddfair.explain.plain_names import pair_verdict, plain_title, rung_of
from ddfair.explain.rules import (
    bundles_text,
    draw_sentence,
    lists_sentence,
    lottery_sentences,
    misfit_remarks,
    numbers_sentence,
    row_title,
    sequence_sentence,
    shortfall_sentence,
    unfinished_words,
)
from ddfair.explain.terms import broken_promises_sentence, terms_sentences
from ddfair.explain.verdicts import evidence
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.relations import against_person, against_share
from ddfair.fairness.verdicts import Verdict
from ddfair.formats.writers.tables import Cell, Table
from ddfair.limits import MAX_ITEMS
from ddfair.model import Allocation, Instance, broken_promises
from ddfair.notation import listing
from ddfair.rules.classic.lottery import Lottery
from ddfair.rules.table import Row, RuleTable

Rungs = dict[tuple[str, str | None], int]


def basis(criterion: str) -> str:
    """The heading that a criterion stands under."""
    return "By the numbers" if CRITERIA[criterion].by_numbers else "By the rankings"


def rules_table(table: RuleTable) -> Table:
    rows: list[list[Cell]] = []
    for row in table.rows.values():
        rows.append([row_title(row.name), who_gets_what(row), row.shortfall, *map(row.holds, table.criteria)])
    header = ["Rule", "Who gets what", "Shortfall", *table.criteria]
    return Table("The rules side by side", header, rows, rules_notes(table), ["", "", "", *map(basis, table.criteria)])


def who_gets_what(row: Row, most: int = MAX_ITEMS) -> str:
    if row.allocation is None:
        return unfinished_words(row)
    contested = f"; contested: {listing(row.contested, most)}" if row.contested else ""
    return bundles_text(row.allocation, most) + contested


def rules_notes(table: RuleTable) -> list[str]:
    setting = table.setting
    by_numbers = [name for name in table.criteria if CRITERIA[name].by_numbers]
    notes = [
        f"{listing(by_numbers)} go by the numbers." if by_numbers else "",
        numbers_sentence(setting),
        shortfall_sentence(setting.case.kind),
        sequence_sentence(setting),
        draw_sentence(setting),
        lists_sentence(setting.case),
        *terms_sentences(setting.case),
        *misfit_remarks(table.misfits),
    ]
    for row in table.rows.values():
        if row.allocation and (broken := broken_promises(setting.case, row.allocation)):
            notes.append(f"{row_title(row.name)}: {broken_promises_sentence(broken)}")
    return [note for note in notes if note]


def envy_rungs(case: Instance, allocation: Allocation) -> Rungs:
    """How each person's bundle stands against their share, under None, and against each other bundle. See `rung_of`."""
    rungs: Rungs = {}
    for agent in case.agents:
        rungs[agent, None] = rung_of(against_share(case, agent, allocation[agent]))
        for other in case.agents:
            if other != agent:
                rungs[agent, other] = rung_of(against_person(case, allocation, agent, other))
    return rungs


def envy_table(case: Instance, allocation: Allocation, rungs: Rungs) -> Table:
    def cell(agent: str, other: str | None) -> str:
        if agent == other:
            return "–"
        return pair_verdict(rungs[agent, other], "PR" if other is None else "EF", case.kind)

    header = ["In the eyes of", "Their own share", *(f"Toward {agent}" for agent in case.agents)]
    rows = [[agent, *(cell(agent, other) for other in (None, *case.agents))] for agent in case.agents]
    return Table("Who envies whom", header, rows, _division_notes(case, allocation))


def verdicts_table(case: Instance, allocation: Allocation, verdicts: Iterable[Verdict]) -> Table:
    rows: list[list[Cell]] = []
    for verdict in verdicts:
        name = verdict.criterion
        reason = definition(name, case.kind) if verdict.holds else evidence(case, verdict)
        rows.append([name, plain_title(name, case.kind), verdict.holds, reason])
    header = ["Criterion", "In plain words", "Holds", "What holds, or why not"]
    return Table("The verdicts", header, rows, _division_notes(case, allocation))


def chances_table(case: Instance, lottery: Lottery) -> Table:
    rows: list[list[Cell]] = [[item, *(own[item] for own in lottery.chances.values())] for item in case.items]
    return Table("Everyone's chances", ["Item", *case.agents], rows, _lottery_notes(case))


def outcomes_table(case: Instance, lottery: Lottery) -> Table:
    rows: list[list[Cell]] = []
    for chance, allocation in lottery.outcomes:
        rows.append([chance, *(", ".join(bundle) for bundle in allocation.values())])
    return Table("The lottery's outcomes", ["Probability", *case.agents], rows, _lottery_notes(case))


def _lottery_notes(case: Instance) -> Sequence[str]:
    notes = [*lottery_sentences(case.kind), lists_sentence(case), *terms_sentences(case)]
    return [note for note in notes if note]


def _division_notes(case: Instance, allocation: Allocation) -> Sequence[str]:
    broken = broken_promises_sentence(broken_promises(case, allocation))
    notes = [
        f"The division is {bundles_text(allocation, MAX_ITEMS)}.",
        broken,
        lists_sentence(case),
        *terms_sentences(case),
    ]
    return [note for note in notes if note]
