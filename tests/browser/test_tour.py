import re

import pytest
from playwright.sync_api import expect

from ddfair.classes.answers import SETS, made_up
from ddfair.classes.findings import trial
from ddfair.deadline import Deadline
from ddfair.examples.tour import STEPS
from ddfair.notation import listing
from tests.browser.drawings import walked
from tests.cases import HEIRLOOMS
from tests.driving import assert_accessible, drag, go, pick, press, ranked, settle, shows, tick

LOWEST = "[...document.querySelectorAll('.stMain .stElementContainer')].map(e => e.getBoundingClientRect().bottom)"


@pytest.mark.parametrize("size", [(1280, 720), (390, 844)])
def test_each_step_asks_first_fits_and_is_reached_by_keyboard(visit, size):
    page = visit("classroom")
    page.set_viewport_size({"width": size[0], "height": size[1]})
    for step in STEPS:
        shows(page, step.question)
        assert not page.get_by_text(step.moral).count()
        page.get_by_role("button", name="Yes", exact=True).press("Enter")
        shows(page, step.moral)
        settle(page)
        assert_accessible(page)
        assert size[0] < 1000 or max(page.evaluate(LOWEST)) <= size[1], step.slug
        page.keyboard.press("ArrowRight")


def test_a_step_has_a_link_and_moving_an_item_changes_its_answer_and_not_the_visitors_case(visit):
    shows(visit("classroom?step=round-robin"), "(b) Do all the favourites differ?")
    page = visit("", HEIRLOOMS)
    before = ranked(page)
    go(page, "Classroom")
    for step in STEPS[1:3]:
        press(page, "Next →")
        shows(page, step.setting)
    press(page, "No")
    shows(page, "No. You said no.")
    tick(page, "Move the items")
    drag(page, "5", page.locator("[data-zone]").first)
    shows(page, re.compile(r"^Yes\.$"))
    page.wait_for_timeout(500)
    shows(visit(page.url), re.compile(r"^Yes\.$"))
    go(page, "Divide")
    assert ranked(page) == before


def test_the_demonstration_says_that_it_is_made_up(visit):
    page = visit("classroom")
    press(page, "Live class")
    press(page, "See a demonstration")
    for stage, words in (("The gaps", "of 24 have diminishing"), ("Groups of 3", "The paper's model")):
        press(page, stage)
        shows(page, words)
        expect(page.get_by_text("Its 24 answers are made up")).to_be_visible()


@pytest.mark.parametrize(
    ("view", "tells"),
    [
        ({"step": "example-4-3"}, ["first dip"]),
        ({"step": "round-robin", "tour picks": 9}, ["enough to keep it from dipping", "The proof's bound", "✓"]),
        ({"step": "round-robin", "tour picks": 9, "tour case": "B wants a too"}, ["first dip", "✗"]),
        ({"step": "round-robin", "tour picks": 8, "tour case": "Without item i"}, ["does not divide"]),
        ({"step": "experiment"}, ["How often is it then truly fair"]),
    ],
    ids=["a dip", "the proof", "a clash", "uneven", "precision"],
)
def test_nothing_gives_an_answer_away_before_it_is_revealed(view, tells, visit):
    page = visit("classroom", HEIRLOOMS, {"class view": "Tour"} | view)
    expect(page.locator(".scatterlayer .trace").first).to_be_attached()
    assert [text for text in tells if page.get_by_text(text).count()] == []
    expect(page.locator(".challenge:not(.info), .banner:not(.info), .chip.bad")).to_have_count(0)
    press(page, "Just reveal")
    for text in tells:
        shows(page, text)


def test_a_clicker_turns_the_page_after_a_slider_or_a_menu_was_used(visit):
    page = visit("classroom")
    page.get_by_test_id("stSlider").click()
    settle(page)
    page.keyboard.press("ArrowRight")
    shows(page, STEPS[1].setting)
    page.get_by_role("slider", name="8").click()
    page.keyboard.press("PageDown")
    shows(page, STEPS[2].setting)
    pick(page, "Step", f"5. {STEPS[4].source}: {STEPS[4].title}", escape=False)
    page.keyboard.press("ArrowLeft")
    shows(page, STEPS[3].setting)


def test_someone_with_only_a_keyboard_can_still_move_the_slider(visit):
    page = visit("classroom")
    page.get_by_role("slider").focus()
    for key in ("Tab", "Shift+Tab", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    press(page, "Just reveal")
    shows(page, "the gaps are 1.00, 1.00")


def test_a_group_that_is_not_truly_fair_opens_on_the_person_who_is_short(visit):
    answers = made_up(next(iter(SETS.values())), 24)
    outcomes = {group: own["NDDPR"] for group, own in trial(answers, 2, Deadline()).outcomes.items()}
    group, outcome = next((group, one) for group, one in outcomes.items() if one.allocation and not one.fair)
    page = visit("classroom", HEIRLOOMS, {"class view": "Live class", "class": "demonstration", "class stage": 2})
    label = f"{listing(outcome.allocation)}: NDDPR, but not truly fair"
    page.get_by_role("combobox", name="A group").fill(label)
    page.get_by_role("option", name=label).click()
    settle(page)
    press(page, "Open in Walks")
    person = page.get_by_role("combobox", name="In the eyes of").input_value()
    held = page.get_by_role("list", name=person).locator("bdi").all_inner_texts()
    worth = dict(zip(answers.things, answers.rows[int(person.split()[1]) - 1], strict=True))
    assert tuple(held) == outcome.allocation[person] and 2 * sum(map(worth.get, held)) < sum(worth.values())
    assert min(walked(page)[0]) == 0 > walked(page, "U")[1]


def test_the_counterexample_is_drawn_only_after_the_reveal(visit):
    page = visit("classroom?step=example-4-3")
    shows(page, "Count each bundle's items")
    assert walked(page, "U")[0][-1] > 0
    press(page, "No")
    shows(page, "No. You said no.")
    settle(page)
    assert walked(page, "U")[0][-1] < 0
