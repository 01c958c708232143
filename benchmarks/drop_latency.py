"""From a drop to the updated result at 5 × 50, against the rerun of a near-empty page with ddfair's settings."""

import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.measure import finish, goal
from ddfair import random_instance
from ddfair.locations import APP_FOLDER
from ddfair.workspace.draft import Draft, draft_of
from ddfair.workspace.storing import make_link

EMPTY_PAGE = """import streamlit as st
st.session_state.runs = st.session_state.get("runs", 0) + 1
st.button("Again")
st.text(st.session_state.runs)
"""
# The clock runs inside the page, from the release of the mouse until the watched text differs.
STOPWATCH = """selector => {
    const text = () => [...document.querySelectorAll(selector)].map(node => node.textContent).join();
    const before = text();
    window.took = new Promise(done => addEventListener("pointerup", () => {
        const start = performance.now();
        const watcher = new MutationObserver(() => {
            if (text() && text() !== before) { watcher.disconnect(); done(performance.now() - start); }
        });
        watcher.observe(document.body, {subtree: true, childList: true, characterData: true});
    }, {once: true, capture: true}));
}"""


def rerun(page: Page) -> float:
    page.wait_for_timeout(500)
    page.evaluate(STOPWATCH, '[data-testid="stText"]')
    page.get_by_role("button", name="Again").click()
    return float(page.evaluate("window.took"))


def drop(page: Page, row: int = 5, pause: int = 2500) -> float:
    page.wait_for_timeout(pause)
    rows = page.locator('[data-zone="ranked"] .handle')
    rows.nth(row).hover()
    page.mouse.down()
    top = rows.first.bounding_box()
    assert top
    page.mouse.move(top["x"] + 20, top["y"] + 8, steps=4)
    page.evaluate(STOPWATCH, ".card")
    page.mouse.up()
    return float(page.evaluate("window.took"))


def floor(page: Page, folder: Path) -> float:
    server = Server(folder, [sys.executable, "-m", "streamlit", "run", "empty.py", "--server.port"])
    try:
        page.goto(server.url)
        page.get_by_test_id("stText").wait_for()
        return median([rerun(page) for _ in range(23)][3:])
    finally:
        server.stop()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        browser = launch(playwright)
        folder, page = Path(name), browser.new_page(viewport={"width": 1280, "height": 1000})
        (folder / "empty.py").write_text(EMPTY_PAGE)
        shutil.copytree(APP_FOLDER / ".streamlit", folder / ".streamlit")
        empty = floor(page, folder)
        app = Server(folder)
        try:
            page.goto(f"{app.url}/#case={make_link(draft_of(random_instance(5, 50, 0.3, 0), seed=0), {})}")
            page.locator(".card").first.wait_for()
            # The page remembers its answers, so each drop makes an order that it has not seen.
            latency = median([drop(page, row=2 + turn % 5) for turn in range(23)][3:])
            for seed in (1, 2):
                view = {"lab agents": 3, "lab family": "EF", "lab sizes": [5], "lab trials": 15_000, "lab seed": seed}
                other = browser.new_page()
                other.goto(f"{app.url}/simulations#case={make_link(Draft(), view)}")
                other.get_by_role("button", name="Run").click()
            page.wait_for_timeout(10_000)
            busy = median(drop(page, row=6 - turn % 4) for turn in range(9))
            assert other.get_by_role("button", name="Cancel").is_visible()
        finally:
            app.stop()
    goal(latency <= 2 * empty, f"a drop takes {latency:.0f} ms, {latency / empty:.1f} times the empty {empty:.0f} ms")
    print(f"While two other visitors simulate, a drop takes {busy:.0f} ms")
    finish()
