"""Choose the cases for a sheet of exercises."""

import random
from collections.abc import Sequence
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.examples.case_search import Findings, Profile, Query, Size, random_cases
from ddfair.model import Kind

MAX_EXERCISES = 40
# What can be worked by hand, and fits across a page.
LARGEST = Size(people=5, items=15)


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


def _lettered(profile: Profile, _: Kind) -> tuple[Sequence[str], Sequence[str]]:
    """A's list reads a, b, c, …."""
    first = profile[0]
    return ascii_uppercase[: len(profile)], [ascii_lowercase[first.index(item)] for item in sorted(first)]
