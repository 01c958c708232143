"""Work out a large round's result in a process of its own, so that the server goes on saving lists meanwhile.

Threads share Python's lock, and a save would wait for it again after each call to the database.

The server runs this module as its child. The lists go in and the result comes out through pipes, pickled, so they are
never in a file or on a command line. The child knows nothing of the database. It is told the language of the request
only to word an error: a result holds facts, and is the same in every language.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import psutil

from ddfair.capped import counted_as_own
from ddfair.errors import InputError
from ddfair.household.dividing.result import Divided, divided
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Standing
from ddfair.household.views.overview import Overview
from ddfair.languages import Language, current, speaking
from ddfair.translation import _, deferred

_COMMAND = [sys.executable, "-m", __name__]
# Started in this folder, the child imports the same ddfair as the server, whether or not it is installed.
_FOLDER = Path(__file__).parents[3]
_NICENESS = 10
_WATCH_SECONDS = 0.5
_FAILED = deferred(
    "The division was not closed, because the server could not finish working out the result. It may be short of "
    "memory. Everyone's list is as it was, so try again shortly."
)


def divided_in_child(
    seen: Overview, lists: Mapping[str, Piles], seed: int, standings: Mapping[str, Standing]
) -> Divided:
    """What `divided` returns, from a child process that has ended by then.

    Raises InputError if `divided` does, or if the child cannot start or dies. Its traceback goes to the server's log.
    """
    language = current()
    question = pickle.dumps((language.tag, language.catalogue, seen, lists, seed, standings))
    try:
        child = _start_child()
    except OSError as error:
        raise InputError(_(_FAILED)) from error
    with child, counted_as_own(child.pid):
        output, _errors = child.communicate(question)
    if child.returncode != 0:
        raise InputError(_(_FAILED))
    answer: Divided | InputError = pickle.loads(output)
    if isinstance(answer, InputError):
        raise answer
    return answer


def _start_child() -> subprocess.Popen[bytes]:
    """Its priority is lowered from here, so that its imports yield to the server too."""
    child = subprocess.Popen(
        [*_COMMAND, str(os.getpid())],
        cwd=_FOLDER,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, child.pid, _NICENESS)
    return child


def _end_with_server(pid: int) -> None:
    """End this process once the server is gone. A server that is killed cannot end its child itself."""
    with suppress(psutil.NoSuchProcess):
        server = psutil.Process(pid)
        while server.is_running() and server.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_WATCH_SECONDS)
    os._exit(1)


def _answer_the_server() -> None:
    tag, catalogue, seen, lists, seed, standings = pickle.load(sys.stdin.buffer)
    answer: Divided | InputError
    try:
        with speaking(Language(tag, catalogue)):
            answer = divided(seen, lists, seed, standings)
    except InputError as error:
        answer = error
    pickle.dump(answer, sys.stdout.buffer)


if __name__ == "__main__":
    threading.Thread(target=_end_with_server, args=[int(sys.argv[1])], daemon=True).start()
    _answer_the_server()
