"""A large round is worked out in a child process."""

import dataclasses
import math
import random
import subprocess
import sys
from contextlib import contextmanager
from fractions import Fraction

import pytest
from msgspec.structs import replace

from ddfair import InputError
from ddfair.capped import counted_as_own, spare_memory
from ddfair.household.dividing import closing, worker
from ddfair.household.dividing.result import divided
from ddfair.household.records.piles import Piles
from ddfair.household.storage.rows import ListRow, RoundRow
from ddfair.languages import Language, speaking
from tests.household.family import Family

DYING = [sys.executable, "-c", "import psutil; psutil.Process().kill()"]
DYING_MIDWAY = [
    sys.executable,
    "-c",
    "import os, psutil, sys; sys.stdin.buffer.read(); os.write(1, b'half an answer'); psutil.Process().kill()",
]


@pytest.fixture
def no_round_is_small(monkeypatch):
    monkeypatch.setattr(closing, "SMALL_ROUND", 0)


@contextmanager
def running(command):
    """A process whose standard input stays open, and which is killed at the end."""
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_large_round_gets_the_same_result_from_the_child(store, quick_pins, monkeypatch, tmp_path, capfd):
    items = [f"Thing {k}" for k in range(closing.SMALL_ROUND // 3 + 1)]
    family = Family(store, items=items)
    family.price("even", **{item: str(100 + k) for k, item in enumerate(items[:10])})
    for person in family.passes:
        # The same favourites for all, so that some are missed and the seed matters.
        rest = random.Random(person).sample(items[9:], 100)
        family.confirm(person, rest, treasure=items[:9])
    answers = []

    def both_ways(*given):
        answers.append(divided(*given))
        with speaking(Language("de", "en")):
            answers.append(worker.divided_in_child(*given))
        return answers[-1]

    monkeypatch.setattr(closing, "divided_in_child", both_ways)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    family.close()

    (own_result, own_misses), (result, misses) = answers
    assert result == replace(own_result, closed=result.closed) == family.seen().results[1]
    assert misses == own_misses
    assert result.drawn and any(misses.values())
    imported = {line.split("|")[-1].strip() for line in capfd.readouterr().err.splitlines()}
    assert "numpy" in imported
    assert not imported & {"streamlit", "pandas", "numba", "plotly"}


def test_a_small_round_needs_no_child(family, monkeypatch):
    monkeypatch.setattr(worker, "_COMMAND", DYING)
    family.finish()
    family.close()
    assert family.seen().results


@pytest.mark.parametrize("command", [DYING, DYING_MIDWAY, ["no-such-python"]], ids=["at once", "midway", "unstarted"])
def test_a_child_that_dies_changes_nothing(command, family, no_round_is_small, monkeypatch):
    def everything():
        with family.store.reading() as db:
            return db.all(RoundRow), db.all(ListRow), family.seen(), family.log()

    family.finish()
    before = everything()
    monkeypatch.setattr(worker, "_COMMAND", command)
    with pytest.raises(InputError, match="was not closed, because the server could not finish"):
        family.close()
    assert everything() == before

    monkeypatch.setattr(closing, "SMALL_ROUND", math.inf)
    family.close()
    assert family.seen().results


def test_a_refusal_in_the_child_keeps_its_words(family):
    family.finish()
    family.close()
    # With the round closed, nothing is in play.
    with pytest.raises(InputError, match="There are no items"):
        worker.divided_in_child(family.seen(), {}, 0, {})


def test_a_refusal_in_the_child_follows_the_language_of_the_request(family):
    seen = family.seen()
    nothing_due = dataclasses.replace(seen, people=tuple(person._replace(share=Fraction(0)) for person in seen.people))
    with speaking(Language("de", "en")), pytest.raises(InputError, match="such as 2, 0,5 or 1/3"):
        worker.divided_in_child(nothing_due, dict.fromkeys(seen.shares, Piles()), 0, {})


def test_the_child_ends_when_the_server_is_killed():
    waiting = [sys.executable, "-c", "input()"]
    with running(waiting) as server, running([*worker._COMMAND, str(server.pid)]) as child:
        # Its input stays open and empty, so nothing else would end it.
        server.kill()
        assert child.wait(60) == 1


def test_the_childs_memory_is_not_spare(monkeypatch):
    monkeypatch.setenv("DDFAIR_MEMORY", "1000")
    large = [sys.executable, "-c", "held = b'x' * 50_000_000; print(flush=True); input()"]
    with running(large) as child:
        child.stdout.readline()
        with counted_as_own(child.pid):
            during = spare_memory()
        assert spare_memory() - during > 40_000_000
