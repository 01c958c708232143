"""The pages prove only what people said, state their terms, and keep what was made by hand."""

import csv
import io
from dataclasses import replace

from playwright.sync_api import expect

from ddfair import Instance
from ddfair.model import Frozen
from ddfair.workspace import draft as drafts
from ddfair.workspace.storing import make_link
from tests.browser.drawings import svg_text, walked
from tests.cases import HEIRLOOMS
from tests.driving import assert_accessible, download, drag, fill, go, pick, press, ranked, row, settle, shows, unfold

ESTATE = drafts.draft_of(HEIRLOOMS, seed=0)
THINGS = ["Sofa", "Lamp", "Desk", "Bike", "Vase", "Tent"]
VERDICT = "sure of a fair share"


def held_by(page, person):
    return page.get_by_role("list", name=person).locator("bdi").all_inner_texts()


def upload(page, text):
    page.locator("input[type=file]").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": text.encode()})
    settle(page)


def test_two_people_type_over_the_example_and_get_no_verdict_until_both_have_ranked(visit):
    page = visit()
    unfold(page, "People and items")
    fill(page, "People", "Tom\nUna")
    fill(page, "Items", "\n".join(THINGS))
    press(page, "Update the lists")
    shows(page, "Tom and Una have yet to rank.")
    assert ranked(page) == THINGS
    assert_accessible(page)
    drag(page, "Desk", row(page, "Sofa"))
    for title in ("Check a division", "Walks", "Divide"):
        go(page, title)
        shows(page, "Una has yet to rank.")
        expect(page.get_by_text(VERDICT).or_(page.locator(".card, .board, .chart"))).to_have_count(0)
    page.reload()
    for action in ("Add pile lines", "Undo move", "Lamp: to top", "Undo move"):
        press(page, action)
        expect(page.get_by_text("Una has yet to rank.")).to_have_count(0 if action == "Lamp: to top" else 1)
    press(page, "Keep this order")
    shows(page, "Everyone is sure of a fair share (NDDPR).")
    drag(page, "Desk", row(page, "Sofa"))
    shows(page, "Tom and Una both rank Desk first.")


def test_a_sheet_is_read_as_what_was_chosen_and_outlasts_its_panel(visit):
    page = visit()
    unfold(page, "People and items")
    press(page, "Chores")
    unfold(page, "People and items")
    unfold(page, "Upload or paste")
    upload(page, "Item,Ana,Ben\nDust,10,20\nDishes,20,10\nLawn,30,35\nToilet,90,80")
    press(page, "Low is easiest")
    unfold(page, "Upload or paste")
    shows(page, "Your file is not used yet.")
    go(page, "Classroom")
    go(page, "Divide")
    unfold(page, "Upload or paste")
    shows(page, "Reading a.csv.")
    press(page, "Use these rankings")
    shows(page, "no NIDPR allocation exists")
    assert ranked(page) == ["Dust", "Dishes", "Lawn", "Toilet"]
    unfold(page, "Upload or paste")
    upload(page, "Item (rank 1 is best),Ana,Ben\nPiano,1,2\nRug,2,1")
    shows(page, "You chose Chores, but this file says")
    page.locator(".st-key-open-panel").get_by_role("button", name="Things we want").click()
    press(page, "Use these rankings")
    expect(page.locator("h1")).to_have_text("Divide things fairly")


def test_every_page_states_the_terms_and_check_a_broken_promise(visit):
    draft = drafts.with_aside(drafts.with_promises(drafts.with_share(ESTATE, "Ana", "2"), "Ben", ["Rug"]), ["Piano"])
    page = visit(case=drafts.drawn_again(draft))
    for title in ("Divide", "Walks", "Check a division"):
        go(page, title)
        for words in ("Ana 50%, Ben 25% and Zoë 25%", "Promised to Ben: Rug.", "Set aside: Piano.", "drawn again once"):
            expect(page.locator(".terms")).to_contain_text(words)
    drag(page, "Rug", page.get_by_role("list", name="Ana"))
    shows(page, "This division breaks a promise: Ben does not get Rug.")
    press(page, "✓ Could be efficient PosPE")
    shows(page, "Could be efficient? Yes. But it breaks a promise.")
    press(page, "Download")
    rows = list(csv.reader(io.StringIO(download(page, "Result as CSV").decode("utf-8-sig"))))
    assert ["Ana", "Rug", "5th choice"] in [cells[:3] for cells in rows]
    assert {"This division was made by hand.", "Set aside: Piano."} <= {cells[3] for cells in rows}


