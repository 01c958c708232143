from dataclasses import replace

import pytest
from playwright.sync_api import expect

from ddfair import Instance, check, divide
from ddfair.examples.worked import LESSONS, OPENING_CASE
from ddfair.workspace.draft import draft_of
from tests.browser.drawings import walked
from tests.driving import go, pick, press, shows

LISTS = {agent: list(ranking.order) for agent, ranking in OPENING_CASE.rankings.items()}
# With the opening case's items, the page also has its longest introduction.
CONTESTED = Instance(LISTS | {"Ben": ["Piano", "Clock"]}, OPENING_CASE.items)
UNEVEN = Instance(LISTS | {"Dan": ["Rug", "Books"]}, OPENING_CASE.items)
NONE = "Not everyone can be sure of a fair share: no NDDPR allocation exists."


def on_a_laptop(visit, path, case, view=None):
    page = visit(path, case, view)
    page.set_viewport_size({"width": 1280, "height": 720})
    return page


@pytest.mark.parametrize(
    ("case", "texts"),
    [
        (OPENING_CASE, ["Everyone is sure of a fair share (NDDPR)."]),
        (CONTESTED, [NONE, "Ana and Ben both rank Piano first.", "The closest division"]),
        (UNEVEN, [NONE, "6 items cannot be split evenly among 4 people.", "The closest division"]),
    ],
    ids=["fair", "same favourite", "uneven"],
)
def test_the_verdict_and_its_reason_need_no_click_and_no_scrolling(case, texts, visit):
    page = on_a_laptop(visit, "", case)
    found = [page.get_by_text(text).first for text in texts]
    for text in found:
        expect(text).to_be_in_viewport(ratio=1)
    tops = [text.bounding_box()["y"] for text in (*found, page.locator(".card").first)]
    assert tops == sorted(tops)


def test_taking_turns_says_when_it_misses_a_fair_division(visit):
    ties = next(lesson.case for lesson in LESSONS if lesson.source == "Footnote 9")
    page = visit(case=replace(draft_of(ties, seed=0), method="turns"))
    shows(page, "Everyone could be sure of a fair share (NDDPR), but not in this division.")
    press(page, "Show such a division")
    shows(page, "Everyone is sure of a fair share (NDDPR).")


def test_a_guarantee_that_cannot_be_had_is_named_and_leads_to_the_closest(visit):
    page = visit(case=replace(draft_of(OPENING_CASE, seed=0), method="NecPR"))
    shows(page, "no NecPR allocation exists")
    press(page, "Show the closest division")
    expect(page.locator(".card")).to_have_count(3)


@pytest.mark.parametrize("case", [CONTESTED, UNEVEN], ids=["same favourite", "uneven"])
def test_the_proof_opens_on_someone_who_is_short_and_fits_the_screen(case, visit):
    division = divide(case)
    assured = next(agent for agent, short in division.shortfalls.items() if not short)
    page = on_a_laptop(visit, "", case, {"person": assured, "utility": "Borda"})
    go(page, "Walks")
    shows(page, "No NDDPR allocation exists, so this draws the closest division.")
    person = page.get_by_role("combobox", name="In the eyes of").input_value()
    assert division.shortfalls[person] == max(division.shortfalls.values()) and walked(page, "U")[1] < 0
    assert not check(case, division.allocation).holds
    for part in (".strip", ".challenge"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    pick(page, "In the eyes of", assured)
    go(page, "Divide")
    go(page, "Walks")
    shows(page, f"Does {assured} have a fair share?")
