"""30 people sort 100 items at once, each in a browser context of their own, on loopback."""

import tempfile
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.house import division, heirs_page
from benchmarks.measure import finish, goal
from ddfair.household.storage.store import Store
from ddfair.household.views.own_list import own_list

PEOPLE, ITEMS, TAPS, PAUSE = 30, 100, 15, 3000
# Each page taps a card about every PAUSE ms, and times the tap until the page says that the list is stored.
SORT = """([taps, pause, startAt]) => { window.tapped = []; window.saves = (async () => {
    const rest = ms => new Promise(done => setTimeout(done, ms)), times = [];
    await rest(startAt - Date.now());
    for (let tap = 0; tap < taps; tap++) {
        await rest(2 * pause * Math.random());
        const start = performance.now(), card = document.querySelectorAll(".thing")[tap];
        card.querySelector("input").click();
        tapped.push(Number(card.dataset.id));
        const saved = () => document.querySelector(".status").textContent.startsWith("Saved");
        while (!saved() && performance.now() - start < 60000) await rest(10);
        times.push(performance.now() - start);
    }
    return times;
})() }"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        store, server, browser = Store(Path(name)), Server(Path(name)), launch(playwright)
        passes = division(store, PEOPLE, ITEMS)[1]
        try:
            pages = [heirs_page(browser, server, entry)[0] for entry in passes]
            start, process = pages[0].evaluate("Date.now()") + 5000, psutil.Process(server.process.pid)
            for page in pages:
                page.evaluate(SORT, [TAPS, PAUSE, start])
            times = np.concatenate([page.evaluate("window.saves") for page in pages])
            memory, tapped = process.memory_info().rss / 2**20, [page.evaluate("tapped") for page in pages]
            for page in pages:
                page.locator(".steps").get_by_role("button", name="Finish").click()
                page.get_by_role("button", name="I'm done").click()
                page.get_by_text("The organiser can see that you are done.").wait_for()
        finally:
            server.stop()
        confirmed = [own_list(store, entry).choices.piles for entry in passes]
    print(f"{len(times)} saves: median {np.median(times):.0f} ms, 95th percentile {np.percentile(times, 95):.0f} ms")
    print(f"The server: {memory:.0f} MB")
    stored = [piles.members("treasure") if piles else [] for piles in confirmed]
    goal(stored == tapped and all(len(order) == TAPS for order in stored), "every tap is stored, in its order")
    finish()
