"""Cases from a search as a sheet of exercises, and its answer key."""

from collections.abc import Iterator, Sequence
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
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.verdicts import comparisons_for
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


def make_exercises(query: Query, size: Size, noise: float, seed: int, count: int, deadline: Deadline) -> Findings:
    """Different cases, with people A, B, … and items a, b, …. Raises InputError."""
    if not query.claims:
        raise InputError("The questions come from what must hold and what must fail. Choose at least one.")
    if size.people > LARGEST.people or size.items > LARGEST.items:
        raise InputError(f"An exercise has at most {LARGEST.people} people and {LARGEST.items} items.")
    return random_cases(query, size, noise, seed, min(count, MAX_EXERCISES), deadline, _lettered)


def _lettered(profile: Profile, _: Kind) -> tuple[Sequence[str], Sequence[str]]:
    """A's list reads a, b, c, …."""
    first = profile[0]
    return ascii_uppercase[: len(profile)], [ascii_lowercase[first.index(item)] for item in sorted(first)]


def sheet(query: Query, examples: Sequence[Example], seed: int) -> list[Section]:
    """The questions once, and then the cases. Nothing in it tells which claims hold."""
    claims = sorted(query.claims, key=lambda claim: claim.key)
    questions = [f"({letter}) {claim_question(*claim)}" for letter, claim in zip(_letters(), claims, strict=False)]
    sections = [
        Section("For each case", [*questions, *_reminders(query, examples[0].setting), f"This is sheet {seed}."])
    ]
    for number, example in enumerate(examples, 1):
        sections.append(Section(f"Case {number}", [lists_table(example.setting.case)]))
    return sections


def answer_key(examples: Sequence[Example], seed: int) -> list[Section]:
    sections = [Section("", [f"These are the answers to sheet {seed}.", _how_to_walk(examples[0].setting.case.kind)])]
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
        parts.append(f"For example, balanced round-robin gives {bundles_text(allocation, LARGEST.items)}.")
    if not criterion.by_numbers:
        parts.append(_walks_table(setting.case, allocation, criterion.name))
    if answer.claim.by_numbers:
        parts.append(_values_table(setting, allocation))
    return parts


def _walks_table(case: Instance, allocation: Allocation, criterion: str) -> Table:
    """L_1, L_2, … for each comparison that the criterion asks for."""
    walks = []
    for agent in case.agents:
        for other, comparison, without in comparisons_for(case, allocation, CRITERIA[criterion], agent):
            label = f"{agent} against {other or 'all'}"
            if without:
                label += f", without {without}"
            sizes = (
                f"{comparison.my_copies * len(comparison.mine)} : {comparison.their_copies * len(comparison.theirs)}"
            )
            walks.append((label, sizes, [step.total for step in single_steps(level_walk(comparison))]))
    longest = max((len(totals) for *_, totals in walks), default=0)
    rows: list[list[Cell]] = [
        [label, sizes, *totals, *[""] * (longest - len(totals))] for label, sizes, totals in walks
    ]
    return Table("The L walks", ["L walk", "Items", *(f"L{k}" for k in range(1, longest + 1))], rows)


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
    rules = sorted({claim.rule for claim in query.claims if claim.rule})
    lines += [f"{RULES[name].title}: {RULES[name].how}" for name in rules]
    if rules:
        lines.append(TIES)
    if any(claim.by_numbers for claim in query.claims):
        lines.append(numbers_sentence(setting))
    return lines


def _how_to_walk(kind: Kind) -> str:
    sides = "Against all, a person's bundle is taken once for each person. “Items” counts the two sides."
    if kind == "goods":
        return (
            f"{sides} Both are sorted best first, and Lk adds up the first k differences in level, where the worst "
            "item has level 1 and a missing one 0. NDD needs at least as many items, and no Lk below 0. "
            "Nec also needs a walk that never steps down."
        )
    return (
        f"{sides} Both are sorted hardest first, and Lk adds up by how many places one's own first k chores are "
        "easier, where a missing chore is one place easier than the easiest. NID needs no more chores, and no Lk "
        "below 0. Nec also needs a walk that never steps down."
    )


def _letters() -> Iterator[str]:
    """a, b, … z, and then numbers."""
    yield from ascii_lowercase
    yield from map(str, range(27, 1000))
