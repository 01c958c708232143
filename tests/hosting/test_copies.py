"""A copy that is put back is the database, however the server ended, and a crash loses nothing."""

import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from ddfair.household import host
from ddfair.household.storage.stamps import has_log, log_of
from ddfair.household.storage.store import Store, database_path
from tests.hosting.hosts import QUICK, add, ask, command, damage, database_files, filled, names, restore
from tests.household.family import Family

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
ROOT = Path(__file__).parents[2]
# A reader keeps the writes in the log. If it starts after the first of them, the file has that one too.
CRASH = """
import os, pathlib, sqlite3, sys
from ddfair.household.storage.store import Store
from tests.hosting.hosts import add
store = Store(pathlib.Path(sys.argv[1]))
def reader():
    db = sqlite3.connect(store.path, isolation_level=None)
    db.execute("BEGIN")
    db.execute("SELECT * FROM divisions").fetchall()
    return db
first = reader()
add(store, "Late", photos=2)
if sys.argv[2] == "partly folded":
    second = reader()
    first.close()
    store.fold()
add(store, "Last", photos=2)
os.kill(os.getpid(), 9)
"""


def crash(folder, state="not folded"):
    """Kill a writer while the divisions Late and Last are in the log."""
    subprocess.run([sys.executable, "-c", CRASH, folder, state], cwd=ROOT)
    assert has_log(database_path(folder))


def copied(folder, how, name="copy"):
    file = folder / name
    if how == "by ddfair":
        with closing(Store(folder)) as store:
            store.copy(file)
    elif how == "as a file":
        shutil.copy(database_path(folder), file)
    else:
        with closing(sqlite3.connect(database_path(folder))) as db:
            db.execute("VACUUM INTO ?", [str(file)])
    return file


@pytest.mark.parametrize("ending", ["SIGTERM", "SIGHUP", "SIGINT", "SIGKILL"])
def test_after_a_signal_the_one_file_is_whole_and_a_copy_can_be_put_back(ending, own_server, tmp_path):
    backup = filled(tmp_path, "Early")
    copy = copied(tmp_path, "as a file")
    # A shell ignores some signals for what it runs in the background, and a child would inherit that.
    inherited = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    server = own_server(**QUICK)
    signal.signal(signal.SIGHUP, inherited)
    assert restore(server, backup).status == 200
    server.process.send_signal(getattr(signal, ending))
    server.process.wait(60)
    if ending != "SIGKILL":
        assert database_files(tmp_path) == ["ddfair.sqlite3"]

    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    shutil.move(database_path(tmp_path), elsewhere)
    assert names(elsewhere) == ["Early", "Early"]
    shutil.copy(copy, database_path(tmp_path))
    assert names(tmp_path) == ["Early"]


@pytest.mark.parametrize("state", ["not folded", "partly folded"])
def test_a_crashs_own_log_is_applied_also_in_a_copied_folder(state, tmp_path):
    folder = tmp_path / "data"
    filled(folder, "Early")
    crash(folder, state)
    moved = shutil.copytree(folder, tmp_path / "moved")
    assert names(folder) == names(moved) == ["Early", "Late", "Last"]
    assert database_files(folder) == ["ddfair.sqlite3"] and not list(folder.glob("stale*"))


def test_a_log_of_another_program_is_applied(tmp_path):
    filled(tmp_path, "Early")
    rename = (
        "import os, sqlite3, sys; db = sqlite3.connect(sys.argv[1], isolation_level=None);"
        "db.execute(\"UPDATE divisions SET name = 'Other'\"); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", rename, database_path(tmp_path)])
    assert has_log(database_path(tmp_path)) and names(tmp_path) == ["Other"]


@pytest.mark.parametrize("how", ["by ddfair", "as a file", "by another tool"])
def test_a_stale_log_is_set_aside_and_not_applied_to_a_copy(how, tmp_path, caplog):
    filled(tmp_path, "Early")
    copy = copied(tmp_path, how)
    filled(tmp_path, "Middle", photos=3)
    crash(tmp_path)
    log = log_of(database_path(tmp_path)).read_bytes()
    shutil.copy(copy, database_path(tmp_path))
    assert names(tmp_path) == ["Early"]
    (kept,) = tmp_path.glob("stale*")
    assert kept.read_bytes() == log and kept.name in caplog.text


def test_a_copy_made_just_before_a_crash_does_not_take_its_log_even_after_use(tmp_path):
    filled(tmp_path, "Early")
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    copied(tmp_path, "by ddfair").rename(database_path(elsewhere))
    assert names(elsewhere) == ["Early"]
    crash(tmp_path)
    shutil.copy(database_path(elsewhere), database_path(tmp_path))
    assert names(tmp_path) == ["Early"]


