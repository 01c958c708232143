"""What limits on half of the heirs add to the processor time of working out a close, and what they cost those heirs."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from msgspec.structs import replace

from benchmarks.measure import cpu_timed, finish, goal
from benchmarks.real_values import FAMILY, OwnList, own_lists
from ddfair.household.dividing.result import divided
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.piles import PILES, Group, Piles
from ddfair.household.storage.rows import MoneyTerm
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import Overview, overview
from ddfair.rules.search.profile import Array

PEOPLE, ITEMS, MOST = 30, 1_000, 2
TERMS: tuple[MoneyTerm, ...] = ("information", "pay", "even")


def house(worth: Array, term: MoneyTerm) -> Overview:
    """Two things in three have a price, which follows what people commonly think of them."""
    with TemporaryDirectory() as folder:
        store = Store(Path(folder))
        entry = Pass(organiser.create(store, "A house", {f"Person {i}": Fraction(1) for i in range(PEOPLE)}))
        prices = [round(100_000 * value) if k % 3 else None for k, value in enumerate(worth)]
        inventory.add_items(store, entry, [NewItem(f"Item {k}", "", price) for k, price in enumerate(prices)])
        organiser.set_money(store, entry, term)
        seen = overview(store, entry)
        store.close()
    return seen


def as_piles(own: OwnList, ids: list[int]) -> Piles:
    """The Treasures are in order, and each other pile is one tie."""
    wanted = [ids[item] for tier in own.order for item in tier]
    treasures, wants = own.piles[0], sum(own.piles)
    declined = tuple(sorted(set(ids) - set(wanted)))
    ordered = tuple((k,) for k in wanted[:treasures])
    return Piles(ordered, (tuple(wanted[treasures:wants]),), (tuple(wanted[wants:]),), declined)


def with_limits(piles: Piles, sets: list[int], rng: np.random.Generator) -> Piles:
    """Two of the `sets`. Of the rest, one of their top 4, two of the next 12, and five of 200. They can pay nothing."""
    wanted = [k for pile in PILES for k in piles.members(pile) if k not in sets]
    others = rng.choice(wanted[16:], 200, replace=False).tolist()
    at_most: tuple[Group, ...] = ((tuple(wanted[:4]), 1), (tuple(wanted[4:16]), 2), (tuple(others), 5))
    return replace(piles, at_most=(*at_most, (tuple(sets), 2)), can_pay=0)


def with_sets(lists: Mapping[str, Piles], limited: Collection[str], ids: list[int]) -> dict[str, Piles]:
    """The lists in which only the `limited` would take these things, so that limits on them can leave some over."""
    others = {person: piles.unsorting(ids).declining(ids) for person, piles in lists.items() if person not in limited}
    return {**lists, **others}


def close(seen: Overview, lists: Mapping[str, Piles]) -> tuple[float, float, int]:
    """The least time of three runs, the largest shortfall, and how many things the limits on paying cost in all."""
    runs = [cpu_timed(divided, seen, lists, 0, {}) for _ in range(3)]
    result, misses = runs[0][1]
    assert result.summary
    forgone = sum(miss.cause == "payment" for own in misses.values() for miss in own)
    return min(seconds for seconds, _ in runs), float(result.summary.worst), forgone


if __name__ == "__main__":
    rng = np.random.default_rng(0)
    for agreement, term, pieces in product((0.7, 0.2), TERMS, (0, 60)):
        worth = rng.uniform(0.3, 1, ITEMS) ** 6
        values = worth * rng.uniform(agreement, 1, (PEOPLE, ITEMS)) * (rng.random((PEOPLE, ITEMS)) > 0.2)
        seen = house(worth, term)
        ids = [item.id for item in seen.items]
        plain = {person: as_piles(own, ids) for person, own in zip(seen.shares, own_lists(values, FAMILY), strict=True)}
        half, sets = list(plain)[::2], ids[:pieces]
        plain = with_sets(plain, half, sets)
        limited = plain | {person: with_limits(plain[person], sets, rng) for person in half}
        before, worst_before, _ = close(seen, plain)
        after, worst_after, forgone = close(seen, limited)
        text = f"{PEOPLE} × {ITEMS:,}, agreement {agreement}, {term}, {pieces} in sets"
        text += f": {after:.1f} s against {before:.1f} s, or {after / before:.2f} times"
        text += f", largest shortfall {worst_after:.2f} against {worst_before:.2f}, {forgone} things forgone"
        goal(after <= MOST * before, text)
    finish()
