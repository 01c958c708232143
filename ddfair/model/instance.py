"""A case: people, their rankings and their terms."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from ddfair.display import Displayed
from ddfair.errors import InputError
from ddfair.limits import check_size
from ddfair.model.ranking import NO_PILES, Piles, Ranking, complete, read_declined, read_kind, read_lists
from ddfair.model.strength import read_piles, read_points
from ddfair.model.terms import read_bundles, read_shares
from ddfair.model.values import Allocation, Bundle, Frozen, Kind, as_list, by_person, in_whole_numbers, owners_in
from ddfair.names import Names


@dataclass(frozen=True, init=False, eq=False)
class Instance(Displayed):
    """People, their rankings of the items, and what each is entitled to.

    Args:
        rankings: each person's list, best first. An inner list is a tie, and items left out are tied last.
        items: all the items, when some are in nobody's list.
        kind: "goods", or "chores", for which the easiest chore leads each list. Rankings from another case bring
            their kind along, and plain lists are of goods.
        shares: a positive number for each person. Only the ratios count.
        promised: the items that a person gets whatever happens. They count toward that person's share.
        declined: the goods that a person says "No thanks" to. They are worth 0 to that person.
        piles: how many of a person's top goods are Treasure, and how many of the next are Want.
        points: in place of piles, a person's number for each item. For chores it is the effort.

    Names match regardless of case, spacing and Unicode normal form. Two instances are equal when they differ
    only in the order of entry. A case from a file names in `aside` what was set aside, which is not among its
    `items`. Raises InputError.

    >>> Instance({"Ana": ["Piano", ["Clock", "Vase"]], "Ben": ["Rug"]}).rankings["Ana"].tiers
    (('Piano',), ('Clock', 'Vase'), ('Rug',))
    """

    agents: tuple[str, ...]
    items: Bundle
    rankings: Mapping[str, Ranking]
    kind: Kind
    shares: Mapping[str, Fraction]
    promised: Allocation
    declined: Mapping[str, Bundle]
    piles: Mapping[str, Piles]
    points: Mapping[str, Mapping[str, Fraction]]
    aside: Bundle

    def __init__(
        self,
        rankings: Mapping[str, Any],
        items: Iterable[str] | None = None,
        kind: str | None = None,
        shares: Mapping[str, Any] | None = None,
        promised: Mapping[str, Iterable[str]] | None = None,
        declined: Mapping[str, Iterable[str]] | None = None,
        piles: Mapping[str, Sequence[int]] | None = None,
        points: Mapping[str, Mapping[str, Any]] | None = None,
    ) -> None:
        if not isinstance(rankings, Mapping):
            raise InputError('The rankings must map each person to a list, as in {"Ana": ["Piano", "Rug"]}.')
        if not rankings:
            raise InputError("There are no people. Add at least one person with a list.")
        kind = read_kind(kind, rankings.values())
        given = None if items is None else as_list(items, "The items")
        check_size(len(rankings), len(given or ()))
        people, things = Names(rankings, "The people"), Names(given or (), "The items")
        entries = dict(zip(people.names, rankings.values(), strict=True))
        lists = read_lists(entries, things, closed=given is not None)
        # A ranking taken from another case brings along whatever is not given afresh.
        known = {agent: entry for agent, entry in entries.items() if isinstance(entry, Ranking)}
        refusals = {agent: ranking.declined for agent, ranking in known.items()}
        refusals |= by_person({} if declined is None else declined, people, "The declined items")
        refused = {a: read_declined(raw, a, lists[a], things, given is not None) for a, raw in refusals.items()}
        check_size(len(lists), len(things.names))
        if not things.names:
            raise InputError("There are no items: every list is empty. Add at least one item.")
        whole = {
            agent: complete(listed, refused.get(agent, set()), things.names, kind) for agent, listed in lists.items()
        }
        if kind == "chores" and (agent := next((a for a in whole if whole[a].declined), None)):
            raise InputError(
                f'{agent} declines "{whole[agent].declined[0]}", but only goods can be declined, and these are chores. '
                "Rank it last instead."
            )
        piled = by_person({} if piles is None else piles, people, "The piles")
        scored = by_person({} if points is None else points, people, "The points")
        for agent in known.keys() - piled.keys() - scored.keys():
            piled[agent], scored[agent] = known[agent].piles, known[agent].points
        for agent in (agent for agent in whole if agent in piled or agent in scored):
            whole[agent] = _with_strength(whole[agent], agent, piled, scored, kind, things)
        fields = {
            "agents": tuple(people.names),
            "items": tuple(things.names),
            "rankings": Frozen(whole),
            "kind": kind,
            "shares": read_shares(shares, people),
            "promised": read_bundles({} if promised is None else promised, people, things, "The promised items"),
            "declined": Frozen({agent: r.declined for agent, r in whole.items() if r.declined}),
            "piles": Frozen({agent: r.piles for agent, r in whole.items() if r.piles != NO_PILES}),
            "points": Frozen({agent: r.points for agent, r in whole.items() if r.points}),
            "aside": (),
        }
        vars(self).update(fields)

    @cached_property
    def _parts(self) -> Mapping[str, int]:
        """The shares as the smallest whole numbers with the same ratios."""
        return Frozen(in_whole_numbers(self.shares))

    @cached_property
    def _total_parts(self) -> int:
        return sum(self._parts.values())

    def _identity(self) -> tuple[object, ...]:
        return self.rankings, self.kind, self._parts, Frozen(owners_in(self.promised))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


def _with_strength(
    ranking: Ranking, agent: str, piled: Mapping[str, object], scored: Mapping[str, object], kind: Kind, things: Names
) -> Ranking:
    piles = read_piles(piled.get(agent, NO_PILES), agent, ranking, kind)
    points = read_points(scored.get(agent, {}), agent, ranking, kind, things)
    if points and piles != NO_PILES:
        raise InputError(f"{agent} gives both piles and points. Keep one.")
    return replace(ranking, piles=piles, points=points)


def parts(case: Instance) -> Mapping[str, int]:
    """Each person's share as a whole number, as small as the ratios allow."""
    return case._parts


