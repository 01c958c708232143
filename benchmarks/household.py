"""30 people rank 100 items at once, each in a browser context of their own, on loopback."""

import tempfile
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.measure import finish, goal
from ddfair import Instance
from ddfair.household import access, organiser, ranking
from ddfair.household.storage.store import Store

PEOPLE, ITEMS, TAPS, PAUSE = 30, 100, 15, 3000
# Each page taps an item about every PAUSE ms, and times the tap until the server says that the list is stored.
RANK = """([taps, pause, startAt]) => { window.saves = (async () => {
    const rest = ms => new Promise(done => setTimeout(done, ms));
    const list = () => [...document.querySelectorAll(".st-key-own-list *")].find(e => e.shadowRoot).shadowRoot;
    const times = [];
    await rest(startAt - Date.now());
    for (let tap = 1; tap <= taps; tap++) {
        await rest(2 * pause * Math.random());
        const start = performance.now();
        list().querySelectorAll(".add")[tap].click();
        while (!document.querySelector(`.st-key-saved-${tap}`) && performance.now() - start < 60000) await rest(20);
        times.push(performance.now() - start);
    }
    return times;
})() }"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        store, server, browser = Store(Path(name)), Server(Path(name)), launch(playwright)
        case = Instance({f"Person {i}": [] for i in range(PEOPLE)}, [f"Item {k}" for k in range(ITEMS)])
        passes = [
            access.set_pin(store, link, "2468")
            for link in organiser.links(store, organiser.create(store, "Load", case)).values()
        ]
        try:
            pages = [
                browser.new_context(viewport={"width": 375, "height": 700}, reduced_motion="reduce").new_page()
                for _ in passes
            ]
            for page, entry in zip(pages, passes, strict=True):
                page.set_default_timeout(120_000)
                page.goto(f"{server.url}/family?link={entry.link}")
                page.locator("input[type=password]").fill("2468")
                page.get_by_role("button", name="Open my list").click()
                page.locator(".add").first.wait_for()
            start, process = pages[0].evaluate("Date.now()") + 5000, psutil.Process(server.process.pid)
            busy = sum(process.cpu_times()[:2])
            for page in pages:
                page.evaluate(RANK, [TAPS, PAUSE, start])
            times = np.concatenate([page.evaluate("window.saves") for page in pages])
            busy, memory = sum(process.cpu_times()[:2]) - busy, process.memory_info().rss / 2**20
            shown = [page.locator('[data-zone="ranked"] bdi').all_inner_texts() for page in pages]
            for page in pages:
                page.get_by_role("button", name="Confirm my list").click()
                page.get_by_text("Your list is confirmed.").wait_for()
        finally:
            server.stop()
        stored = [[item for (item,) in ranking.sheet(store, entry).confirmed or ()] for entry in passes]
    print(f"{len(times)} saves: median {np.median(times):.0f} ms, 95th percentile {np.percentile(times, 95):.0f} ms")
    print(f"The server: {memory:.0f} MB, {busy / len(times) * 1000:.0f} ms of processor time a save")
    goal(stored == shown and all(len(order) == TAPS for order in stored), "every list is stored as it was shown")
    finish()
