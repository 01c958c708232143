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
from ddfair.translation import _, deferred

FEWEST, MOST, LONGEST_NAME, LARGEST_NUMBER = 6, 12, 60, 1000
SETS = {
    "6 things for a desk": (
        deferred("Headphones"),
        deferred("Desk lamp"),
        deferred("Water bottle"),
        # Translators: Of paper. Students rank it among other things.
        deferred("Notebook"),
        deferred("Potted plant"),
        deferred("Power bank"),
    ),
    "6 treats": (
        deferred("Cinema ticket"),
        deferred("Pizza"),
        deferred("Box of chocolates"),
        deferred("Paperback"),
        deferred("Coffee and cake"),
        deferred("Bunch of flowers"),
    ),
    "12 things for a flat": (
        deferred("Kettle"),
        deferred("Toaster"),
        # Translators: A loudspeaker. Students rank it among other things.
        deferred("Speaker"),
        deferred("Bicycle"),
        deferred("Armchair"),
        deferred("Board game"),
        deferred("Frying pan"),
        deferred("Reading lamp"),
        deferred("Rug"),
        deferred("Toolbox"),
        deferred("Yoga mat"),
        deferred("Umbrella"),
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


def shown_things(things: tuple[str, ...]) -> tuple[str, ...]:
    """As a student reads them. One of ddfair's own sets is translated, and what a lecturer typed is not."""
    return tuple(_(thing) for thing in things) if things in SETS.values() else things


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
        raise InputError(_("Give each thing a whole number from 1 to {largest}.", largest=LARGEST_NUMBER))
    return tuple(numbers)


def made_up(things: tuple[str, ...], students: int) -> Answers:
    """For the demonstration: some things are liked more by all, and each person has tastes of their own."""
    rng = np.random.default_rng(0)
    worth = 25 * rng.lognormal(0, 0.4, len(things)) * rng.lognormal(0, 0.7, (students, len(things)))
    return Answers(things, tuple(map(tuple, np.clip(np.rint(worth), 1, LARGEST_NUMBER).astype(int).tolist())))
