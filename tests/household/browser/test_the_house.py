"""The 60-item house, from its inventory to everyone's signature."""

import io
import re

import openpyxl
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.house import photo
from ddfair.formats.readers.inventories.inventory import read_inventory
from tests.driving import assert_accessible, centre, fill, pick, press, row, settle, shows, swipe, tick, unfold
from tests.household.browser.visiting import (
    HOUSE,
    LISTS,
    check,
    choice,
    confirm,
    enter,
    has_result,
    in_pile,
    invited,
    own_things,
    step,
)

THINGS = read_inventory((HOUSE / "inventory.csv").read_bytes()).entries
NAMES = [thing.name for thing in THINGS]
# A tap, a box that is filled in, or a choice of files.
COUNT_ACTIONS = """window.actions = 0;
const boxes = "[type=file], [type=text], textarea";
addEventListener("pointerdown", () => actions++, true);
addEventListener("input", (event) => event.composedPath()[0].matches(boxes) && actions++, true);"""
INNER_SCROLLING = """() => [...document.querySelectorAll("main *")]
    .filter(e => /auto|scroll/.test(getComputedStyle(e).overflowY) && e.scrollHeight > e.clientHeight + 1)
    .map(e => e.className)"""
JARGON = re.compile(r"\blevel|\b[kL]\b|NDD|Borda|agent|allocation|utilit|diminishing|shortfall")


def set_up(visit):
    page = visit(phone=True)
    press(page, "Rank privately on your own phones")
    fill(page, "A name for this division", "Mom's *house*")
    fill(page, "People", "Ana\nBen\nZoë")
    press(page, "Create the division")
    expect(page.locator("h1")).to_have_text("Mom's *house*")
    page.evaluate(COUNT_ACTIONS)
    unfold(page, "Import a spreadsheet")
    page.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(HOUSE / "inventory.csv")
    press(page, "Use these 60 items")
    files = {name.replace('"', "").replace(" ", "_") + ".jpg": photo(k, (400, 300)) for k, name in enumerate(NAMES)}
    files = [
        {"name": name, "mimeType": "image/jpeg", "buffer": data} for name, data in (files | {"cut.jpg": b"x"}).items()
    ]
    page.get_by_label("Add photos").set_input_files(files[::-1])
    for text in (
        "60 photos joined a thing on the list.",
        "cut.jpg: This is not a photo",
        "60 things, 60 with a photo.",
    ):
        shows(page, text)
    assert_accessible(page)
    step(page, "Terms")
    shows(page, "Car is 55% of the appraised total.")
    page.get_by_text("Pay the difference", exact=True).click()
    settle(page)
    press(page, "Next: Invite")
    expect(page.get_by_role("img", name="QR code")).to_have_count(3)
    assert_accessible(page)
    assert 5 <= page.evaluate("actions") < 25
    return page


def sort(page, person):
    """From the top of the page to its end, in the order in which the cards come."""
    wanted = LISTS[person][:30]
    page.evaluate(COUNT_ACTIONS)
    for room in dict.fromkeys(thing.room for thing in THINGS):
        end = page.locator(f'.things h2:has(bdi:text-is("{room}")) ~ .rest').first
        while not end.count():
            page.evaluate("scrollTo(0, document.body.scrollHeight)")
        mine = [thing.name for thing in THINGS if thing.room == room and thing.name in wanted]
        for name in mine:
            place = wanted.index(name)
            button = choice(page, name, "Treasure" if place < 5 else "Want" if place < 12 else "Would take")
            button.evaluate("button => button.scrollIntoView({block: 'center'})")
            button.tap()
        if len(mine) < sum(thing.room == room for thing in THINGS):
            end.evaluate("button => button.scrollIntoView({block: 'center'})")
            end.tap()
    shows(page, "60 of 60 sorted")
    assert page.evaluate(INNER_SCROLLING) == [] and page.evaluate("actions") < len(THINGS)


def order(page, person):
    page.get_by_role("button", name="Next: Order").tap()
    for name in reversed(LISTS[person][:5]):
        page.get_by_role("button", name=f"{name}: to top").dispatch_event("click")
    expect(in_pile(page, "treasure")).to_have_text(LISTS[person][:5])
    assert page.evaluate(INNER_SCROLLING) == []


def offer(page, other, gives, gets):
    step(page, "Swap")
    page.locator("[name=other]").select_option(label=other)
    check(page, "Things of yours", gives)
    check(page, "In return", gets)
    shows(page, "Only you can see this note.")
    press(page, "Send the offer")
    shows(page, f"Your offer is waiting for {other}.")


def close(organiser):
    step(organiser, "Close")
    expect(organiser.get_by_text("✓ Done")).to_have_count(3)
    press(organiser, "Close and divide")
    shows(organiser, "Everyone has finished.")
    press(organiser, "Yes, close and divide")
    shows(organiser, "It is closed.")


def opened(page, link):
    with page.expect_popup() as popup:
        page.get_by_role("link", name=link).click()
    return popup.value


def downloaded(page, link):
    return page.request.get(page.get_by_role("link", name=link).evaluate("link => link.href")).body()


