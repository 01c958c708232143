"""A disk that is really full, and what a killed restore leaves on one."""

import os
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from ddfair.household.storage.store import Store
from tests.driving import missing
from tests.hosting.hosts import QUICK, add, ask, filled, restore
from tests.hosting.small_disk import STORIES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's mounts and limits")
ROOT = Path(__file__).parents[2]
KILLED_RESTORE = """
import os, pathlib, sys
from ddfair.household.backups import restoring
from ddfair.household.storage.store import Store
store = Store(pathlib.Path(sys.argv[1]))
store.writing = lambda: os.kill(os.getpid(), 9)
restoring.restore(store, open(sys.argv[2], "rb"))
"""


def with_small_disk(disk, *command):
    """Run a command that alone sees a disk of 48 MB at this folder. It takes no privilege."""
    mount = 'mount -t tmpfs -o size=48m tmpfs "$0" && exec "$@"'
    words = ["unshare", "--map-root-user", "--mount", "sh", "-c", mount, disk, *command]
    return subprocess.run(words, cwd=ROOT, capture_output=True, text=True, timeout=600)


@pytest.mark.parametrize("story", STORIES)
def test_on_a_full_disk(story, tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    if not shutil.which("unshare"):
        missing("UNSHARE", "util-linux")
    if with_small_disk(disk, "true").returncode:
        pytest.skip("This system lets no process mount a disk of its own.")
    done = with_small_disk(disk, sys.executable, "-m", "tests.hosting.small_disk", story, disk, tmp_path)
    assert done.returncode == 0, done.stderr


def test_where_no_file_can_grow_a_backup_is_made_and_a_restore_says_why_not(own_server, tmp_path):
    """Unlike a small disk, a limit on the size of files can be had on any Linux."""
    import resource

    with closing(Store(tmp_path)) as store:
        link = add(store, "Large", photos=30).link
    server = own_server(**QUICK)
    backup = ask(server, f"/api/backup?link={link}")
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (500_000, 500_000))
    assert backup.status == 200 and ask(server, f"/api/backup?link={link}") == backup
    status, said = restore(server, backup.body)
    assert status == 503 and b"disk is full" in said


def test_a_killed_restore_leaves_no_photo_behind(tmp_path):
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    (tmp_path / "backup").write_bytes(filled(tmp_path, "Early", photos=3))
    words = [sys.executable, "-c", KILLED_RESTORE, tmp_path, tmp_path / "backup"]
    assert subprocess.run(words, cwd=ROOT, env=os.environ | {"TMPDIR": str(temporary)}).returncode == -9
    assert not list(temporary.iterdir())
