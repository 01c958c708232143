"""Between a draft and Explore: the visitor's own row, and an allocation that is opened in Check or Walks.

An opened allocation lives in the view, so looking at one changes neither the case nor the division made by hand.
"""

from collections.abc import Mapping
from hashlib import blake2b
from typing import Any, NamedTuple

from ddfair.explain.rules import row_title
from ddfair.model import Allocation, Instance, allocation_from_owners, owners_in, without_owner
from ddfair.rules.registry import RULES
from ddfair.workspace.draft import Draft

# The view's "source" while an allocation is open.
OPENED = "opened"
MAP, LOTTERY = "map", "lottery"
_TITLES = {MAP: "A point of the map", LOTTERY: "The lottery's draw"} | {name: row_title(name) for name in RULES}


class Opened(NamedTuple):
    allocation: Allocation
    title: str


def own_allocation(draft: Draft) -> Allocation | None:
    """The division by hand, once it is whole."""
    assert draft.case
    if not draft.board or without_owner(draft.case, draft.board):
        return None
    return allocation_from_owners(draft.case, draft.board)


def view_opening(case: Instance, allocation: Allocation, origin: str) -> dict[str, Any]:
    """What to put in the view. `origin` is a rule's name, `MAP` or `LOTTERY`."""
    owners = owners_in(allocation)
    numbers = [case.agents.index(owners[item]) if item in owners else -1 for item in case.items]
    return {"source": OPENED, OPENED: {"origin": origin, "case": _fingerprint(case), "owners": numbers}}


def opened_in(view: Mapping[str, Any], case: Instance) -> Opened | None:
    """The allocation that the view holds open. It lapses when the case changes, since its rule might give another."""
    kept = view.get(OPENED)
    if view.get("source") != OPENED or not isinstance(kept, dict) or kept.get("case") != _fingerprint(case):
        return None
    numbers, title = kept.get("owners"), _TITLES.get(str(kept.get("origin")))
    if title is None or not isinstance(numbers, list) or len(numbers) != len(case.items):
        return None
    if not all(type(number) is int and -1 <= number < len(case.agents) for number in numbers):
        return None
    owners = {item: case.agents[number] for item, number in zip(case.items, numbers, strict=True) if number >= 0}
    return Opened(allocation_from_owners(case, owners), title)


def _fingerprint(case: Instance) -> str:
    return blake2b(repr(case).encode(), digest_size=6).hexdigest()
