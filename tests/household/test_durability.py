import json
import random
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing as closed_after
from itertools import permutations
from pathlib import Path

import pytest

from ddfair import InputError
from ddfair.household import access, closing, ranking
from ddfair.household.storage import store as storage
from ddfair.household.storage.store import StorageError, Store
from tests.cases import HEIRLOOMS as OPENING_CASE

SAMPLES = Path(__file__).parents[1] / "samples"
WRITER = """
import itertools, os, pathlib, sys
from ddfair.household import access, ranking, store
folder, entry = pathlib.Path(sys.argv[1]), access.Pass(*sys.argv[2:4])
db = store.Store(folder)
sheet = ranking.sheet(db, entry)
orders, revision = list(itertools.permutations(sorted(sheet.shuffled))), sheet.revision
if len(sys.argv) > 4:
    import resource
    resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[4]),) * 2)
while True:
    os.write(1, b"%d\\n" % revision)
    try:
        revision = ranking.save(db, entry, [[x] for x in orders[(revision + 1) % 720]], revision, 1, confirm=True)
    except store.StorageError as error:
        sys.exit(str(error))
"""


def writer(store, entry, *more):
    command = [sys.executable, "-c", WRITER, str(store.path.parent), *entry, *more]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def assert_whole(store, entry, allowed):
    """The stored list is the one that belongs to its revision, and the revision is one that could have been written."""
    sheet = ranking.sheet(store, entry)
    expected = list(permutations(sorted(OPENING_CASE.items)))[sheet.revision % 720]
    assert sheet.revision in allowed
    assert sheet.confirmed == sheet.draft == tuple((item,) for item in expected)
    with store.reading() as db:
        assert db.execute("PRAGMA integrity_check").fetchone()[0] == "ok"


def test_killing_the_writer_loses_no_confirmed_ranking(store, family):
    rng, entry = random.Random(0), family.passes["Ana"]
    store.close()
    for _ in range(100):
        with writer(store, entry) as process:
            told = [process.stdout.readline(), process.stdout.readline()]
            time.sleep(rng.uniform(0, 0.02))
            process.kill()
            last = int([*told, *process.stdout][-1])
        with closed_after(Store(store.path.parent)) as reopened:
            assert_whole(reopened, entry, (last, last + 1))


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_full_disk_says_so_and_keeps_what_was_saved(store, family):
    store.scrub()
    told, error = writer(store, family.passes["Ana"], "200000").communicate(timeout=60)
    assert b"not saved" in error and b"disk may be full" in error
    assert_whole(store, family.passes["Ana"], [int(told.split()[-1])])
    family.confirm("Ana")


def test_a_list_confirmed_during_the_close_counts(store, family, monkeypatch):
    family.finish()
    divide, late = closing.divide, [lambda: family.confirm("Ana", (("Books",),))]

    def divide_while_ana_confirms(case, seed):
        if late:
            late.pop()()
        return divide(case, seed)

    monkeypatch.setattr(closing, "divide", divide_while_ana_confirms)
    closing.close(store, family.link)
    assert tuple(family.sheet("Ana").account.items[0]) == ("Books", "1st choice")


def test_a_list_confirmed_after_the_close_is_refused(store, family):
    family.finish()
    closing.close(store, family.link)
    with pytest.raises(InputError, match="closed, so this change was not made"):
        family.confirm("Ana", (("Books",),))
    assert family.sheet("Ana").confirmed == OPENING_CASE.rankings["Ana"].tiers


def test_only_one_of_many_closes_succeeds(store, family):
    family.finish()
    with ThreadPoolExecutor(4) as pool:
        errors = [attempt.exception() for attempt in [pool.submit(closing.close, store, family.link) for _ in range(4)]]
    assert errors.count(None) == 1 and all("already closed" in str(error) for error in errors if error)
    assert sum("closed the division" in text for _, text in family.seen().log) == 1


def test_a_second_tab_cannot_overwrite_the_first_unseen(store, family):
    entry = family.passes["Ana"]
    ranking.save(store, entry, (("Rug",),), 0, 1, confirm=True)
    with pytest.raises(ranking.Outdated, match="another window"):
        ranking.save(store, entry, (("Books",),), 0, 1, confirm=True)
    for bad in ((("Rug",), ("Rug",)), (("Yacht",),), ((),)):
        with pytest.raises(InputError, match="does not fit"):
            ranking.save(store, entry, bad, 1, 1)
    assert family.sheet("Ana").confirmed == (("Rug",),)


def version_1(folder):
    with closed_after(sqlite3.connect(folder / "ddfair.sqlite3")) as db:
        db.executescript((SAMPLES / "database-1.sql").read_text("utf-8"))
    return json.loads((SAMPLES / "database-1-links.json").read_text("utf-8"))


def test_a_version_1_database_opens_whole_and_migrates(tmp_path, monkeypatch):
    links = version_1(tmp_path)
    monkeypatch.setattr(storage, "MIGRATIONS", [*storage.MIGRATIONS, ["ALTER TABLE items ADD colour TEXT"]])
    with closed_after(Store(tmp_path)) as store:
        sheet = ranking.sheet(store, access.unlock(store, links["Ben"], "2468"))
        assert sheet.confirmed == OPENING_CASE.rankings["Ben"].tiers
        assert sheet.overview.result.bundles["Ben"] == ["Clock", "Rug"] and sheet.account.assured
        with store.reading() as db:
            assert db.execute("SELECT colour FROM items").fetchone()[0] is None
            assert db.execute("PRAGMA journal_mode").fetchone()[0] == "wal"


def test_a_failed_migration_changes_nothing(tmp_path, monkeypatch):
    version_1(tmp_path)
    monkeypatch.setattr(storage, "MIGRATIONS", [*storage.MIGRATIONS, ["DROP TABLE log", "nonsense"]])
    with pytest.raises(StorageError):
        Store(tmp_path)
    monkeypatch.undo()
    with closed_after(Store(tmp_path)) as store, store.reading() as db:
        assert db.execute("SELECT count(*) FROM log").fetchone()[0]


def test_a_newer_database_is_refused_untouched(tmp_path, monkeypatch):
    with closed_after(sqlite3.connect(tmp_path / "ddfair.sqlite3")) as db:
        db.execute("PRAGMA user_version = 99")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    monkeypatch.setenv("DDFAIR_DATA", str(tmp_path))
    with pytest.raises(StorageError, match="newer ddfair"):
        Store()
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
