"""Room that is set aside on the disk. Deleting writes to the log first, so on a full disk it would fail without."""

import shutil
from contextlib import suppress
from pathlib import Path

MOST_BYTES = 8 * 2**20
# A write logs each page at most once, so it takes little more room than the database has. The reserve grows in steps.
_STEP = 2**18


class Reserve:
    """A file of zeros beside the database."""

    def __init__(self, database: Path) -> None:
        self._database = database
        self._file = database.with_name("ddfair.reserve")

    def fill(self) -> None:
        """Set aside as much as the disk allows."""
        with suppress(OSError), self._file.open("ab") as file:
            steps = self._database.stat().st_size // _STEP + 2
            missing = min(MOST_BYTES, steps * _STEP) - file.tell()
            if missing > 0:
                file.write(bytes(missing))

    def release_if_needed(self) -> bool:
        """Give the room back if the disk is nearly full. Returns whether it did."""
        with suppress(OSError):
            if free_bytes(self._database) < MOST_BYTES:
                self._file.unlink()
                return True
        return False


def free_bytes(database: Path) -> int:
    return shutil.disk_usage(database.parent).free
