"""Bytes that wait on the disk, and cannot be left behind there."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO


class Spool:
    """Pieces under their names, one after another in a single file."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._places: dict[str, tuple[int, int]] = {}

    def put(self, name: str, content: bytes) -> None:
        start = self._file.seek(0, os.SEEK_END)
        self._file.write(content)
        self._places[name] = start, len(content)

    def get(self, name: str) -> bytes:
        start, length = self._places[name]
        self._file.seek(start)
        return self._file.read(length)


@contextmanager
def spooling() -> Iterator[Spool]:
    """The file has no name, so the system removes it even if the process is killed."""
    with tempfile.TemporaryFile() as file:
        yield Spool(file)
