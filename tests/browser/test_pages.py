import csv
import io
import re

import pytest
from playwright.sync_api import expect

from ddfair import Instance
from ddfair.examples.worked import LESSONS, OPENING_CASE
from ddfair.workspace.draft import draft_of
from ddfair.workspace.storing import read_link
from tests.browser.drawings import plotted, trace, walked
from tests.cases import HEIRLOOMS
from tests.driving import (
    assert_accessible,
    centre,
    download,
    drag,
    fill,
    go,
    press,
    ranked,
    row,
    settle,
    shows,
    tick,
)

PAGES = {"": "Divide things fairly", "family": "Divide as a family", "check": "Check a division", "walks": "Walks"}
PAGES |= {"explore": "Explore", "classroom": "Classroom", "simulations": "Simulations"}


def simulated(page):
    expect(page.get_by_role("button", name="Download as CSV")).to_be_visible(timeout=120_000)
    settle(page)


@pytest.mark.parametrize("path", list(reversed(PAGES)))
def test_every_page_opens_by_a_deep_link_and_fits_a_phone(path, visit):
    for dark in (False, True):
        page = visit(path, phone=True, dark=dark)
        expect(page.locator("h1")).to_have_text(PAGES[path])
        if path == "simulations":
            simulated(page)
        assert_accessible(page)


def test_moving_an_item_updates_the_scorecard(visit):
    page = visit("check")
    expect(page.get_by_role("button", name="✓ Fair if top gaps are biggest NDDPR")).to_be_visible()
    drag(page, "Piano", page.get_by_role("list", name="Ben"))
    press(page, "✗ Could be envy-free PosEF")
    expect(page.get_by_text("Could be envy-free? No.")).to_be_visible()
    expect(page.locator("tbody tr").first).to_contain_text("Envies for sure")
    assert min(walked(page)[0]) < 0
    row(page, "Clock").locator(".handle").focus()
    for key in ("Space", "ArrowLeft", "Space"):
        page.keyboard.press(key)
    press(page, "✗ Could be efficient PosPE")
    expect(page.get_by_text("A ring of trades")).to_be_visible()
    press(page, "Back to the result")
    expect(page.get_by_role("button", name="✓ Could be efficient PosPE")).to_be_visible()


def test_every_example_is_one_click_away_and_can_be_edited(visit):
    page = visit("classroom", HEIRLOOMS)
    for lesson in LESSONS:
        press(page, lesson.source)
        expect(page.get_by_text(lesson.question)).to_be_visible()
        if lesson.source == "Example A.8":
            shows(page, "No NIDPR allocation exists.")
            assert walked(page, "U")[1] < 0
    press(page, "Edit its rankings")
    expect(page.locator("h1")).to_have_text("Divide chores fairly")
    assert ranked(page) == list("abcdefgh")
    shows(page, "This example has replaced your case")
    press(page, "Back to your own case")
    assert read_link(page.url.partition("case=")[2])[0].case == HEIRLOOMS


def test_a_lessons_items_move_in_place_and_leave_ones_own_case_alone(visit):
    page = visit("classroom", HEIRLOOMS)
    assert min(walked(page)[0]) < 0
    tick(page, "Move its items")
    drag(page, "5", page.get_by_role("list", name="A"))
    shows(page, "Comparing 8, 5, 4 and 2 with 7 and 6.")
    assert min(walked(page)[0]) == 0
    assert read_link(page.url.partition("case=")[2])[0] == draft_of(HEIRLOOMS, seed=0)
    shows(visit(page.url), "Comparing 8, 5, 4 and 2 with 7 and 6.")
    press(page, "Put them back")
    expect(page.get_by_role("list", name="A").get_by_role("listitem")).to_have_count(3)


def test_the_replay_ends_with_a_verdict_also_where_no_walk_dips(visit):
    case = Instance({"A": list("abc"), "B": list("bac")})
    page = visit("classroom", case, {"class view": "Replay round-robin", "lesson": "The case on Divide", "picks": 3})
    for text in ("This division is not NDDPR.", "A: L stays up, but this side has 2 items against 3", "too few items"):
        shows(page, text)
    assert plotted(page) == [0, 0, 1, 0]
    page = visit("classroom", case, {"class view": "Replay round-robin", "lesson": "Example 5.2", "picks": 6})
    shows(page, "Everyone is sure of a fair share (NDDPR).")


def test_the_replay_grows_and_a_link_reproduces_it(visit):
    page = visit("classroom")
    press(page, "Replay round-robin")
    assert plotted(page) == [0]
    press(page, "Next pick")
    assert plotted(page) == [0, 0, 1]
    press(page, "Link")
    assert plotted(visit(page.locator("code").inner_text())) == [0, 0, 1]


def test_the_reduction_finds_a_cover_or_that_there_is_none(visit):
    page = visit("classroom")
    press(page, "Reduction")
    expect(page.get_by_text("are a cover: {1, 2, 3} and {4, 5, 6}")).to_be_visible()
    fill(page, "Triples", "1 2 3\n3 4 5")
    expect(page.get_by_text("there is no exact cover")).to_be_visible()


@pytest.mark.parametrize(
    ("link", "message"), [("1.eJyrVg", "damaged"), ("3." + "A" * 200_000, "too long")], ids=["cut", "long"]
)
def test_a_bad_link_gets_a_message(link, message, visit):
    expect(visit(f"walks#case={link}").get_by_role("alert")).to_contain_text(message)


