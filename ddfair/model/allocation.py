"""Allocations of a case, checked and put in order."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ddfair.errors import InputError
from ddfair.model.instance import Instance, left_over
from ddfair.model.terms import read_bundles
from ddfair.model.values import Allocation, Bundle, Frozen, owners_in
from ddfair.names import Names


def make_allocation(case: Instance, bundles: Mapping[str, Iterable[str]]) -> Allocation:
    """Check that `bundles` gives every item to exactly one person, but for those left over.

    People left out get nothing. A declined item may be given all the same, and is then worth 0.
    """
    given = read_bundles(bundles, Names(case.agents), Names(case.items), "The allocation")
    owners = owners_in(given)
    if missing := without_owner(case, owners):
        more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
        raise InputError(f'The allocation gives "{missing[0]}"{more} to nobody. Give every item to one person.')
    return allocation_from_owners(case, owners)


def without_owner(case: Instance, owners: Mapping[str, str]) -> Bundle:
    """The items that someone would take, or is promised, and that are not in `owners`."""
    placed = {*owners, *left_over(case)}
    return tuple(item for item in case.items if item not in placed)


def allocation_from_owners(case: Instance, owners: Mapping[str, str]) -> Allocation:
    """The allocation in which each item has the given owner, with each bundle in its owner's order."""
    held: defaultdict[str, set[str]] = defaultdict(set)
    for item, owner in owners.items():
        held[owner].add(item)
    bundles = {}
    for agent, ranking in case.rankings.items():
        bundles[agent] = tuple(filter(held[agent].__contains__, ranking.order))
    return Frozen(bundles)


def broken_promises(case: Instance, allocation: Allocation) -> Mapping[str, str]:
    """The promised items that `allocation` gives to someone else, each with the person it is promised to."""
    owners = owners_in(allocation)
    return Frozen({item: person for item, person in owners_in(case.promised).items() if owners.get(item) != person})
