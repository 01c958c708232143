"""A new install: how soon Walks and Simulations show a chart, and whether compiling slows the first drag."""

import os
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.drop_latency import drop
from benchmarks.harness import Server, launch
from benchmarks.measure import finish, goal

ROUNDS = 5
# Empty axes do not count as a chart.
CHARTS = {"walks": ".scatterlayer .js-line", "simulations": ".scatterlayer .point"}
_NO_WARMING = "from ddfair.cli import main, serve; serve.warm_in_background = lambda: None; main()"
WITHOUT_WARMING = sys.executable, "-c", _NO_WARMING, "app", "--port"


@contextmanager
def new_install(browser: Browser, *command: str) -> Iterator[tuple[Server, Page]]:
    """A server with no kernel compiled, and a browser with nothing cached."""
    with tempfile.TemporaryDirectory() as folder, browser.new_context() as context:
        os.environ["NUMBA_CACHE_DIR"] = folder
        server = Server(Path(folder), command) if command else Server(Path(folder))
        try:
            context.set_default_timeout(120_000)
            yield server, context.new_page()
        finally:
            server.stop()


def first_chart(browser: Browser, name: str) -> tuple[float, float]:
    """Seconds from the request until the first chart, and until the page has nothing left to compute."""
    with new_install(browser) as (server, page):
        time.sleep(20)
        start = time.perf_counter()
        page.goto(f"{server.url}/{name}", wait_until="commit")
        page.locator(CHARTS[name]).first.wait_for(state="attached")
        chart = time.perf_counter() - start
        if name == "simulations":
            page.get_by_role("button", name="Download as CSV").wait_for()
        return chart, time.perf_counter() - start


def first_drag(browser: Browser, *command: str) -> float:
    """Milliseconds from the drop to the new result on Divide, half a second after the page appears."""
    with new_install(browser, *command) as (server, page):
        page.goto(server.url)
        page.locator(".card").first.wait_for()
        return drop(page, row=1, pause=500)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = launch(playwright)
        charts = [[first_chart(browser, name) for name in CHARTS] for _ in range(ROUNDS)]
        drags = [(first_drag(browser, *WITHOUT_WARMING), first_drag(browser)) for _ in range(2 * ROUNDS + 1)]
    walks, simulations = (median(both[k][0] for both in charts) for k in (0, 1))
    ratio = simulations / walks
    goal(ratio <= 2, f"the first chart takes {simulations:.2f} s on Simulations, {ratio:.2f} times that on Walks")
    print(f"Simulations has all its cells after {median(both[1][1] for both in charts):.1f} s")
    plain, warming = map(median, zip(*drags, strict=True))
    goal(warming <= 1.25 * plain, f"the first drag takes {warming:.0f} ms while warming, and {plain:.0f} ms without")
    finish()
