"""An heir's taps are never lost, and "saved" is said only of what is stored."""

import re
from datetime import date, timedelta
from fractions import Fraction
from functools import partial

import pytest
from playwright.sync_api import expect

from ddfair.household.preparing import inventory, inviting, organiser, splitting
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.piles import Piles, wishes
from tests.driving import assert_accessible, drag, press, row, settle, shows
from tests.household.browser.visiting import (
    choice,
    confirm,
    enter,
    has_result,
    in_pile,
    is_locked,
    put_away,
    status,
    step,
    stored,
)

MANY = [f"Thing {k}" for k in range(20)]


def entered(visit, link, **given):
    page = visit(link, **given)
    enter(page)
    status(page, "Save")
    return page


def tap(page, item, pile):
    choice(page, item, pile).evaluate("button => button.scrollIntoView({block: 'center'})")
    choice(page, item, pile).click()


def draft(family, person="Ana"):
    return wishes(family.own(person).draft, {item.id: item.name for item in family.seen().items})


@pytest.mark.parametrize("interruption", ["offline", "restart"])
def test_taps_made_offline_are_not_called_saved_and_arrive_on_return(interruption, visit, server):
    family, links = stored(server, items=MANY)
    page = entered(visit, links["Ana"], phone=True)
    tap(page, "Thing 1", "Treasure")
    status(page, "Saved, and it counts")
    leave, come_back = server.stop, server.start
    if interruption == "offline":
        leave, come_back = (partial(page.context.set_offline, offline) for offline in (True, False))
    leave()
    try:
        tap(page, "Thing 2", "Want")
        put_away(page, minutes=10)
        tap(page, "Thing 3", "No thanks")
        status(page, "Offline. Not saved yet")
        assert draft(family).tiers == (("Thing 1",),)
    finally:
        come_back()
    is_locked(page)
    enter(page)
    status(page, "Saved, and it counts")
    assert draft(family) == ((("Thing 1",), ("Thing 2",)), (1, 1), ("Thing 3",))
    expect(choice(page, "Thing 3", "No thanks")).to_be_checked()


def test_taps_that_missed_the_close_are_said_not_to_count(visit, server):
    family, links = stored(server, items=MANY)
    page = entered(visit, links["Ana"])
    page.context.set_offline(True)
    tap(page, "Thing 1", "Want")
    status(page, "Not saved yet")
    page.close()
    family.close(*family.passes)
    page.context.set_offline(False)
    again = page.context.new_page()
    again.goto(links["Ana"])
    enter(again)
    shows(again, "closed before your last changes reached the server")
    assert again.evaluate("localStorage.length") == 0


def test_the_order_of_tapping_counts_only_once_it_has_been_seen_and_few_things_are_ordered_whole(visit, server):
    few, many = MANY, [f"Thing {k}" for k in range(25)]
    for items, wants in ((few, (("Thing 3",), ("Thing 4",))), (many, (("Thing 3", "Thing 4"),))):
        family, links = stored(server, items=items)
        page = entered(visit, links["Ana"])
        for k, pile in enumerate(["Treasure", "Treasure", "Want", "Want"], 1):
            tap(page, f"Thing {k}", pile)
        step(page, "Finish")
        status(page, "Saved, and it counts")
        assert draft(family).tiers == (("Thing 1", "Thing 2"), ("Thing 3", "Thing 4"))
        press(page, "Put them in order")
        expect(in_pile(page, "want")).to_have_count(2 if items is few else 0)
        confirm(page)
        assert draft(family).tiers == (("Thing 1",), ("Thing 2",), *wants)


@pytest.mark.parametrize("items", [MANY, MANY[:6]], ids=["cards", "one list"])
def test_the_welcome_comes_first_and_then_at_most_forty_words_under_every_term(items, visit, server):
    family, links = stored(server, items=items)
    family.price(**{"Thing 1": "10"})
    family.share({"Ana": Fraction(2), "Ben": Fraction(1), "Zoë": Fraction(1)})
    family.organise(organiser.set_first_choices, True)
    family.organise(inviting.set_due, date.today() + timedelta(9))
    family.organise(inviting.set_welcome, "", "Dear all,\n<b>take your time</b>.")
    page = entered(visit, links["Ana"], phone=True)
    first_card = page.locator("[data-id] bdi").first.inner_text()
    unseen = page.locator(".unseen").all_inner_texts()
    top, _, rest = page.locator("main").inner_text().partition("Dear all,\n\n<b>take your time</b>.")
    words = rest.partition(first_card)[0].split()
    assert [line for line in top.splitlines() if line and line not in unseen] == ["Estate", "You are Ana.", "Lock"]
    assert 20 < len(words) <= 40 and "Pay the difference" in " ".join(words), words
    shows(page, "Price: 10.00")
    expect(page.locator(".rule").filter(has_text="you pay the difference")).to_be_visible()


