import csv
import io
import json
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ddfair import Instance, random_instance
from ddfair.examples.worked import OPENING_CASE
from ddfair.model import Frozen
from ddfair.workspace.draft import draft_of
from tests.browser.drawings import walked
from tests.cases import HEIRLOOMS
from tests.driving import assert_accessible, centre, download, drag, fill, go, press, row, settle, shows
from tests.latex import assert_compiles

ITEMS = ["50% off", "R&D_lab", "<b>Rug</b>", "Vase"]
AWKWARD = Instance({"A_na": ITEMS, "Ben & Co": [ITEMS[1], ITEMS[0], *ITEMS[2:]]})


def mark(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_a_drop_changes_the_table_a_cross_opens_its_witness_and_the_table_downloads(visit, tmp_path):
    page = visit("explore", AWKWARD)
    page.set_viewport_size({"width": 1280, "height": 720})
    expect(mark(page, "Balanced round-robin: NDDPR holds")).to_be_visible()
    expect(mark(page, "AL: MMS fails")).to_be_in_viewport()
    shows(page, "Nobody gave points, so the numbers are made up")
    drag(page, "R&D_lab", row(page, "50% off"))
    press(page, "Balanced round-robin: NDDPR fails")
    shows(page, "If Ben & Co puts R&D_lab at 5, 50% off at 3, <b>Rug</b> at 2 and Vase at 1")
    assert_accessible(page)

    rows = {
        line["Rule"]: line for line in csv.DictReader(io.StringIO(download(page, "Table as CSV").decode("utf-8-sig")))
    }
    balanced = rows["Balanced round-robin"]
    assert (balanced["NDDPR"], balanced["Shortfall"], balanced["EF1"]) == ("no", "0.5", "yes")
    latex = download(page, "Table as LaTeX").decode()
    assert r"A\_na: R\&D\_lab and Vase; Ben \& Co: 50\% off" in latex
    assert_compiles(latex, tmp_path)

    press(page, "Open in Walks")
    expect(page.locator("h1")).to_have_text("Walks")
    assert min(walked(page)[0]) < 0 and walked(page, "U")[1] < 0
    go(page, "Check a division")
    shows(page, "From Explore: Balanced round-robin")
    press(page, "Download")
    assert b'"NDDPR","Fair if top gaps are biggest","no"' in download(page, "Verdicts as CSV")
    assert_compiles(download(page, "Envy as LaTeX").decode(), tmp_path)


def test_the_envy_graph_follows_the_row_and_tells_certain_envy_apart(visit):
    page = visit("explore", Instance({"Ana": list("abcd"), "Ben": list("abcd")}))
    expect(page.locator(".legend")).to_contain_text("Certain envy: 0")
    fill(page, "Add your own picking order", "AABB")
    press(page, "Your picking order: PROP fails")
    shows(page, "Ben's items are worth 3, and a fair share 5.")
    expect(page.locator(".legend")).to_contain_text("Certain envy: 1")
    fill(page, "Add your own picking order", "ABC")
    expect(page.get_by_role("alert")).to_contain_text('"C" in the picking order is none of the people (Ana, Ben)')


def test_ones_own_division_is_a_row_and_outlasts_opening_another(visit):
    own = replace(draft_of(HEIRLOOMS, seed=0), board=Frozen(dict.fromkeys(HEIRLOOMS.items, "Ana")))
    page = visit("explore", own)
    expect(mark(page, "Your division: EF1 fails")).to_be_visible()
    mark(page, "Leximin").click()
    press(page, "Open in Check")
    expect(page.get_by_role("button", name="✓ Fair if top gaps are biggest NDDPR")).to_be_visible()
    shows(page, "You have another division, made by hand.")
    press(page, "Back to Explore")
    expect(mark(page, "Your division: EF1 fails")).to_be_visible()
    go(page, "Check a division")
    press(page, "Show your own division")
    expect(page.get_by_role("list", name="Ana").get_by_role("listitem")).to_have_count(6)


def test_a_row_with_a_contested_pile_has_the_same_verdicts_on_check(visit):
    page = visit("explore", Instance({"Ben": list("abcd"), "Ana": list("acbd")}))
    press(page, "AL: NecPR fails")
    press(page, "Open in Check")
    shows(page, "Fair for sure? No.")
    shows(page, "Contested, and given to nobody: a and d.")
    press(page, "Download")
    assert b"Nobody has a, and Ben would take it." in download(page, "Verdicts as CSV")
    page.keyboard.press("Escape")
    press(page, "Push on it in Walks")
    shows(visit(page.url), "This is from Explore: AL.")


def test_a_slow_row_says_so_while_the_others_are_there(visit):
    page = visit("explore", random_instance(12, 40, noise=0))
    expect(mark(page, "Round-robin: EF1 holds")).to_be_visible()
    expect(page.locator("tr.rule").filter(has_text="Leximin")).to_contain_text("Still working")
    press(page, "Map")
    shows(page, "This case is too large for the map.")


def test_divide_leads_to_the_lottery_where_nothing_is_nddpr(visit):
    offer = "A lottery can still give everyone fair chances"
    expect(visit("", HEIRLOOMS).get_by_role("button", name=offer)).to_have_count(0)
    page = visit("", Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]}))
    press(page, offer)
    expect(page.locator(".heatmap-label")).to_have_text(["1/2"] * 4)
    assert b'"Piano",0.5,0.5' in download(page, "Chances as CSV")
    press(page, "Draw one")
    press(page, "Check this allocation")
    shows(page, "From Explore: The lottery's draw")


