"""How much of their list a person is asked to put in order. Their page and the sorting sheet ask the same."""

from typing import Literal

from ddfair.model import Kind

# Up to this many cards, a person orders them all in one list. A tie among so few would claim too much.
SHORT_LIST = 15
# With so few cards for each person, the order within the lower piles decides who gets a fair share. Past the second
# figure it is too much to ask. docs/benchmarks.md has the measurement.
FEW_EACH, FEW_IN_ALL = 8, 40

Ordering = Literal["one list", "every pile", "treasures"]


def ordering(kind: Kind, cards: int, people: int) -> Ordering:
    """With "one list" there is no sorting into piles first. Things that are alike count as one of the `cards`."""
    if kind == "chores" or cards <= SHORT_LIST:
        return "one list"
    if cards <= min(FEW_EACH * people, FEW_IN_ALL):
        return "every pile"
    return "treasures"
