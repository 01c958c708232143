"""On Divide and Check, what is on screen survives whatever happens to the session."""

import pytest
from playwright.sync_api import expect

from ddfair import Instance
from ddfair.workspace.storing import read_link
from tests.driving import asleep, drag, fill, go, press, ranked, restarting, settle, unfold

ITEMS = ["Piano", "Clock", "Quilt", "Rug", "Books", "Vase"]
CASE = Instance({"Ana": ITEMS, "Ben": ITEMS[::-1]})


def in_address(page):
    settle(page)
    return read_link(page.url.partition("case=")[2])[0]


def order_in_address(page):
    return [item for (item,) in in_address(page).lists["Ana"]]


@pytest.fixture(params=["expiry", "restart"])
def interruption(request, server):
    return asleep if request.param == "expiry" else lambda page: restarting(page, server)


def test_moves_before_during_and_after_an_interruption_all_count(visit, interruption):
    page = visit(case=CASE)
    press(page, "Books: to top")
    page.reload()
    press(page, "Rug: to top")
    with interruption(page):
        page.get_by_role("button", name="Quilt: to top").dispatch_event("click")
    expect(page.locator(".card").first).to_contain_text("Quilt")
    assert ranked(page)[:4] == order_in_address(page)[:4] == ["Quilt", "Rug", "Books", "Piano"]
    with interruption(page):
        pass
    press(page, "Vase: to top")
    assert ranked(page)[:4] == order_in_address(page)[:4] == ["Vase", "Quilt", "Rug", "Books"]


def test_the_first_edit_after_an_interruption_counts(visit, interruption):
    page = visit(case=CASE)
    press(page, "Books: to top")
    unfold(page, "People and items")
    with interruption(page):
        pass
    fill(page, "People", "Ana\nBen\nCy")
    assert in_address(page).people == ("Ana", "Ben", "Cy") and order_in_address(page)[0] == "Books"


def test_a_move_that_never_arrived_survives_a_refresh(visit, server):
    page = visit(case=CASE)
    with restarting(page, server):
        page.get_by_role("button", name="Quilt: to top").dispatch_event("click")
        address = page.url
        page.goto("about:blank")
    page.goto(address)
    expect(page.locator(".card").first).to_contain_text("Quilt")
    assert ranked(page)[0] == order_in_address(page)[0] == "Quilt"


def test_the_board_delivers_after_a_restart(visit, server):
    page = visit("check", CASE)
    with restarting(page, server):
        pass
    drag(page, "Piano", page.get_by_role("list", name="Ben"))
    assert in_address(page).board["Piano"] == "Ben"


def test_back_forward_and_a_second_tab_keep_the_work(visit):
    page = visit(case=CASE)
    press(page, "Books: to top")
    go(page, "Classroom")
    go(page, "Divide")
    press(page, "Rug: to top")
    for move in (page.go_back, page.go_back, page.go_forward, page.go_forward):
        move()
        settle(page)
    assert ranked(page)[:2] == order_in_address(page)[:2] == ["Rug", "Books"]
    tab = page.context.new_page()
    tab.goto(page.url)
    press(tab, "Vase: to top")
    assert ranked(tab)[:3] == ["Vase", "Rug", "Books"] and order_in_address(page)[0] == "Rug"


def test_emptying_a_list_asks_first(visit):
    page = visit(case=CASE)
    press(page, "Empty this list")
    assert ranked(page) == ITEMS
    page.once("dialog", lambda question: question.accept())
    press(page, "Empty this list")
    assert ranked(page) == []
    press(page, "Undo move")
    assert ranked(page) == ITEMS
