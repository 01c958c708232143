"""One person's ranking, and how it is read from a list."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.limits import MAX_ITEMS, check_size
from ddfair.model.values import Bundle, Frozen, Kind, Tiers, as_list, items_in
from ddfair.names import Names


class Piles(NamedTuple):
    """How many of the top items are Treasure, and how many of the next are Want. The rest are Would take."""

    treasure: int = 0
    want: int = 0


NO_PILES = Piles()


class Limit(NamedTuple):
    """A person will take at `most` so many of these `items`."""

    items: Bundle
    most: int


@dataclass(frozen=True, eq=False)
class Ranking:
    """One person's tiers, best first, of the items that they would take. The order inside a tier does not count.

    `listed` is the tiers that the person gave, without the last tier of items that they left out. A `declined` item
    is in no tier, and is worth exactly 0. `piles` or `points` say how strongly the others are wanted.
    `kind` is that of the case which the ranking is from. The limits in `at_most` have no item in common.
    """

    tiers: Tiers
    listed: Tiers
    declined: Bundle = ()
    piles: Piles = NO_PILES
    points: Mapping[str, Fraction] = field(default_factory=Frozen)
    kind: Kind = "goods"
    at_most: tuple[Limit, ...] = ()

    @cached_property
    def levels(self) -> Mapping[str, int]:
        """Each item's level: the number of tiers for the best, down to 1 for the worst, and 0 if it is declined."""
        top = len(self.tiers)
        if top == len(self.order):
            return Frozen(zip(self.order, range(top, 0, -1), strict=True))
        return Frozen({item: top - place for place, tier in enumerate((*self.tiers, self.declined)) for item in tier})

    @cached_property
    def wanted(self) -> Bundle:
        """The items that the person would take, best first."""
        return items_in(self.tiers)

    @cached_property
    def order(self) -> Bundle:
        """All items, best first, and so with the declined ones last."""
        return self.wanted + self.declined

    def _identity(self) -> tuple[object, ...]:
        limits = frozenset((frozenset(items), most) for items, most in self.at_most)
        return self.levels, self.piles, self.points, limits

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ranking) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


def from_level(ranking: Ranking, level: int) -> Bundle:
    """The wanted items at this level or above, best first."""
    return items_in(ranking.tiers[: max(0, len(ranking.tiers) + 1 - level)])


def trim(ranking: Ranking, bundle: Bundle, worth: Mapping[str, Fraction] | None = None) -> Bundle:
    """The bundle with only as many items of each of the person's limits as they would take: the best ones.

    Those are the same under every utility that fits the ranking, but for ties. With `worth`, they are the best by that.
    """
    if not ranking.at_most:
        return bundle
    value: Mapping[str, Fraction | int] = ranking.levels if worth is None else worth
    held, surplus = set(bundle), set[str]()
    for items, most in ranking.at_most:
        best_first = sorted((item for item in items if item in held), key=value.__getitem__, reverse=True)
        surplus.update(best_first[most:])
    return tuple(item for item in bundle if item not in surplus)


def has_room(ranking: Ranking, bundle: Iterable[str], item: str) -> bool:
    """Whether the person's limits let them have `item` besides the bundle."""
    for items, most in ranking.at_most:
        if item in items:
            return len(set(items).intersection(bundle)) < most
    return True


def read_kind(given: object, lists: Iterable[object]) -> Kind:
    """The kind that was given, or else that of any rankings among the lists, or else goods."""
    if given == "goods":
        return "goods"
    if given == "chores":
        return "chores"
    if given is not None:
        raise InputError('The kind must be "goods" or "chores".')
    kinds = {entry.kind for entry in lists if isinstance(entry, Ranking)}
    if len(kinds) > 1:
        raise InputError('Some rankings are of goods and some of chores. Give kind="goods" or kind="chores".')
    return kinds.pop() if kinds else "goods"


def read_lists(rankings: Mapping[str, object], things: Names, closed: bool) -> dict[str, Tiers]:
    """Each person's tiers. New names are added to `things`, or refused if those are `closed`."""
    # The tier of one item, by its spelling. A name is then read once, and one tuple serves every list, which halves
    # the memory of a large case.
    alone: dict[str, Bundle] = {}

    def read_item(name: object, place: str) -> str:
        item = things.require(name, place, "items") if closed else things.add(name, place)
        if len(things.names) > MAX_ITEMS:
            raise InputError(f"There are more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
        return item

    def read_tier(entry: object, place: str, position: int) -> Bundle:
        if isinstance(entry, str):
            alone[entry] = (read_item(entry, place),)
            return alone[entry]
        names = entry if isinstance(entry, list | tuple | set | frozenset) else (entry,)
        tier = tuple([read_item(name, place) for name in names])
        if not tier:
            raise InputError(f"{place} has an empty tie in place {position}. Remove it.")
        return alone.setdefault(tier[0], tier) if len(tier) == 1 else tier

    lists = {}
    for agent, raw in rankings.items():
        place = f"{agent}'s list"
        if isinstance(raw, set | frozenset):
            raise InputError(f"{place} is a set, which has no order. Use a list, best first.")
        entries = raw.listed if isinstance(raw, Ranking) else as_list(raw, place)
        tiers: list[Bundle] = []
        for entry in entries:
            if isinstance(entry, str) and entry in alone:
                tiers.append(alone[entry])
            else:
                tiers.append(read_tier(entry, place, len(tiers) + 1))
        lists[agent] = tuple(tiers)
        _refuse_repeats(agent, lists[agent])
        check_size(len(rankings), len(things.names))
    return lists


def _refuse_repeats(agent: str, tiers: Tiers) -> None:
    items = items_in(tiers)
    if len(set(items)) == len(items):
        return
    seen: dict[str, int] = {}
    for position, tier in enumerate(tiers, 1):
        for item in tier:
            if item in seen:
                raise InputError(f'{agent} lists "{item}" twice, in places {seen[item]} and {position}. Keep one.')
            seen[item] = position


def read_declined(raw: object, agent: str, listed: Tiers, things: Names, closed: bool) -> set[str]:
    place = f"{agent}'s declined items"
    names = as_list(raw, place)
    declined = {things.require(name, place, "items") if closed else things.add(name, place) for name in names}
    if declined and (both := [item for tier in listed for item in tier if item in declined]):
        raise InputError(f'{agent} both ranks and declines "{both[0]}". Take it out of the list, or do not decline it.')
    return declined


def complete(listed: Tiers, declined: set[str], items: list[str], kind: Kind) -> Ranking:
    """The ranking in which whatever is neither listed nor declined is tied last."""
    if sum(map(len, listed)) == len(items):
        return Ranking(listed, listed, kind=kind)
    seen = declined.union(items_in(listed))
    rest = tuple(item for item in items if item not in seen)
    refused = tuple(item for item in items if item in declined) if declined else ()
    return Ranking((*listed, rest) if rest else listed, listed, refused, kind=kind)
