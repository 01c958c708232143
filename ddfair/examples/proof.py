"""The proof of Theorem 5.1 on one case: its two conditions, and the bounds that Algorithm 2 keeps each walk above."""

from typing import NamedTuple

from ddfair.explain.words import counted
from ddfair.fairness.relations import against_share
from ddfair.fairness.walks import level_walk, single_steps
from ddfair.model import Allocation, Instance, has_equal_shares, is_strict
from ddfair.notation import listing
from ddfair.rules.paper.obstacles import contested_favourites


class Condition(NamedTuple):
    holds: bool
    text: str
    question: str


class Checkpoint(NamedTuple):
    """A person's L at the end of a round, and the least that the proof allows there."""

    level: int
    bound: int


def applies(case: Instance) -> bool:
    plain = not (case.promised or case.declined)
    return case.kind == "goods" and plain and is_strict(case) and has_equal_shares(case)


def conditions(case: Instance) -> tuple[Condition, Condition]:
    people, items, contests = len(case.agents), len(case.items), contested_favourites(case)
    divides = "divides" if not items % people else "does not divide"
    clashes = (f"{listing(rivals, 4)} put {item} first" for item, rivals in contests.items())
    stock, favourites = counted(items, "item"), listing(clashes, 3) or "All the favourites differ"
    return (
        Condition(
            not items % people, f"(a) n = {people} {divides} the {stock}", f"(a) Does n = {people} divide the {stock}?"
        ),
        Condition(not contests, f"(b) {favourites}", "(b) Do all the favourites differ?"),
    )


def bound(people: int, position: int, round_number: int) -> int:
    """n(n − 1)/2 after an odd round, and n(i − 1) after an even one, for the i-th person. Both count from 1."""
    return people * (people - 1) // 2 if round_number % 2 else people * (position - 1)


def checkpoints(case: Instance, held: Allocation) -> dict[str, list[Checkpoint]]:
    """For each round that a person has picked in, of those that are complete in the end."""
    people, found = len(case.agents), {}
    for position, agent in enumerate(case.agents, 1):
        steps = single_steps(level_walk(against_share(case, agent, held[agent])))
        rounds = range(1, min(len(held[agent]), len(case.items) // people) + 1)
        found[agent] = [Checkpoint(steps[people * r - 1].total, bound(people, position, r)) for r in rounds]
    return found
