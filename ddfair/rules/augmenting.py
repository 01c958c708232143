"""Grow a matching by one pair."""

from collections import deque
from collections.abc import Collection, Sequence


def augment(options: Sequence[Collection[int]], holders: dict[int, int], row: int) -> bool:
    """Match `row` with one of its options, moving other rows to theirs if need be. Returns whether that is possible.

    `holders` maps each column that is taken to its row, and is changed in place. `row` must hold none.
    """
    # For each column reached: the row that wants it, and the column which that row would give up.
    reached: dict[int, tuple[int, int | None]] = {}
    waiting: deque[tuple[int, int | None]] = deque([(row, None)])
    while waiting:
        seeker, given_up = waiting.popleft()
        for column in options[seeker]:
            if column in reached:
                continue
            reached[column] = seeker, given_up
            if column not in holders:
                _shift(holders, reached, column)
                return True
            waiting.append((holders[column], column))
    return False


def _shift(holders: dict[int, int], reached: dict[int, tuple[int, int | None]], column: int | None) -> None:
    """Move every row on the path that ends in a free column one step along it."""
    while column is not None:
        row, given_up = reached[column]
        holders[column] = row
        column = given_up
