"""Finding the way in: the password, the one address, the cookies, the date, and what a link's preview shows."""

import re
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from ddfair.household import host
from ddfair.household.entry import pins
from ddfair.household.preparing import inviting
from tests.driving import PATIENCE, pick, press, settle, shows, unfold
from tests.household.browser.visiting import create, enter, step, stored


@pytest.fixture
def tab(browser):
    """A page that may go to a server of the test's own."""
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE)
        yield context.new_page()


def test_nothing_is_created_restored_listed_or_run_without_the_password(tab, own_server):
    server = own_server(DDFAIR_PASSWORD="open sesame")
    family, links = stored(server, name="Aunt May's flat")
    asking, backup = tab.get_by_label("The server's password"), family.backup()

    def restore(key):
        return tab.request.post(f"{server.url}/api/restore", data=backup, headers={"x-link": "-", "x-key": key})

    assert restore("open sesame").ok and len(host.divisions(family.store)) == 2
    tab.context.clear_cookies()
    for path in ("family", "host", "simulations"):
        tab.goto(f"{server.url}/{path}")
        if path == "simulations":
            shows(tab, "Download as CSV")
            press(tab, "Your own real values")
        expect(asking).to_be_visible()
        settle(tab)
        assert not tab.locator("input[type=file]").count() and "Aunt May" not in tab.locator("body").inner_text()
        assert not tab.get_by_role("button", name="Create the division").count()
    tab.goto(f"{server.url}/host")
    enter(tab, "open says me", "Go on")
    shows(tab, "That is not this server's password.")
    enter(tab, "open sesame", "Go on")
    pick(tab, "A division to act on", "2: Aunt May's flat", escape=False)
    tab.get_by_text("I want to delete this division").click()
    press(tab, "Delete for good")
    pick(tab, "A division to act on", "1: Aunt May's flat", escape=False)
    tab.get_by_text("The organiser's link is lost").click()
    press(tab, "Make a new link")
    new = tab.locator(".invitation .text").inner_text()

    refusals = [restore(key) for key in ("", family.organiser.link, *"abcde", "open sesame")]
    assert {refusal.status for refusal in refusals} == {403} and "too many wrong" in refusals[-1].text()
    assert len(host.divisions(family.store)) == 1
    tab.goto(links["Ana"])
    enter(tab)
    shows(tab, "You are Ana")
    tab.goto(new)
    step(tab, "Invite")
    shows(tab, "This person's link still works.")


def test_the_prompt_says_where_a_made_password_is(tab, own_server):
    server = own_server(DDFAIR_URL="https://divide.example.org")
    tab.goto(f"{server.url}/family")
    shows(tab, "the password is shown in the window where you did")
    enter(tab, re.search(r"it has a password: (\S+)", server.log.read_text())[1], "Go on")
    shows(tab, "Create the division")


def test_the_browser_that_created_a_division_offers_it_until_it_is_handed_over(tab, own_server):
    server = own_server()
    tab.goto(f"http://localhost:{server.port}/family")
    shows(tab, "Links from here work on this computer only")
    assert "make share" not in tab.locator("body").inner_text()
    unfold(tab, "How to let phones in")
    shows(tab, "After that a backup would lose their lists, so move the whole database")
    with tab.expect_response("**/api/remember"):
        create(tab, "The cottage", "Ana", "Ben")
    tab.wait_for_url(re.compile(rf"{server.url}/family\?for=\w+$"))
    kept = tab.locator(".invitation .text").text_content()
    tab.goto(f"{server.url}/family")
    tab.get_by_role("link", name="The cottage").click()
    step(tab, "Invite")
    press(tab, "Hand over to enter a sheet")
    enter(tab, "1357", "Set the PIN and hand over")
    shows(tab, "Hello Ana.")
    tab.goto(kept.replace("127.0.0.1", "localhost"))
    shows(tab, "This device has been handed over.")
    tab.goto(f"{server.url}/family")
    shows(tab, "Create the division")
    assert not tab.get_by_text("The cottage").count()
    tab.goto(kept)
    enter(tab, "1357", "Open the organiser's page")
    with tab.expect_response("**/api/forget"):
        tab.get_by_text("Offer it on this browser's Family page").click()
    assert "ddfair-own" not in [cookie["name"] for cookie in tab.context.cookies()]


def test_staying_signed_in_is_the_servers_cookie_and_each_visit_renews_it(visit, server):
    family, links = stored(server)
    page = visit(links["Ana"])
    page.get_by_text("Stay signed in").click()
    enter(page)
    shows(page, "You are Ana")
    (cookie,) = (cookie for cookie in page.context.cookies() if cookie["name"].startswith("ddfair-stay"))
    assert cookie["httpOnly"]
    page.context.add_cookies([cookie | {"expires": cookie["expires"] - pins.STAY / 2}])
    page.reload()
    shows(page, "You are Ana")
    (renewed,) = (each for each in page.context.cookies() if each["name"] == cookie["name"])
    assert renewed["expires"] >= cookie["expires"]


def test_a_date_reaches_everyone_and_a_changed_address_is_pointed_out(visit, server):
    family, links = stored(server)
    day = date.today() + timedelta(9)
    family.organise(inviting.set_due, day)
    family.organise(inviting.note_address, "http://192.168.1.7:8501/family")
    family.confirm("Ben")
    page = visit(links["organiser"])
    shows(page, "The address has changed since the invitations")
    press(page, "I have dealt with this")
    assert not family.seen().invited_to
    unfold(page, "Remind those who are not done")
    expect(page.locator(".invitation .text").filter(has_text=f"{day:%B}")).to_have_text(
        [re.compile("Ana"), re.compile("Zoë")]
    )
    heir = visit(links["Ana"], phone=True)
    enter(heir)
    unfold(heir, "Finish by")
    with heir.expect_download() as download:
        heir.get_by_role("link", name="Add to a calendar").click()
    assert f"DTSTART;VALUE=DATE:{day:%Y%m%d}" in download.value.path().read_text()
    step(page, "Invite")
    press(page, "No date")
    assert family.seen().due is None


@pytest.mark.parametrize("form", ["{}/private#link={}", "{}/private#link={}).", "{}/family?link={}"])
def test_a_link_of_any_release_opens_and_leaves_the_address(form, visit, server):
    family, _ = stored(server)
    for link, text in ((family.passes["Ana"].link, "Hello Ana."), (family.organiser.link, "Close and divide")):
        page = visit(form.format(server.url, link))
        asked = []
        page.on("request", lambda request, asked=asked: asked.append(request.url))
        page.reload()
        shows(page, text)
        addresses = page.locator("a[href^='api/']").evaluate_all("links => links.map(link => link.href)")
        assert not [address for address in (page.url, *asked, *addresses) if link in address]
        shows(visit(page.url), "This browser does not know")


def test_a_links_preview_reveals_nothing_and_scripts_come_compressed(tab, server):
    _, links = stored(server, name="Aunt May's flat")
    pages = {tab.request.get(link).text() for link in (*links.values(), f"{server.url}/family?link=none")}
    (page,) = pages
    assert "<title>Your private link to a fair division</title>" in page
    script = server.url + re.search(r"/static/js/index[\w.-]*", tab.request.get(server.url).text())[0]
    packed, plain = (tab.request.get(script, headers={"accept-encoding": how}) for how in ("gzip", "identity"))
    assert packed.body() == plain.body() and 2 * int(packed.headers["content-length"]) < len(plain.body())
