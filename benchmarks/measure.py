"""Time, memory and the verdict on a goal."""

import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, TypeVar

T = TypeVar("T")
_missed: list[str] = []


def timed(work: Callable[..., T], *arguments: Any, **options: Any) -> tuple[float, T]:
    start = time.perf_counter()
    result = work(*arguments, **options)
    return time.perf_counter() - start, result


def cpu_timed(work: Callable[..., T], *arguments: Any, **options: Any) -> tuple[float, T]:
    """For work on one thread, whose processor time is what an idle machine would take."""
    start = time.process_time()
    result = work(*arguments, **options)
    return time.process_time() - start, result


def peak_megabytes(process: int | None = None) -> float:
    """This process's peak resident memory, or on Linux another's."""
    if sys.platform == "linux":
        # getrusage would count the parent's memory at the time of the fork.
        with open(f"/proc/{process or 'self'}/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    assert process is None
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def in_new_process(work: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def goal(met: object, text: str) -> None:
    print(f"{'met' if met else 'MISSED'}: {text}", flush=True)
    if not met:
        _missed.append(text)


def finish() -> None:
    """The exit status is 1 if a goal was missed."""
    sys.exit(bool(_missed))
