"""Run a parser of strangers' files in a child process, under caps on memory and time."""

import contextlib
import math
import os
import re
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from subprocess import PIPE
from typing import NamedTuple

_WATCH_SECONDS = 0.01
# The ids of the children that `counted_as_own` names just now.
_OWN_CHILDREN: set[int] = set()


class Ended(NamedTuple):
    """`output` is what the child had printed by then."""

    output: bytes
    late: bool
    out_of_memory: bool


def spare_memory() -> float:
    """In bytes: what DDFAIR_MEMORY, in MB, leaves beside this process and the children that count as its own."""
    import psutil

    limit = os.environ.get("DDFAIR_MEMORY", "").strip()
    if not limit.isdecimal():
        return math.inf
    used = 0
    for pid in (os.getpid(), *_OWN_CHILDREN.copy()):
        with contextlib.suppress(psutil.NoSuchProcess):
            used += psutil.Process(pid).memory_info().rss
    return int(limit) * 2**20 - used


@contextlib.contextmanager
def counted_as_own(pid: int) -> Iterator[None]:
    """For a child that has no cap: within the block, the memory that it takes is not spare."""
    _OWN_CHILDREN.add(pid)
    try:
        yield
    finally:
        _OWN_CHILDREN.remove(pid)


def run_capped(command: Sequence[str], data: bytes, memory: Callable[[], float], deadline: float) -> Ended:
    """`data` is its standard input. `memory` gives the bytes that it may take just now.

    Only Linux honours a cap that a child sets itself, so its size is watched from here.
    """
    import psutil

    with psutil.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE) as child, ThreadPoolExecutor(1) as thread:
        talk = thread.submit(child.communicate, data)
        late = swollen = False
        while not (late or swollen or wait([talk], _WATCH_SECONDS).done):
            with contextlib.suppress(psutil.Error):
                # On Windows, a virtual environment's python.exe only starts the real one.
                family = [child, *(child.children() if sys.platform == "win32" else ())]
                swollen = sum(process.memory_info().rss for process in family) > memory()
            late = time.monotonic() > deadline
        if late or swollen:
            with contextlib.suppress(psutil.Error):
                child.kill()
        output, errors = talk.result()
    refused = child.returncode and re.search(rb"memory|capacity|limit exceeded", errors, re.IGNORECASE)
    return Ended(output, late, bool(swollen or refused))
