"""Limits of the form "at most k of these", and how they are read."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral

from ddfair.errors import InputError
from ddfair.model.instance import Instance
from ddfair.model.ranking import Limit
from ddfair.model.values import Frozen, as_list, by_person
from ddfair.names import Names

# For each person, pairs of some items and the most of them that the person will take.
AtMost = Mapping[str, Iterable[tuple[Iterable[str], int]]]

_EXAMPLE = '(["Green sofa", "Blue sofa"], 1)'


def with_limits(case: Instance, at_most: AtMost) -> Instance:
    """The case in which these people have these limits. Raises InputError.

    Only what can matter is kept: a limit loses the items that its person cannot get, and is dropped if they could
    have all the rest.
    """
    things, rankings = Names(case.items), dict(case.rankings)
    for agent, raw in by_person(at_most, Names(case.agents), "The limits").items():
        limits = _read_limits(raw, agent, things)
        if limits and case.kind == "chores":
            raise InputError(f"{agent} has a limit, but only goods can be limited: every chore must be done.")
        obtainable = {*rankings[agent].wanted, *case.promised.get(agent, ())}
        narrowed = [Limit(tuple(item for item in items if item in obtainable), most) for items, most in limits]
        binding = tuple(limit for limit in narrowed if len(limit.items) > limit.most)
        rankings[agent] = replace(rankings[agent], at_most=binding)
    changed = copy.copy(case)
    vars(changed)["rankings"] = Frozen(rankings)
    return changed


def has_limits(case: Instance) -> bool:
    return any(ranking.at_most for ranking in case.rankings.values())


def _read_limits(raw: object, agent: str, things: Names) -> list[Limit]:
    place = f"{agent}'s limits"
    limits, seen = [], set[str]()
    for entry in as_list(raw, place):
        if isinstance(entry, str) or not isinstance(entry, Sequence) or len(entry) != 2 or isinstance(entry[0], str):
            raise InputError(f"{place} must be a list of pairs of some items and a number, as in [{_EXAMPLE}].")
        names, most = entry
        if isinstance(most, bool) or not isinstance(most, Integral) or int(most) < 1:
            raise InputError(f"{place}: the number must be a whole number, 1 or more. To take none, decline them.")
        items = tuple(things.require(name, place, "items") for name in as_list(names, f"{place}: the items"))
        if not items:
            raise InputError(f"{place}: one of them has no items. Name some, or remove it.")
        for item in items:
            if item in seen:
                raise InputError(f'{place} name "{item}" twice. An item can be in only one of a person\'s limits.')
            seen.add(item)
        limits.append(Limit(items, int(most)))
    return limits
