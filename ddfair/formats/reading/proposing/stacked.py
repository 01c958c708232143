"""Lists one below the other, each under a row that holds only its person's name."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ddfair.explain.words import listing
from ddfair.formats.reading.layout import Role
from ddfair.formats.reading.proposing.candidate import Candidate, Evidence
from ddfair.formats.reading.proposing.columns import Column
from ddfair.formats.reading.proposing.inventory import names_a_room
from ddfair.formats.reading.proposing.margins import LeftOut, label_kind
from ddfair.formats.reading.tables.cells import is_number
from ddfair.formats.reading.tables.table import Table
from ddfair.names import name_key

_MOST_ROWS, _WIDEST = 20_000, 6


class Stack(NamedTuple):
    """The rows that name the people, and the column of their items."""

    heads: tuple[int, ...]
    items: int


def find_stack(table: Table, given: Mapping[int, Role]) -> Stack | None:
    """The lists must share items, unlike the rooms of an inventory, unless the user has said where the items are."""
    kinds = {role.kind for role in given.values()}
    if not kinds <= {"item", "rank", "ignore"} or len(table.across) < 2 or len(table.rows) > _MOST_ROWS:
        return None
    items = next((column for column, role in given.items() if role.kind == "item"), 1)
    rows = table.rows
    heads = tuple(
        row
        for row in range(len(rows) - 1)
        if items and rows[row][0] and not rows[row][items] and rows[row + 1][items] and _is_name(rows[row][0])
    )
    listed = [row for row in rows[heads[0] :] if row[items]] if len(heads) > 1 else []
    if not listed or not all(not row[0] or is_number(row[0]) for row in listed):
        return None
    if "item" in kinds and ("rank" in kinds or len(table.across) == 2):
        return Stack(heads, items)
    lists = [{name_key(row[items]) for row in rows[a:b]} - {""} for a, b in pairwise([*heads, len(rows)])]
    shared = len(set[str]().union(*lists)) < 0.9 * sum(map(len, lists))
    rooms = any(names_a_room(rows[row][0].rstrip(":")) for row in heads)
    numbers = any(sum(map(is_number, row[items + 1 :])) > 1 for row in listed[:200])
    return Stack(heads, items) if shared and not (rooms or numbers) and len(table.across) <= _WIDEST else None


def _is_name(cell: str) -> bool:
    return not is_number(cell) and not label_kind(cell)


def without_items(table: Table, stack: Stack) -> LeftOut:
    """The names, and such rows as a sum below each list."""
    found = (row for row in range(stack.heads[0], len(table.rows)) if not table.rows[row][stack.items])
    return dict.fromkeys(found, "rows with no item") | dict.fromkeys(stack.heads, "")


def stack_candidate(table: Table, stack: Stack, columns: Sequence[Column]) -> Candidate:
    roles = {columns[stack.items]: Role("item")} | ({columns[0]: Role("rank")} if columns[0].filled else {})
    named = listing([f'{table.down[row]} ("{table.rows[row][0][:40]}")' for row in stack.heads], 12)
    return Candidate(roles, Evidence.STRONG, notes=[f"Rows {named} were read as names, each above its person's list."])
