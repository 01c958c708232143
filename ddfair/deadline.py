"""A long computation's link to whoever waits for it."""

import math
import threading
import time


class Stopped(Exception):
    """The time ran out, or the work was cancelled."""


class Deadline:
    """A deadline, a way to cancel from another thread, and a line that says what is being done.

    The work is `waiting` while a server has no room for it.
    """

    def __init__(self, seconds: float = math.inf) -> None:
        self.seconds = seconds
        self.stage, self.waiting = "", False
        self.cancelled = threading.Event()
        self.restart()

    def within(self, seconds: float) -> "Deadline":
        """A deadline for a part of the work, which ends no later than this one and is cancelled with it."""
        part = Deadline(min(seconds, self.remaining))
        part.cancelled = self.cancelled
        return part

    def restart(self) -> None:
        self._started = time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def remaining(self) -> float:
        return 0.0 if self.cancelled.is_set() else max(0.0, self.seconds - self.elapsed)

    def check(self, stage: str | None = None) -> None:
        if not self.remaining:
            raise Stopped
        self.stage = stage or self.stage
