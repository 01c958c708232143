"""What test_full_disk.py runs on a disk of its own: `python -m tests.hosting.small_disk STORY DISK FOLDER`.

The data and the temporary files are on the DISK. The server's log is in the FOLDER, which has room.
"""

import io
import os
import sys
import zipfile
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pytest

from benchmarks.harness import Server
from ddfair.household import host
from ddfair.household.preparing import inventory, organiser
from ddfair.household.storage.faults import DiskFull
from ddfair.household.storage.reserve import MOST_BYTES, free_bytes
from ddfair.household.storage.stamps import has_log
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import overview
from tests.hosting.hosts import QUICK, add, ask, command, filled, names, restore


def fill(disk, leaving=0):
    with (disk / "filler").open("ab", buffering=0) as filler:
        with suppress(OSError):
            while True:
                filler.write(bytes(2**16))
        filler.truncate(os.fstat(filler.fileno()).st_size - leaving)


@contextmanager
def serving(disk, folder, **settings):
    server = Server(folder, DDFAIR_DATA=str(disk), TMPDIR=str(disk), **QUICK, **settings)
    try:
        yield server
    finally:
        server.stop()
    assert "Traceback" not in server.log.read_text()


def deleting_makes_room(disk, folder):
    with closing(Store(disk)) as store:
        small, large = add(store, "Small", photos=40), add(store, "A secret name", photos=200)
        assert host.divisions(store)[1].size > 1.5 * MOST_BYTES
        fill(disk)
        with pytest.raises(DiskFull):
            add(store, "New")
        inventory.remove(store, small, [item.id for item in overview(store, small).items[:35]])
        fill(disk)
        organiser.delete(store, large)
        add(store, "New", photos=20)
        assert b"A secret name" not in store.path.read_bytes() and not has_log(store.path)
    assert names(disk) == ["Small", "New"]


def the_host_can_delete_while_the_server_is_stopped(disk, folder):
    filled(disk, "First", "Second", photos=10)
    fill(disk)
    assert "too full for the copy" in command(disk, "host", "copy", disk / "copy").stderr
    assert not (disk / "copy").exists()
    filled(folder, "Other", photos=100)
    done = command(disk, "host", "restore", folder / "ddfair.sqlite3")
    assert done.returncode == 2 and "too full" in done.stderr
    fill(disk)
    assert command(disk, "host", "delete", 1).returncode == 0
    assert names(disk) == ["Second"]


def a_write_that_would_fit_only_the_log_is_refused(disk, folder):
    with closing(Store(disk)) as store:
        fill(disk, leaving=5 * 2**20)
        with pytest.raises(DiskFull):
            add(store, "Large", photos=50)
        assert not has_log(store.path) and free_bytes(store.path) > 4 * 2**20


def a_backup_is_made_and_a_restore_says_why_not(disk, folder):
    small = filled(folder, "Small")
    with closing(Store(disk)) as store:
        link = add(store, "Large", photos=30).link
    with serving(disk, folder) as server:
        assert ask(server, "/api/health").status == 200
        large = ask(server, f"/api/backup?link={link}").body
        for leaving in (0, 3 * 2**20):
            fill(disk, leaving)
            assert len(zipfile.ZipFile(io.BytesIO(ask(server, f"/api/backup?link={link}").body)).namelist()) == 31
            status, said = restore(server, large)
            assert status == 503 and b"disk is full" in said
        fill(disk)
        assert b"disk is full" in restore(server, small).body
        assert ask(server, "/api/health").status == 200
    assert names(disk) == ["Large"]


def a_backup_with_neither_disk_nor_memory_says_why_not(disk, folder):
    with closing(Store(disk)) as store:
        link = add(store, "Large", photos=30).link
    with serving(disk, folder, DDFAIR_MEMORY="100") as server:
        assert ask(server, f"/api/backup?link={link}").status == 200
        fill(disk)
        status, said = ask(server, f"/api/backup?link={link}")
        assert status == 503 and b"backup cannot be made, because the server's disk is full" in said


STORIES = {
    story.__name__: story
    for story in (
        deleting_makes_room,
        the_host_can_delete_while_the_server_is_stopped,
        a_write_that_would_fit_only_the_log_is_refused,
        a_backup_is_made_and_a_restore_says_why_not,
        a_backup_with_neither_disk_nor_memory_says_why_not,
    )
}

if __name__ == "__main__":
    STORIES[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3]))
