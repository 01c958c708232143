"""A case: people, their rankings and their terms."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from ddfair.errors import InputError
from ddfair.limits import check_size
from ddfair.model.ranking import Ranking, complete, read_lists
from ddfair.model.terms import read_bundles, read_shares, whole_parts
from ddfair.model.values import Allocation, Bundle, Frozen, Kind, as_list, owners_in
from ddfair.names import Names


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
        given = None if items is None else as_list(items, "The items")
        check_size(len(rankings), len(given or ()))
        people, things = Names(rankings, "The people"), Names(given or (), "The items")
        lists = read_lists(dict(zip(people.names, rankings.values(), strict=True)), things, closed=given is not None)
        if not things.names:
            raise InputError("There are no items: every list is empty. Add at least one item.")
        fields = {
            "agents": tuple(people.names),
            "items": tuple(things.names),
            "rankings": Frozen({agent: complete(listed, things.names) for agent, listed in lists.items()}),
            "kind": kind,
            "shares": read_shares(shares, people),
            "promised": read_bundles({} if promised is None else promised, people, things, "The promised items"),
        }
        vars(self).update(fields)

    @cached_property
    def _parts(self) -> Mapping[str, int]:
        """The shares as the smallest whole numbers with the same ratios."""
        return whole_parts(self.shares)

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
