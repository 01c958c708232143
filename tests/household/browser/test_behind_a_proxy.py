"""An heir's path behind the proxy of docs/hosting.md. Everything stays on loopback."""

from playwright.sync_api import expect

from benchmarks.harness import free_port
from benchmarks.house import photo
from ddfair.household.preparing.pictures import add_photo
from ddfair.household.records.piles import wishes
from tests.driving import PATIENCE
from tests.household.browser.visiting import choice, confirm, enter, invited, step, stored
from tests.proxy import caddy

MANY = [f"Thing {k}" for k in range(20)]


def with_a_photo(server):
    family, links = stored(server, items=MANY)
    family.organise(add_photo, "Thing 3.jpg", photo(3))
    return family, links


def confirmed(family):
    assert family.own("Ana").finished
    return wishes(family.own("Ana").choices.counted, {item.id: item.name for item in family.seen().items})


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
        assert (address := invited(organiser)["Ana"]).startswith(f"{public}/private#link=")
        page.goto(address)
        enter(page)
        choice(page, "Thing 3", "Treasure").dispatch_event("click")
        page.get_by_role("button", name="Enlarge Thing 3").dispatch_event("click")
        assert page.locator(".sheet img").evaluate("async image => (await image.decode(), image.naturalWidth)") == 800
        page.keyboard.press("Escape")
        confirm(page)
    assert confirmed(family) == ((("Thing 3",),), (1, 0), ())
