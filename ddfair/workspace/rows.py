"""Between a draft and the rules' table: the visitor's own row, and a row as a draft to open elsewhere."""

from dataclasses import replace

from ddfair.model import Allocation, Bundle, Frozen, allocation_from_owners, left_over, owners_in
from ddfair.rules.table import Row
from ddfair.workspace.draft import Draft, with_aside


def unassigned(draft: Draft) -> Bundle:
    """The items for which the division by hand has no owner yet."""
    assert draft.case
    placed = {*draft.board, *left_over(draft.case)}
    return tuple(item for item in draft.case.items if item not in placed)


def own_allocation(draft: Draft) -> Allocation | None:
    """The division by hand, once it is whole."""
    assert draft.case
    return allocation_from_owners(draft.case, draft.board) if draft.board and not unassigned(draft) else None


def draft_holding(draft: Draft, allocation: Allocation, contested: Bundle = ()) -> Draft:
    """The draft with this allocation on its board. A board has no pile, so what is contested is set aside."""
    return with_aside(replace(draft, board=Frozen(owners_in(allocation))), contested)


def can_open(row: Row) -> bool:
    """Whether the row gives out anything that Walks or Check could show."""
    return row.allocation is not None and (any(row.allocation.values()) or not row.contested)