def test_simulations_are_live_and_a_point_opens_a_trial_in_check(visit):
    page = visit("simulations")
    simulated(page)
    expect(page.locator(".cartesianlayer .subplot")).to_have_count(4)
    rows = list(csv.DictReader(io.StringIO(download(page, "Download as CSV").decode("utf-8-sig"))))
    assert len(rows) == 70 * 6
    recall = [float(r["recall"]) for r in rows if (r["criterion"], r["items_per_agent"]) == ("NecPR", "5")]
    drawn = [centre(point)[1] for point in trace(page, "NecPR").locator(".point").all()]
    none, always = (centre(page.locator(".subplot.xy .ygrid").nth(k))[1] for k in (0, 5))
    assert [(none - y) / (none - always) for y in drawn] == pytest.approx(recall, abs=0.005)
    for view in ("Heat map", "Recall against precision", "Table", "Curves"):
        press(page, view)
    expect(page).to_have_url(re.compile("case="))
    shows(page, "The printed curves for PDDPR and the two rules differ from these.")
    page.mouse.click(*centre(trace(page, "NDDPR").locator(".point").nth(4)), delay=100)
    shows(page, "By this trial's true values, the division is not fair.")
    shows(page, "at 5 items each, noise 0.5. This division meets NDDPR.")
    expect(page.get_by_role("button", name="✓ Fair if top gaps are biggest NDDPR")).to_be_visible()
    assert min(walked(page)[0]) == 0 > walked(page, "U")[1]
    expect(page.locator(".banner.warn").filter(has_text="these numbers break that assumption")).to_be_visible()
    settle(page)
    assert walked(visit(page.url), "U") == walked(page, "U")
    end = walked(page, "U")[1]
    press(page, "Push on it in Walks")
    shows(page, "It took breaking diminishing differences")
    assert walked(page, "U")[1] == end


def test_real_values_are_uploaded_and_outlast_a_look_at_a_trial(visit):
    def upload(text):
        page.locator("input[type=file]").set_input_files({"name": "bids.csv", "mimeType": "text/csv", "buffer": text})

    page = visit("simulations", OPENING_CASE, {"real trials": 30})
    press(page, "Your own real values")
    upload(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    expect(page.get_by_role("alert")).to_contain_text("it may be a picture")
    upload(b"Pen,Mug\n1,2\n3,-4")
    expect(page.get_by_role("alert")).to_contain_text('Row 3, column B ("Mug") is negative')
    upload(b"Name,Pen,Mug,Fan,Hat\nAna,9,8,7,0\nBen,1,9,9.5,8\nCy,0,2,2,7")
    simulated(page)
    shows(page, "Whose bound is broken?")
    assert b"exact_dd,bound_broken" in download(page, "Download as CSV")
    press(page, "Open in Check")
    shows(page, "By this trial's true values")
    expect(page.locator(".board")).to_contain_text("Fan")
    go(page, "Simulations")
    shows(page, "bids.csv has 3 people and 4 items.")


def test_ones_own_case_comes_back_after_two_trials_and_a_refresh(visit):
    page = visit("simulations", HEIRLOOMS, {"lab trials": 64, "lab grid": False})
    for _ in range(2):
        go(page, "Simulations")
        simulated(page)
        press(page, "Open in Check")
        shows(page, "This trial has replaced your case")
    go(page, "Walks")
    page.wait_for_function("location.hash.startsWith('#case=')")
    page.reload()
    press(page, "Back to your own case")
    expect(page.get_by_role("button", name="Back to your own case")).to_have_count(0)
    go(page, "Divide")
    assert read_link(page.url.partition("case=")[2])[0].case == HEIRLOOMS


def test_the_parameters_stay_when_their_boxes_load_late(visit):
    page, held = visit("", HEIRLOOMS, {"lab trials": 64, "lab grid": False}), []
    page.route("**/{Multiselect,NumberInput}*.js", lambda route: held.append(route))
    page.get_by_role("link", name="Simulations").click()
    page.get_by_role("radio", name="Table").click(timeout=120_000)
    expect(page.get_by_role("button", name="Download as CSV")).to_be_visible(timeout=120_000)
    page.get_by_role("button", name="Link").click()
    shows(page, "It opens this case and this view.")
    assert len(held) >= 2
    for route in held:
        route.continue_()
    page.keyboard.press("Escape")
    settle(page)
    press(page, "Open in Check")
    shows(page, "This trial has replaced your case")


def test_two_visitors_simulate_while_a_third_divides(visit):
    view = {"lab agents": 3, "lab family": "EF", "lab fixed": 4, "lab sizes": [2, 5], "lab trials": 10_000}
    pages = [visit("simulations", OPENING_CASE, view | {"lab seed": seed}) for seed in (1, 2)]
    for page in pages:
        page.get_by_role("button", name="Run").click()
    divide = visit()
    press(divide, "Clock: to top")
    expect(divide.get_by_text("Ana and Ben both rank Clock first.")).to_be_visible()
    for page in pages:
        expect(page.locator(".scatterlayer .point").first).to_be_visible(timeout=120_000)
        page.get_by_role("button", name="Cancel").click()
        expect(page.get_by_text("Cancelled after")).to_be_visible()
    go(pages[0], "Divide")


def test_a_run_that_is_too_large_is_refused(visit):
    page = visit("simulations", OPENING_CASE, {"lab agents": 10, "lab trials": 10**6})
    expect(page.get_by_role("alert")).to_contain_text("trials would fit")