def test_a_copy_put_under_a_running_server_is_left_whole_and_asks_for_a_new_start(own_server, tmp_path):
    backup = filled(tmp_path, "Early")
    copy = copied(tmp_path, "by ddfair")
    server = own_server(**QUICK)
    assert restore(server, backup).status == 200
    shutil.copy(copy, database_path(tmp_path))
    for status, said in (ask(server, "/api/health"), restore(server, backup)):
        assert status == 503 and b"start it again" in said
    server.stop()
    assert names(tmp_path) == ["Early"]


def test_a_server_folds_in_what_a_reader_held_up(own_server, tmp_path):
    backup = filled(tmp_path, "Early")
    server = own_server(**QUICK)
    with closing(sqlite3.connect(database_path(tmp_path), isolation_level=None)) as tool:
        tool.execute("BEGIN")
        tool.execute("SELECT * FROM divisions").fetchall()
        assert restore(server, backup).status == 200 and has_log(database_path(tmp_path))
    deadline = time.monotonic() + 60
    while has_log(database_path(tmp_path)):
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_restore_keeps_the_database_that_it_replaces_with_its_log(tmp_path):
    filled(tmp_path, "Early")
    copy = copied(tmp_path, "as a file")
    before = copy.read_bytes()
    crash(tmp_path)
    done = command(tmp_path, "host", "restore", copy)
    (kept,) = tmp_path.glob("replaced*.sqlite3")
    assert done.returncode == 0 and str(kept) in done.stdout
    assert database_files(tmp_path) == ["ddfair.sqlite3"] and database_path(tmp_path).stat().st_mode & 0o777 == 0o600
    assert names(tmp_path) == ["Early"] and copy.read_bytes() == before
    assert command(tmp_path, "host", "restore", kept).returncode == 0
    assert names(tmp_path) == ["Early", "Late", "Last"] and len(list(tmp_path.glob("replaced*.sqlite3"))) == 2


def test_restore_moves_links_and_open_lists_to_a_new_folder(tmp_path):
    with closing(Store(tmp_path)) as store:
        family = Family(store)
        family.confirm("Ana", ["Rug", "Piano"])
        sorted_by_ana = family.own("Ana").draft
        assert command(tmp_path, "host", "copy", tmp_path / "copy").returncode == 0
    assert command(tmp_path / "new", "host", "restore", tmp_path / "copy").returncode == 0
    with closing(Store(tmp_path / "new")) as family.store:
        assert family.own("Ana").draft == sorted_by_ana


def test_restore_is_refused_while_a_server_runs(own_server, tmp_path):
    filled(tmp_path / "other", "Other")
    server = own_server(**QUICK)
    # The server has no database yet. Its first answer shows that it has started.
    assert ask(server, "/family").status == 200
    done = command(tmp_path, "host", "restore", database_path(tmp_path / "other"))
    assert done.returncode == 2 and "Stop it" in done.stderr and names(tmp_path) == []


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ("missing", "There is no file"),
        ("empty", "not a ddfair database"),
        ("a division's backup", "use the Family page"),
        ("newer", "newer ddfair"),
        ("header", "damaged"),
        ("log", "damaged"),
        ("cut short", "damaged"),
    ],
)
def test_restore_refuses_a_bad_copy_and_changes_nothing(fault, said, tmp_path):
    filled(tmp_path, "Early")
    other = tmp_path / "other"
    backup, copy = filled(other, "Other"), database_path(other)
    if fault == "missing":
        copy.unlink()
    elif fault == "empty":
        copy.write_bytes(b"")
    elif fault == "a division's backup":
        copy.write_bytes(backup)
    elif fault == "newer":
        with closing(sqlite3.connect(copy)) as db:
            db.execute("PRAGMA user_version = 99")
    else:
        damage(other, fault)
    before = sorted(tmp_path.iterdir())
    done = command(tmp_path, "host", "restore", copy)
    assert done.returncode == 2 and said in done.stderr
    assert sorted(tmp_path.iterdir()) == before and names(tmp_path) == ["Early"]


def test_a_database_from_before_it_could_shrink_gives_room_back(tmp_path):
    filled(tmp_path, "Large", photos=20)
    with closing(sqlite3.connect(database_path(tmp_path))) as db:
        db.executescript("PRAGMA auto_vacuum = NONE; VACUUM")
    with closing(Store(tmp_path)) as store:
        add(store, "Small")
        host.delete(store, 1)
        assert store.path.stat().st_size < 500_000
