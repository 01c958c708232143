"""Who gets in: the password that a server makes, other sites' sockets, and the port that links lead to."""

import os
import re
import socket
import sys
from contextlib import closing, contextmanager

import pytest

from benchmarks.harness import Server, free_port
from ddfair import InputError
from ddfair.cli import serve
from ddfair.hosting import password
from ddfair.hosting.address import others_can_reach
from ddfair.hosting.port import remember_port
from ddfair.household.preparing.inviting import note_address
from ddfair.household.storage.store import Store
from ddfair.locations import APP_FOLDER
from tests.hosting.hosts import QUICK, add, ask, command, filled, restore

# Runs a module with stand-ins for Streamlit's look-ups, which note that they were called and send nothing.
WITH_STAND_INS = """
import pathlib, runpy, sys
from streamlit import net_util
net_util.get_external_ip = net_util.get_internal_ip = lambda: pathlib.Path("looked up").touch()
del sys.argv[0]
runpy.run_module(sys.argv[0], run_name="__main__")
"""
STREAMLIT_RUN = "streamlit", "run", str(APP_FOLDER / "app.py")
PUBLIC = "https://divide.example.org"


@contextmanager
def serving(folder, *words, **settings):
    server = Server(folder, (sys.executable, "-c", WITH_STAND_INS, *words), **QUICK, **settings)
    try:
        assert ask(server, "/api/health").status == 200
        yield server
    finally:
        server.stop()
    assert "Traceback" not in server.log.read_text()


def shown_passwords(server):
    return re.findall(r"it has a password: (\S+)", server.log.read_text())


@pytest.mark.parametrize(
    ("words", "settings"),
    [
        (("ddfair", "app", "--host", "0.0.0.0", "--port"), {}),
        (("ddfair", "app", "--public-url", PUBLIC, "--port"), {}),
        ((*STREAMLIT_RUN, "--server.address", "0.0.0.0", "--server.port"), {}),
        ((*STREAMLIT_RUN, "--server.port"), {"DDFAIR_URL": PUBLIC}),
    ],
    ids=["shared", "public", "shared by streamlit", "public by streamlit"],
)
def test_a_server_that_others_can_reach_makes_a_password(words, settings, tmp_path):
    backup = filled(tmp_path, "Early")
    with serving(tmp_path, *words, **settings) as server:
        (shown,) = shown_passwords(server)
        assert restore(server, backup).status == 403 and restore(server, backup, shown).status == 200
    kept = tmp_path / password.FILE
    assert kept.read_text().strip() == shown
    assert sys.platform == "win32" or kept.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("sign", [{"x_forwarded_for": "192.0.2.1"}, {"host": "laptop.example.org"}], ids=str)
def test_loopback_needs_no_password_until_a_proxy_brings_a_visitor(sign, tmp_path):
    backup = filled(tmp_path, "Early")
    with serving(tmp_path, "ddfair", "app", "--port") as server:
        assert restore(server, backup).status == 200 and not (tmp_path / password.FILE).exists()
        assert ask(server, "/api/restore", backup, x_link="-", **sign).status == 403
        (shown,) = shown_passwords(server)
        assert restore(server, backup, shown).status == 200


def test_a_made_password_is_kept_for_the_next_start_and_a_chosen_one_comes_first(tmp_path, monkeypatch):
    def start(folder, **settings):
        monkeypatch.setattr(os, "environ", {"DDFAIR_DATA": str(folder), **settings})
        return password.provide()

    first = start(tmp_path)
    assert start(tmp_path) == first and start(tmp_path / "other")[0] != first[0]
    assert start(tmp_path, DDFAIR_PASSWORD="chosen") == []
    with pytest.raises(password.WrongPassword):
        password.Gate().require((tmp_path / password.FILE).read_text())
    no_folder = tmp_path / password.FILE / "data"
    assert "until ddfair stops" in start(no_folder)[1] and password.is_set()


def test_only_loopback_without_a_public_address_is_out_of_reach():
    assert not any(others_can_reach(host, None) for host in ("127.0.0.1", "127.0.0.2", "::1", "localhost"))
    assert all(others_can_reach(host, None) for host in (None, "", "0", "0.0.0.0", "::", "192.168.1.7", "laptop"))
    assert others_can_reach("127.0.0.1", PUBLIC)


def test_a_foreign_socket_is_refused_without_a_look_up(tmp_path):
    handshake = {
        "connection": "upgrade",
        "upgrade": "websocket",
        "sec_websocket_version": "13",
        "sec_websocket_key": "AAAAAAAAAAAAAAAAAAAAAA==",
    }
    with serving(tmp_path, "ddfair", "app", "--public-url", PUBLIC, "--port") as server:
        ours = [server.url, PUBLIC]
        foreign = ["https://other.example", f"{PUBLIC}.other.example", "null", "", "http://[", "http://127.0.0.1:1"]
        answers = {
            origin: ask(server, "/_stcore/stream", origin=origin, **handshake).status for origin in ours + foreign
        }
    assert not (tmp_path / "looked up").exists()
    assert answers == dict.fromkeys(ours, 101) | dict.fromkeys(foreign, 403)


def test_with_no_port_given_the_server_comes_back_on_its_own_or_says_why_not(tmp_path):
    filled(tmp_path, "Early")
    with serving(tmp_path, "ddfair", "app", "--port") as server:
        refused = command(tmp_path, "app")
    assert refused.returncode == 2 and f"lead to port {server.port}" in refused.stderr and "in use" in refused.stderr
    # The harness ends the command with the port, which this shell drops.
    server.command = "sh", "-c", 'exec "$0" -m ddfair app', sys.executable
    server.start()
    server.stop()
    assert command(tmp_path, "host", "new-link", 1).stdout.startswith(server.url)


def test_the_invitations_decide_the_port_and_without_links_any_will_do(tmp_path, monkeypatch):
    monkeypatch.setenv("DDFAIR_DATA", str(tmp_path))
    invited = free_port()
    with socket.create_server(("127.0.0.1", 0)) as taken, closing(Store(tmp_path)) as store:
        last = taken.getsockname()[1]
        remember_port(last)
        assert serve.port_of_links(None) is None
        organiser = add(store, "Early")
        with pytest.raises(InputError, match=f"lead to port {last}"):
            serve._choose_port("127.0.0.1", None, None)
        note_address(store, organiser, f"http://192.168.1.7:{invited}/family")
        assert serve._choose_port("127.0.0.1", None, None) == invited
        assert serve.port_of_links(PUBLIC) == last
