"""What the answers show: the gaps, and how the criteria fare in groups, beside the paper's model."""

import math
import random
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from ddfair.api import find_within
from ddfair.classes.answers import Answers
from ddfair.deadline import Deadline
from ddfair.examples.random_cases import case_from_values, market_values
from ddfair.model import Allocation, Instance

CRITERIA = ("NecPR", "NDDPR")
# The most groups that are judged, and the noise of the paper's model.
GROUPS, NOISE = 200, 0.5
Group = tuple[int, ...]


class Gaps(NamedTuple):
    """In percent of each student's total, from the top down.

    `diminishing` counts the students who have DD, and `indifferent` those of them who gave everything one number.
    """

    means: list[float]
    errors: list[float]
    diminishing: int
    indifferent: int


class Outcome(NamedTuple):
    """What `find` says for one group. `short` are those whom its allocation leaves short by their own numbers."""

    status: str
    allocation: Allocation | None
    short: tuple[str, ...]

    @property
    def fair(self) -> bool:
        return self.allocation is not None and not self.short


class Tally(NamedTuple):
    groups: int
    met: int
    fair: int
    unknown: int


class Trial(NamedTuple):
    """`outcomes` has each group's, by criterion. `model` tallies as many people and things in the paper's model."""

    outcomes: dict[Group, dict[str, Outcome]]
    model: dict[str, Tally]

    def tally(self, name: str) -> Tally:
        return _tally([own[name] for own in self.outcomes.values()])


def gaps(answers: Answers) -> Gaps:
    numbers = np.sort(np.array(answers.rows, float))[:, ::-1]
    shares = -100 * np.diff(numbers) / numbers.sum(axis=1, keepdims=True)
    errors = shares.std(axis=0, ddof=1) / len(shares) ** 0.5 if len(shares) > 1 else []
    counts = sum(map(has_dd, answers.rows)), sum(len(set(row)) == 1 for row in answers.rows)
    return Gaps(shares.mean(axis=0).tolist(), list(map(float, errors)), *counts)


def has_dd(numbers: Sequence[int]) -> bool:
    """Things with equal numbers share a level."""
    steps = [high - low for low, high in pairwise(sorted(set(numbers)))]
    return steps == sorted(steps)


def groups_of(students: int, size: int) -> list[Group]:
    """All of them, or if they are many, some at random."""
    if math.comb(students, size) <= GROUPS:
        return list(combinations(range(students), size))
    rng, found = random.Random(0), set[Group]()
    while len(found) < GROUPS:
        found.add(tuple(sorted(rng.sample(range(students), size))))
    return sorted(found)


def trial(answers: Answers, size: int, deadline: Deadline) -> Trial:
    groups = groups_of(len(answers.rows), size)
    outcomes = {group: _judged(answers.case(group), [answers.rows[k] for k in group], deadline) for group in groups}
    rng = np.random.default_rng(0)
    tables = (market_values(rng, size, len(answers.things), NOISE) for _ in range(GROUPS))
    model = [_judged(case_from_values(values), values.tolist(), deadline) for values in tables]
    return Trial(outcomes, {name: _tally([own[name] for own in model]) for name in CRITERIA})


def _judged(case: Instance, values: Sequence[Sequence[float]], deadline: Deadline) -> dict[str, Outcome]:
    deadline.check()
    outcomes = {}
    for name in CRITERIA:
        found = find_within(case, name, deadline)
        short = _short(case, found.allocation, values) if found.allocation else ()
        outcomes[name] = Outcome(found.status, found.allocation, short)
    return outcomes


def _short(case: Instance, allocation: Allocation, values: Sequence[Sequence[float]]) -> tuple[str, ...]:
    """Those who get less than a proportional share by `values`."""
    short = []
    for agent, row in zip(case.agents, values, strict=True):
        worth = dict(zip(case.items, map(Fraction, row), strict=True))
        if len(case.agents) * sum(worth[item] for item in allocation[agent]) < sum(worth.values()):
            short.append(agent)
    return tuple(short)


def _tally(outcomes: Sequence[Outcome]) -> Tally:
    statuses = [outcome.status for outcome in outcomes]
    return Tally(len(outcomes), statuses.count("found"), sum(x.fair for x in outcomes), statuses.count("unknown"))
