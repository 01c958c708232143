"""Picking in turn: balanced round-robin (Algorithm 2), plain round-robin, and any order that is given."""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import filterfalse
from typing import NamedTuple

from ddfair.model import Allocation, Instance, allocation_from_owners, has_room, is_strict, owners_in, parts

# From a person's position and the number of items that they hold to the time of their next turn. Earlier goes first.
Schedule = Callable[[int, int], tuple[float, int]]


class Pick(NamedTuple):
    """One turn: who picked, and what they took."""

    agent: str
    item: str


def take_turns(
    case: Instance, balanced: bool = True, tie_order: Sequence[str] | None = None
) -> tuple[Allocation, tuple[Pick, ...]]:
    """The allocation and the picks when people take their best remaining item in the order 1…n, n…1, and so on.

    Unless it is `balanced`, every round goes 1…n. With shares, the turn goes to whoever is furthest behind. Of tied
    items a person takes the first in `tie_order`, or by default the one that the others want least. The time is linear
    in people × items.
    """
    shares = [parts(case)[agent] for agent in case.agents]

    def schedule(position: int, taken: int) -> tuple[float, int]:
        # The limits on items and shares keep these whole numbers so small that their quotients are ordered exactly.
        due = (2 * taken + 1) / shares[position]
        going_back = balanced and taken % 2 == 1
        return due, -position if going_back else position

    return _pick(case, schedule, tie_order)


def follow_sequence(case: Instance, sequence: Sequence[str]) -> Allocation:
    """The allocation when people pick in this order, again and again.

    Whoever is not in the sequence gets only what nobody in it would take.
    """
    places = [[place for place, picker in enumerate(sequence) if picker == agent] for agent in case.agents]

    def schedule(position: int, taken: int) -> tuple[float, int]:
        if not places[position]:
            return math.inf, taken
        repeat, turn = divmod(taken, len(places[position]))
        return repeat, places[position][turn]

    return _pick(case, schedule, case.items)[0]


def popularity(case: Instance) -> dict[str, int]:
    """A score for each item, which is higher the nearer it stands to the top of everyone's lists."""
    totals = dict.fromkeys(case.items, 0)
    for ranking in case.rankings.values():
        for item, level in ranking.levels.items():
            totals[item] += (level << 20) // max(1, len(ranking.tiers))
    return totals


def wishes(case: Instance, tie_order: Sequence[str] | None) -> dict[str, Iterator[str]]:
    """The items that each person would take, in the order in which they would pick them."""
    if is_strict(case):
        return {agent: iter(ranking.order) for agent, ranking in case.rankings.items()}
    if tie_order is None:
        tie_order = sorted(case.items, key=popularity(case).__getitem__)
    place = {item: number for number, item in enumerate(tie_order)}

    def untie(tiers: Iterable[Iterable[str]]) -> Iterator[str]:
        return (item for tier in tiers for item in sorted(tier, key=place.__getitem__))

    return {agent: untie(ranking.tiers) for agent, ranking in case.rankings.items()}


def _pick(case: Instance, schedule: Schedule, tie_order: Sequence[str] | None) -> tuple[Allocation, tuple[Pick, ...]]:
    """The allocation and the picks when turns follow `schedule`.

    A promised item counts as a turn taken. Whoever would take nothing that is left, or has no room for it, drops out.
    """
    owners = owners_in(case.promised)
    still_free: dict[str, Iterator[str]] = {
        agent: filterfalse(owners.__contains__, own) for agent, own in wishes(case, tie_order).items()
    }
    queue = []
    for position, (agent, ranking) in enumerate(case.rankings.items()):
        taken = sum(ranking.levels[item] > 0 for item in case.promised.get(agent, ()))
        queue.append((schedule(position, taken), position, taken))
    queue.sort()
    picks = []
    held = {agent: list(case.promised.get(agent, ())) for agent in case.agents}
    for agent, ranking in case.rankings.items():
        if ranking.at_most:
            still_free[agent] = filter(partial(has_room, ranking, held[agent]), still_free[agent])
    while queue and len(owners) < len(case.items):
        _, position, taken = queue[0]
        agent = case.agents[position]
        item = next(still_free[agent], None)
        if item is None:
            heapq.heappop(queue)
            continue
        owners[item] = agent
        held[agent].append(item)
        picks.append(Pick(agent, item))
        heapq.heapreplace(queue, (schedule(position, taken + 1), position, taken + 1))
    return allocation_from_owners(case, owners), tuple(picks)
