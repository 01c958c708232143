"""Which items are left over when everyone who would take them has a limit on them.

The searches give every item an owner, so they work on one choice of left-overs at a time (`Profile.leaving`). Here are
the other choices. In *holders*, an item that is left over has the owner −1.
"""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from ddfair.rules.recommended.aims import Aims, keeps_level
from ddfair.rules.search.profile import NOBODY, Array, Profile

# Every choice is searched if there are no more than so many, and they have no more bundles than this in all.
MAX_CHOICES, MAX_BUNDLES = 256, 2_000_000
# So many exchanges of a held item for a better left-over are tried.
MAX_EXCHANGES = 60


def all_choices(aims: Aims) -> list[Array] | None:
    """A mask for each set of items that limits might leave over, or None if there are too many to search.

    Of items that the case does not tell apart, only the number that are left over matters.
    """
    profile = aims.profile
    assert profile.room
    facts = [profile.height, aims.estimates, profile.room.group_of]
    if profile.prices:
        facts.append(np.append(profile.prices.kinds, 0))
    spare = np.flatnonzero(profile.spare)
    kinds = np.unique(np.vstack(facts)[:, spare], axis=1, return_inverse=True)[1].ravel()
    alike = [spare[kinds == kind] for kind in range(kinds.max() + 1)]
    choices = math.prod(len(items) + 1 for items in alike)
    if choices > MAX_CHOICES or choices * profile.people << profile.size > MAX_BUNDLES:
        return None
    masks = []
    for counts in product(*(range(len(items) + 1) for items in alike)):
        chosen = np.concatenate([items[:count] for items, count in zip(alike, counts, strict=True)])
        masks.append(np.isin(np.arange(profile.size), chosen))
    return masks


def making_room(profile: Profile, owners: Array, item: int, person: int) -> Array:
    """The holders after `person` gets `item`, which they must have room for besides their promises.

    If that passes their limit, they give up the one of that group that they like least. Whatever then has no holder
    goes to whoever has room and ranks it highest, or else is left over.
    """
    whole, holders = profile.with_all_items(), profile.holders(owners)
    assert whole.room
    if not whole.room.open_to(holders)[person, item]:
        holders[_rivals_for_room(whole, holders, item, person)[-1]] = NOBODY
    holders[item] = person
    keenness = whole.keenness()[:, :-1]
    while True:
        takers = whole.allowed[:, :-1] & whole.room.open_to(holders)[:, :-1] & (holders == NOBODY)
        if not takers.any():
            return holders
        taker, taken = np.unravel_index(np.where(takers, keenness, -np.inf).argmax(), takers.shape)
        holders[taken] = taker


def shut_out(profile: Profile, owners: Array, person: int) -> Array:
    """For each item, whether the person's limit on it is taken up by things that are promised or liked no less."""
    shut = np.zeros(profile.size, bool)
    heights = profile.ranked[person]
    for group in profile.room.own(person) if profile.room else ():
        held = group.items[owners[group.items] == person]
        if len(held) == group.most:
            least_liked = heights[held[profile.promised[held] < 0]].min(initial=profile.top)
            shut[group.items] = heights[group.items] <= least_liked
    return shut


def with_better_leftovers(aims: Aims, owners: Array) -> tuple[Aims, Array]:
    """The aims and owners after people exchange what they hold for left-overs that they prefer.

    As with a trading cycle, an exchange is made unless it adds to envy or makes totals uneven.
    """
    tried = set[tuple[int, int]]()
    while len(tried) < MAX_EXCHANGES:
        wish = next((wish for wish in _wishes(aims.profile, owners) if wish not in tried), None)
        if wish is None:
            break
        tried.add(wish)
        holders = making_room(aims.profile, owners, *wish)
        changed = aims.profile.leaving(holders == NOBODY)
        exchanged = changed.parked(holders)
        if keeps_level(changed, exchanged, aims.score(owners).envy):
            aims, owners = aims.on(changed), exchanged
    return aims, owners


def _wishes(profile: Profile, owners: Array) -> Iterator[tuple[int, int]]:
    """Each left-over that someone prefers to a thing of its group that they hold, with that person."""
    whole, holders = profile.with_all_items(), profile.holders(owners)
    assert whole.room
    for person, items, *_ in whole.room.groups:
        held = _rivals_for_room(whole, holders, items[0], person)
        if len(held):
            better = whole.height[person, items] > whole.height[person, held[-1]]
            yield from ((item, person) for item in items[better & profile.left[items]].tolist())


def _rivals_for_room(whole: Profile, holders: Array, item: int, person: int) -> Array:
    """What the person holds of the group that `item` is in, and could give up, best first."""
    assert whole.room
    items = whole.room.groups[whole.room.group_of[person, item] - 1].items
    return np.asarray(items[(holders[items] == person) & (whole.promised[items] < 0)])
