"""Whether a bundle is below a person's maximin share: the most that they can be sure of by cutting and choosing last.

The share itself is not needed, only a cut whose worst bundle beats theirs. That is NP-hard too.
"""

from collections.abc import Iterator, Mapping

from ddfair.deadline import Deadline
from ddfair.model import Bundle

Loads = tuple[int, ...]
# The dead ends that are remembered hold so many numbers in all.
MAX_REMEMBERED = 600_000


def better_cut(values: Mapping[str, int], people: int, beaten: int, deadline: Deadline) -> tuple[Bundle, ...] | None:
    """All the items in `people` bundles that are each worth more than `beaten`, or None if that is impossible.

    Chores have negative values. The largest item is placed first, and the lightest bundle is tried first, so the first
    try is the usual greedy cut. Raises Stopped.
    """
    items = sorted(values, key=lambda item: abs(values[item]), reverse=True)
    floor = beaten + 1
    # The tries that are left for each item on the path, and where the earlier ones have gone.
    tries: list[Iterator[int]] = []
    chosen: list[int] = []
    loads = [0] * people
    unplaced = sum(values.values())
    dead_ends: set[Loads] = set()
    while True:
        state = len(chosen), *sorted(loads)
        next_value = values[items[len(chosen)]] if len(chosen) < len(items) else 0
        hopeless = state in dead_ends or _hopeless(loads, floor, unplaced, next_value, len(items) - len(chosen))
        if not hopeless and len(chosen) == len(items):
            return tuple(tuple(x for x, to in zip(items, chosen, strict=True) if to == k) for k in range(people))
        if len(dead_ends) * people < MAX_REMEMBERED:
            dead_ends.add(state)
        tries.append(iter(()) if hopeless else _lightest_first(loads))
        while (bundle := next(tries[-1], None)) is None:
            deadline.check()
            tries.pop()
            if not chosen:
                return None
            value = values[items[len(chosen) - 1]]
            loads[chosen.pop()] -= value
            unplaced += value
        value = values[items[len(chosen)]]
        chosen.append(bundle)
        loads[bundle] += value
        unplaced -= value


def _lightest_first(loads: list[int]) -> Iterator[int]:
    """One bundle of each load, since bundles of equal load are interchangeable."""
    by_load = {abs(load): bundle for bundle, load in enumerate(loads)}
    return iter([by_load[load] for load in sorted(by_load)])


def _hopeless(loads: list[int], floor: int, unplaced: int, largest: int, count: int) -> bool:
    """Whether `count` more items, worth `unplaced` in all and none beyond `largest`, must leave a bundle too low."""
    gaps = [floor - load for load in loads if load < floor]
    if largest <= 0:
        return bool(gaps) or sum(loads) + unplaced < floor * len(loads)
    items_needed = sum(-(-gap // largest) for gap in gaps)
    return sum(gaps) > unplaced or items_needed > count
