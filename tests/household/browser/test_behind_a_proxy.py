"""An heir's path in another engine, and behind the proxy of docs/hosting.md. Everything stays on loopback."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect
from selenium import webdriver
from selenium.common import ElementClickInterceptedException, StaleElementReferenceException
from selenium.webdriver.support.wait import WebDriverWait

from benchmarks.harness import free_port
from benchmarks.house import photo
from ddfair.household.preparing.pictures import add_photo
from ddfair.household.records.piles import wishes
from tests.driving import PATIENCE, missing
from tests.household.browser.visiting import choice, confirm, enter, invited, step, stored
from tests.proxy import caddy, running

MANY = [f"Thing {k}" for k in range(20)]
DEEP_FIND = """const [selector, text] = arguments;
const roots = [document, ...[...document.querySelectorAll("*")].map(e => e.shadowRoot).filter(Boolean)];
const found = roots.flatMap(root => [...root.querySelectorAll(selector)]).find(e => e.textContent.includes(text));
found?.scrollIntoView({block: "center"});
return found;"""


def with_a_photo(server):
    family, links = stored(server, items=MANY)
    family.organise(add_photo, "Thing 3.jpg", photo(3))
    return family, links


def confirmed(family):
    assert family.own("Ana").finished
    return wishes(family.own("Ana").choices.counted, {item.id: item.name for item in family.seen().items})


@pytest.fixture
def webkit():
    if not (shutil.which("WebKitWebDriver") and shutil.which("xvfb-run")):
        missing("WEBKIT", "webkit2gtk-driver, xvfb and xauth")
    port, options = free_port(), webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr").glob("lib*/**/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    with running(["xvfb-run", "-a", "-s", "-screen 0 1280x1024x24", "WebKitWebDriver", f"--port={port}"], port):
        driver = webdriver.Remote(f"http://127.0.0.1:{port}", options=options)
        yield driver
        driver.quit()


def test_an_heir_confirms_a_list_in_webkit(webkit, own_server):
    patiently = WebDriverWait(
        webkit, PATIENCE / 1000, ignored_exceptions=[ElementClickInterceptedException, StaleElementReferenceException]
    )

    def find(selector, text=""):
        return patiently.until(lambda _: webkit.execute_script(DEEP_FIND, selector, text))

    def click(selector, text=""):
        patiently.until(lambda _: webdriver.ActionChains(webkit, 50).click(find(selector, text)).perform() or True)

    family, links = with_a_photo(own_server())
    webkit.set_window_size(500, 950)
    webkit.get(links["Ana"])
    find("input[type=password]").send_keys("2468")
    click("button", "Open my list")
    for item, pile in (("Thing 3", "treasure"), ("Thing 5", "treasure"), ("Thing 8", "want"), ("Thing 9", "declined")):
        click(f'[aria-label="{item}"] .{pile}')
    patiently.until(lambda _: find(".thing img").get_property("naturalWidth"))
    click("button", "Next: Order")
    lower, upper = (find(f'.handle[aria-label="Move {item}"]') for item in ("Thing 5", "Thing 3"))
    dragging = webdriver.ActionChains(webkit).click_and_hold(lower).move_by_offset(0, -10)
    dragging.move_to_element_with_offset(upper, 0, -15).release().perform()
    click("button", "Next: Finish")
    click("button", "I'm done")
    find(".notice", "The organiser can see that you are done.")
    assert confirmed(family) == ((("Thing 5",), ("Thing 3",), ("Thing 8",)), (2, 1), ("Thing 9",))
    webkit.get(links["organiser"])
    find("button", "Close and divide")
    webkit.back()
    find(".notice", "it must be handed over to Ana first")
    assert not webkit.execute_script(DEEP_FIND, ".root li", "")


def test_an_heir_confirms_a_list_through_caddy_with_https(browser, own_server, tmp_path):
    port = free_port()
    public = f"https://localhost:{port}"
    server = own_server("--public-url", public)
    family, links = with_a_photo(server)
    with (
        caddy(port, server.port, tmp_path),
        browser.new_context(ignore_https_errors=True) as laptop,
        browser.new_context(ignore_https_errors=True) as phone,
    ):
        organiser, page = laptop.new_page(), phone.new_page()
        for each in (organiser, page):
            each.set_default_timeout(PATIENCE)
        organiser.goto(f"{public}/family?link={family.organiser.link}")
        step(organiser, "Things")
        organiser.get_by_label("Add photos").set_input_files(
            {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo(1)}
        )
        expect(organiser.get_by_text("1 photo became a new thing.")).to_be_visible()
        step(organiser, "Invite")
        assert (address := invited(organiser)["Ana"]).startswith(f"{public}/family?link=")
        page.goto(address)
        enter(page)
        choice(page, "Thing 3", "Treasure").dispatch_event("click")
        page.get_by_role("button", name="Enlarge Thing 3").dispatch_event("click")
        assert page.locator("dialog img").evaluate("async image => (await image.decode(), image.naturalWidth)") == 800
        page.keyboard.press("Escape")
        confirm(page)
    assert confirmed(family) == ((("Thing 3",),), (1, 0), ())
