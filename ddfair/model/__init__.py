"""Immutable, validated rankings, instances and allocations."""

from ddfair.model.allocation import allocation_from_owners, broken_promises, make_allocation, without_owner
from ddfair.model.aside import set_aside, whole_case
from ddfair.model.at_most import AtMost, has_limits, with_limits
from ddfair.model.declining import with_declined
from ddfair.model.instance import (
    Instance,
    has_equal_shares,
    is_strict,
    left_over,
    parts,
    reordered,
    total_parts,
    weight,
    with_promised,
    without_items,
)
from ddfair.model.ranking import NO_PILES, Limit, Piles, Ranking, from_level, has_room, trim
from ddfair.model.strength import read_amounts, read_number
from ddfair.model.terms import read_share
from ddfair.model.values import Allocation, Bundle, Frozen, Kind, Tiers, in_whole_numbers, items_in, owners_in

__all__ = [
    "Allocation",
    "AtMost",
    "Bundle",
    "Frozen",
    "Instance",
    "Kind",
    "Limit",
    "NO_PILES",
    "Piles",
    "Ranking",
    "Tiers",
    "allocation_from_owners",
    "broken_promises",
    "from_level",
    "has_equal_shares",
    "has_limits",
    "has_room",
    "in_whole_numbers",
    "is_strict",
    "items_in",
    "left_over",
    "make_allocation",
    "owners_in",
    "parts",
    "read_amounts",
    "read_number",
    "read_share",
    "reordered",
    "set_aside",
    "total_parts",
    "trim",
    "weight",
    "whole_case",
    "with_declined",
    "with_limits",
    "with_promised",
    "without_items",
    "without_owner",
]
