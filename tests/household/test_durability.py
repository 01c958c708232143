import json
import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing as closed_after
from itertools import permutations

import pytest

from ddfair import InputError
from ddfair.household.choosing import ranking
from ddfair.household.dividing import closing
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Swap
from ddfair.household.storage.store import Store
from tests.cases import HEIRLOOMS

# For each line that it reads, it forks a writer, which tells its number and then each write that has ended.
WRITER = """
import itertools, json, os, pathlib, resource, sys
from ddfair.household.entry import access
from ddfair.household.views import outcome
from ddfair.household.records import piles
from ddfair.household.settling import proposals
from ddfair.household.choosing import ranking
from ddfair.household.views.own_list import own_list
from ddfair.household.storage import store
folder, passes = pathlib.Path(sys.argv[1]), {p: access.Pass(*entry) for p, entry in json.loads(sys.argv[2]).items()}

def lists(db):
    own = own_list(db, passes["Ana"])
    orders, revision = list(itertools.permutations(sorted(own.meanings))), own.revision
    while True:
        yield revision
        order = piles.Piles(take=tuple((k,) for k in orders[(revision + 1) % 720]))
        revision = ranking.save(db, passes["Ana"], 1, order, revision, own.overview.terms)

def swaps(db):
    while True:
        own = outcome.outcome(db, passes["Ana"])
        yield len(own.overview.amendments)
        if own.offers and own.offers[-1].state == "open":
            proposals.answer(db, passes[own.offers[-1].swap.other], own.offers[-1].id, True)
        else:
            owners = own.overview.estate.owners
            proposals.offer(db, passes[owners["Piano"]], owners["Clock"], ["Piano"], ["Clock"])

for line in sys.stdin:
    if not os.fork():
        db, (work, limit) = store.Store(folder), line.split()
        resource.setrlimit(resource.RLIMIT_FSIZE, (int(limit),) * 2)
        os.write(1, b"%d\\n" % os.getpid())
        try:
            for count in globals()[work](db):
                os.write(1, b"%d\\n" % count)
        except store.StorageError as error:
            os.write(2, str(error).encode())
        os._exit(0)
    os.wait()
    os.write(1, b"ended\\n")
"""
needs_fork = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and a limit on file size")


def writers(family):
    command = [sys.executable, "-c", WRITER, str(family.store.path.parent), json.dumps(family.passes)]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)


def kills(family, work, times):
    """After each kill the store is opened afresh. Yields the last count that the writer had told."""
    rng = random.Random(0)
    with writers(family) as parent:
        for _ in range(times):
            family.store.close()
            parent.stdin.write(f"{work} -1\n".encode())
            writer, *told = (int(parent.stdout.readline()) for _ in range(3))
            time.sleep(rng.uniform(0, 0.02))
            os.kill(writer, signal.SIGKILL)
            last = int([*told, *iter(parent.stdout.readline, b"ended\n")][-1])
            family.store = Store(family.store.path.parent)
            assert query(family.store, "PRAGMA integrity_check") == "ok"
            yield last


def query(store, sql):
    with closed_after(sqlite3.connect(store.path)) as db:
        return db.execute(sql).fetchone()[0]


def assert_whole(family, last):
    """The lists are those that belong to their revisions, and none that was told is lost."""
    own = family.own("Ana")
    orders = [tuple((k,) for k in order) for order in permutations(sorted(own.meanings))]
    assert own.revision in (last, last + 1) and own.draft.take == orders[own.revision % 720]


@needs_fork
def test_killing_the_writer_loses_no_saved_ranking(family):
    for last in kills(family, "lists", 100):
        assert_whole(family, last)


@needs_fork
def test_a_kill_in_mid_swap_leaves_it_made_or_not_made(settled):
    for last in kills(settled, "swaps", 40):
        own = settled.outcome("Ana")
        made = sum(isinstance(amendment, Swap) for _, amendment in own.overview.amendments)
        assert made + 1 in (last, last + 1) and made == sum(offer.state == "accepted" for offer in own.offers)
        assert made == sum("Both agreed" in text for text in settled.log())
        assert [own.overview.estate.owners[x] for x in ("Piano", "Clock")] == ["Ana", "Ben"][:: (-1) ** made]
    assert made >= 10


@needs_fork
def test_a_full_disk_says_so_and_keeps_what_was_saved(store, family):
    # A reader keeps the log from being emptied, so that it grows up to the limit.
    with store.reading():
        told, error = writers(family).communicate(b"lists 400000\n", timeout=60)
    assert b"not saved" in error and b"disk is full" in error
    assert_whole(family, int(told.split()[-2]))
    family.confirm("Ana")


def test_a_write_reaches_the_disk_itself(store):
    with closed_after(store._connect()) as db:
        assert [db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("synchronous", "fullfsync")] == [2, 1]


def test_a_list_confirmed_during_the_close_counts(family, monkeypatch):
    family.finish()
    divided, late = closing.divided, [lambda: family.confirm("Ana", ["Books"])]

    def divide_while_ana_confirms(*given):
        if late:
            late.pop()()
        return divided(*given)

    monkeypatch.setattr(closing, "divided", divide_while_ana_confirms)
    family.close()
    assert family.outcome("Ana").rounds[1].account.items[0] == ("Books", "1st choice")


def test_a_list_saved_after_the_close_is_refused(settled):
    with pytest.raises(InputError, match="closed, so this change was not made"):
        settled.act("Ana", ranking.save, 1, settled.piles(["Books"]), 0, 1)
    assert settled.outcome("Ana").rounds[1].case.rankings["Ana"] == HEIRLOOMS.rankings["Ana"]


def test_only_one_of_many_closes_succeeds(family):
    family.finish()
    with ThreadPoolExecutor(4) as pool:
        errors = [attempt.exception() for attempt in [pool.submit(family.close) for _ in range(4)]]
    assert errors.count(None) == 1 and all("already closed" in str(error) for error in errors if error)
    assert sum("closed the division" in text for text in family.log()) == 1


def test_a_second_tab_cannot_overwrite_the_first_unseen(family):
    family.confirm("Ana", ["Rug"])
    with pytest.raises(ranking.Outdated, match="another window"):
        family.act("Ana", ranking.save, 1, family.piles(["Books"]), 0, 1)
    with pytest.raises(InputError, match="does not fit"):
        family.save("Ana", ["Rug"], declined=["Rug"])
    family.act("Ana", ranking.save, 1, Piles(take=((999,), (), (family.id("Books"),))), 1, 1)
    assert family.own("Ana").draft.take == ((family.id("Books"),),)
