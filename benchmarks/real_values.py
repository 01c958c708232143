"""Groups drawn from people's own numbers: what each would enter, how a division serves them, and the Nash peer."""

import csv
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ddfair import Instance, allocate
from ddfair.household.views.ordering import ordering
from ddfair.model import Allocation
from ddfair.rules.search.profile import Array

RANKINGS, DECLINES, PILES = "rankings", 'rankings and "No thanks"', 'rankings, "No thanks" and piles'
FAMILY = "piles as in Family"


def read_bids(path: Path) -> Array:
    """A row for each person, under a row of item names."""
    with path.open(encoding="utf-8") as file:
        return np.array(list(csv.reader(file))[1:], float)


def groups(bids: Array, people: int, items: int, count: int) -> Iterator[tuple[Array, ...]]:
    """Indexes into `bids` for random groups in which everyone values something."""
    rng = np.random.default_rng([people, items])
    while count:
        group = np.ix_(rng.choice(len(bids), people, replace=False), rng.choice(bids.shape[1], items, replace=False))
        if bids[group].any(axis=1).all():
            count -= 1
            yield group


def entered(values: Array, form: str) -> Instance:
    return Instance(**arguments(own_lists(values, form), values.shape[1]))


class OwnList(NamedTuple):
    """`order` has tiers of the items that a person would take, and `piles` counts their Treasures and Wants."""

    order: list[list[int]]
    piles: tuple[int, int] = (0, 0)


def own_lists(values: Array, form: str) -> list[OwnList]:
    return [own_list(row, form, len(values)) for row in values]


def own_list(row: Array, form: str, people: int) -> OwnList:
    """Equal values tie, and 0 is "No thanks". A Treasure is worth half one's best item or more, a Want a quarter."""
    order = [np.flatnonzero(row == value).tolist() for value in np.unique(row)[::-1] if value or form == RANKINGS]
    treasures = int((row >= row.max() / 2).sum())
    own = OwnList(order, (treasures, int((row >= row.max() / 4).sum()) - treasures))
    return {PILES: own, FAMILY: as_in_family(own, len(row), people)}.get(form, OwnList(order))


def as_in_family(own: OwnList, items: int, people: int) -> OwnList:
    """As much is in order as the Order step asks for. A pile that would end inside a tie takes all of it."""
    starts = np.cumsum([0, *map(len, own.order)])
    pile_of = np.searchsorted(np.cumsum(own.piles), starts[:-1], "right")
    piles = [[tier for tier, pile in zip(own.order, pile_of, strict=True) if pile == k] for k in range(3)]
    treasures, wants, rest = ([item for tier in pile for item in tier] for pile in piles)
    only_treasures = ordering("goods", items, people) == "treasures"
    order = [*piles[0], *filter(None, [wants, rest])] if only_treasures else own.order
    return OwnList(order, (len(treasures), len(wants)))


def arguments(lists: Sequence[OwnList], items: int) -> dict[str, Any]:
    """For `Instance`, in a form that fits JSON."""
    wanted = [{item for tier in own.order for item in tier} for own in lists]
    return {
        "rankings": {str(i): [list(map(str, tier)) for tier in own.order] for i, own in enumerate(lists)},
        "items": [str(x) for x in range(items)],
        "declined": {str(i): [str(x) for x in range(items) if x not in own] for i, own in enumerate(wanted)},
        "piles": {str(i): own.piles for i, own in enumerate(lists) if any(own.piles)},
    }


def holdings(allocation: Allocation, items: int) -> Array:
    """Entry [i, x] says whether person i holds item x."""
    return np.array([[str(x) in allocation[str(i)] for x in range(items)] for i in range(len(allocation))])


def truly_fair(values: Array, held: Array) -> tuple[bool, bool]:
    """Whether the outcome is proportional, and whether it is envy-free."""
    seen = values @ held.T
    own = np.diagonal(seen) + 1e-9
    return bool((own >= values.mean(axis=1) * values.shape[1] / len(values)).all()), bool(
        (own >= seen.max(axis=1)).all()
    )


def nash(values: Array) -> Array:
    """The holdings with the largest product of values."""
    lists = entered(values, RANKINGS)
    points = {str(i): {str(x): number for x, number in enumerate(row)} for i, row in enumerate(values.tolist())}
    case = Instance(lists.rankings, lists.items, points=points)
    return holdings(allocate(case, "nash", time_limit=math.inf), values.shape[1])
