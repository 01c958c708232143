"""A class's things and its answers, which belong to nobody in particular."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ddfair.errors import InputError
from ddfair.examples.random_cases import case_from_values
from ddfair.formats.marks import CLASS_CORNER
from ddfair.formats.writers.delimited import write_csv
from ddfair.model import Instance
from ddfair.names import Names

FEWEST, MOST, LONGEST_NAME, LARGEST_NUMBER = 6, 12, 60, 1000
SETS = {
    "6 things for a desk": ("Headphones", "Desk lamp", "Water bottle", "Notebook", "Potted plant", "Power bank"),
    "6 treats": ("Cinema ticket", "Pizza", "Box of chocolates", "Paperback", "Coffee and cake", "Bunch of flowers"),
    "12 things for a flat": (
        *("Kettle", "Toaster", "Speaker", "Bicycle", "Armchair", "Board game"),
        *("Frying pan", "Reading lamp", "Rug", "Toolbox", "Yoga mat", "Umbrella"),
    ),
}
Numbers = tuple[int, ...]


@dataclass(frozen=True)
class Answers:
    """Each row has one student's number for each thing. Their ranking follows from it, with equal numbers tied."""

    things: tuple[str, ...]
    rows: tuple[Numbers, ...]

    def case(self, members: Sequence[int]) -> Instance:
        values = np.array([self.rows[k] for k in members], float)
        return case_from_values(values, "goods", [student(k) for k in members], self.things)

    def as_csv(self) -> bytes:
        return write_csv([[CLASS_CORNER, *self.things], *([student(k), *row] for k, row in enumerate(self.rows))])


def student(number: int) -> str:
    return f"Student {number + 1}"


def checked_things(names: Sequence[str]) -> tuple[str, ...]:
    """A pasted list loses its numbers or bullets, which would suggest an order."""
    things = tuple(Names([re.sub(r"^\s*(\d+[.)]|[-*•])\s+", "", name) for name in names], "The things").names)
    if not FEWEST <= len(things) <= MOST:
        raise InputError(f"A class ranks {FEWEST} to {MOST} things, and this list has {len(things)}.")
    if long := next((name for name in things if len(name) > LONGEST_NAME), None):
        raise InputError(f"“{long[:20]}…” is longer than {LONGEST_NAME} characters, and would not fit a phone.")
    return things


def checked_numbers(numbers: Sequence[int], things: Sequence[str]) -> Numbers:
    if len(numbers) != len(things) or not all(1 <= number <= LARGEST_NUMBER for number in numbers):
        raise InputError(f"Give each thing a whole number from 1 to {LARGEST_NUMBER:,}.")
    return tuple(numbers)


def made_up(things: tuple[str, ...], students: int) -> Answers:
    """For the demonstration: some things are liked more by all, and each person has tastes of their own."""
    rng = np.random.default_rng(0)
    worth = 25 * rng.lognormal(0, 0.4, len(things)) * rng.lognormal(0, 0.7, (students, len(things)))
    return Answers(things, tuple(map(tuple, np.clip(np.rint(worth), 1, LARGEST_NUMBER).astype(int).tolist())))
