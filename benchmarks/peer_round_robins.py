"""Both round-robins beside those of fairpyx, which must be installed by hand: `pip install fairpyx==0.1`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from importlib.util import find_spec

import numpy as np

import ddfair
from benchmarks.measure import cpu_timed, finish, goal
from ddfair.rules.paper.round_robin import take_turns

Lists = Mapping[str, Sequence[str]]
Valuations = Mapping[str, Mapping[str, int]]
Bundles = Mapping[str, Iterable[str]]

# People, items, and the calls that are timed together, so that the clock's grain does not show.
SIZES = ((5, 50, 40), (10, 200, 4), (10, 1000, 1))
ROUNDS = 15


def distinct_favourites(people: int, items: int) -> Lists:
    """Strict random rankings in which everyone has another favourite, so that balanced round-robin is NDDPR."""
    rng = np.random.default_rng(0)
    lists = {}
    for person in range(people):
        rest = [item for item in rng.permutation(items) if item != person]
        lists[f"Person {person}"] = [f"Item {item}" for item in (person, *rest)]
    return lists


def borda_values(lists: Lists) -> Valuations:
    """The same rankings as numbers, which is what fairpyx takes."""
    valuations = {}
    for agent, order in lists.items():
        valuations[agent] = {item: len(order) - place for place, item in enumerate(order)}
    return valuations


def by_fairpyx(valuations: Valuations, balanced: bool) -> Bundles:
    import fairpyx

    rule = fairpyx.algorithms.bidirectional_round_robin if balanced else fairpyx.algorithms.round_robin
    bundles: Bundles = fairpyx.divide(rule, instance=fairpyx.Instance(valuations=valuations))
    return bundles


def by_picking(lists: Lists, balanced: bool) -> Bundles:
    allocation, _ = take_turns(ddfair.Instance(lists), balanced)
    return allocation


def with_proof(lists: Lists) -> Bundles:
    found = ddfair.find(ddfair.Instance(lists))
    assert found.allocation and found.method == "round-robin"
    return found.allocation


def same_bundles(first: Bundles, second: Bundles) -> bool:
    return first.keys() == second.keys() and all(set(first[agent]) == set(second[agent]) for agent in first)


def least_seconds(works: Sequence[Callable[[], Bundles]], calls: int) -> list[float]:
    """For one call of each work. They are timed in turn, so that a busy machine slows all of them alike."""

    def repeated(work: Callable[[], Bundles]) -> None:
        for _ in range(calls):
            work()

    rounds = [[cpu_timed(repeated, work)[0] for work in works] for _ in range(ROUNDS)]
    return [min(seconds) / calls for seconds in zip(*rounds, strict=True)]


def race(name: str, ours: Callable[[], Bundles], theirs: Callable[[], Bundles], calls: int) -> float:
    """How many times as fast ours is."""
    goal(same_bundles(ours(), theirs()), f"{name}: the same allocation as fairpyx")
    our_seconds, their_seconds = least_seconds((ours, theirs), calls)
    ratio = their_seconds / our_seconds
    print(f"{name}: {our_seconds * 1000:.2f} ms against {their_seconds * 1000:.2f} ms, {ratio:.1f} times as fast")
    return ratio


def against_fairpyx() -> None:
    """Each time includes building that library's case."""
    if find_spec("fairpyx") is None:
        print("fairpyx is not installed, so its round-robins are not measured.")
        return
    for people, items, calls in SIZES:
        size = f"{people} × {items:,}"
        lists = distinct_favourites(people, items)
        valuations = borda_values(lists)
        plain = partial(by_fairpyx, valuations, balanced=False)
        balanced = partial(by_fairpyx, valuations, balanced=True)
        race(f"{size}, round-robin", partial(by_picking, lists, balanced=False), plain, calls)
        race(f"{size}, balanced round-robin", partial(by_picking, lists, balanced=True), balanced, calls)
        ratio = race(f"{size}, find with its proof", partial(with_proof, lists), balanced, calls)
        goal(ratio >= 2, f"{size}: find is at least twice as fast as fairpyx's bidirectional_round_robin")


if __name__ == "__main__":
    against_fairpyx()
    finish()
