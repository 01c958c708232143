"""Lists one below the other, each under a row that holds only its person's name."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.layout import Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.inventory.roles import names_a_room
from ddfair.formats.readers.proposing.rows.margins import LeftOut, label_kind
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence
from ddfair.formats.readers.rankings.long_tables import name_above
from ddfair.formats.readers.tables.cells import is_number
from ddfair.formats.readers.tables.table import Table
from ddfair.names import name_key

_MOST_ROWS, _WIDEST = 20_000, 6


class Stack(NamedTuple):
    """The rows that name the people, and the column of their items."""

    heads: tuple[int, ...]
    items: int


def given_stack(table: Table, heads: Collection[int], given: Mapping[int, Role]) -> Stack:
    below = next((table.rows[row] for row in range(min(heads), len(table.rows)) if row not in heads), ())
    texts = (column for column, cell in enumerate(below) if cell and not is_number(cell))
    items = next((column for column, role in given.items() if role.kind == "item"), next(texts, 0))
    return Stack(tuple(sorted(heads)), items)


def find_stack(table: Table) -> Stack | None:
    if len(table.across) > _WIDEST or len(table.rows) > _MOST_ROWS:
        return None
    return next((stack for stack in _possible_stacks(table) if _holds_lists(table, stack)), None)


def _possible_stacks(table: Table) -> Iterator[Stack]:
    rows, down = table.rows, table.down
    leading = [row for row in range(len(rows) - 1) if rows[row][0] and not is_number(rows[row][0])]
    if len(table.across) > 1:
        beside = [row for row in leading if not rows[row][1] and rows[row + 1][1] and not label_kind(rows[row][0])]
        if beside and not any(rows[row][1] for row in leading if row > beside[0]):
            yield Stack(tuple(beside), 1)
    if len(table.across) < 3:
        # Among the items, a name shows by its wording or by the empty row above it.
        alone = [row for row in leading if not any(rows[row][1:]) and down[row + 1] == down[row] + 1]
        yield Stack(tuple(row for row in alone if name_above(rows[row][0]) != rows[row][0]), 0)
        yield Stack(tuple(row for row in alone if not row or down[row] > down[row - 1] + 1), 0)


def _holds_lists(table: Table, stack: Stack) -> bool:
    """People's lists share items, and none has one twice. Unless they are numbered, a few may be chance."""
    rows, (heads, items) = table.rows, stack
    if len(heads) < 2 or heads[0] > 3 or any(names_a_room(name_above(rows[row][0])) for row in heads):
        return False
    blocks = [rows[above + 1 : below] for above, below in pairwise([*heads, len(rows)])]
    lists = [[name_key(row[items]) for row in block if row[items] and not label_kind(row[items])] for block in blocks]
    rated = any(sum(map(is_number, row[items + 1 :])) > 1 for row in blocks[0][:200])
    beside = [cell for block in blocks for row in block for cell in row[1:] if cell and not items]
    chosen = 2 * sum(map(is_number, beside)) < len(beside)
    once = all(len(set(own)) == len(own) for own in lists)
    part = 1 if all(row[0] == "1" for block in blocks for row in block[:1]) else 0.9
    return once and not (rated or chosen) and len(set[str]().union(*lists)) < part * sum(map(len, lists))


def without_items(table: Table, stack: Stack) -> LeftOut:
    """The names, the rows above the first, and such rows as a sum below each list."""
    rows, heads = table.rows, stack.heads
    found = dict.fromkeys(range(heads[0]), "titles")
    found |= {row: "rows with no item" for row in range(heads[0], len(rows)) if not rows[row][stack.items]}
    for head, end in pairwise([*heads, len(rows)]):
        found[head] = "" if any(row[stack.items] for row in rows[head + 1 : end]) else "names with no list"
    return found


def misfit(stack: Stack, given: Mapping[int, Role]) -> InputError | None:
    """Why the given roles cannot be those of stacked lists."""
    if all(role.kind in (("item",) if k == stack.items else ("rank", "ignore")) for k, role in given.items()):
        return None
    return InputError("Lists below each other have one column of items, and at most one of ranks. Ignore the others.")


def stack_candidate(table: Table, stack: Stack, columns: Sequence[Column]) -> Candidate:
    numbered = stack.items and columns[0].sort == "number"
    roles = {columns[stack.items]: Role("item")} | ({columns[0]: Role("rank")} if numbered else {})
    said = f"Read as names, each above its person's list: {table.named_rows(stack.heads)}."
    note = Note("rows", said, "name_rows", {(): "No row names a person"})
    return Candidate(roles, Evidence.STRONG, notes=[note])
