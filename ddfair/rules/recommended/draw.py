"""The draw. The search never sees the seed: it works on numbers that follow from what the case says.

The seed then does three things. It settles contested first choices, if that is a term. It picks one of the equally
good divisions that were found. And it shuffles people, and items, that the case does not tell apart.
"""

import secrets
from collections.abc import Iterator, Mapping, Sequence
from hashlib import blake2b
from itertools import accumulate, product

import numpy as np

from ddfair.model import Instance, has_room, owners_in, parts
from ddfair.names import name_key
from ddfair.rules.recommended.aims import Aims
from ddfair.rules.search.profile import Array
from ddfair.rules.search.room import Group, Room

# Telling apart people who mirror each other takes a pass over people × items each time. This much may be spent.
MAX_WORK = 2_000_000


def new_seed() -> int:
    """A seed that nobody can foresee, and that is short enough to type."""
    return secrets.randbelow(10**9)


def ticket(seed: int | None, *labels: str) -> int:
    """A random-looking number of 128 bits, which is always the same for this seed and these labels."""
    text = repr((None if seed is None else hex(seed), labels))
    return int.from_bytes(blake2b(text.encode(), digest_size=16).digest())


def first_choice_rivals(case: Instance) -> dict[str, tuple[str, ...]]:
    """Each item that is not promised and is alone at the top of some lists, with the people who put it there.

    Someone whose promises leave them no room for it is not among them.
    """
    promised, rivals = owners_in(case.promised), dict[str, tuple[str, ...]]()
    for agent in sorted(case.agents, key=name_key):
        ranking = case.rankings[agent]
        if not ranking.tiers or len(ranking.tiers[0]) > 1:
            continue
        favourite = ranking.tiers[0][0]
        if favourite not in promised and has_room(ranking, case.promised.get(agent, ()), favourite):
            rivals[favourite] = (*rivals.get(favourite, ()), agent)
    return {item: rivals[item] for item in case.items if item in rivals}


def draw_first_choices(case: Instance, rivals: Mapping[str, Sequence[str]], seed: int) -> dict[str, str]:
    """A winner for each item. Only the seed, the item and its rivals' shares have a say."""
    winners = {}
    for item, agents in rivals.items():
        ends = list(accumulate(parts(case)[agent] for agent in agents))
        number = ticket(seed, "first choice", name_key(item)) % ends[-1]
        winners[item] = next(agent for agent, end in zip(agents, ends, strict=True) if number < end)
    return winners


def all_draws(rivals: Mapping[str, Sequence[str]]) -> Iterator[dict[str, str]]:
    """Every way to choose one winner for each item from among its rivals."""
    return (dict(zip(rivals, winners, strict=True)) for winners in product(*rivals.values()))


