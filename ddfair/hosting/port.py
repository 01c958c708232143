"""The port on which the server last ran. Links and proxies lead there, so it is kept in the data folder."""

from contextlib import suppress

from ddfair.hosting.folder import data_folder, made_folder

_FILE = "port.txt"


def remember_port(port: int) -> None:
    """A folder that cannot be written holds no new links either, so that is no fault."""
    if last_port() != port:
        with suppress(OSError):
            (made_folder(data_folder()) / _FILE).write_text(f"{port}\n", "utf-8")


def last_port() -> int | None:
    try:
        port = int((data_folder() / _FILE).read_text("utf-8"))
    except (OSError, ValueError):
        return None
    return port if 0 < port < 2**16 else None
