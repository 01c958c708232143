"""The sheet that students get: the questions, what they need to know, and the cases."""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from string import ascii_lowercase

from ddfair.examples.case_search import Example, Query
from ddfair.explain.claims import claim_question
from ddfair.explain.glossary import definition
from ddfair.explain.rules import numbers_sentence
from ddfair.explain.words import ordinal
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.utilities import Assumption
from ddfair.formats.writers.tables import Section, Table
from ddfair.model import Instance
from ddfair.rules.registry import RULES, Setting

TIES = (
    "Where a rule leaves a choice of person, the earliest goes first. Of equally good allocations, take the one that "
    "gives a to the earliest person, then b, and so on."
)
_ASSUMPTIONS = {
    "goods": "Values add up. They have diminishing differences if no gap in a list is larger than one above it.",
    "chores": "Costs add up. They have increasing differences if no gap in a list is larger than one below it.",
}


def sheet(query: Query, examples: Sequence[Example]) -> list[Section]:
    """The questions once, and then the cases. Nothing in it tells which claims hold."""
    claims = sorted(query.claims, key=lambda claim: claim.key)
    questions = [f"({letter}) {claim_question(*claim)}" for letter, claim in zip(letters(), claims, strict=False)]
    sections = [
        Section(
            "For each case",
            [*questions, *_reminders(query, examples[0].setting), f"This is sheet {sheet_code(examples)}."],
        )
    ]
    for number, example in enumerate(examples, 1):
        sections.append(Section(f"Case {number}", [lists_table(example.setting.case)]))
    return sections


def sheet_code(examples: Sequence[Example]) -> str:
    """Four characters that tell which key belongs to a sheet."""
    facts = [(setting.case, setting.curve, [answer.claim for answer in answers]) for setting, answers in examples]
    return blake2b(repr(facts).encode(), digest_size=2).hexdigest().upper()


def cases_table(examples: Sequence[Example]) -> Table:
    """All the lists, with a row for each person of each case."""
    tables = [lists_table(example.setting.case) for example in examples]
    rows = [[number, *row] for number, table in enumerate(tables, 1) for row in table.rows]
    return Table("The cases", ["Case", *tables[0].header], rows)


def lists_table(case: Instance) -> Table:
    header = ["Person", *(ordinal(place) for place in range(1, len(case.items) + 1))]
    return Table("The lists", header, [[agent, *ranking.order] for agent, ranking in case.rankings.items()])


def _reminders(query: Query, setting: Setting) -> list[str]:
    first = "Each list has the best item first." if query.kind == "goods" else "Each list has the easiest chore first."
    lines = [f"{first} The shares are equal."]
    for name in sorted({claim.criterion for claim in query.claims}):
        lines.append(f"{name}: {definition(name, query.kind)}")
    if any(CRITERIA[claim.criterion].assumption is Assumption.DD for claim in query.claims):
        lines.append(_ASSUMPTIONS[query.kind])
    lines += how_to_walk(query)
    rules = sorted({claim.rule for claim in query.claims if claim.rule})
    lines += [f"{RULES[name].title}: {RULES[name].how}" for name in rules]
    if rules:
        lines.append(TIES)
    if any(claim.by_numbers for claim in query.claims):
        lines.append(numbers_sentence(setting))
    return lines


def how_to_walk(query: Query) -> list[str]:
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


def letters() -> Iterator[str]:
    """a, b, … z, and then numbers."""
    yield from ascii_lowercase
    yield from map(str, range(27, 1000))
