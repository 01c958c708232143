"""The random values of each trial, and the two simple rules."""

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
    return case_from_values(np.abs(draw_trials(plan, cell, trial, trial + 1).utilities[0]), plan.kind)


def _block(plan: Plan, cell: Cell, number: int) -> Trials:
    rng = np.random.default_rng([plan.seed, plan.agents, cell.items_each, round(cell.noise * 1e9), number])
    shape = BLOCK, plan.agents, plan.agents * cell.items_each
    sizes = rng.uniform(1, 2, (BLOCK, 1, shape[2])) + rng.uniform(-cell.noise, cell.noise, shape)
    shuffle = rng.random((BLOCK, shape[2]))
    if plan.model == "dd":
        # The same rankings, with random gaps sorted so that they grow toward the top.
        gaps = np.sort(rng.uniform(0, 2 / shape[2], shape), axis=2)
        by_height = rng.uniform(0, 1, (*shape[:2], 1)) + gaps.cumsum(axis=2)
        np.put_along_axis(sizes, sizes.argsort(axis=2), by_height, axis=2)
    return Trials(sign(plan.kind) * sizes, shuffle)


def favourites_differ(utilities: Array) -> Array:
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