def test_taps_outlast_a_closed_tab_and_join_those_made_elsewhere(visit, server):
    family, links = stored(server, items=MANY)
    phone, laptop = entered(visit, links["Ana"], phone=True), entered(visit, links["Ana"])
    phone.context.set_offline(True)
    tap(phone, "Thing 1", "Want")
    status(phone, "Not saved yet")
    phone.close()
    tap(laptop, "Thing 2", "Treasure")
    status(laptop, "Saved, and it counts")
    phone.context.set_offline(False)
    again = phone.context.new_page()
    again.goto(links["Ana"])
    enter(again)
    expect(choice(laptop, "Thing 1", "Want")).to_be_checked()
    assert draft(family) == ((("Thing 2",), ("Thing 1",)), (1, 1), ())


def test_two_tabs_that_tap_at_once_lose_nothing(visit, server):
    family, links = stored(server, items=MANY)
    first = entered(visit, links["Ana"])
    second = first.context.new_page()
    second.goto(links["Ana"])
    enter(second)
    for k, name in enumerate(MANY):
        choice((first, second)[k % 2], name, "No thanks").dispatch_event("click")
    for tab in (first, second):
        shows(tab, "20 of 20 sorted")
        status(tab, "Saved, and it counts")
    assert sorted(draft(family).declined) == sorted(MANY)


def test_a_change_by_the_organiser_leaves_an_heir_where_they_were(visit, server):
    family, links = stored(server, items=[f"Thing {k}" for k in range(120)])
    page = entered(visit, links["Ana"], phone=True)
    while page.locator(".thing").count() < 120:
        page.evaluate("scrollTo(0, document.body.scrollHeight)")
    name = page.locator(".thing h3").nth(100).text_content()
    tap(page, name, "Want")
    status(page, "Saved")
    family.describe(name, note="Chipped")
    expect(page.locator(".thing").get_by_text("Chipped")).to_be_in_viewport()


def test_the_keyboard_sorts_orders_undoes_and_confirms(visit, server):
    family, links = stored(server, items=MANY)
    page = entered(visit, links["Ana"])
    a, b, c = page.locator(".thing h3").all_inner_texts()[:3]
    page.get_by_role("searchbox").focus()
    for key in ("Tab", "Tab", "Space", "Tab", "Tab", "Space", "Tab", "Tab", "ArrowRight"):
        page.keyboard.press(key)
    page.get_by_role("button", name="The rest: No thanks").press("Enter")
    shows(page, "20 of 20 sorted")
    page.get_by_role("button", name="Undo").press("Enter")
    shows(page, "3 of 20 sorted")
    page.get_by_role("searchbox").fill("thing 19")
    expect(page.locator(".thing")).to_have_count(1)
    page.get_by_role("button", name="Next: Order").press("Enter")
    row(page, b).locator(".handle").focus()
    for key in ("Space", "ArrowUp", "Space"):
        page.keyboard.press(key)
    page.get_by_role("button", name="Next: Finish").press("Enter")
    shows(page, "Not sorted, so counted as Would take, below the others (17)")
    page.get_by_role("button", name="I'm done").press("Enter")
    shows(page, "The organiser can see that you are done.")
    assert draft(family) == (((b,), (a,), (c,)), (2, 1), ()) and family.own("Ana").finished


def test_a_short_list_has_its_pile_lines_and_shows_what_the_organiser_changed(visit, server):
    family, links = stored(server)
    page = entered(visit, links["Ana"])
    page.locator(".order").evaluate("order => order.scrollIntoView()")
    drag(page, "Rug", page.locator('[data-zone="treasure"]'))
    press(page, "Books: No thanks")
    for item in ("Quilt", "Clock", "Piano"):
        press(page, f"{item}: to top")
    press(page, "Clock: same as above")
    assert_accessible(page)
    confirm(page)
    assert draft(family) == ((("Rug",), ("Piano", "Clock"), ("Quilt",), ("Café table",)), (1, 0), ("Books",))
    family.describe("Piano", note="<b>Broken</b>")
    shows(page, "The note on Piano changed from none to “<b>Broken</b>”.")
    page.get_by_text("Is something missing").click()
    page.get_by_role("textbox", name="What is missing").fill("Where is the ring?")
    press(page, "Post")
    press(page, "I have read this")
    expect(page.get_by_text("The organiser has made changes")).to_have_count(0)
    desk = visit(links["organiser"])
    shows(desk, "from Ana: Where is the ring?")
    press(desk, "Close and divide")
    shows(desk, "You would not be waiting for Ben and Zoë.")
    assert family.seen().open_round
    press(desk, "Yes, close without them")
    has_result(page)