class Numbering:
    """Orders of the people and the items in which neither names nor the order of entry count.

    Each gets a *colour*, a hash of all that the case says about it (colour refinement). Only among those of one colour
    does a name serve, as the label on a lottery ticket.
    """

    def __init__(self, aims: Aims) -> None:
        self.aims, profile = aims, aims.profile
        self.profile = profile
        promised = profile.promised == np.arange(profile.people)[:, None]
        # Heights take 14 bits and estimates 25, so equal cells are equal in every part.
        self.cells = (np.abs(aims.listed[:, :-1]) << 16 | profile.ranked[:, :-1] << 1 | promised).astype(np.uint64)
        if profile.prices:
            self.cells |= profile.prices.kinds.astype(np.uint64) << 48
        if profile.room:
            self.cells = _with_groups(self.cells, profile.room, _tickets(None, profile.items))
        self.mixed = _mix(self.cells)
        self.person_colours, self.item_colours = self._refine(_mix(profile.parts.astype(np.uint64)))
        self.people, self.items = self._orders(None)

    def shuffled(self, seed: int) -> tuple[Array, Array]:
        """Orders of the people and the items, drawn by the seed.

        Only those that the case does not tell apart change places, so it reads exactly as it does in the fixed orders.
        """
        people, items = self._orders(seed)
        same_shares = np.array_equal(self.profile.parts[people], self.profile.parts[self.people])
        if same_shares and np.array_equal(
            self.cells[np.ix_(people, items)], self.cells[np.ix_(self.people, self.items)]
        ):
            return people, items
        # Colours can agree where there is no symmetry. Then only exact twins change places.
        rows = np.column_stack([self.cells, self.profile.parts.astype(np.uint64)])
        return (
            _shuffle_twins(self.people, rows, _tickets(seed, self.profile.case.agents)),
            _shuffle_twins(self.items, self.cells.T, _tickets(seed, self.profile.items)),
        )

    def with_images(self, holds: Array) -> Array:
        """A table of whether person i can get item x under some seed, in the case's own order.

        `holds` is the same table before any shuffling, in the fixed orders.
        """
        pairs = _mix(_mix(self.mixed + self.person_colours[:, None]) + self.item_colours)
        return np.isin(pairs, pairs[np.ix_(self.people, self.items)][holds])

    def alike(self, marked: Array) -> Array:
        """In the case's own order, the items that a seed can put in the place of one `marked` in the fixed order."""
        return np.isin(self.item_colours, self.item_colours[self.items][marked])

    def _refine(self, people: Array) -> tuple[Array, Array]:
        kinds = 0
        for _ in range(max(2, MAX_WORK // max(1, self.cells.size))):
            items = _mix(self.mixed + people[:, None]).sum(axis=0)
            if kinds == (kinds := len(set(people.tolist()))) or kinds == len(people):
                break
            people = _mix(people + _mix(self.mixed + items).sum(axis=1))
        return people, items

    def _orders(self, seed: int | None) -> tuple[Array, Array]:
        tickets = _tickets(seed, self.profile.case.agents)
        people, items = self.person_colours, self.item_colours
        for turn in range(MAX_WORK // max(10_000, 4 * self.cells.size)):
            order = np.lexsort((tickets, people))
            alike = np.flatnonzero(people[order][1:] == people[order][:-1])
            if not len(alike):
                break
            # Single one of them out, which tells apart whoever stands differently to that one.
            people = people.copy()
            people[order[alike[:1]]] += np.uint64(turn + 1)
            people, items = self._refine(_mix(people))
        order = np.lexsort((tickets, people))
        items = _mix(self.mixed[order] + _mix(np.arange(len(order), dtype=np.uint64))[:, None]).sum(axis=0)
        return order, np.lexsort((_tickets(seed, self.profile.items), items))


def _with_groups(cells: Array, room: Room, tickets: Array) -> Array:
    """Cells that are equal only if they were, and are also in the same one of their people's limits, with the same k.

    A person's limits are told apart by what the case says of their items, and failing that by the items' `tickets`.
    """
    columns = _mix(cells).sum(axis=0)
    places, counts = np.zeros_like(cells), np.zeros_like(cells)

    def description(group: Group) -> tuple[int, ...]:
        facts = _mix(columns[group.items] + cells[group.person, group.items])
        return group.k, int(facts.sum()), int(tickets[group.items].min())

    for person in range(len(cells)):
        for place, group in enumerate(sorted(room.own(person), key=description), 1):
            places[person, group.items] = place
            counts[person, group.items] = group.k
    # Each of the three is small once the cells are numbered: there are fewer than 2**21 cells and 2**14 items.
    numbers = np.unique(cells, return_inverse=True)[1].reshape(cells.shape).astype(np.uint64)
    return np.asarray(numbers << 28 | places << 14 | counts)


def _mix(values: Array) -> Array:
    """A hash of each 64-bit number (the finaliser of SplitMix64)."""
    values = values + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        values = (values ^ values >> np.uint64(shift)) * np.uint64(factor)
    return values ^ values >> np.uint64(31)  # type: ignore[no-any-return]


def _tickets(seed: int | None, names: Sequence[str]) -> Array:
    return np.array([ticket(seed, name_key(name)) >> 64 for name in names], np.uint64)


def _shuffle_twins(order: Array, rows: Array, tickets: Array) -> Array:
    twins = np.unique(rows[order], axis=0, return_inverse=True)[1].ravel()
    shuffled = order.copy()
    shuffled[np.argsort(twins, kind="stable")] = order[np.lexsort((tickets[order], twins))]
    return shuffled
