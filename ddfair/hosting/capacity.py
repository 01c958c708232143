"""How much long work runs at once, and in what order."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ddfair.deadline import Deadline
from ddfair.limits import cores


class Lane:
    """So many at once, and the rest in the order in which they came."""

    def __init__(self, width: int) -> None:
        self.width = width
        self._queue: list[object] = []
        self._changed = threading.Condition()

    @property
    def full(self) -> bool:
        return len(self._queue) >= self.width

    @contextmanager
    def turn(self, deadline: Deadline) -> Iterator[None]:
        """The deadline's time starts with the turn. Raises Stopped if it is cancelled before."""
        place = object()
        try:
            with self._changed:
                self._queue.append(place)
                while self._queue.index(place) >= self.width:
                    self._wait(deadline)
            deadline.restart()
            yield
        finally:
            with self._changed:
                self._queue.remove(place)
                self._changed.notify_all()

    def give_way(self, deadline: Deadline) -> None:
        """For work of another lane: wait until this one is empty."""
        with self._changed:
            while self._queue:
                self._wait(deadline)

    def _wait(self, deadline: Deadline) -> None:
        deadline.waiting = True
        self._changed.wait(0.2)
        deadline.waiting = False
        deadline.restart()
        deadline.check()


CLOSES, SEARCHES, SIMULATIONS = Lane(1), Lane(3), Lane(min(2, cores()))