def test_a_case_is_found_and_explored_and_ones_own_comes_back(visit):
    page = visit("explore", HEIRLOOMS, {"explore view": "Find a case", "fails": []})
    page.get_by_role("combobox", name="Must fail").fill("Nash welfare is NDDPR")
    page.get_by_role("option", name="Nash welfare is NDDPR", exact=True).click()
    shows(page, "Nash welfare gives an allocation that is not NDDPR.")
    page.keyboard.press("Escape")
    press(page, "Explore this case")
    expect(mark(page, "Nash welfare: NDDPR fails")).to_be_visible()
    expect(mark(page, "Recommended: NDDPR holds")).to_be_visible()
    press(page, "Back to your own case")
    expect(page.locator("tr.rule").first).to_contain_text("Piano")


def test_a_link_makes_the_same_sheet_again(visit):
    page = visit("explore", OPENING_CASE, {"explore view": "Exercises", "exercises": 40, "seed": 7})
    shows(page, "The sheet has 40 cases")
    printed, key = download(page, "Sheet as HTML"), download(page, "Key as HTML")
    assert b"Case 40" in printed and b"fails at L" in key and b"fails at" not in printed
    again = visit(page.url)
    assert download(again, "Sheet as HTML") == printed


def test_released_links_open_the_views_that_moved(visit):
    links = json.loads((Path(__file__).parents[1] / "samples" / "links-2-moved.json").read_text())
    page = visit(f"classroom?case={links['all allocations']}")
    expect(page.locator("h1")).to_have_text("Explore")
    expect(page.locator(".legend")).to_contain_text("NDDPR: 4")
    expect(page.locator(".annotation").filter(has_text="Nash welfare")).to_be_visible()
    settle(page)
    page.mouse.click(*centre(page.locator(".scatterlayer .trace").nth(3).locator(".point").first), delay=100)
    expect(page.get_by_role("button", name="Check this allocation")).to_be_in_viewport()
    press(page, "Back to your own case")
    expect(page.locator(".board, [data-zone]").first).to_contain_text("Piano")
    go(page, "Classroom")
    expect(page.locator("h1")).to_have_text("Classroom")

    page = visit(f"classroom?case={links['random case']}")
    order = random_instance(2, 5, seed=3).rankings["Person 1"].order
    expect(page.locator(".list-row").first.get_by_role("listitem")).to_have_text(list(order))
    press(page, "Another")
    expect(page.locator(".list-row").first.get_by_role("listitem")).not_to_have_text(list(order))


@pytest.mark.parametrize(
    ("view", "text"),
    [
        ("Rules", "Who envies whom"),
        ("Map", "This case has 6,561 allocations"),
        ("Lottery", "The outcomes"),
        ("Find a case", "A smallest example"),
        ("Exercises", "The questions"),
    ],
)
def test_every_view_fits_a_phone_and_passes_axe(view, text, visit):
    chosen = {"explore view": view, "rule": "round-robin", "mark": "NDDPR"}
    page = visit("explore", random_instance(3, 8), chosen, phone=True, dark=view in ("Rules", "Lottery"))
    shows(page, text)
    settle(page)
    assert_accessible(page)
