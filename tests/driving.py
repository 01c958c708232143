"""What a person does in the browser."""

import os
import warnings
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import TimeoutError, expect

PATIENCE = int(os.environ.get("PATIENCE", 60_000))
# The test servers forget a session this many seconds after its socket drops.
SESSION_SECONDS = 2
# Keeps the page's sockets within reach. Chromium's offline mode refuses new ones, but leaves open ones open.
SOCKETS = """window.sockets = [];
window.WebSocket = class extends WebSocket { constructor(...given) { super(...given); sockets.push(this); } };"""
# Counts the requests that a plain page is waiting for.
REQUESTS = """window.requests = 0;
const plainFetch = window.fetch;
window.fetch = (...given) => (requests++, plainFetch(...given).finally(() => requests--));"""

_IS_CHOSEN = """(box, option) => box.value === option
    || box.closest('[data-testid="stElementContainer"]').innerText.split("\\n").slice(1).includes(option)"""


def missing(what, remedy):
    message = f"NOT TESTED WITH {what}, WHICH IS MISSING. Install {remedy}"
    if os.environ.get("CI"):
        pytest.fail(message)
    warnings.warn(message, stacklevel=2)
    pytest.skip(message)


def settle(page):
    """Wait until the page has been at rest for a moment."""
    page.wait_for_function(
        """() => {
            const isPlain = document.querySelector("body > main");
            const resting = isPlain ? !window.requests : document.querySelector('[data-test-script-state="notRunning"]')
                && !document.querySelector('[data-testid="stSkeleton"], [data-stale="true"]');
            window.restingSince = resting ? window.restingSince ?? performance.now() : undefined;
            return performance.now() - window.restingSince > (isPlain ? 60 : 350) && !(window.restingSince = undefined);
        }"""
    )
    expect(page.get_by_test_id("stException")).to_have_count(0)


@contextmanager
def asleep(page):
    """Off the network until the session has expired, like a phone in a pocket."""
    page.context.set_offline(True)
    page.evaluate("sockets.forEach(socket => socket.close())")
    with _reconnecting(page):
        yield
        page.wait_for_timeout(1000 * SESSION_SECONDS + 1000)
        page.context.set_offline(False)


@contextmanager
def restarting(page, server):
    server.stop()
    with _reconnecting(page):
        try:
            yield
        finally:
            server.start()


@contextmanager
def _reconnecting(page):
    connected = page.locator('[data-test-connection-state="CONNECTED"]')
    expect(connected).to_have_count(0)
    yield
    if page.url.startswith("http"):
        expect(connected).to_have_count(1)
        settle(page)


def shows(page, text):
    expect(page.get_by_text(text).first).to_be_visible()


def press(page, name):
    page.get_by_role("button", name=name).or_(page.get_by_role("radio", name=name)).locator(
        "visible=true"
    ).first.click()
    settle(page)


def unfold(page, label):
    page.locator("summary").filter(has_text=label).first.click()
    settle(page)


def fill(page, label, text):
    box = page.get_by_role("textbox", name=label)
    box.fill(text)
    box.blur()
    settle(page)


def pick(page, label, option, escape=True):
    """Escape closes a menu of several choices, but empties one that may be left empty."""
    box = page.get_by_role("combobox", name=label)
    box.evaluate("box => box.scrollIntoView({block: 'center'})")
    entry = page.get_by_role("option", name=option, exact=True)
    # A menu closes if the page scrolls or shifts just as it opens.
    for last_try in (False, False, True):
        box.click()
        try:
            entry.click(timeout=None if last_try else 3000)
            break
        except TimeoutError:
            # On a slow machine the click may have gone through all the same.
            if box.evaluate(_IS_CHOSEN, option):
                break
            if last_try:
                raise
            page.keyboard.press("Escape")
    if escape:
        page.keyboard.press("Escape")
    settle(page)


def tick(page, label):
    page.get_by_test_id("stCheckbox").filter(has_text=label).locator("label").click()
    settle(page)


def go(page, title):
    page.get_by_role("link", name=title).first.click()
    settle(page)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path().read_bytes()


def row(page, item):
    return page.locator("li[data-id]").filter(has=page.get_by_text(item, exact=True)).first


def ranked(page):
    expect(page.locator('[data-zone="ranked"]')).to_be_attached()
    return page.locator('[data-zone="ranked"] bdi').all_inner_texts()


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, item, target):
    """With the mouse, to the upper part of `target`."""
    x, y = centre(target)
    page.mouse.move(*centre(row(page, item).locator(".handle")))
    page.mouse.down()
    page.mouse.move(x, y - 10, steps=6)
    page.mouse.up()
    settle(page)


def swipe(page, start, end, hold_until=None):
    """With a finger, through the browser's own touch input."""
    screen = page.context.new_cdp_session(page)
    for step in range(11):
        x, y = (a + (b - a) * step / 10 for a, b in zip(start, end, strict=True))
        screen.send(
            "Input.dispatchTouchEvent",
            {"type": "touchMove" if step else "touchStart", "touchPoints": [{"x": x, "y": y}]},
        )
        page.wait_for_timeout(20)
    if hold_until:
        hold_until()
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def assert_accessible(page):
    """No sideways scrolling, and no serious fault in our own markup, as opposed to Streamlit's or Plotly's.

    An heir's page is all ours, and may have no fault at all.
    """
    widths = page.evaluate(
        "[document.documentElement, document.querySelector('.stMain, main')].map(e => e.scrollWidth - e.clientWidth)"
    )
    assert widths == [0, 0]
    ours = [[".dd"], ["main[data-largest]"], ['[data-testid^="stBidiComponent"]']]
    is_an_heirs = page.locator("main > .screen").count()
    found = Axe().run(page, None if is_an_heirs else {"include": [["h1"], *ours]}).response["violations"]
    serious = [(v["id"], v["nodes"][0]) for v in found if is_an_heirs or v["impact"] in ("serious", "critical")]
    assert not serious, serious
