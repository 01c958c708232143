"""A rented server at its busiest, from a cold start, with the settings in render.yaml, on loopback.

30 heirs save lists of 1,000 things. Meanwhile 48-megapixel photos go up, another such house is closed, and two
visitors simulate.
"""

import io
import json
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
import pillow_heif
import psutil
from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from benchmarks.harness import Server, blueprint, launch
from benchmarks.house import division, photo
from benchmarks.large_house import confirm_at_random
from benchmarks.measure import finish, goal
from ddfair.household.entry.access import Pass
from ddfair.household.papers.invitations import address_at
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import overview
from ddfair.household.views.own_list import own_list

PEOPLE, ITEMS, PAUSE, QUIET_SECONDS = 30, 1000, 3, 30


def post(server: Server, path: str, entry: Pass, body: bytes) -> Any:
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=300)) as connection:
        connection.request("POST", f"/api/{path}", body, {"x-link": entry.link, "x-key": entry.key})
        reply = connection.getresponse()
        assert reply.status == 200, reply.read()
        return json.loads(reply.read())


class Heir:
    """Sends what their page would: the whole list, with each tap. Browsers for all would take both cores."""

    def __init__(self, store: Store, entry: Pass) -> None:
        own = own_list(store, entry)
        self.entry, self.terms, self.ids = entry, own.overview.terms, sorted(own.meanings)
        self.tapped: list[int] = []

    def tap_until(self, server: Server, stop: threading.Event) -> list[float]:
        times, rng = [], random.Random(self.entry.link)
        while not stop.wait(2 * PAUSE * rng.random()):
            sent = {"round": 1, "terms": self.terms, "revision": len(self.tapped)}
            self.tapped.append(self.ids[len(self.tapped)])
            start, piles = time.perf_counter(), {"treasure": [[k] for k in self.tapped], "ordered": ["treasure"]}
            post(server, "list", self.entry, json.dumps(sent | {"piles": piles}).encode())
            times.append(1000 * (time.perf_counter() - start))
        return times


def peak_memory(server: Server, stop: threading.Event) -> float:
    """Of the server and its children together, in MB, with shared pages counted for each."""
    root, peak = psutil.Process(server.process.pid), 0
    while not stop.wait(0.02):
        with suppress(psutil.Error):
            peak = max(peak, sum(process.memory_info().rss for process in (root, *root.children(recursive=True))))
    return peak / 2**20


def upload_until(server: Server, entry: Pass, files: list[bytes], stop: threading.Event) -> int:
    for count, data in enumerate(cycle(files), 1):
        post(server, f"photo?name=IMG_{count}.jpg", entry, data)
        if stop.wait(0.5):
            break
    return count


def close_while_simulating(browser: Browser, server: Server, organiser: Pass) -> None:
    *labs, desk = (browser.new_context().new_page() for _ in range(3))
    for page in (*labs, desk):
        page.set_default_timeout(300_000)
    desk.goto(address_at(server.url, organiser.link))
    desk.get_by_role("button", name="Close and divide").click()
    for page, preset in zip(labs, ("3 agents, envy", "3 agents, proportionality"), strict=True):
        page.goto(f"{server.url}/simulations")
        page.get_by_role("radio", name=preset).click()
    for page in labs:
        page.get_by_role("button", name="Run", exact=True).or_(page.get_by_role("button", name="Cancel")).wait_for()
        if (run := page.get_by_role("button", name="Run", exact=True)).count():
            run.click()
    desk.get_by_role("button", name="Yes, close and divide").click()
    desk.get_by_text("It is closed.").wait_for()
    for page in labs:
        page.get_by_role("button", name="Download as CSV").wait_for()


if __name__ == "__main__":
    jpeg, heic = photo(0, (8064, 6048)), io.BytesIO()
    pillow_heif.from_pillow(Image.open(io.BytesIO(jpeg))).save(
        heic, quality=50, enc_params={"preset": "ultrafast"}, thumbnails=[416], tile_size=512
    )
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright, ThreadPoolExecutor(40) as pool:
        settings = {entry["key"]: entry["value"] for entry in blueprint()["envVars"] if "value" in entry}
        settings |= {"DDFAIR_DATA": name, "DDFAIR_HOST": "127.0.0.1", "NUMBA_CACHE_DIR": f"{name}/kernels"}
        subprocess.run([sys.executable, "-m", "ddfair", "host", "compile"], env=os.environ | settings, check=True)
        store, browser = Store(Path(name)), launch(playwright)
        # Visitors' browsers would be on other machines, so they yield to the server.
        for process in psutil.Process().children(recursive=True):
            process.nice(19)
        heirs = [Heir(store, entry) for entry in division(store, PEOPLE, ITEMS, True)[1]]
        ready, finished = division(store, PEOPLE, ITEMS)
        pictured = division(store, 2, ITEMS - 100)[0]
        for seed, entry in enumerate(finished):
            confirm_at_random(store, entry, random.Random(seed))
        server, over = Server(Path(name), **settings), threading.Event()
        memory, saves = pool.submit(peak_memory, server, over), []
        try:
            for busy in (False, True):
                stop, start = threading.Event(), time.perf_counter()
                tapping = [pool.submit(heir.tap_until, server, stop) for heir in heirs]
                try:
                    if busy:
                        uploads = pool.submit(upload_until, server, pictured, [jpeg, heic.getvalue()], stop)
                        close_while_simulating(browser, server, ready)
                    else:
                        time.sleep(QUIET_SECONDS)
                finally:
                    stop.set()
                saves.append(np.concatenate([each.result() for each in tapping]))
            print(
                f"Busy for {time.perf_counter() - start:.0f} s, with {uploads.result()} photos, JPEG and HEIC in turn"
            )
        finally:
            over.set()
            server.stop()
        goal(memory.result() < 450, f"the server and its children: at most {memory.result():.0f} MB")
        lists = (own_list(store, heir.entry).choices.piles for heir in heirs)
        whole = all(
            piles and piles.members("treasure") == heir.tapped for piles, heir in zip(lists, heirs, strict=True)
        )
        goal(whole and overview(store, ready).results, f"all {sum(map(len, saves))} taps are stored, and the close is")
        quiet, loud = (np.percentile(times, 95) for times in saves)
        medians = " and ".join(f"{np.median(times):.0f}" for times in saves)
        text = f"95th percentile of saves: {quiet:.0f} ms quiet and {loud:.0f} ms busy, {loud / quiet:.1f} times"
        goal(loud <= 5 * quiet, f"{text}. The medians are {medians} ms")
    finish()
