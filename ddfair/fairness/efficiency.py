"""Pareto efficiency: trading cycles (Thm 8.3) and one-for-two swaps (Thm 8.2)."""

from collections import deque
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ddfair.model import Allocation, Instance, owners_in


class Trade(NamedTuple):
    agent: str
    gives: str
    gets: str


@dataclass(frozen=True)
class Cycle:
    """A ring of one-for-one trades that leaves nobody worse off, and the first trader better off."""

    trades: tuple[Trade, ...]


@dataclass(frozen=True)
class Swap:
    """`agent` ranks `gets`, which `other` holds, above each of the two items in `gives`."""

    agent: str
    other: str
    gives: tuple[str, str]
    gets: str


class Move(NamedTuple):
    item: str
    giver: str
    taker: str


@dataclass(frozen=True)
class Exchange:
    """Items that change hands so that, under some utilities, nobody is worse off and somebody is better off.

    With one move, the giver declined the item and the taker did not, so that holds under all utilities.
    """

    moves: tuple[Move, ...]


@dataclass(frozen=True)
class Unused:
    """Nobody has `item`, and `agent` would take it."""

    agent: str
    item: str


def find_unused(case: Instance, allocation: Allocation) -> Unused | None:
    """An item in no bundle that someone would take. Only a rule with a contested pile leaves one."""
    owners = owners_in(allocation)
    for item in (item for item in case.items if item not in owners):
        for agent, ranking in case.rankings.items():
            if ranking.levels[item]:
                return Unused(agent, item)
    return None


def find_gift(case: Instance, allocation: Allocation) -> Exchange | None:
    """An item held by someone who declined it, while someone else would take it."""
    for giver, declined in case.declined.items():
        for item in sorted(set(allocation[giver]).intersection(declined)):
            if taker := next((agent for agent, r in case.rankings.items() if r.levels[item]), None):
                return Exchange((Move(item, giver, taker),))
    return None


def find_swap(case: Instance, allocation: Allocation) -> Swap | None:
    """A swap in which the other side would take both items."""
    owners = owners_in(allocation)
    for agent, bundle in allocation.items():
        ranking, tried = case.rankings[agent], {agent}
        for item in ranking.wanted:
            if (other := owners[item]) not in tried:
                tried.add(other)
                levels = case.rankings[other].levels
                lowest = list(islice((x for x in reversed(bundle) if levels[x]), 2))
                if len(lowest) == 2 and ranking.levels[item] > ranking.levels[lowest[1]]:
                    return Swap(agent, other, (lowest[1], lowest[0]), item)
                if not case.declined:
                    break
    return None


def find_cycle(case: Instance, allocation: Allocation) -> Cycle | None:
    """A trading cycle, in time linear in people × items.

    The graph leads from an item to its owner's tier for it, from a tier to its items, and from a tier to the one
    above. A trading cycle is a cycle that climbs at least once.
    """
    owners = owners_in(allocation)
    index = {item: number for number, item in enumerate(case.items)}
    edges: list[list[int]] = [[] for _ in case.items]
    climbs = []
    for agent, ranking in case.rankings.items():
        for place, tier in enumerate(ranking.tiers):
            node = len(edges)
            edges.append([index[item] for item in tier])
            if place:
                edges[node].append(node - 1)
                climbs.append(node)
            for item in tier:
                if owners[item] == agent:
                    edges[index[item]].append(node)
    component = _components(edges)
    climb = next((node for node in climbs if component[node] == component[node - 1]), None)
    if climb is None:
        return None
    ring = [case.items[node] for node in _path(edges, climb - 1, climb) if node < len(case.items)]
    trades = [Trade(owners[gives], gives, gets) for gives, gets in zip(ring[-1:] + ring[:-1], ring, strict=True)]
    return Cycle(tuple(trades))


def _components(edges: list[list[int]]) -> list[int]:
    """A label for each node's strongly connected component (Kosaraju), without recursion."""
    seen, finished = [False] * len(edges), []
    backward: list[list[int]] = [[] for _ in edges]
    stack = [(-1, iter(range(len(edges))))]
    while stack:
        node, targets = stack[-1]
        target = next((target for target in targets if not seen[target]), None)
        if target is None:
            finished.append(stack.pop()[0])
        else:
            seen[target] = True
            stack.append((target, iter(edges[target])))
            for onward in edges[target]:
                backward[onward].append(target)
    labels = [-1] * len(edges)
    for root in reversed(finished[:-1]):
        waiting = [root]
        while waiting:
            if labels[node := waiting.pop()] < 0:
                labels[node] = root
                waiting += backward[node]
    return labels


def _path(edges: list[list[int]], start: int, end: int) -> list[int]:
    before, queue = {start: start}, deque([start])
    while end not in before:
        node = queue.popleft()
        for target in edges[node]:
            if target not in before:
                before[target] = node
                queue.append(target)
    path = [end]
    while path[-1] != start:
        path.append(before[path[-1]])
    return path[::-1]
