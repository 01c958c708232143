"""ddfair app."""

import ipaddress
import os
import socket
import sys
import threading
import time
import webbrowser
from contextlib import closing, suppress
from typing import Annotated
from urllib.parse import urlsplit

import typer

from ddfair.errors import InputError
from ddfair.hosting import password
from ddfair.hosting.address import HOME_URL, PUBLIC_URL, PUBLIC_URL_VARIABLES, others_can_reach
from ddfair.hosting.port import last_port
from ddfair.locations import APP_FOLDER
from ddfair.simulation.warming import warm_in_background

_EVERYWHERE = ("0.0.0.0", "::")
USUAL_PORTS = range(8501, 8521)


def app(
    port: Annotated[
        int | None,
        typer.Option(
            min=1,
            max=65535,
            envvar="PORT",
            help="By default the one that its links use, or the first free one from 8501.",
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(envvar="DDFAIR_HOST", help="0.0.0.0 lets phones on the home network in.")
    ] = "127.0.0.1",
    public_url: Annotated[
        str | None, typer.Option(envvar=PUBLIC_URL_VARIABLES, help="The address behind a proxy.")
    ] = None,
) -> None:
    """Start the app, and open it in a browser where there is one."""
    if public_url and not (urlsplit(public_url).scheme in ("http", "https") and urlsplit(public_url).hostname):
        raise InputError("The public address must look like https://divide.example.org.")
    port = _choose_port(host, port, public_url)
    lines = announcement(host, port, public_url)
    if others_can_reach(host, public_url):
        lines += password.provide()
    print(*lines, "Press Ctrl+C to stop.", sep="\n", flush=True)
    flags = {"server.address": host, "server.port": str(port), "server.headless": "true"}
    # Streamlit's own welcome would ask an outside service for this machine's address.
    flags["logger.hideWelcomeMessage"] = "true"
    if public_url:
        flags["server.corsAllowedOrigins"] = public_url
        os.environ[PUBLIC_URL] = public_url
    own = _url("127.0.0.1" if host in _EVERYWHERE else host, port)
    if not public_url and (shared := shared_addresses(host, port)):
        os.environ[HOME_URL] = own = shared[0]
    if _has_screen():
        threading.Thread(target=_open_when_ready, args=[public_url or own, host, port], daemon=True).start()
    warm_in_background()
    from streamlit.web import cli

    sys.argv = ["streamlit", "run", str(APP_FOLDER / "app.py"), *(f"--{name}={value}" for name, value in flags.items())]
    cli.main()


def announcement(host: str, port: int, public_url: str | None) -> list[str]:
    lines = [f"ddfair is at {_url('127.0.0.1' if host in _EVERYWHERE else host, port)}"]
    if public_url:
        lines.append(f"Private links will start with {public_url}")
    elif shared := shared_addresses(host, port):
        lines.append(f"Phones on the same network should use {' or '.join(shared)}")
        lines.append("That traffic is not encrypted, so use a network that you trust.")
    elif host in _EVERYWHERE and not _in_container():
        lines.append("This computer seems to be on no network, so phones cannot reach it.")
    elif host not in _EVERYWHERE:
        lines.append("Only this computer can reach it. For phones, use: make share, or ddfair app --host 0.0.0.0")
    return lines


def shared_addresses(host: str, port: int) -> list[str]:
    """Where other devices can reach the server, the likeliest first. The interfaces are read, and nothing is sent."""
    if host not in _EVERYWHERE:
        return [] if host in ("localhost", "::1") or host.startswith("127.") else [_url(host, port)]
    if _in_container():
        return []
    import psutil

    up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    entries = (entry for name, found in psutil.net_if_addrs().items() if name in up for entry in found)
    own = [ipaddress.ip_address(entry.address) for entry in entries if entry.family == socket.AF_INET]
    usable = [str(address) for address in own if not address.is_loopback and not address.is_link_local]
    return [_url(address, port) for address in sorted(usable, key=lambda a: (a[:8] != "192.168.", a[:3] != "10."))]


def _in_container() -> bool:
    """A container's own addresses are not those at which it is reached. The Dockerfile sets this."""
    return "DDFAIR_CONTAINER" in os.environ


def _has_screen() -> bool:
    """Without one, Python would open a text browser in this terminal."""
    if os.environ.get("STREAMLIT_SERVER_HEADLESS", "").lower() in ("true", "1"):
        return False
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))


def _open_when_ready(url: str, host: str, port: int) -> None:
    for _ in range(600):
        with suppress(OSError):
            socket.create_connection(("localhost" if host in _EVERYWHERE else host, port), 1).close()
            webbrowser.open(url)
            return
        time.sleep(0.1)


def _url(host: str, port: int) -> str:
    return f"http://{f'[{host}]' if ':' in host else host}:{port}"


def port_of_links(public_url: str | None) -> int | None:
    """The port that the stored divisions' links lead to, or None if there are no such links.

    That is the one in the latest invitations. Behind a proxy, or before any invitation, it is the one last served on.
    """
    from ddfair.household.host import invited_ports
    from ddfair.household.storage.faults import StorageError
    from ddfair.household.storage.store import Store, database_path

    if not database_path().exists():
        return None
    try:
        with closing(Store()) as store:
            ports = invited_ports(store)
    except StorageError:
        # The server says what is wrong, once it runs.
        return last_port()
    if not ports:
        return None
    known = [port for port in ports if port]
    return known[-1] if known and not public_url else last_port()


def _choose_port(host: str, wanted: int | None, public_url: str | None) -> int:
    linked = None if wanted else port_of_links(public_url)
    required = wanted or linked
    for port in [required] if required else USUAL_PORTS:
        obstacle = _obstacle(host, port)
        if not obstacle:
            return port
    if linked:
        raise InputError(
            f"The links of your divisions lead to port {port}, and ddfair cannot serve there at {host}: {obstacle}. "
            "If ddfair or another program is using it, stop that. With --port you can choose another, "
            "but the links that were sent will not work there."
        )
    raise InputError(f"Cannot serve at {host}, port {port}: {obstacle}. Choose another with --host or --port.")


def _obstacle(host: str, port: int) -> str:
    """Why a server cannot listen there, or nothing if it can."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, TypeError) as error:
        code = getattr(error, "errno", None) or 0
        return os.strerror(code).lower() if code > 0 else "unknown host"
    return ""
