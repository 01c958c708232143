"""One heir from the invitation to the signature, in two engines. Everything stays on loopback."""

import shutil
from datetime import date, timedelta
from pathlib import Path

import pytest
from selenium import webdriver

from benchmarks.harness import free_port
from benchmarks.house import photo
from ddfair.household.papers.invitations import address_at
from ddfair.household.preparing import inviting, organiser, splitting
from ddfair.household.preparing.pictures import add_photo
from ddfair.household.records.piles import wishes
from ddfair.household.settling import proposals
from tests.driving import missing
from tests.household.browser.engines import OLD_SAFARI, Chromium, WebKit
from tests.household.browser.visiting import stored
from tests.proxy import running

THINGS = ["Ring", "Piano", "Quilt", "Chair", "Unpronounceablesoupspoonsofsilver", *(f"Book {k}" for k in range(13))]


@pytest.fixture
def webkit():
    if not (shutil.which("WebKitWebDriver") and shutil.which("xvfb-run")):
        missing("WEBKIT", "webkit2gtk-driver, xvfb and xauth")
    port, options = free_port(), webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr").glob("lib*/**/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    with running(["xvfb-run", "-a", "-s", "-screen 0 1280x1024x24", "WebKitWebDriver", f"--port={port}"], port):
        driver = webdriver.Remote(f"http://127.0.0.1:{port}", options=options)
        driver.set_window_size(500, 950)
        yield driver
        driver.quit()


def invited(server):
    """Ben and Zoë are done. The ring is promised to Ben, and Ana has not opened her link."""
    family, _ = stored(server, items=THINGS)
    family.price(Piano="1200", Quilt="80")
    family.organise(splitting.split, family.id("Chair"), 4)
    family.organise(add_photo, "Piano.jpg", photo(3))
    for item in ("Ring", "Piano", "Quilt"):
        family.describe(item, room="Hall")
    family.promise({"Ring": "Ben"})
    family.organise(inviting.set_welcome, "", "Take your time.")
    family.organise(inviting.set_due, date.today() + timedelta(9))
    for person in ("Ben", "Zoë"):
        family.confirm(person, THINGS[5:], treasure=["Ring"], declined=["Piano", "Quilt"])
    family.organise(organiser.reset_link, family.id("Ana"))
    return family, address_at(server.url, family.organise(organiser.links)["Ana"])


def make_a_list(phone, family):
    phone.type("[name=pin]", "2468")
    phone.type("[name=again]", "2468")
    phone.inspect()
    phone.tap("button", "Open my list")
    piles = {"Piano": "treasure", "Ring": "treasure", "Quilt": "want", "Chair (all 4)": "take", "Book 3": "declined"}
    for item, pile in piles.items():
        phone.tap(f'.choices[aria-label="{item}"] .{pile}')
    phone.find(".thing img[src*=large]")
    phone.tap("summary", "How it works")
    phone.inspect()
    phone.tap(".thing .photo")
    phone.type(".sheet textarea:not(details textarea)", "Is it in tune?")
    phone.tap(".sheet button", "Post")
    phone.find(".sheet p", "Ana: Is it in tune?")
    phone.inspect()
    phone.back()
    phone.tap("button", "Next: Order")
    phone.drag_above('[aria-label="Move Ring"]', '[aria-label="Move Piano"]')
    phone.inspect()
    phone.tap("button", "Next: Finish")
    phone.inspect()
    phone.tap("button", "I'm done")
    phone.find(".notice", "The organiser can see that you are done.")
    family.sign_in("Ana")
    made = wishes(family.own("Ana").choices.counted, {item.id: item.name for item in family.seen().items})
    assert made.tiers[:3] == (("Ring",), ("Piano",), ("Quilt",)) and made[1:] == ((2, 1), ("Book 3",))


def read_the_result(phone):
    assert "Piano" in phone.text("#your-things") and "You pay" in phone.text("#your-money")
    assert "Ring: Ben has it. That was promised beforehand." in phone.text("#the-rest")
    for label in ("The sealed draw", "Why?", "What this means", "Your proof, drawn", "Try your own numbers"):
        phone.tap("summary", label)
    phone.find("#fairness textarea", "Piano: ")
    phone.find(".proof .scatterlayer path")
    phone.inspect()
    phone.tap(".tabs button", "Everyone")
    phone.find("h2", "Everyone's money")
    for label in ("What has happened", "Questions and stories"):
        phone.tap("summary", label)
    phone.find("#comments", "Is it in tune?")
    phone.find("#log-lines", "The organiser closed the division.")
    phone.inspect()


def swap_and_sign(phone, family):
    phone.tap(".tabs button", "Swap")
    phone.choose("[name=other]", "Ben")
    phone.tap("#new-offer label", "Quilt")
    phone.tap("#in-return label", "Ring")
    phone.find("#offer-meaning", "this would leave you better off")
    phone.inspect()
    phone.tap("button", "Send the offer")
    phone.find("h2", "Your offer to Ben")
    family.act("Ben", proposals.answer, family.outcome("Ben").offers[0].id, True)
    phone.find("p", "That was accepted.")
    phone.tap(".tabs button", "Sign off")
    phone.tap("summary", "I object")
    phone.inspect()
    phone.tap("button", "I accept this division")
    phone.find("#said", "You have accepted")
    assert family.seen().people[0].sign_off == "accepted" and "Ring" in family.holdings()["Ana"]


def journey(phone, family, server):
    make_a_list(phone, family)
    family.close()
    read_the_result(phone)
    swap_and_sign(phone, family)
    phone.open(f"{server.url}/api/health")
    phone.back()
    phone.find("p", "Enter your PIN.")
    assert "Piano" not in phone.text("body")


def test_the_journey_in_webkit(webkit, own_server):
    server = own_server()
    family, link = invited(server)
    phone = WebKit(webkit)
    phone.open(link)
    journey(phone, family, server)


def test_the_journey_on_a_small_old_phone_is_accessible_and_light(visit, server):
    family, link = invited(server)
    page = visit("private", phone=True)
    page.set_viewport_size({"width": 320, "height": 568})
    page.add_init_script(OLD_SAFARI)
    loaded = []
    page.on("request", lambda request: loaded.append(request.url))
    page.on("websocket", lambda socket: loaded.append("a socket"))
    phone = Chromium(page)
    phone.open(link)
    journey(phone, family, server)
    plotly = next(at for at, address in enumerate(loaded) if "plotly" in address)
    assert any("panel/proof" in address for address in loaded[:plotly])
    assert not [address for address in loaded if "socket" in address or "/static/" in address]
