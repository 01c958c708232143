"""Declines, pile lines, first choices, why-not and the printout on Divide."""

import json
import re

from playwright.sync_api import expect

from ddfair import Instance, divide, random_instance
from ddfair.formats.writers.printout import printout
from tests.driving import assert_accessible, download, drag, fill, go, press, ranked, row, settle, shows, unfold

ITEMS = ["Piano", "Clock", "Rug", "Vase", "Mop"]
CASE = Instance({"Ana": ITEMS, "Ben": ["Piano", "Rug"]})


def saved(page):
    if not page.get_by_role("button", name="Save as JSON").count():
        unfold(page, "Save and download")
    return json.loads(download(page, "Save as JSON"))


def test_what_everyone_declines_is_left_over_on_every_page(visit):
    page = visit(case=CASE, phone=True)
    press(page, "Mop: no thanks")
    press(page, "Ben")
    press(page, "No thanks to all these")
    press(page, "Vase: would take it after all")
    expect(page.locator(".card").last).to_have_text(re.compile("^Left over.*Mop$"))
    assert_accessible(page)
    page = visit(page.url)
    assert saved(page)["declined"] == {"Ana": ["Mop"], "Ben": ["Clock", "Mop"]}
    go(page, "Check a division")
    expect(page.locator(".board li")).to_have_count(4)
    go(page, "Divide")
    drag(page, "Mop", row(page, "Vase"))
    assert ranked(page)[-2:] == ["Mop", "Vase"]
    expect(page.locator(".card")).to_have_count(2)


def test_pile_lines_move_by_keyboard_and_items_cross_them(visit):
    page = visit(case=CASE)
    press(page, "Add pile lines")
    assert saved(page)["piles"] == {"Ana": [1, 2]}
    expect(page.get_by_role("button", name="Clock: same as above")).to_be_disabled()
    press(page, "Rug: same as above")
    page.get_by_role("button", name="Move the line above “Want”").focus()
    for key in ("Space", "ArrowDown", "Space"):
        page.keyboard.press(key)
    settle(page)
    press(page, "Mop: to top")
    file = saved(page)
    assert (file["piles"], file["rankings"]["Ana"]) == ({"Ana": [3, 1]}, ["Mop", "Piano", "Clock", "Rug", "Vase"])
    shows(page, "of your 3 Treasures")
    page.reload()
    press(page, "Remove pile lines")
    assert saved(page)["format"] == 1


def test_the_loser_of_a_first_choice_is_told_why_and_can_see_their_walk(visit):
    page = visit(case=CASE)
    page.get_by_text("First choices by draw").click()
    shows(page, "by the draw for first choices, which you were in too.")
    shows(page, "A draw decided who gets Piano")
    press(page, "s proof, drawn")
    expect(page.locator("h1")).to_have_text("Walks")


def test_there_is_no_verdict_before_anyone_ranks_nor_on_figures_that_are_made_up(visit):
    page = visit()
    press(page, "Rank here together")
    fill(page, "People", "Ana, Ben")
    fill(page, "Items", "Piano, Rug")
    page.reload()
    shows(page, "Ana and Ben have yet to rank.")
    expect(page.locator(".card")).to_have_count(0)
    for label in ("Keep this order", "Next: Ben", "Keep this order"):
        press(page, label)
    expect(page.locator(".card")).to_have_count(2)
    unfold(page, "Try your own numbers")
    press(page, "Rug: to top")
    shows(page, "These figures are made up")
    expect(page.get_by_text("By your numbers")).to_have_count(0)


def test_the_printout_is_one_page_at_every_size(visit):
    page = visit(case=CASE)
    with page.context.expect_page() as opened:
        press(page, "Print who has what")
    tab = opened.value
    expect(tab.locator("li")).to_have_count(5)
    tab = page.context.new_page()
    for people, items in ((3, 30), (3, 60), (2, 110), (5, 180), (30, 300)):
        case = random_instance(people, items, 1, 0)
        tab.set_content(printout(case, divide(case)))
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", tab.pdf(format=paper))) == 1, (people, items, paper)