def test_check_and_walks_call_turns_turns_when_divide_has_no_result(visit):
    page = visit("check", replace(ESTATE, method="NecEF", lists=Frozen(dict.fromkeys("AB", ESTATE.lists["Ana"]))))
    shows(page, "Divide has no NecEF division to show, so this one is from taking turns.")
    go(page, "Walks")
    expect(page.get_by_role("combobox", name="Division")).to_have_value("Taking turns")


def test_a_hand_made_division_outlasts_every_way_back_to_it(visit):
    page = visit("check", ESTATE)
    drag(page, "Piano", page.get_by_role("list", name="Ben"))
    made = held_by(page, "Ben")
    go(page, "Divide")
    press(page, "Ana's proof, drawn")
    shows(page, "You have another division, made by hand.")
    expect(page.locator(".board")).to_have_count(0)
    go(page, "Divide")
    unfold(page, "Details")
    press(page, "Go on with your division by hand")
    assert held_by(page, "Ben") == made and "Piano" in made
    press(page, "Back to the result")
    assert "Piano" not in held_by(page, "Ben")
    press(page, "Undo")
    assert held_by(page, "Ben") == made


def test_on_a_phone_what_a_button_changes_comes_into_view(visit):
    page = visit(case=Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]}), phone=True)
    press(page, "Draw again")
    expect(page.get_by_text("Not everyone can be sure")).to_be_in_viewport(ratio=1)
    expect(page.get_by_text("drawn again once")).to_be_in_viewport(ratio=1)
    page = visit("check", ESTATE, phone=True)
    press(page, "Fair for sure NecPR")
    expect(page.get_by_text("NecPR asks:")).to_be_in_viewport(ratio=1)


def test_a_downloaded_walk_gives_the_utility_that_it_was_drawn_for(visit):
    page = visit("walks", ESTATE, {"person": "Ana", "utility": "Squared"})
    walked(page)
    assert "(Squared): Piano 36, Clock 25, Quilt 16, Café table 9, Rug 4, Books 1." in svg_text(page)
    pick(page, "Utility", "Borda")
    page.get_by_role("slider", name="Piano").press("PageUp")
    expect(page.get_by_role("combobox", name="Utility")).to_have_value("Dragged")
    settle(page)
    dragged = float(page.get_by_role("slider", name="Piano").get_attribute("aria-valuetext"))
    assert dragged > 6 and f"(Dragged): Piano {dragged:g}, Clock 5" in svg_text(page)


def test_a_drop_is_painted_ahead_of_its_rerun_and_also_without_the_route(browser, server):
    page, held, holding = browser.new_page(), [], []

    def relay(socket):
        to_server = socket.connect_to_server()
        socket.on_message(lambda message: held.append((to_server, message)) if holding else to_server.send(message))

    def parts():
        return page.locator('[class*="st-key-painted-"] .dd').evaluate_all("all => all.map(part => part.innerHTML)")

    page.route_web_socket("**/stream", relay)
    page.goto(f"{server.url}/#case={make_link(ESTATE, {})}")
    shows(page, "Everyone is sure of a fair share")
    settle(page)
    holding.append(True)
    for item in ("Books", "Clock"):
        page.get_by_role("button", name=f"{item}: to top").click()
        page.wait_for_timeout(500)
    shows(page, "Ana and Ben both rank Clock first.")
    assert not page.get_by_text("What you can do").count()
    holding.clear()
    for to_server, message in held:
        to_server.send(message)
    shows(page, "What you can do")
    settle(page)
    drawn = parts()
    page.reload()
    shows(page, "What you can do")
    settle(page)
    assert parts() == drawn
    page.route("**/api/drop", lambda route: route.abort())
    press(page, "Piano: to top")
    shows(page, "Everyone is sure of a fair share")
    page.close()


def test_walks_claims_no_more_than_divide_where_a_promise_is_in_the_way(visit):
    lists = {"Tom": ["Car", "Ring", "Sofa", "TV"], "Sue": ["Ring", "Car", "TV", "Sofa"]}
    page = visit("walks", Instance(lists, promised={"Sue": ["Car"]}))
    shows(page, "No NDDPR allocation that keeps the promises exists")


def test_an_unfinished_list_is_saved_only_in_a_form_that_keeps_it_unfinished(visit):
    page = visit("", drafts.with_items(drafts.draft_of(HEIRLOOMS), [*HEIRLOOMS.items, "Lamp"]))
    unfold(page, "Save and download")
    assert b"Lamp" in download(page, "Save as JSON, to reopen")
    expect(page.get_by_role("button").filter(has_text="CSV")).to_have_count(0)
