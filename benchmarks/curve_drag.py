"""Dragging the utility curve on Walks at 50 items: from a move of the mouse until the frame with the new U is drawn."""

import tempfile
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.measure import finish, goal
from ddfair import random_instance
from ddfair.workspace.draft import draft_of
from ddfair.workspace.storing import make_link

MOVES = 60
# A task that is set at the start of a frame runs once that frame is painted.
STOPWATCH = """() => {
    const walk = () => document.querySelector(".subplot.xy2 .js-line").getAttribute("d");
    const before = walk();
    window.took = new Promise(done => addEventListener("pointermove", ({timeStamp}) => {
        const watcher = new MutationObserver(() => {
            if (walk() === before) return;
            watcher.disconnect();
            requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
        });
        watcher.observe(document.querySelector(".js-plotly-plot"), {subtree: true, attributes: true});
    }, {once: true, capture: true}));
}"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        page, server = launch(playwright).new_page(viewport={"width": 1280, "height": 720}), Server(Path(folder))
        try:
            link = make_link(draft_of(random_instance(5, 50), seed=0), {"person": "Person 1", "utility": "Squared"})
            page.goto(f"{server.url}/walks#case={link}")
            page.locator(".subplot.xy2 .js-line").first.wait_for(state="attached")
            page.wait_for_timeout(5000)
            handle = page.get_by_role("slider").nth(-3).bounding_box()
            assert handle
            x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
            page.mouse.move(x, y)
            page.mouse.down()
            times = []
            for move in range(MOVES):
                page.evaluate(STOPWATCH)
                page.mouse.move(x, y + 4 + 3 * (move % 20))
                times.append(float(page.evaluate("window.took")))
        finally:
            server.stop()
    goal(median(times) <= 50, f"a frame takes a median of {median(times):.0f} ms")
    print(f"The 95th percentile is {quantiles(times, n=20)[-1]:.0f} ms")
    finish()
