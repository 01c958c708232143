"""An heir's first visit in each language: the bytes that it takes, and how long a slow phone waits for the first card.

Give a checkout of an earlier version to time it in the same run.
"""

import socket
import statistics
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from socketserver import BaseRequestHandler, ThreadingTCPServer
from typing import NamedTuple

from playwright.sync_api import Browser, Locator, sync_playwright

from benchmarks.earlier import run_in
from benchmarks.harness import Server, launch
from benchmarks.house import PIN
from benchmarks.measure import finish, goal
from ddfair.languages import ENGLISH, Language, offered, speaking
from ddfair.translation import _

VISITS, SIZES = 5, (60, 1000)
# 1.6 Mbit/s down, 750 kbit/s up and 150 ms for each request, with a processor that is four times slower.
NETWORK = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 93_750}
SLOWDOWN = 4
# Each version stores its own divisions, and makes its own form of link.
_STORE = """
from pathlib import Path
from benchmarks.house import division
from ddfair.household.papers.invitations import address
from ddfair.household.storage.store import Store
store = Store(Path(given["folder"]))
links = [division(store, 3, size)[1][0].link for size in given["sizes"]]
result = [address(link, "http://site/family").removeprefix("http://site") for link in links]
"""


class Visit(NamedTuple):
    """`seconds` are those of waiting: for the box for the PIN, and after sending that for the first card."""

    seconds: float
    size: int
    sockets: int


@contextmanager
def counting(server: Server) -> Iterator[tuple[str, list[int]]]:
    """An address that passes everything on to the server, and the sizes of all that came back, headers included."""
    sizes: list[int] = []

    def pump(source: socket.socket, target: socket.socket, counted: list[int]) -> None:
        with suppress(OSError):
            while chunk := source.recv(2**16):
                counted.append(len(chunk))
                target.sendall(chunk)
            target.shutdown(socket.SHUT_WR)

    class Relay(BaseRequestHandler):
        def handle(self) -> None:
            with socket.create_connection(("127.0.0.1", server.port)) as ours:
                threading.Thread(target=pump, args=[self.request, ours, []], daemon=True).start()
                pump(ours, self.request, sizes)

    ThreadingTCPServer.daemon_threads = True
    with ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{relay.server_address[1]}", sizes
        relay.shutdown()


def wait_for(element: Locator) -> None:
    """Playwright's own waiting looks only twice a second after a while."""
    deadline = time.monotonic() + 120
    while not element.is_visible():
        if time.monotonic() > deadline:
            raise TimeoutError(f"{element} did not appear.")
        element.page.wait_for_timeout(25)


def first_visit(browser: Browser, server: Server, path: str, language: Language) -> Visit:
    with speaking(language):
        way_in = _("Open my list")
    phone = browser.new_context(
        viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True, locale=language.tag
    )
    with phone, counting(server) as (site, sizes):
        phone.set_default_timeout(120_000)
        page, sockets = phone.new_page(), list[object]()
        page.on("websocket", lambda opened: sockets.append(opened))
        chromium = phone.new_cdp_session(page)
        chromium.send("Network.enable")
        chromium.send("Network.emulateNetworkConditions", NETWORK)
        chromium.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
        box = page.locator("input[type=password]")
        start = time.perf_counter()
        page.goto(site + path, wait_until="commit")
        wait_for(box)
        until_pin = time.perf_counter() - start
        # A person takes some seconds to type, in which a page may go on loading.
        box.fill(PIN)
        box.blur()
        page.wait_for_timeout(2000)
        start = time.perf_counter()
        page.get_by_role("button", name=way_in).dispatch_event("click")
        wait_for(page.locator(".thing").first)
        until_card = time.perf_counter() - start
        page.wait_for_timeout(1000)
        return Visit(until_pin + until_card, sum(sizes), len(sockets))


def measure(browser: Browser, checkout: Path, language: Language = ENGLISH) -> dict[int, Visit]:
    """For each size, the median time. The first visit only warms the server."""
    with tempfile.TemporaryDirectory() as name:
        paths = run_in(checkout, _STORE, {"folder": name, "sizes": SIZES})
        server = Server(Path(name), PYTHONPATH=str(checkout.resolve()))
        try:
            first_visit(browser, server, paths[0], language)
            visits = [[first_visit(browser, server, path, language) for _visit in range(VISITS)] for path in paths]
        finally:
            server.stop()
    return {
        size: Visit(statistics.median(x.seconds for x in made), max(x.size for x in made), max(x.sockets for x in made))
        for size, made in zip(SIZES, visits, strict=True)
    }


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = launch(playwright)
        by_language = {each: measure(browser, Path(__file__).parents[1], each) for each in offered()}
        earlier = measure(browser, Path(sys.argv[1])) if sys.argv[1:] else {}
    for language, visits in by_language.items():
        for size, visit in visits.items():
            weight = f"{language.tag}, {size:,} things: {visit.size / 1000:.0f} kB, and {visit.sockets} WebSockets"
            goal(visit.size < 100_000 and not visit.sockets, f"{weight}. The first card after {visit.seconds:.2f} s")
    for size, visit in earlier.items():
        part = by_language[ENGLISH][size].seconds / visit.seconds
        text = f"{size:,} things, earlier: {visit.size / 1000:.0f} kB, and {visit.seconds:.2f} s"
        goal(part <= 1 / 3, f"{text}. Now it takes {part:.2f} of that")
    finish()
