import json
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from ddfair import Instance, random_instance
from ddfair.examples.worked import OPENING_CASE
from ddfair.names import visible
from ddfair.workspace.draft import draft_of
from tests.browser.drawings import walked
from tests.driving import (
    centre,
    download,
    drag,
    fill,
    go,
    pick,
    press,
    ranked,
    row,
    settle,
    shows,
    swipe,
    unfold,
)

ASKING = replace(draft_of(OPENING_CASE, seed=0), method="NDDPR")
FAIR, CONTESTED = "Everyone is sure of a fair share (NDDPR).", "Ana and Ben both rank Clock first."
AWKWARD = ["*a*", "$5 and $6", "<b>x</b>", "a -> b", "2024-01-01", "שעון", ":red[z] :smile:", "www.example.org"]
JARGON = re.compile(r"Borda|agent|utilit|round-robin|theorem|seed|diminishing|shortfall", re.I)


def test_a_mouse_drag_flips_the_result_and_the_walk(visit):
    page = visit(case=ASKING)
    shows(page, FAIR)
    shows(page, "1. Ana: Piano")
    go(page, "Walks")
    pick(page, "In the eyes of", "Ben")
    before = walked(page)
    go(page, "Divide")
    drag(page, "Clock", row(page, "Piano"))
    shows(page, CONTESTED)
    expect(page.locator(".card")).to_have_count(0)
    go(page, "Walks")
    shows(page, "No NDDPR allocation exists, so this draws the division from taking turns.")
    shows(page, "L first dips below zero at k = 1")
    assert walked(page) != before
    go(page, "Divide")
    drag(page, "Piano", row(page, "Clock"))
    shows(page, FAIR)


def test_the_keyboard_moves_items_and_says_so(visit):
    page = visit(case=ASKING)
    row(page, "Clock").locator(".handle").focus()
    for key, said in (("Space", "Picked up. Clock, place 2 of 6."), ("ArrowUp", "Clock, place 1 of 6.")):
        page.keyboard.press(key)
        expect(page.locator(".live")).to_have_text(said)
    page.keyboard.press("Space")
    shows(page, CONTESTED)
    for key in ("Space", "End", "Escape"):
        page.keyboard.press(key)
    assert ranked(page)[0] == "Clock"
    press(page, "Clock: to bottom")
    shows(page, FAIR)
    assert ranked(page)[-1] == "Clock"


def test_a_finger_drags_by_the_handle(visit):
    page = visit(case=ASKING, phone=True)
    row(page, "Clock").evaluate("row => row.scrollIntoView({block: 'center'})")
    x, y = centre(row(page, "Clock").locator(".handle"))
    swipe(page, (x, y), (x, y - 65))
    assert ranked(page)[:2] == ["Clock", "Piano"]
    shows(page, CONTESTED)


def test_swiping_scrolls_and_dragging_scrolls_at_the_edge(visit):
    page = visit(case=random_instance(2, 40, 0.5, 0), phone=True)
    order, scroller = ranked(page), page.locator(".scroller")
    scroller.evaluate("box => box.scrollIntoView({block: 'center'})")
    x, y = centre(scroller)
    swipe(page, (x - 60, y + 100), (x - 60, y - 100))
    assert scroller.evaluate("box => box.scrollTop") > 50 and ranked(page) == order
    page.wait_for_timeout(1000)
    scroller.evaluate("box => { box.scrollTop = 0 }")
    x, y = centre(row(page, order[1]).locator(".handle"))
    edge = scroller.bounding_box()["y"] + scroller.bounding_box()["height"] - 25
    swipe(page, (x, y), (x, edge), lambda: expect(row(page, order[25])).to_be_in_viewport())
    assert ranked(page).index(order[1]) > 20


