"""A division of 1,000 items with photos, beside one of 60, from an heir's first screen to a restored backup."""

import json
import random
import statistics
import tempfile
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.house import division, heirs_page, photo
from benchmarks.measure import finish, goal, peak_megabytes, timed
from ddfair.household.choosing import ranking
from ddfair.household.entry import access
from ddfair.household.entry.access import Pass
from ddfair.household.papers.invitations import address_at
from ddfair.household.records.piles import Piles
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import overview
from ddfair.household.views.own_list import own_list

VISITS, TAPS = 5, 20
PICTURE_BYTES = """performance.getEntriesByType("resource").filter(e => e.name.includes("/picture/"))
    .reduce((sum, e) => sum + e.encodedBodySize, 0)"""
# From the tap until the frame that shows it has been drawn.
TAP = """async k => {
    const card = [...document.querySelectorAll(".thing")].at(k);
    card.scrollIntoView({block: "center"});
    await new Promise(done => setTimeout(done, 400));
    const start = performance.now();
    card.querySelectorAll("input")[Math.abs(k) % 4].click();
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""
# From the tap on a view's tab until the frame that shows the view.
OPEN_VIEW = """async tab => {
    const start = performance.now();
    tab.click();
    while (tab.isConnected) await new Promise(done => setTimeout(done, 5));
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""


def fetch(server: Server, path: str, entry: Pass, body: bytes | None = None) -> bytes:
    """Playwright's own requests are too slow for a backup."""
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=300)) as connection:
        connection.request("POST" if body else "GET", f"/api/{path}", body, {"x-link": entry.link})
        reply = connection.getresponse()
        assert reply.status == 200, reply.read()
        return reply.read()


def throttled_taps(page: Page, cards: range) -> list[float]:
    chromium = page.context.new_cdp_session(page)
    chromium.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    times = [page.evaluate(TAP, k) for k in cards]
    chromium.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    return times


def confirm_at_random(store: Store, entry: Pass, rng: random.Random) -> None:
    own = own_list(store, entry)
    ids = rng.sample(sorted(own.meanings), len(own.meanings))
    treasure, want = (tuple((k,) for k in pile) for pile in (ids[:30], ids[30:130]))
    revision = ranking.save(
        store, entry, 1, Piles(treasure, want, (), tuple(ids[400:])), own.revision, own.overview.terms
    )
    ranking.acknowledge(store, entry, 1, revision, own.overview.terms, done=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        store, server, browser = Store(Path(name)), Server(Path(name)), launch(playwright)
        small, (organiser, large) = division(store, 3, 60, True)[1], division(store, 3, 1000, True)
        try:
            waits: dict[int, list[float]] = {60: [], 1000: []}
            for _ in range(VISITS + 1):
                for size, passes in ((60, small), (1000, large)):
                    page, wait = heirs_page(browser, server, passes[0])
                    waits[size].append(wait)
                    page.close()
            few, many = (statistics.median(times[1:]) for times in waits.values())
            goal(many <= 2 * few, f"the first card: {many:.0f} ms at 1,000 items, and {few:.0f} ms at 60")

            page = heirs_page(browser, server, large[0])[0]
            page.wait_for_timeout(2000)
            goal(
                (loaded := page.evaluate(PICTURE_BYTES)) < 2e6, f"{loaded / 1e6:.2f} MB of pictures are loaded by then"
            )
            early = throttled_taps(page, range(TAPS))
            while page.locator(".thing").count() < 1000:
                page.evaluate("scrollTo(0, document.body.scrollHeight)")
                page.wait_for_timeout(50)
            for where, times in (("at the start", early), ("past all 1,000", throttled_taps(page, range(-TAPS, 0)))):
                figures = f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"
                goal(max(times) < 100, f"a tap {where}, throttled four times: {figures}")
            page.get_by_text("Saved, and it counts").wait_for()

            for k in range(3):
                fetch(server, f"photo?item={overview(store, organiser).items[k].id}", organiser, photo(k, (8000, 6000)))
            for seed, entry in enumerate(large):
                confirm_at_random(store, entry, random.Random(seed))
            desk = browser.new_page()
            desk.set_default_timeout(300_000)
            desk.goto(address_at(server.url, organiser.link))
            desk.get_by_role("button", name="Close and divide").click()
            desk.get_by_role("button", name="Yes, close and divide").click()
            print(f"Closing: {timed(desk.get_by_text('It is closed.').wait_for)[0]:.1f} s")
            page.locator("#your-things").wait_for()
            for view in ("Everyone", "Swap", "Sign off", "Yours"):
                print(f"{view}: {page.get_by_role('button', name=view, exact=True).evaluate(OPEN_VIEW):.0f} ms")

            seconds, paper = timed(
                fetch, server, f"paper/agreement.html?ticket={access.ticket(store, organiser)}", organiser
            )
            whole = paper.count(b"data:image/jpeg") == 1000
            goal(whole and len(paper) < 15e6, f"the agreement: {len(paper) / 1e6:.1f} MB, in {seconds:.1f} s")
            seconds, saved = timed(fetch, server, "backup", organiser)
            print(f"The backup: {len(saved) / 1e6:.0f} MB, in {seconds:.1f} s")
            seconds, reply = timed(fetch, server, "restore", organiser, saved)
            copy = overview(store, Pass(json.loads(reply)))
            whole = copy.results == overview(store, organiser).results and all(item.photo for item in copy.items)
            goal(whole, f"it is restored whole, in {seconds:.0f} s")
            goal((peak := peak_megabytes(server.process.pid)) < 500, f"the server's peak memory: {peak:.0f} MB")
        finally:
            server.stop()
    finish()
