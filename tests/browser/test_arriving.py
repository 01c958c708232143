"""A link opens whatever its length, however it arrives, and in older browsers too."""

import base64
import json
import random
import socket
import time
import zlib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ddfair import Instance
from ddfair.examples.worked import OPENING_CASE
from ddfair.ui.pages import PAGES
from ddfair.workspace.draft import draft_of
from ddfair.workspace.storing import make_link
from tests.cases import HEIRLOOMS
from tests.driving import press, ranked, settle, shows

RNG = random.Random(0)
ITEMS = [f"Thing {RNG.randbytes(40).hex()}" for _ in range(300)]
LARGEST = Instance({f"Person {k}": RNG.sample(ITEMS, 300) for k in range(30)}, ITEMS)
ORDER = list(LARGEST.rankings["Person 0"].order)
# As Safari was from 17.0 to 18.3.
NO_ITERATOR_METHODS = """{
    const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    for (const name of Object.getOwnPropertyNames(iterators)) delete iterators[name];
    delete window.Iterator;
}"""
# As Safari was before 17.
NO_SET_NOTATION = """window.RegExp = new Proxy(RegExp, {
    construct(target, given) {
        if (String(given[1]).includes("v")) throw new SyntaxError("Invalid flags");
        return new target(...given);
    },
});"""


def link_of_format_1(case):
    plain = {
        "people": case.agents,
        "items": case.items,
        "lists": [[[case.items.index(item)] for item in ranking.order] for ranking in case.rankings.values()],
        "kind": "goods",
        "shares": ["1"] * len(case.agents),
        "promised": [],
        "aside": [],
        "seed": 0,
        "method": "turns",
        "board": [],
    }
    return "1." + base64.urlsafe_b64encode(zlib.compress(json.dumps([plain, {}]).encode())).decode().rstrip("=")


@pytest.mark.privacy
def test_the_largest_case_opens_by_its_link_survives_a_refresh_and_is_in_no_request(visit):
    page, sent = visit(case=LARGEST), []
    assert ranked(page) == ORDER and len(page.url) > 30_000
    page.on("request", lambda request: sent.append(request.url + request.headers.get("referer", "")))
    page.get_by_role("button", name=f"{ORDER[1]}: to top").click()
    settle(page)
    page.reload()
    expect(page.locator(".card")).to_have_count(30)
    assert ranked(page) == [ORDER[1], ORDER[0], *ORDER[2:]]
    assert sent and not any("case=" in request.partition("#")[0] for request in sent)


def test_a_released_link_opens_when_it_arrives_in_pieces_and_then_moves_behind_the_hash(visit, server):
    link = link_of_format_1(LARGEST)
    assert 30_000 < len(link) < 50_000
    request = f"GET /?case={link.ljust(50_000, 'A')} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode()
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        for start in range(0, len(request), 1460):
            connection.sendall(request[start : start + 1460])
            time.sleep(0.01)
        assert connection.recv(15) == b"HTTP/1.1 200 OK"
    page = visit(f"?case={link}")
    assert ranked(page) == ORDER and "/#case=3." in page.url


def test_a_link_pasted_over_another_opens_and_back_returns_to_the_first(visit, server):
    page = visit(case=HEIRLOOMS)
    press(page, "Books: to top")
    other = Instance({"Tom": ["Sofa", "Lamp"], "Una": ["Lamp", "Sofa"]})
    page.evaluate("address => { location.href = address }", f"{server.url}/#case={make_link(draft_of(other), {})}")
    shows(page, "Tom's proof")
    settle(page)
    page.evaluate("history.back()")
    shows(page, "Ana's proof")
    assert ranked(page)[0] == "Books"


def test_every_page_loads_without_the_iterator_methods(browser, server):
    page, faults = browser.new_page(), []
    page.add_init_script(NO_ITERATOR_METHODS)
    page.on("pageerror", lambda fault: faults.append(fault.message))
    for name in PAGES:
        page.goto(f"{server.url}/{name.removeprefix('divide')}")
        expect(page.locator("h1")).to_be_visible()
        if name in ("check", "walks", "simulations"):
            expect(page.locator(".scatterlayer .trace").first).to_be_attached()
        assert page.evaluate("[].keys().map === undefined") and not page.get_by_text("too old").count()
    page.close()
    assert not faults


def test_a_browser_that_is_too_old_is_told_so(browser, server):
    page = browser.new_page()
    page.add_init_script(NO_SET_NOTATION)
    page.goto(server.url)
    expect(page.get_by_role("alert")).to_contain_text("it needs iOS 17 or later")
    page.close()


@pytest.mark.parametrize("script", ["Selectbox", "TextArea"])
def test_a_widget_whose_script_arrives_after_a_second_run_shows_its_value(script, browser, server):
    links = json.loads((Path(__file__).parents[1] / "samples" / "links-1.json").read_text())
    page, held = browser.new_page(), []
    page.route(f"**/{script}*.js", lambda route: held.append(route))
    page.goto(f"{server.url}/walks?case={links['walks, all chosen']}" if script == "Selectbox" else server.url)
    if script == "TextArea":
        page.locator("summary").filter(has_text="People and items").click()
        shows(page, "Update the lists")
    page.get_by_role("button", name="Link").click()
    shows(page, "It opens this case and this view.")
    page.keyboard.press("Escape")
    (route,) = held
    route.continue_()
    if script == "Selectbox":
        expect(page.get_by_role("combobox", name="Division")).to_have_value("Held by hand")
    else:
        expect(page.get_by_role("textbox", name="People")).to_have_value("\n".join(OPENING_CASE.agents))
    page.close()
