import io
import json
import re

from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.cases import HEIRLOOMS as OPENING_CASE
from tests.driving import (
    assert_accessible,
    centre,
    download,
    fill,
    pick,
    press,
    ranked,
    row,
    settle,
    shows,
    swipe,
    tick,
    unfold,
)


def create(visit):
    page = visit()
    press(page, "Rank privately")
    fill(page, "A name for this division", "Gran's *flat*")
    fill(page, "Currency", "€")
    press(page, "Create the links")
    expect(page.locator("h1")).to_have_text("Gran's *flat*")
    links = {}
    for person in OPENING_CASE.agents:
        unfold(page, f"Link for {person}")
        links[person] = re.search(r"http\S+", page.locator("code").filter(has_text=f"Hello {person}").inner_text())[0]
    return page, links


def enter(page, pin="2468"):
    expect(page.get_by_role("button", name="Open my list")).to_be_visible()
    for box in page.locator("input[type=password]").all():
        box.fill(pin)
    press(page, "Open my list")


def rank(page, person):
    for item in reversed(OPENING_CASE.rankings[person].order):
        page.get_by_role("button", name=f"{item}: to top").click()
    settle(page)


def test_from_creation_to_the_agreement_with_a_restart(visit, server, tmp_path):
    organiser, links = create(visit)
    expect(organiser.get_by_role("img", name="QR code")).to_have_count(3)
    unfold(organiser, "Notes, photos and appraised values")
    pick(organiser, "Item", "Piano")
    fill(organiser, "Note", "Needs <tuning>")
    fill(organiser, "Appraised value", "900.30")
    photo = io.BytesIO()
    Image.new("RGB", (900, 600), "brown").save(photo, "PNG")
    organiser.locator("input[type=file]").set_input_files(
        {"name": "p.png", "mimeType": "image/png", "buffer": photo.getvalue()}
    )
    settle(organiser)
    shows(organiser, "€ 900.30 · Needs <tuning> · photo")

    pages = {person: visit(link, phone=person == "Zoë") for person, link in links.items()}
    for person, page in pages.items():
        enter(page)
        rank(page, person)
    press(pages["Ana"], "Confirm my list")
    shows(organiser, "Ana has finished")
    expect(organiser.get_by_role("button", name="Close and divide")).to_be_disabled()
    expect(organiser.locator("li[data-id]")).to_have_count(0)

    addresses = {page: page.url for page in (organiser, *pages.values())}
    for page in addresses:
        page.goto("about:blank")
    server.stop()
    server.start()
    for page, address in addresses.items():
        page.goto(address)
    enter(pages["Ben"], "0000")
    shows(pages["Ben"], "That is not the PIN")
    for person, page in pages.items():
        enter(page)
        expect(page.locator('[data-zone="ranked"] bdi')).to_have_text(list(OPENING_CASE.rankings[person].order))
    phone = pages["Zoë"]
    row(phone, "Rug").evaluate("row => row.scrollIntoView({block: 'center'})")
    x, y = centre(row(phone, "Rug").locator(".handle"))
    swipe(phone, (x, y), (x, y - 65))
    assert ranked(phone)[-2:] == ["Rug", "Clock"]
    assert_accessible(phone)
    for person in ("Ben", "Zoë"):
        press(pages[person], "Confirm my list")
    press(organiser, "Close and divide")

    for person, page in pages.items():
        shows(page, "Ana would pay Ben € 300.10")
        expect(page.locator(".card:has(.promise) h3")).to_have_text([person])
    expect(organiser.locator(".promise")).to_have_count(0)
    unfold(phone, "your proof, drawn")
    expect(phone.locator(".js-plotly-plot")).to_be_visible()
    assert_accessible(phone)
    assert_accessible(visit(organiser.url, phone=True))
    tick(phone, "backup may hold my ranking")
    unfold(organiser, "Back up or delete")
    saved = download(organiser, "Download a backup")
    assert list(json.loads(saved)["rankings"]) == ["Zoë"]

    (tmp_path / "agreement.html").write_bytes(download(phone, "Download the agreement"))
    paper = pages["Ana"]
    paper.goto((tmp_path / "agreement.html").as_uri())
    expect(paper.locator(".sign")).to_have_count(3)
    assert paper.get_by_role("img", name="Piano").evaluate("image => image.naturalWidth") == 800
    assert not [v["id"] for v in Axe().run(paper).response["violations"] if v["impact"] in ("serious", "critical")]

    tick(organiser, "I want to delete")
    press(organiser, "Delete for good")
    shows(organiser, "has been deleted")
    shows(visit(links["Ben"]), "This link does not open anything")
    unfold(organiser, "Restore a backup")
    organiser.locator("input[type=file]").set_input_files({"name": "b.json", "mimeType": "text/plain", "buffer": saved})
    press(organiser, "Restore")
    shows(organiser, "Ana would pay Ben € 300.10")


def test_one_device_two_tabs_a_changed_list_and_a_reset(visit):
    organiser, links = create(visit)
    press(organiser, "Hand over this device")
    enter(organiser)
    rank(organiser, "Ana")
    press(organiser, "Confirm my list")
    press(organiser, "Lock and hand back")
    shows(organiser, "Ana has finished")
    expect(organiser.locator("li[data-id]")).to_have_count(0)

    first, second = visit(links["Ana"]), visit(links["Ana"])
    for tab in (first, second):
        enter(tab)
    press(first, "Rug: to top")
    shows(first, "you show as not finished")
    press(second, "Books: to top")
    shows(second, "changed in another window")
    assert ranked(second) == ranked(first)

    unfold(organiser, "People and items")
    fill(organiser, "Items", "\n".join(["Grand piano", *OPENING_CASE.items[1:], "Lamp"]))
    press(organiser, "Save the lists")
    shows(organiser, "You changed Piano to Grand piano.")
    press(organiser, "The same")
    shows(first, "Please confirm again")
    assert ranked(first)[:2] == ["Rug", "Grand piano"]

    if not organiser.get_by_role("button", name="Reset this link").count():
        unfold(organiser, "Link for Ana")
    press(organiser, "Reset this link")
    press(organiser, "Erase and reset")
    expect(organiser.get_by_text("Ana has a new link.")).to_be_in_viewport()
    shows(first, "This link does not open anything")
    expect(first.locator("li[data-id]")).to_have_count(0)