def test_a_family_gets_a_division_and_a_remedy_without_mathematics(visit):
    page = visit()
    press(page, "Rank here together")
    fill(page, "People", "Ana, Ben, Cy")
    fill(page, "Items", "Piano\nClock\nQuilt\nRug\nBooks\nVase\nLamp")
    shows(page, "Ana, Ben and Cy have yet to rank.")
    press(page, "Keep this order")
    for person, second in (("Ben", "Quilt"), ("Cy", "Rug")):
        for name in (person, f"{second}: to top", "Piano: to top"):
            press(page, name)
    for text in (
        "7 items cannot be split evenly among 3 people.",
        "Ana, Ben and Cy all rank Piano first.",
        "Then: Everyone gets at least a fair share.",
    ):
        shows(page, text)
    expect(page.locator(".card")).to_have_count(3)
    shows(page, "At worst you are short of a fair share by part of what Piano is worth to you.")
    assert not JARGON.search(page.locator(".stMain").text_content())
    press(page, "Set aside")
    shows(page, "Set aside: Piano.")
    expect(page.locator(".terms")).to_contain_text("ranked afresh")
    expect(page.locator(".notice.good")).to_be_in_viewport(ratio=1)
    assert not JARGON.search(page.locator(".stMain").text_content())
    press(page, "Undo")
    pick(page, "yourselves", "Lamp")
    shows(page, "Set aside: Lamp, to sell")
    press(page, "Join into a lot")
    assert len(ranked(page)) == 6
    expect(page.get_by_text("Ana, Ben and Cy have yet to place")).to_be_in_viewport()
    for person in ("Ana", "Ben", "Cy"):
        press(page, person)
        press(page, "Keep this order")
    unfold(page, "Details")
    assert JARGON.search(page.locator(".stMain").text_content())


def test_a_long_list_is_ranked_by_search_ties_and_undo(visit):
    page = visit(case=Instance({"Ana": [], "Ben": []}, [f"Thing {k}" for k in range(100)]))
    for number in (42, 7, 99):
        page.get_by_role("searchbox").fill(f"thing {number}")
        page.keyboard.press("Enter")
    press(page, "Thing 99: same as above")
    press(page, "Thing 3: add to the list")
    press(page, "Thing 42: no preference")
    page.locator(".tools").get_by_role("button", name="Undo").click()
    shows(page, "No preference (96)")
    press(page, "Next: Ben")
    page.get_by_role("button", name="No preference", exact=True).click()
    shows(page, "Counted as having no preference: Ben.")
    unfold(page, "Save and download")
    expect(page.get_by_role("button", name="Result as CSV")).to_be_visible()
    saved = json.loads(download(page, "Save as JSON"))
    assert saved["rankings"] == {"Ana": ["Thing 42", ["Thing 7", "Thing 99"], "Thing 3"], "Ben": []}


def test_work_survives_edits_a_refresh_and_a_file_but_reaches_nobody_else(visit):
    page = visit()
    press(page, "Books: to top")
    unfold(page, "People and items")
    for old, new in (("Piano", "Grand piano"), ("Ana", "Anna")):
        pick(page, "Rename", old, escape=False)
        page.get_by_role("textbox", name="New name").fill(new)
        press(page, "Rename")
    fill(page, "Items", "Grand piano\nClock\nQuilt\nCafé table\nBooks")
    fill(page, "People", "Anna\nBen\nZoë\nDan")
    press(page, "Dan")
    press(page, "Keep this order")
    unfold(page, "Unequal shares")
    fill(page, "Dan's share", "2")
    pick(page, "Promised to Ben", "Quilt")
    mine = ["Books", "Grand piano", "Clock", "Quilt", "Café table"]
    go(page, "Classroom")
    page.reload()
    go(page, "Divide")
    assert ranked(page) == mine
    shows(page, "promised")
    unfold(page, "Save and download")
    saved = download(page, "Save as JSON")
    assert json.loads(saved)["shares"]["Dan"] == 2

    other = visit()
    assert ranked(other)[0] == "Piano"
    unfold(other, "People and items")
    unfold(other, "Upload or paste")
    other.locator("input[type=file]").set_input_files({"name": "a.json", "mimeType": "text/plain", "buffer": saved})
    shows(other, "Read as a ddfair file. Found 4 people")
    assert ranked(other)[0] == "Piano"
    press(other, "Use these rankings")
    assert ranked(other) == mine