def total_parts(case: Instance) -> int:
    """The sum of everyone's `parts`."""
    return case._total_parts


def weight(case: Instance, agent: str) -> Fraction:
    """The fraction w_i of everything that `agent` is entitled to."""
    return Fraction(case._parts[agent], total_parts(case))


def has_equal_shares(case: Instance) -> bool:
    return max(case._parts.values()) == 1


def is_strict(case: Instance) -> bool:
    """Whether every ranking has all the items, with no tie."""
    return all(len(ranking.tiers) == len(case.items) for ranking in case.rankings.values())


def without_items(case: Instance, removed: Iterable[str]) -> Instance:
    """The case with some items taken out and the rest ranked afresh, in the same order."""
    gone = set(removed)

    def kept(items: Bundle) -> list[str]:
        return [item for item in items if item not in gone]

    lists = {agent: list(filter(None, map(kept, ranking.listed))) for agent, ranking in case.rankings.items()}
    promised = {agent: kept(bundle) for agent, bundle in case.promised.items()}
    declined = {agent: kept(bundle) for agent, bundle in case.declined.items()}
    points = {agent: {x: n for x, n in own.items() if x not in gone} for agent, own in case.points.items()}
    piles = {}
    for agent, (treasure, want) in case.piles.items():
        wanted = case.rankings[agent].wanted
        piles[agent] = len(kept(wanted[:treasure])), len(kept(wanted[treasure : treasure + want]))
    return Instance(lists, kept(case.items), case.kind, case.shares, promised, declined, piles, points)


def with_promised(case: Instance, owners: Mapping[str, str]) -> Instance:
    """The case with some more of its items promised, each to one of its people."""
    everything = owners_in(case.promised) | dict(owners)
    bundles = {agent: tuple(item for item, to in everything.items() if to == agent) for agent in case.agents}
    changed = copy.copy(case)
    vars(changed)["promised"] = Frozen({agent: bundle for agent, bundle in bundles.items() if bundle})
    return changed


def reordered(case: Instance, agents: Sequence[str], items: Sequence[str]) -> Instance:
    """The same case with its people in another order, and with these of its items first."""
    changed = copy.copy(case)
    vars(changed).update(
        agents=tuple(agents),
        items=tuple(dict.fromkeys([*items, *case.items])),
        rankings=Frozen({agent: case.rankings[agent] for agent in agents}),
        shares=Frozen({agent: case.shares[agent] for agent in agents}),
        _parts=Frozen({agent: case._parts[agent] for agent in agents}),
    )
    return changed


def left_over(case: Instance) -> Bundle:
    """The items that everyone declines and nobody is promised."""
    if len(case.declined) < len(case.agents):
        return ()
    unwanted = set(case.items).intersection(*case.declined.values()).difference(*case.promised.values())
    return tuple(item for item in case.items if item in unwanted)
