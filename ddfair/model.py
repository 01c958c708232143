"""Immutable, validated rankings, instances and allocations."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Real
from typing import Any, Literal, TypeVar

from ddfair.errors import InputError
from ddfair.limits import MAX_ITEMS, MAX_SHARE_PARTS, check_size
from ddfair.names import Names

Kind = Literal["goods", "chores"]
Bundle = tuple[str, ...]
Tiers = tuple[Bundle, ...]
Allocation = Mapping[str, Bundle]
V = TypeVar("V")

_SHARE = re.compile(r"\d{1,20}(\.\d{0,20})?|\.\d{1,20}|\d{1,20}/\d{1,20}")


class Frozen(Mapping[str, V]):
    """A read-only mapping that can be hashed and pickled, and equals a dict with the same content."""

    def __init__(self, content: Mapping[str, V] | Iterable[tuple[str, V]] = ()) -> None:
        self._content = dict(content)

    def __getitem__(self, key: str) -> V:
        return self._content[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._content)

    def __len__(self) -> int:
        return len(self._content)

    def __hash__(self) -> int:
        return hash(frozenset(self._content.items()))

    def __repr__(self) -> str:
        return repr(self._content)


@dataclass(frozen=True, eq=False)
class Ranking:
    """One person's tiers, best first. The order inside a tier does not count.

    `listed` is the tiers that the person gave, without the last tier of items that they left out.
    """

    tiers: Tiers
    listed: Tiers

    @cached_property
    def levels(self) -> Mapping[str, int]:
        """Each item's level: the number of tiers for the best, down to 1 for the worst."""
        top = len(self.tiers)
        return Frozen({item: top - place for place, tier in enumerate(self.tiers) for item in tier})

    @cached_property
    def order(self) -> Bundle:
        """All items, best first."""
        return tuple(item for tier in self.tiers for item in tier)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ranking) and self.levels == other.levels

    def __hash__(self) -> int:
        return hash(self.levels)


@dataclass(frozen=True, init=False, eq=False)
class Instance:
    """People, their rankings of the items, and what each is entitled to.

    Args:
        rankings: each person's list, best first. An inner list is a tie, and items left out are tied last.
        items: all the items, when some are in nobody's list.
        kind: "goods", or "chores", for which the easiest chore leads each list.
        shares: a positive number for each person. Only the ratios count.
        promised: the items that a person gets whatever happens. They count toward that person's share.

    Names match regardless of case, spacing and Unicode normal form. Two instances are equal when they differ
    only in the order of entry. Raises InputError.

    >>> Instance({"Ana": ["Piano", ["Clock", "Vase"]], "Ben": ["Rug"]}).rankings["Ana"].tiers
    (('Piano',), ('Clock', 'Vase'), ('Rug',))
    """

    agents: tuple[str, ...]
    items: Bundle
    rankings: Mapping[str, Ranking]
    kind: Kind
    shares: Mapping[str, Fraction]
    promised: Allocation

    def __init__(
        self,
        rankings: Mapping[str, Any],
        items: Iterable[str] | None = None,
        kind: str = "goods",
        shares: Mapping[str, Any] | None = None,
        promised: Mapping[str, Iterable[str]] | None = None,
    ) -> None:
        if kind not in ("goods", "chores"):
            raise InputError('The kind must be "goods" or "chores".')
        if not isinstance(rankings, Mapping):
            raise InputError('The rankings must map each person to a list, as in {"Ana": ["Piano", "Rug"]}.')
        if not rankings:
            raise InputError("There are no people. Add at least one person with a list.")
        given = None if items is None else _as_list(items, "The items")
        check_size(len(rankings), len(given or ()))
        people, things = Names(rankings, "The people"), Names(given or (), "The items")
        lists = _read_lists(dict(zip(people.names, rankings.values(), strict=True)), things, closed=given is not None)
        if not things.names:
            raise InputError("There are no items: every list is empty. Add at least one item.")
        fields = {
            "agents": tuple(people.names),
            "items": tuple(things.names),
            "rankings": Frozen({agent: _complete(listed, things.names) for agent, listed in lists.items()}),
            "kind": kind,
            "shares": _read_shares(shares, people),
            "promised": _read_bundles({} if promised is None else promised, people, things, "The promised items"),
        }
        vars(self).update(fields)

    @cached_property
    def _parts(self) -> Mapping[str, int]:
        """The shares as the smallest whole numbers with the same ratios."""
        return _whole_parts(self.shares)

    def _identity(self) -> tuple[object, ...]:
        return self.rankings, self.kind, self._parts, Frozen(owners_in(self.promised))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


def parts(case: Instance) -> Mapping[str, int]:
    """Each person's share as a whole number, as small as the ratios allow."""
    return case._parts


def weight(case: Instance, agent: str) -> Fraction:
    """The fraction w_i of everything that `agent` is entitled to."""
    return Fraction(case._parts[agent], sum(case._parts.values()))


def has_equal_shares(case: Instance) -> bool:
    return max(case._parts.values()) == 1


def is_strict(case: Instance) -> bool:
    """Whether no ranking has a tie."""
    return all(len(ranking.tiers) == len(case.items) for ranking in case.rankings.values())


def without_items(case: Instance, removed: Iterable[str]) -> Instance:
    """The case with some items taken out and the rest ranked afresh, in the same order."""
    gone = set(removed)

    def kept(items: Bundle) -> list[str]:
        return [item for item in items if item not in gone]

    lists = {agent: list(filter(None, map(kept, ranking.listed))) for agent, ranking in case.rankings.items()}
    promised = {agent: kept(bundle) for agent, bundle in case.promised.items()}
    return Instance(lists, kept(case.items), case.kind, case.shares, promised)