def test_a_tap_that_arrives_with_an_edit_scrambles_nothing(visit):
    page = visit(phone=True)
    unfold(page, "People and items")
    page.get_by_role("textbox", name="Items").fill("\n".join(["Lamp", *OPENING_CASE.items]))
    page.get_by_role("button", name="Quilt: to top").tap()
    settle(page)
    press(page, "Ben")
    assert ranked(page) == [*OPENING_CASE.rankings["Ben"].order, "Lamp"]


def test_bad_input_gets_a_message_and_the_work_stays(visit):
    page = visit()
    order = ranked(page)
    unfold(page, "People and items")
    unfold(page, "Upload or paste")
    for label, text, message in (
        ("People", "Ana\nBen\nana", '"Ana" appears twice'),
        ("Items", "\n".join(map(str, range(301))), "takes up to 300"),
        ("Or paste", "Ana: x > y > x", "Ana lists x twice"),
        ("Or paste", "Item,A,B\nx,5,2\ny,5,4\nz,2,4", "could be ranks"),
    ):
        fill(page, label, text)
        shows(page, message)
        expect(page.get_by_role("textbox", name=label)).to_have_value(text)
        assert ranked(page) == order
    press(page, "high is best")
    press(page, "Use these rankings")
    assert ranked(page) == ["x", "y", "z"]


def test_voters_are_picked_from_a_large_file(visit):
    page = visit()
    unfold(page, "People and items")
    unfold(page, "Upload or paste")
    fill(page, "Or paste", "# NUMBER ALTERNATIVES: 3\n20: 1,2,3\n20: 3,2,1")
    shows(page, "The file has 40 people")
    pick(page, "Who takes part", "Voter 5")
    press(page, "Use these rankings")
    expect(page.locator(".card h3")).to_have_text(["Voter 1", "Voter 2", "Voter 3", "Voter 5"])


@pytest.mark.privacy
def test_chores_and_own_numbers(visit):
    page = visit()
    unfold(page, "Try your own numbers")
    fill(page, "What each item is worth", "Piano: 100\nClock: 99\nQuilt: 3\nCafé table: 2\nRug: 1.5\nBooks: 1")
    shows(page, "the gap between Piano and Clock is smaller")
    shows(page, "everything comes to 206.5")
    unfold(page, "People and items")
    press(page, "Chores")
    shows(page, "Everyone is sure to do no more than a fair share (NIDPR).")
    shows(page, "Easiest chore first")


def test_names_show_literally_everywhere(visit):
    case = Instance(dict.fromkeys(AWKWARD, AWKWARD))
    page = visit(case=replace(draft_of(case, seed=0), method="turns"))
    assert ranked(page) == AWKWARD
    expect(page.locator(".card h3")).to_have_text(AWKWARD)
    shows(page, f"all rank {AWKWARD[0]} first.")
    unfold(page, "People and items")
    unfold(page, "Unequal shares")
    labels = [visible(text).replace("\u2060", "") for text in page.get_by_test_id("stWidgetLabel").all_inner_texts()]
    assert all(f"{name}'s share" in labels for name in AWKWARD)
    go(page, "Check a division")
    expect(page.locator("table").first.locator("th[scope=row]")).to_have_text(AWKWARD)
    expect(page.locator(".board .title")).to_have_text(AWKWARD)
    go(page, "Walks")
    pick(page, "In the eyes of", "<b>x</b>")
    expect(page.locator("svg text").filter(has_text="<b>x</b>").first).to_be_attached()
    replay = visit("classroom", case, {"class view": "Replay round-robin", "lesson": "The case on Divide"})
    expect(replay.locator(".legendtext")).to_have_text(AWKWARD)


def test_a_long_search_shows_progress_leaves_others_alone_and_can_be_cancelled(visit):
    page = visit(case=replace(draft_of(random_instance(20, 300, 0.07, 5, "chores")), method="NDDEF"))
    expect(page.get_by_role("progressbar")).to_be_visible()
    other = visit(case=ASKING)
    press(other, "Clock: to top")
    shows(other, CONTESTED)
    page.get_by_role("button", name="Cancel").click()
    shows(page, "It is not proved either way")
    shows(page, "The search was cancelled, so the answer is unknown.")
    settle(page)
