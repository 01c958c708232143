"""The random values of each trial, and the two simple rules."""

from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ddfair.examples.random_cases import case_from_values
from ddfair.fairness.utilities import sign
from ddfair.model import Instance
from ddfair.rules.search.profile import Array
from ddfair.simulation.plan import Cell, Plan

# Trials are drawn in blocks, each from its own seed, so a trial is the same however the work is shared out.
BLOCK = 64


class Trials(NamedTuple):
    """`utilities[t, agent, item]`, negative for chores, and a random key for each item that the baseline deals by."""

    utilities: Array
    shuffle: Array


def draw_trials(plan: Plan, cell: Cell, start: int, stop: int) -> Trials:
    blocks = [_block(plan, cell, number) for number in range(start // BLOCK, -(-stop // BLOCK))]
    kept = slice(start % BLOCK, start % BLOCK + stop - start)
    return Trials(*(np.concatenate(arrays)[kept] for arrays in zip(*blocks, strict=True)))


def trial_case(plan: Plan, cell: Cell, trial: int) -> Instance:
    return trial_cases(plan, cell, trial, trial + 1)[0]


def trial_cases(plan: Plan, cell: Cell, start: int, stop: int) -> list[Instance]:
    """What the people of each trial would enter."""
    sizes = np.abs(draw_trials(plan, cell, start, stop).utilities)
    if not (table := plan.values):
        return [case_from_values(values, plan.kind) for values in sizes]
    return [
        case_from_values(values, plan.kind, [table.people[i] for i in people], [table.items[x] for x in items])
        for values, (people, items) in zip(sizes, _groups_of(plan, cell, start, stop), strict=True)
    ]


def trial_sizes(plan: Plan, cell: Cell, trial: int) -> list[list[float]]:
    """A trial's true values or costs, in the table's own units."""
    sizes = np.abs(draw_trials(plan, cell, trial, trial + 1).utilities[0])
    if not plan.values:
        return sizes.tolist()  # type: ignore[no-any-return]
    exponents = plan.values.exponents[_groups_of(plan, cell, trial, trial + 1)[0][0]].tolist()
    return [[float(Decimal(size).scaleb(e)) for size in row] for row, e in zip(sizes.tolist(), exponents, strict=True)]


def _generator(plan: Plan, cell: Cell, number: int) -> np.random.Generator:
    return np.random.default_rng([plan.seed, plan.agents, cell.items_each, round(cell.noise * 1e9), number])


def _groups(plan: Plan, cell: Cell, rng: np.random.Generator) -> list[tuple[Array, Array]]:
    """The table's rows and columns for a block of trials, without repeats in a trial and in random order."""
    assert plan.values
    people, items = plan.values.whole.shape
    return [
        (
            rng.choice(people, plan.agents, replace=False),
            rng.choice(items, plan.agents * cell.items_each, replace=False),
        )
        for _ in range(BLOCK)
    ]


def _groups_of(plan: Plan, cell: Cell, start: int, stop: int) -> list[tuple[Array, Array]]:
    blocks = (_groups(plan, cell, _generator(plan, cell, n)) for n in range(start // BLOCK, -(-stop // BLOCK)))
    return [group for block in blocks for group in block][start % BLOCK :][: stop - start]


def _block(plan: Plan, cell: Cell, number: int) -> Trials:
    rng, shape = _generator(plan, cell, number), (BLOCK, plan.agents, plan.agents * cell.items_each)
    if plan.values:
        real = np.array([plan.values.whole[people[:, None], items] for people, items in _groups(plan, cell, rng)])
        return Trials(sign(plan.kind) * real, rng.random((BLOCK, shape[2])))
    sizes = rng.uniform(1, 2, (BLOCK, 1, shape[2])) + rng.uniform(-cell.noise, cell.noise, shape)
    shuffle = rng.random((BLOCK, shape[2]))
    if plan.model == "dd":
        # The same rankings, with random gaps sorted so that they grow toward the top.
        gaps = np.sort(rng.uniform(0, 2 / shape[2], shape), axis=2)
        by_height = rng.uniform(0, 1, (*shape[:2], 1)) + gaps.cumsum(axis=2)
        np.put_along_axis(sizes, sizes.argsort(axis=2), by_height, axis=2)
    return Trials(sign(plan.kind) * sizes, shuffle)


def favourites_differ(utilities: Array) -> Array:
    """Of tied favourites, the one drawn first counts. So it does in both rules."""
    favourites = np.sort(utilities.argmax(axis=2), axis=1)
    return (favourites[:, 1:] != favourites[:, :-1]).all(axis=1)  # type: ignore[no-any-return]


def round_robin(utilities: Array) -> Array:
    """Each item's owner in each trial, by balanced round-robin."""
    count, agents, items = utilities.shape
    owners = np.full((count, items), -1)
    for turn in range(items):
        lap, seat = divmod(turn, agents)
        agent = agents - 1 - seat if lap % 2 else seat
        owners[np.arange(count), np.where(owners < 0, utilities[:, agent], -np.inf).argmax(axis=1)] = agent
    return owners


def baseline(trials: Trials) -> Array:
    """Each agent gets their favourite, and the rest are dealt at random."""
    count, agents, items = trials.utilities.shape
    keys = trials.shuffle.copy()
    np.put_along_axis(keys, trials.utilities.argmax(axis=2), np.arange(-agents, 0), axis=1)
    return keys.argsort(axis=1).argsort(axis=1) % agents  # type: ignore[no-any-return]


def truly_fair(utilities: Array, owners: Array, family: str) -> Array:
    """Whether each trial's allocation is proportional, or envy-free, under the true utilities."""
    agents = utilities.shape[1]
    worth = np.einsum("tix,txj->tij", utilities, (owners[:, :, None] == np.arange(agents)).astype(float))
    bar = worth.mean(axis=2) if family == "PR" else worth.max(axis=2)
    return (np.diagonal(worth, axis1=1, axis2=2) >= bar).all(axis=1)  # type: ignore[no-any-return]
