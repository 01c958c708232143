"""The answers to a sheet of exercises, with the numbers to mark by."""

import math
from collections.abc import Sequence

from ddfair.deadline import Deadline
from ddfair.examples.case_search import Example, Query
from ddfair.examples.claims import Answer, answer_sentences
from ddfair.examples.exercise_sheet import how_to_walk, letters, lists_table, sheet_code
from ddfair.examples.exercises import LARGEST
from ddfair.explain.rules import bundles_text
from ddfair.explain.words import amount
from ddfair.fairness.by_numbers import fair_share, worth
from ddfair.fairness.criteria import CRITERIA, Criterion
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import comparisons_for, meets
from ddfair.fairness.walks import level_walk, single_steps
from ddfair.formats.writers.tables import Cell, Section, Table
from ddfair.model import Allocation, Instance
from ddfair.rules.registry import RULES, Setting


def answer_key(query: Query, examples: Sequence[Example], seed: int) -> list[Section]:
    made_from = f"These are the answers to sheet {sheet_code(examples)}, which was made with the seed {seed}."
    sections = [Section("", [made_from, *how_to_walk(query)])]
    for number, (setting, answers) in enumerate(examples, 1):
        parts: list[str | Table] = [lists_table(setting.case)]
        for letter, answer in zip(letters(), sorted(answers, key=lambda answer: answer.claim.key), strict=False):
            lead, *rest = worked_answer(setting, answer)
            parts += [f"({letter}) {lead}", *rest]
        sections.append(Section(f"Case {number}", parts))
    return sections


def worked_answer(setting: Setting, answer: Answer) -> list[str | Table]:
    """With the numbers to mark by. Where no allocation will do, they are those of balanced round-robin."""
    parts: list[str | Table] = [" ".join(answer_sentences(setting, answer))]
    criterion, allocation = CRITERIA[answer.claim.criterion], answer.allocation
    if criterion.family == "PE":
        return parts
    if allocation is None:
        allocation = RULES["balanced"].run(setting, Deadline())
        parts.append(
            f"To see one fail, take that of balanced round-robin, which is {bundles_text(allocation, LARGEST.items)}."
        )
    if not criterion.by_numbers:
        parts.append(_walks_table(setting.case, allocation, criterion.name))
    if answer.claim.by_numbers:
        parts.append(_values_table(setting, allocation))
    if answer.claim.rule == "nash":
        parts.append(_product_sentence(setting, allocation))
    return parts


def _walks_table(case: Instance, allocation: Allocation, name: str) -> Table:
    """L_1, L_2, … for each comparison that the criterion asks for."""
    criterion = CRITERIA[name]
    rows: list[list[Cell]] = []
    for agent in case.agents:
        for other, comparison, without in comparisons_for(case, allocation, criterion, agent):
            label = f"{agent} against {other or 'all'}"
            if without:
                label += f", without {without}"
            mine = comparison.my_copies * len(comparison.mine)
            theirs = comparison.their_copies * len(comparison.theirs)
            totals = [step.total for step in single_steps(level_walk(comparison))]
            rows.append([label, _outcome(comparison, criterion), f"{mine} : {theirs}", *totals])
    header = ["L walk", name, "Items"]
    header += [f"L{k}" for k in range(1, max(map(len, rows), default=0) - len(header) + 1)]
    return Table("The L walks", header, [row + [""] * (len(header) - len(row)) for row in rows])


def _outcome(comparison: Comparison, criterion: Criterion) -> str:
    """Whether the comparison passes, and for a "necessarily" where it first fails."""
    if meets(comparison, criterion):
        return "passes"
    if not criterion.necessary:
        return "fails"
    for step in single_steps(level_walk(comparison)):
        if (step.rise if criterion.assumption is Assumption.ANY else step.total) < 0:
            return f"fails at L{step.k}"
    return "fails on items"


def _product_sentence(setting: Setting, allocation: Allocation) -> str:
    assert setting.numbers is not None
    values = [worth(setting.numbers[agent], bundle) for agent, bundle in allocation.items() if bundle]
    return f"The product is {' × '.join(map(amount, values))} = {amount(math.prod(values))}. None is larger."


def _values_table(setting: Setting, allocation: Allocation) -> Table:
    case, numbers = setting.case, setting.numbers
    assert numbers is not None
    rows = []
    for agent, values in numbers.items():
        seen = [amount(worth(values, bundle)) for bundle in allocation.values()]
        rows.append([agent, *seen, amount(fair_share(case, agent, values))])
    corner = "Worth to" if case.kind == "goods" else "Cost to"
    return Table("The bundles by the numbers", [corner, *(f"{agent}'s" for agent in case.agents), "Fair share"], rows)
