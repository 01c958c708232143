"""Long work on its own thread, so that a page answers at once."""

import math
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ddfair.deadline import Deadline, Stopped
from ddfair.hosting.capacity import SEARCHES, Lane

T = TypeVar("T")
KEPT = 12
# Seconds for which a job outlives its tab's connection.
GRACE = 5
WAITING = "The server is busy with others' work. This is in the queue, and goes on by itself."
_RUNNING: set["Job[Any]"] = set()


class Job(Generic[T]):
    def __init__(
        self, work: Callable[[Deadline], T], seconds: float, delay: float, lane: Lane, filling: Any = None
    ) -> None:
        self.filling = filling
        self.deadline = Deadline(seconds)
        self.done = threading.Event()
        self.session = context.session_id if (context := get_script_run_ctx()) else ""
        self.watched, self.abandoned = time.monotonic(), False
        self._result: T | None = None
        self._error: Exception | None = None
        _RUNNING.add(self)
        threading.Thread(target=self._run, args=(work, delay, lane), daemon=True).start()

    def _run(self, work: Callable[[Deadline], T], delay: float, lane: Lane) -> None:
        try:
            if not self.deadline.cancelled.wait(delay):
                with lane.turn(self.deadline):
                    self._result = work(self.deadline)
        except Stopped:
            pass
        except Exception as error:
            self._error = error
        _RUNNING.discard(self)
        self.done.set()

    @property
    def result(self) -> T | None:
        """None while it runs, or if it was stopped. An error in the work is raised here."""
        self.raise_error()
        return self._result

    def raise_error(self) -> None:
        if self._error:
            raise self._error


def job(
    slot: str,
    key: Hashable,
    work: Callable[[Deadline], T],
    quick: bool = False,
    seconds: float = math.inf,
    lane: Lane = SEARCHES,
    filling: Any = None,
) -> Job[T]:
    """This visitor's job for `key`, started if need be. It cancels whatever else is running in the slot.

    `quick` work gets a moment to finish before the page is drawn. Other work starts just after, so as not to slow it.
    `filling` is what the work fills in as it goes, which the job keeps for the page to show.
    """
    jobs: dict[Hashable, Job[Any]] = st.session_state.setdefault(f"jobs-{slot}", {})
    known = jobs.get(key)
    if known and not known.abandoned:
        return known
    # The next run of the page can begin while this one waits, and take any of these jobs out of the slot.
    for other_key, other in list(jobs.items()):
        if not other.done.is_set() or len(jobs) >= KEPT:
            jobs.pop(other_key, None)
            other.deadline.cancelled.set()
    started = jobs[key] = Job(work, seconds, 0 if quick else 0.15, lane, filling)
    started.done.wait(0.2 if quick else 0)
    return started


def cancel_abandoned(is_connected: Callable[[str], bool]) -> None:
    """Those whose tab has been gone for a while. If it comes back, its job starts afresh."""
    for running in _RUNNING.copy():
        if is_connected(running.session):
            running.watched = time.monotonic()
        elif time.monotonic() - running.watched > GRACE:
            running.abandoned = True
            running.deadline.cancelled.set()


def forget(slot: str) -> None:
    """Drop a slot's jobs, so that the next request starts afresh."""
    for old in st.session_state.pop(f"jobs-{slot}", {}).values():
        old.deadline.cancelled.set()


@st.fragment(run_every=0.3)
def await_job(running: Job[Any], label: str, cancel: str = "", changed: Callable[[], bool] | None = None) -> None:
    """Show that a job runs, with a button to `cancel` it. Draw the page again when it ends or has `changed`."""
    if running.done.is_set() or (changed and changed()):
        st.rerun()
    deadline = running.deadline
    text = f"{label} {deadline.stage}…" if deadline.stage else label
    with st.container(horizontal=True, vertical_alignment="center"):
        if deadline.waiting:
            st.caption(f":material/hourglass_top: {WAITING}")
        elif math.isfinite(deadline.seconds):
            st.progress(
                min(1.0, deadline.elapsed / deadline.seconds),
                f"{text} ({deadline.elapsed:.0f} of {deadline.seconds:.0f} s)",
            )
        else:
            st.caption(f":material/hourglass_top: {text}")
        if cancel:
            st.button(cancel, on_click=deadline.cancelled.set)
