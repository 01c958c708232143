import asyncio
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.harness import Server
from check_python import obstacle
from ddfair.deadline import Deadline, Stopped
from ddfair.hosting import password
from ddfair.hosting.address import one_address, reach
from ddfair.hosting.capacity import Lane
from ddfair.simulation.plan import PANELS, Cell, Plan
from ddfair.ui import server
from ddfair.ui.shared import jobs


def soon(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize(
    ("settings", "seen", "used"),
    [
        ({}, "http://localhost:8501", "http://127.0.0.1:8501"),
        ({}, "https://box.example.org/app", "https://box.example.org/app"),
        ({"DDFAIR_HOME_URL": "http://10.0.0.7:8501"}, "http://127.0.0.1:8501", "http://10.0.0.7:8501"),
        ({"DDFAIR_HOME_URL": "http://10.0.0.7:8501"}, "http://box.local:8501", "http://box.local:8501"),
        ({"DDFAIR_URL": "https://example.org/"}, "http://box.local:8501", "https://example.org"),
    ],
)
def test_one_address_is_used(monkeypatch, settings, seen, used):
    monkeypatch.setattr(os, "environ", settings)
    assert one_address(f"{seen}/family") == f"{used}/family"


def test_an_address_tells_who_can_reach_it():
    hosts = {
        "computer": ["localhost", "127.0.0.1", "[::1]", "0.0.0.0"],
        "network": ["192.168.1.7", "10.1.2.3", "laptop", "laptop.local"],
        "anywhere": ["divide.example.org", "laptop.tail1.ts.net"],
    }
    assert {kind: [reach(f"http://{host}:1/family") for host in own] for kind, own in hosts.items()} == {
        kind: [kind] * len(own) for kind, own in hosts.items()
    }


@pytest.mark.skipif(sys.platform == "win32", reason="The stand-in for a browser is a shell script")
def test_the_app_opens_a_browser_at_its_address(tmp_path):
    (script := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    script.chmod(0o700)
    running = Server(tmp_path, BROWSER=str(script), STREAMLIT_SERVER_HEADLESS="false", DDFAIR_COMPILED="1")
    try:
        soon(lambda: (tmp_path / "opened").exists() and (tmp_path / "opened").read_text().strip() == running.url)
    finally:
        running.stop()


def test_wrong_passwords_bring_a_short_pause_that_spares_those_already_in(monkeypatch):
    monkeypatch.setenv("DDFAIR_PASSWORD", "pässword")
    gate, clock = password.Gate(), [0]
    monkeypatch.setattr(password.time, "monotonic", lambda: clock[0])
    for _ in range(30):
        clock[0] += 60
        with pytest.raises(password.WrongPassword, match="not this server's"):
            gate.require("guess")
    with pytest.raises(password.WrongPassword, match="Try again in 60 seconds"):
        gate.require("pässword")
    gate.require(gate.permit)
    clock[0] += 60
    gate.require("pässword")
    with pytest.raises(password.WrongPassword, match="needs this server's password"):
        gate.require("")


def test_setting_the_clock_neither_ends_nor_prolongs_the_pause(monkeypatch):
    monkeypatch.setenv("DDFAIR_PASSWORD", "secret")
    monkeypatch.setattr(password, "FIRST_WAIT", password.LONGEST_WAIT)
    gate, now, year = password.Gate(), time.time(), 365 * 86400
    for _ in range(password.FREE_TRIES):
        with pytest.raises(password.WrongPassword):
            gate.require("guess")
    for jump in (year, -year):
        monkeypatch.setattr(time, "time", lambda jump=jump: now + jump)
        with pytest.raises(password.WrongPassword, match=r"Try again in (60|[1-5]\d) seconds"):
            gate.require("secret")


def test_only_the_panels_as_they_open_are_presets():
    assert all(Plan(panel.agents, panel.cells, family=panel.family).is_preset for panel in PANELS.values())
    cells = (Cell(5, 0.5),)
    others = [Plan(2, cells, 1001), Plan(2, cells, recommended=True), Plan(4, cells), Plan(2, (Cell(9, 0.5),))]
    assert not any(plan.is_preset for plan in others)


def test_jobs_wait_their_turn_and_one_without_a_tab_is_cancelled(monkeypatch):
    lane, release, started = Lane(1), threading.Event(), []

    def work(deadline):
        started.append(deadline)
        while not release.wait(0.01):
            deadline.check()
        return "done"

    first = jobs.Job(work, 600, 0, lane)
    soon(lambda: started)
    second = jobs.Job(work, 600, 0, lane)
    first.session, second.session = "gone", "here"
    soon(lambda: second.deadline.waiting)
    jobs.cancel_abandoned("here".__eq__)
    assert len(started) == 1 and not first.abandoned
    monkeypatch.setattr(jobs, "GRACE", 0)
    jobs.cancel_abandoned("here".__eq__)
    soon(lambda: len(started) == 2)
    release.set()
    assert second.done.wait(60) and first.done.wait(60)
    assert (first.abandoned, first.result, second.result, lane.full) == (True, None, "done", False)


def test_a_simulation_gives_way_to_a_close():
    from ddfair.hosting.capacity import CLOSES
    from ddfair.ui.simulations.experiment import Progress

    progress, deadline, plan = Progress(), Deadline(), Plan(2, (Cell(2, 0.1), Cell(2, 0.5)), 10)
    ended = []
    with CLOSES.turn(Deadline()):
        (thread := threading.Thread(target=lambda: ended.append(progress.run(plan, deadline)))).start()
        soon(lambda: deadline.waiting)
        assert not ended
        (cancelled := Deadline()).cancelled.set()
        with pytest.raises(Stopped), CLOSES.turn(cancelled):
            pass
    thread.join()
    assert len(ended[0]) == 2


def test_a_chore_that_fails_says_so_once_and_goes_on(caplog):
    tries = []

    async def run():
        task = asyncio.create_task(server.repeat(0, lambda: tries.append(1) or object()._session_mgr, "sweep"))
        while len(tries) < 3:
            await asyncio.sleep(0)
        task.cancel()

    # Playwright keeps a loop running in the main thread, if a browser test came first.
    with ThreadPoolExecutor() as pool:
        pool.submit(asyncio.run, run()).result()
    assert caplog.text.count("ddfair cannot sweep") == 1 and "_session_mgr" in caplog.text


def test_a_python_that_cannot_work_is_named():
    assert not obstacle((3, 14), "linux-x86_64") and not obstacle((3, 13), "macosx-x86_64")
    for version, platform, cause in (
        ((3, 10), "linux-x86_64", "3.11"),
        ((3, 15), "linux-x86_64", "OR-Tools"),
        ((3, 13), "win-arm64", "Windows on ARM"),
        ((3, 14), "macosx-x86_64", "Numba"),
    ):
        assert cause in obstacle(version, platform)
    assert subprocess.run([sys.executable, obstacle.__code__.co_filename]).returncode == 0


def test_a_run_gets_its_job_even_if_the_next_run_replaces_it_meanwhile(monkeypatch):
    session = {}
    monkeypatch.setattr(jobs.st, "session_state", session)

    def overtaken(_):
        while not session["jobs-answer"]:
            time.sleep(0.001)
        jobs.job("answer", "newer", lambda _: "new")
        return "old"

    running = jobs.job("answer", "older", overtaken, quick=True)
    assert running.done.wait(10) and running.result == "old" and running.deadline.cancelled.is_set()
