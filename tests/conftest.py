import os
import sys
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from benchmarks.harness import Server, launch
from ddfair.workspace.draft import Draft, draft_of
from ddfair.workspace.storing import make_link
from tests.driving import PATIENCE, REQUESTS, SESSION_SECONDS, SOCKETS, missing, settle

RETRIED = Path(__file__).with_name("browser")
expect.set_options(timeout=PATIENCE)
os.environ["STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL"] = str(SESSION_SECONDS)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A browser on a busy machine can miss a click. Such a test gets one more try, which the summary reports.

    A lock or a secret that fails once has failed. So Family, classes, hosting and tests marked `privacy` get none.
    """
    for item in items:
        if {"browser", "webkit"} & set(item.fixturenames):
            item.add_marker(pytest.mark.browser)
            if item.path.parent == RETRIED and not item.get_closest_marker("privacy"):
                item.add_marker(pytest.mark.flaky(reruns=1))


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            browser = launch(playwright)
        except Error:
            missing("A BROWSER", "chromium, or run: playwright install chromium")
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("server"))
    yield server
    server.stop()
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def own_server(tmp_path):
    """Start a server for this test alone, with more flags."""
    servers = []

    def start(*flags, **settings):
        servers.append(Server(tmp_path, (sys.executable, "-m", "ddfair", "app", *flags, "--port"), **settings))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()
        assert "Traceback" not in server.log.read_text()


@pytest.fixture
def visit(browser, server):
    """Open a page as a new visitor. No visit may raise a script error or ask another host for anything."""
    contexts, faults = [], []

    def visit(path="", case=None, view=None, phone=False, dark=False, locale="en-US"):
        size = {"width": 375, "height": 700} if phone else {"width": 1280, "height": 900}
        scheme = "dark" if dark else "light"
        device = {"viewport": size, "has_touch": phone, "is_mobile": phone, "color_scheme": scheme, "locale": locale}
        contexts.append(browser.new_context(**device))
        contexts[-1].add_init_script(SOCKETS + REQUESTS)
        contexts[-1].set_default_timeout(PATIENCE)
        contexts[-1].on("weberror", lambda fault: faults.append(str(fault.error)))
        ours = server.url, "data:", "blob:", "file:"
        contexts[-1].on("request", lambda request: request.url.startswith(ours) or faults.append(request.url))
        page = contexts[-1].new_page()
        draft = draft_of(case, seed=0) if case and not isinstance(case, Draft) else case
        fragment = f"#case={make_link(draft, view or {})}" if draft else ""
        page.goto(path if path.startswith("http") else f"{server.url}/{path}{fragment}")
        expect(page.locator("h1").first).to_be_visible()
        settle(page)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert not faults
