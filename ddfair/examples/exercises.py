"""Cases from a search as a sheet of exercises, and its answer key."""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from hashlib import blake2b
from string import ascii_lowercase, ascii_uppercase

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.examples.case_search import Example, Findings, Profile, Query, Size, random_cases
from ddfair.examples.claims import Answer, answer_sentences
from ddfair.explain.claims import claim_question
from ddfair.explain.glossary import definition
from ddfair.explain.rules import bundles_text, numbers_sentence
from ddfair.explain.words import amount, ordinal
from ddfair.fairness.by_numbers import fair_share, worth
from ddfair.fairness.criteria import CRITERIA, Criterion
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import comparisons_for, meets
from ddfair.fairness.walks import level_walk, single_steps
from ddfair.formats.writers.tables import Cell, Section, Table
from ddfair.model import Allocation, Instance, Kind
from ddfair.rules.registry import RULES, Setting

MAX_EXERCISES = 40
# What can be worked by hand, and fits across a page.
LARGEST = Size(people=5, items=15)
TIES = (
    "Where a rule leaves a choice of person, the earliest goes first. Of equally good allocations, take the one that "
    "gives a to the earliest person, then b, and so on."
)
_ASSUMPTIONS = {
    "goods": "Values add up. They have diminishing differences if no gap in a list is larger than one above it.",
    "chores": "Costs add up. They have increasing differences if no gap in a list is larger than one below it.",
}


def make_exercises(
    query: Query, size: Size, noise: float, seed: int, count: int, deadline: Deadline, mixed: bool = False
) -> Findings:
    """Different cases, with people A, B, … and items a, b, …. Raises InputError.

    If they are `mixed`, half have other answers than the query asks for, and the seed shuffles them all.
    """
    if not query.claims:
        raise InputError("The questions come from what must hold and what must fail. Choose at least one.")
    if any(claim.rule == "recommended" for claim in query.claims):
        raise InputError("The recommended division cannot be worked out by hand. Choose another rule for an exercise.")
    if size.people > LARGEST.people or size.items > LARGEST.items:
        raise InputError(f"An exercise has at most {LARGEST.people} people and {LARGEST.items} items.")
    count = min(count, MAX_EXERCISES)
    others = count // 2 if mixed else 0
    findings = random_cases(query, size, noise, seed, count - others, deadline, _lettered)
    if others and findings.examples and findings.complete:
        opposite, total = replace(query, opposite=True), len(findings.examples) + others
        findings = random_cases(opposite, size, noise, seed, total, deadline, _lettered, findings)
        random.Random(seed).shuffle(findings.examples)
    return findings


def sheet_code(examples: Sequence[Example]) -> str:
    """Four characters that tell which key belongs to a sheet."""
    facts = [(setting.case, setting.curve, [answer.claim for answer in answers]) for setting, answers in examples]
    return blake2b(repr(facts).encode(), digest_size=2).hexdigest().upper()


def _lettered(profile: Profile, _: Kind) -> tuple[Sequence[str], Sequence[str]]:
    """A's list reads a, b, c, …."""
    first = profile[0]
    return ascii_uppercase[: len(profile)], [ascii_lowercase[first.index(item)] for item in sorted(first)]


def sheet(query: Query, examples: Sequence[Example]) -> list[Section]:
    """The questions once, and then the cases. Nothing in it tells which claims hold."""
    claims = sorted(query.claims, key=lambda claim: claim.key)
    questions = [f"({letter}) {claim_question(*claim)}" for letter, claim in zip(_letters(), claims, strict=False)]
    sections = [
        Section(
            "For each case",
            [*questions, *_reminders(query, examples[0].setting), f"This is sheet {sheet_code(examples)}."],
        )
    ]
    for number, example in enumerate(examples, 1):
        sections.append(Section(f"Case {number}", [lists_table(example.setting.case)]))
    return sections


def answer_key(query: Query, examples: Sequence[Example], seed: int) -> list[Section]:
    made_from = f"These are the answers to sheet {sheet_code(examples)}, which was made with the seed {seed}."
    sections = [Section("", [made_from, *_how_to_walk(query)])]
    for number, (setting, answers) in enumerate(examples, 1):
        parts: list[str | Table] = [lists_table(setting.case)]
        for letter, answer in zip(_letters(), sorted(answers, key=lambda answer: answer.claim.key), strict=False):
            lead, *rest = worked_answer(setting, answer)
            parts += [f"({letter}) {lead}", *rest]
        sections.append(Section(f"Case {number}", parts))
    return sections


def cases_table(examples: Sequence[Example]) -> Table:
    """All the lists, with a row for each person of each case."""
    tables = [lists_table(example.setting.case) for example in examples]
    rows = [[number, *row] for number, table in enumerate(tables, 1) for row in table.rows]
    return Table("The cases", ["Case", *tables[0].header], rows)


def lists_table(case: Instance) -> Table:
    header = ["Person", *(ordinal(place) for place in range(1, len(case.items) + 1))]
    return Table("The lists", header, [[agent, *ranking.order] for agent, ranking in case.rankings.items()])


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


def _reminders(query: Query, setting: Setting) -> list[str]:
    first = "Each list has the best item first." if query.kind == "goods" else "Each list has the easiest chore first."
    lines = [f"{first} The shares are equal."]
    for name in sorted({claim.criterion for claim in query.claims}):
        lines.append(f"{name}: {definition(name, query.kind)}")
    if any(CRITERIA[claim.criterion].assumption is Assumption.DD for claim in query.claims):
        lines.append(_ASSUMPTIONS[query.kind])
    lines += _how_to_walk(query)
    rules = sorted({claim.rule for claim in query.claims if claim.rule})
    lines += [f"{RULES[name].title}: {RULES[name].how}" for name in rules]
    if rules:
        lines.append(TIES)
    if any(claim.by_numbers for claim in query.claims):
        lines.append(numbers_sentence(setting))
    return lines


def _how_to_walk(query: Query) -> list[str]:
    """Nothing if no question needs a walk."""
    criteria = [CRITERIA[claim.criterion] for claim in query.claims]
    if all(criterion.by_numbers or criterion.family == "PE" for criterion in criteria):
        return []
    sides = (
        "An L walk compares two sides in one person's eyes. For a fair share, they are that person's bundle, repeated "
        "as many times as there are people, and all the items. For envy, they are the two bundles."
    )
    if query.kind == "goods":
        steps = (
            "Sort both best first. The worst item has level 1, and a missing one 0. Lk is the sum of the first k "
            "levels on the person's side, less that on the other. NDD needs at least as many items, and no Lk below 0."
        )
    else:
        steps = (
            "Sort both hardest first. The easiest chore counts 1, and a missing one 0. Lk is the sum of the first k "
            "counts on the other side, less that on the person's. NID needs no more chores, and no Lk below 0."
        )
    return [f"{sides} {steps} Nec also needs a walk that never steps down."]


def _letters() -> Iterator[str]:
    """a, b, … z, and then numbers."""
    yield from ascii_lowercase
    yield from map(str, range(27, 1000))
