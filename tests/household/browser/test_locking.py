"""A sealed list is shown only behind its PIN, however its page is left and come back to."""

import re

import pytest
from playwright.sync_api import expect

from tests.driving import fill, go, press, settle, shows
from tests.household.browser.visiting import enter, in_pile, invited, is_locked, put_away, status, step, stored

HANDED_OVER = "This device has been handed over."


def hand_over(page, position=0):
    step(page, "Invite")
    page.get_by_role("button", name="Hand over this device").nth(position).click()


def test_back_and_forward_on_a_handed_over_device_open_nothing(visit):
    page = visit()
    go(page, "Family")
    fill(page, "A name for this division", "Flat")
    fill(page, "People", "Ana\nBen")
    press(page, "Create the division")
    page.get_by_text("Type or paste names").click()
    fill(page, "Things to add", "Piano\nClock\nRug")
    press(page, "Add them")
    organiser, other_tab = page.locator(".invitation .text").text_content(), page.context.new_page()
    other_tab.goto(organiser)
    step(other_tab, "Invite")
    hand_over(page)
    enter(page, "1357", "Set the PIN and hand over")
    expect(page.get_by_text("Hello Ana")).to_be_visible()
    expect(page.get_by_text("Stay signed in")).to_have_count(0)
    enter(page)
    press(page, "Rug: to top")
    status(page, "Saved")
    is_locked(other_tab, HANDED_OVER)
    page.go_back()
    is_locked(page, HANDED_OVER)
    page.go_forward()
    is_locked(page)
    enter(page)
    page.goto(organiser)
    is_locked(page, HANDED_OVER)
    enter(page, "2468", "Open the organiser's page")
    shows(page, "That is not the PIN")
    page.go_back()
    is_locked(page)
    private_window = visit(organiser)
    is_locked(private_window, "Enter the organiser's PIN")
    enter(private_window, "1357", "Open the organiser's page")
    expect(private_window.get_by_role("radio", name="Invite")).to_be_visible()

    enter(page)
    page.get_by_role("button", name="Lock and hand back").click()
    is_locked(page, HANDED_OVER)
    enter(page, "1357", "Open the organiser's page")
    assert list(invited(page)) == ["Ana", "Ben"]
    hand_over(page)
    is_locked(page)
    enter(page)
    expect(in_pile(page, "take").first).to_have_text("Rug")


@pytest.mark.parametrize("way", ["reload", "elsewhere", "put away"])
def test_leaving_by_any_route_locks(way, visit, server):
    page = visit(stored(server)[1]["Ana"], phone=True)
    enter(page)
    expect(in_pile(page, "take")).to_have_count(6)
    if way == "reload":
        page.reload()
    elif way == "elsewhere":
        page.goto(f"{server.url}/walks")
        page.go_back()
    else:
        put_away(page, minutes=1)
        press(page, "Rug: to top")
        status(page, "Saved")
        put_away(page, minutes=10)
    is_locked(page)


def test_staying_signed_in_lasts_until_a_lock_in_any_tab(visit, server):
    page = visit(stored(server)[1]["Ana"], phone=True)
    page.get_by_label("Stay signed in").check()
    enter(page)
    expect(in_pile(page, "take")).to_have_count(6)
    page.reload()
    tab = page.context.new_page()
    tab.goto(page.url)
    put_away(page, minutes=10)
    for each in (page, tab):
        expect(in_pile(each, "take")).to_have_count(6)
    tab.get_by_role("button", name="Lock", exact=True).click()
    for each in (tab, page):
        is_locked(each)
    assert not [cookie for cookie in page.context.cookies() if cookie["name"].startswith("ddfair-stay")]


def test_a_lock_while_offline_hides_the_list_and_wipes_what_was_kept(visit, server):
    family, links = stored(server)
    page = visit(links["Ana"], phone=True)
    enter(page)
    expect(in_pile(page, "take")).to_have_count(6)
    page.context.set_offline(True)
    page.get_by_role("button", name="Rug: No thanks").click()
    status(page, "Not saved yet")
    kept = "Object.keys(localStorage).filter(name => name.startsWith('ddfair')).length"
    assert page.evaluate(kept) == 1
    page.get_by_role("button", name="Lock", exact=True).click()
    page.get_by_role("button", name="Lock anyway").click()
    is_locked(page, "Locked.")
    assert page.evaluate(kept) == 0
    page.context.set_offline(False)
    is_locked(page)
    assert family.own("Ana").revision == 0


def test_a_reset_shuts_the_open_list_and_says_when(visit, server):
    links = stored(server)[1]
    page, organiser = visit(links["Ana"]), visit(links["organiser"])
    enter(page)
    step(organiser, "Invite")
    press(organiser, "Reset this link")
    press(organiser, "Reset it")
    expect(organiser.get_by_text("Ana has a new link.")).to_be_in_viewport()
    is_locked(page, re.compile(r"The organiser reset this link on \w+ \d+, 20"))
    settle(page)


def test_the_routes_refuse_whoever_has_no_right(visit, server):
    family, links = stored(server)
    api, own = visit(links["Ana"]).request, family.passes["Ana"]
    sent = {"round": 1, "terms": -1, "revision": 0}
    assert api.post(f"{server.url}/api/list", data=sent, headers={"x-link": own.link, "x-key": own.key}).ok
    for link in (own.link, family.organiser.link):
        assert api.post(f"{server.url}/api/list", data=sent, headers={"x-link": link}).status == 403
    as_heir = {"x-link": own.link, "x-key": own.key}
    assert api.post(f"{server.url}/api/things", data={"act": "remove", "items": [1]}, headers=as_heir).status == 403
    assert api.post(f"{server.url}/api/restore", data=family.backup()).status == 403
    for body in (b"{", b"[1]", bytes(300_000)):
        assert api.post(f"{server.url}/api/list", data=body, headers=as_heir).status == 400
    for path in ("news", "panel/log", "panel/proof", "form/accept-division", "form/start-again"):
        assert api.post(f"{server.url}/api/{path}", data={}, headers={"x-link": own.link}).status == 403
    for path in ("panel/none", "form/none", "panel/proof", "form/offer", "form/withdraw"):
        assert api.post(f"{server.url}/api/{path}", data={"proposal": "9"}, headers=as_heir).status == 400
    for path in ("picture/1?", "paper/agreement.html?", f"backup?link={own.link}", f"invitations?link={own.link}"):
        assert api.get(f"{server.url}/api/{path}").status == 403