def make_allocation(case: Instance, bundles: Mapping[str, Iterable[str]]) -> Allocation:
    """Check that `bundles` gives every item to exactly one person. People left out get nothing."""
    given = _read_bundles(bundles, Names(case.agents), Names(case.items), "The allocation")
    owners = owners_in(given)
    if missing := [item for item in case.items if item not in owners]:
        more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
        raise InputError(f'The allocation gives "{missing[0]}"{more} to nobody. Give every item to one person.')
    return allocation_from_owners(case, owners)


def owners_in(bundles: Allocation) -> dict[str, str]:
    return {item: agent for agent, bundle in bundles.items() for item in bundle}


def allocation_from_owners(case: Instance, owners: Mapping[str, str]) -> Allocation:
    """The allocation in which each item has the given owner, with each bundle in its owner's order."""
    return Frozen(
        {agent: tuple(x for x in ranking.order if owners[x] == agent) for agent, ranking in case.rankings.items()}
    )


def read_share(raw: object, agent: str) -> Fraction:
    """A positive share from a number, or from text such as "2", "0.5", "1/3" or "25%"."""
    share = Fraction(0)
    if isinstance(raw, str):
        text = raw.strip().removesuffix("%").strip()
        if _SHARE.fullmatch(text) and not re.search(r"/0+$", text):
            share = Fraction(text) / (100 if "%" in raw else 1)
    elif isinstance(raw, int | Fraction):
        share = Fraction(0 if isinstance(raw, bool) else raw)
    elif isinstance(raw, Real | Decimal) and math.isfinite(raw):
        share = Fraction(float(raw)).limit_denominator(MAX_SHARE_PARTS)
    if share <= 0:
        raise InputError(f"{agent}'s share must be a number above 0, such as 2, 0.5 or 1/3.")
    return share


def _as_list(value: object, place: str) -> list[Any]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(f'{place} must be a list of names, as in ["Piano", "Rug"].')
    return list(value)


def _read_lists(rankings: Mapping[str, object], things: Names, closed: bool) -> dict[str, Tiers]:
    # One tuple per item serves every list, which halves the memory of a large case.
    alone: dict[str, Bundle] = {}
    lists = {}
    for agent, raw in rankings.items():
        place = f"{agent}'s list"
        if isinstance(raw, set | frozenset):
            raise InputError(f"{place} is a set, which has no order. Use a list, best first.")
        seen: dict[str, int] = {}
        tiers = []
        for position, entry in enumerate(raw.listed if isinstance(raw, Ranking) else _as_list(raw, place), 1):
            tier = []
            for name in entry if isinstance(entry, list | tuple | set | frozenset) else (entry,):
                item = things.require(name, place, "items") if closed else things.add(name, place)
                if item in seen:
                    raise InputError(f'{agent} lists "{item}" twice, in places {seen[item]} and {position}. Keep one.')
                seen[item] = position
                tier.append(item)
                if len(things.names) > MAX_ITEMS:
                    raise InputError(f"There are more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
            if not tier:
                raise InputError(f"{place} has an empty tie in place {position}. Remove it.")
            tiers.append(alone.setdefault(tier[0], (tier[0],)) if len(tier) == 1 else tuple(tier))
        check_size(len(rankings), len(things.names))
        lists[agent] = tuple(tiers)
    return lists


def _complete(listed: Tiers, items: list[str]) -> Ranking:
    seen = {item for tier in listed for item in tier}
    rest = tuple(item for item in items if item not in seen)
    return Ranking((*listed, rest) if rest else listed, listed)


def _by_person(given: object, people: Names, place: str) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise InputError(f'{place} must be given by person, as in {{"{people.names[0]}": …}}.')
    return {
        people.require(name, place, "people"): value
        for name, value in zip(Names(given, place).names, given.values(), strict=True)
    }


def _read_shares(shares: object, people: Names) -> Mapping[str, Fraction]:
    given = _by_person(shares, people, "The shares") if shares is not None else {}
    if given and (missing := [agent for agent in people.names if agent not in given]):
        raise InputError(f"The shares leave out {missing[0]}. Give a share for everyone, or for nobody.")
    if len({isinstance(share, str) and "%" in share for share in given.values()}) > 1:
        raise InputError("Some shares are percentages and some are not. Write them all the same way.")
    result = Frozen({agent: read_share(given.get(agent, 1), agent) for agent in people.names})
    if sum(_whole_parts(result).values()) > MAX_SHARE_PARTS:
        raise InputError(f"The shares are finer than one part in {MAX_SHARE_PARTS:,}. Round them.")
    return result


def _whole_parts(shares: Mapping[str, Fraction]) -> Mapping[str, int]:
    scale = math.lcm(*(share.denominator for share in shares.values()))
    whole = {agent: int(share * scale) for agent, share in shares.items()}
    common = math.gcd(*whole.values())
    return Frozen({agent: part // common for agent, part in whole.items()})


def _read_bundles(bundles: object, people: Names, things: Names, place: str) -> Allocation:
    owners: dict[str, str] = {}
    result = {}
    for agent, raw in _by_person(bundles, people, place).items():
        bundle = tuple(things.require(name, place, "items") for name in _as_list(raw, f"{place}: {agent}'s items"))
        for item in bundle:
            if item in owners:
                raise InputError(f'{place}: "{item}" goes to {owners[item]} and again to {agent}. Keep one.')
            owners[item] = agent
        if bundle:
            result[agent] = bundle
    return Frozen(result)