def test_from_the_inventory_to_the_signatures_with_a_restart(visit, server):
    organiser = set_up(visit)
    expect(opened(organiser, "Print everyone's codes").get_by_role("img")).to_have_count(3)
    links = invited(organiser)
    pages = {person: visit(link, phone=True, dark=person == "Zoë") for person, link in links.items()}
    for person, page in pages.items():
        enter(page)
        expect(page.locator(".thing img").first).to_be_in_viewport()
        expect(page.locator(".thing .rule").first).to_contain_text("you pay the difference")
        sort(page, person)
        assert_accessible(page)
        order(page, person)
    ana, ben, zoe = pages.values()
    x, y = centre(row(zoe, "Family photo albums").locator(".handle"))
    swipe(zoe, (x, y), (x, y - 75))
    expect(in_pile(zoe, "treasure").nth(3)).to_have_text("Family photo albums")
    assert_accessible(zoe)
    for page in pages.values():
        confirm(page)
        shows(page, "This list could cost you at most")
    assert_accessible(zoe)
    close(organiser)

    for page in pages.values():
        has_result(page)
        assert not JARGON.search(page.locator("main").inner_text())
    (owner,) = (person for person, page in pages.items() if "Car" in own_things(page))
    shows(zoe if owner == "Ben" else ben, f"Car: {owner} has it.")
    assert_accessible(zoe)
    expect(organiser.get_by_text("1st choice")).to_have_count(0)
    held = {person: own_things(page) for person, page in pages.items()}
    assert sum(map(len, held.values())) == len({x for wanted in LISTS.values() for x in wanted[:30]})
    assert ana.locator(".tiles img").first.evaluate("async image => (await image.decode(), image.naturalWidth)") <= 260

    offer(ana, "Ben", held["Ana"][1], held["Ben"][1])
    offer(zoe, "Ben", held["Zoë"][1], held["Ben"][0])
    addresses = {page: page.url for page in (organiser, *pages.values())}
    for page in addresses:
        page.goto("about:blank")
    server.stop()
    server.start()
    for page, address in addresses.items():
        page.goto(address)
    for page in pages.values():
        enter(page)
    for person in ("Ana", "Zoë"):
        shows(ben, f"{person} has made you an offer.")
    step(ben, "Swap")
    assert_accessible(ben)
    press(ben, "Accept")
    shows(ben, "The swap is made.")
    press(ben, "Refuse")
    step(zoe, "Swap")
    shows(zoe, "That was refused.")
    assert set(own_things(ben)) == {*held["Ben"], held["Ana"][1]} - {held["Ben"][1]}

    unfold(zoe, "Ask for a left-over")
    check(zoe, "Left-overs that you would like", "Bicycle")
    press(zoe, "Ask for them")
    step(organiser, "Changes")
    shows(organiser, "Zoë has asked for Bicycle.")
    press(organiser, "Open round 2")
    unfold(organiser, "Type or paste names")
    fill(organiser, "Things to add", "Letters\nLocket")
    press(organiser, "Add them")
    for page in pages.values():
        expect(in_pile(page, "take")).to_have_count(2 + (page is zoe))
    for page in pages.values():
        confirm(page)
    close(organiser)
    step(organiser, "Left over")
    pick(organiser, "Left-overs to mark", "Stamp collection")
    organiser.get_by_text("Sell", exact=True).click()
    fill(organiser, "Once they are sold", "300")
    press(organiser, "Mark them")
    shows(organiser, "Did they bring in")
    press(organiser, "Yes, that is right")

    has_result(zoe)
    assert "Bicycle" in own_things(zoe)
    for page in pages.values():
        step(page, "Sign off")
        shows(page, "All money passes through the organiser.")
    unfold(ben, "I object")
    fill(ben, "What do you object to", "The <b>car</b>")
    press(ben, "Send my objection")
    shows(ana, "The <b>car</b>")
    for page in pages.values():
        press(page, "I accept this division")
    shows(ana, "Everyone has accepted this division.")
    assert_accessible(ana)

    paper = opened(ana, "Agreement: print")
    expect(paper.locator(".sign")).to_have_count(4)
    expect(paper.get_by_role("img")).to_have_count(60)
    for text in ("Everyone has accepted", f"Ana gave {held['Ana'][1]} to Ben", "Round 2, closed", "sold for $300.00"):
        shows(paper, text)
    assert "Zoë gave" not in paper.content()
    assert not [v["id"] for v in Axe().run(paper).response["violations"] if v["impact"] in ("serious", "critical")]
    paper.evaluate("window.print = () => (window.printed = true); 0")
    paper.get_by_role("button", name="Print or save as PDF").tap()
    assert paper.evaluate("window.printed")
    assert openpyxl.load_workbook(io.BytesIO(downloaded(ana, "Spreadsheet")))["Things"].max_row == 63

    unfold(organiser, "Back up or delete")
    saved = downloaded(organiser, "Download a backup")
    tick(organiser, "I want to delete")
    press(organiser, "Delete for good")
    shows(organiser, "has been deleted")
    shows(ben, "This link does not open anything")
    unfold(organiser, "Restore a backup")
    organiser.get_by_label("The backup file").set_input_files(
        {"name": "b.zip", "mimeType": "text/plain", "buffer": saved}
    )
    for text in ("This is a copy", "Everyone has accepted", f"Ana gave {held['Ana'][1]} to Ben"):
        shows(organiser, text)