def test_a_tap_made_offline_does_not_count_at_a_price_that_came_later(visit, server):
    family, links = stored(server, items=MANY)
    family.price(**{"Thing 1": "10"})
    page = entered(visit, links["Ana"], phone=True)
    page.route("**/api/list", lambda route: route.abort())
    for item in ("Thing 1", "Thing 2"):
        tap(page, item, "Treasure")
    status(page, "Not saved yet")
    family.price(**{"Thing 1": "9000"})
    page.unroute("**/api/list")
    shows(page, "Choose again: Thing 1.")
    expect(choice(page, "Thing 1", "Treasure")).not_to_be_checked()
    assert draft(family).tiers == (("Thing 2",),)


def test_twelve_chairs_take_one_tap_and_a_question_on_their_card_is_answered(visit, server):
    family, links = stored(server, items=["Chair", *MANY])
    family.organise(splitting.split, family.id("Chair"), 12)
    ana, ben = (entered(visit, links[person], phone=True) for person in ("Ana", "Ben"))
    tap(ana, "Chair (all 12)", "Want")
    status(ana, "Saved")
    assert draft(family).piles == (0, 12)
    for page, label, text in (
        (ana, "Ask or tell", "Do they <b>wobble</b>?"),
        (ben, "Ana: Do they <b>wobble</b>?", "Two do."),
    ):
        page.get_by_role("button", name=f"{label}, about Chair (all 12)").click()
        page.get_by_role("textbox", name="Ask about it").fill(text)
        page.get_by_role("dialog").get_by_role("button", name="Post").click()
    expect(ana.get_by_role("dialog")).to_contain_text("Ben: Two do.")
    assert_accessible(ana)
    ana.go_back()
    expect(ana.get_by_role("dialog")).to_be_hidden()
    expect(choice(ana, "Chair (all 12)", "Want")).to_be_checked()


def test_back_goes_to_the_previous_step(visit, server):
    _, links = stored(server, items=MANY)
    page = entered(visit, links["Ana"], phone=True)
    for label in ("Next: Order", "Next: Finish"):
        press(page, label)
    for current in ("Order", "Sort"):
        page.go_back()
        expect(page.locator('[aria-current="step"]')).to_have_text(current)
    page = visit(links["organiser"])
    for name in ("Things", "Terms"):
        step(page, name)
    for move, name in ((page.go_back, "Things"), (page.go_back, "Close"), (page.go_forward, "Things")):
        move()
        settle(page)
        expect(page.get_by_role("radio", name=name, exact=True)).to_be_checked()


def test_a_list_of_format_1_opens_in_its_order(visit, server):
    family, links = stored(server, items=MANY)
    family.save("Ana", ["Thing 7", "Thing 3"])
    page = entered(visit, links["Ana"])
    expect(in_pile(page, "take")).to_have_text(["Thing 7", "Thing 3"])
    press(page, "Thing 9: add to the list")
    confirm(page)
    assert draft(family) == ((("Thing 7",), ("Thing 3",), ("Thing 9",)), (0, 0), ())


def test_chores_keep_the_plain_list(visit, server):
    family, links = stored(server, items=[], kind="chores")
    page = visit(links["Ana"], phone=True)
    enter(page)
    shows(page, "has not listed anything yet")
    family.organise(inventory.add_items, [NewItem(name) for name in MANY])
    for item in ("Thing 4", "Thing 2", "Thing 6"):
        page.get_by_role("button", name=f"{item}: add to the list").dispatch_event("click")
    page.get_by_role("button", name="Thing 2: no preference").dispatch_event("click")
    assert not re.search("Treasure|[Ww]ant", page.locator(".root").last.inner_text())
    confirm(page)
    assert family.own("Ana").choices.counted == Piles(take=family.piles(["Thing 4", "Thing 6"]).take, ordered=("take",))
    family.close("Ben", "Zoë")
    shows(page, "chores are yours")
