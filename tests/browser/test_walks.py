import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ddfair import Instance, divide, random_instance
from ddfair.examples.worked import OPENING_CASE
from ddfair.fairness.relations import against_share
from ddfair.fairness.walks import level_walk
from ddfair.model import Frozen, owners_in
from ddfair.workspace.curves import dragged_values
from ddfair.workspace.draft import draft_of
from ddfair.workspace.numbers import named_values
from ddfair.workspace.storing import read_link
from tests.browser.drawings import trace, walked
from tests.driving import asleep, assert_accessible, centre, drag, go, pick, press, ranked, settle, shows, swipe

ANA = against_share(OPENING_CASE, "Ana", ("Piano", "Rug"))
FIRST_LINKS, SECOND_LINKS = (
    json.loads((Path(__file__).parents[1] / "samples" / f"links-{release}.json").read_text()) for release in (1, 2)
)


def assert_drawn(page, comparison, values):
    """Both walks have the shape of the library's, step by step, and its end."""
    steps = [step for run in level_walk(comparison) for step in [run] * run.copies]
    walks = {"L": [step.rise for step in steps], "U": [step.gain(values) for step in steps]}
    for letter, changes in walks.items():
        exact, (pixels, end) = list(accumulate(changes, initial=0)), walked(page, letter)
        scale = max(map(abs, pixels)) / (max(map(abs, exact)) or 1)
        assert pixels == pytest.approx([float(height * scale) for height in exact], abs=0.03)
        assert end == pytest.approx(float(exact[-1]), rel=0.005, abs=0)
    return exact[-1]


def on_screen(page, comparison):
    """The utility that the handles show, where every level has one."""
    expect(page.get_by_role("slider")).to_have_count(comparison.top)
    sizes = [Fraction(s.get_attribute("aria-valuenow")) for s in page.get_by_role("slider").all()]
    return {item: sizes[level - 1] for item, level in comparison.ranking.levels.items()}


def in_address(page, comparison):
    page.wait_for_timeout(400)
    settle(page)
    return dragged_values(read_link(page.url.partition("case=")[2])[1]["utility curve"], comparison)


def keeps_assumption(values):
    gaps = [b - a for a, b in pairwise(sorted({abs(value) for value in values.values()}))]
    return gaps == sorted(gaps)


def lift(page, handle, pixels):
    """The button stays down."""
    x, y = centre(page.get_by_role("slider", name=handle) if isinstance(handle, str) else handle)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - pixels, steps=3)


def chosen(page, label):
    return page.get_by_role("combobox", name=label).input_value()


def held_by_hand(case, allocation):
    return replace(draft_of(case, seed=0), board=Frozen(owners_in(allocation)))


def test_it_opens_on_a_walk_that_steps_down_and_names_the_items_that_meet(visit):
    page = visit("walks")
    assert_drawn(page, ANA, named_values(ANA, "Squared"))
    heights = walked(page)[0]
    assert min(heights) == 0 and heights != sorted(heights)
    mine, theirs = (page.locator(".strip tr").nth(k).locator("td") for k in (0, 1))
    assert mine.all_inner_texts() == ["Piano"] * 3 + ["Rug"] * 3
    assert theirs.all_inner_texts() == list(OPENING_CASE.rankings["Ana"].order)
    jump = trace(page, "down").bounding_box()
    assert jump["x"] + jump["width"] / 2 == pytest.approx(centre(theirs.nth(3))[0], abs=2)


def test_u_follows_a_drag_and_crosses_zero_only_with_a_marked_break(visit):
    page = visit("walks")
    lift(page, "Café table", 120)
    # The button is still down, so Python has heard nothing.
    assert chosen(page, "Utility") == "Squared"
    assert assert_drawn(page, ANA, on_screen(page, ANA)) < 0
    assert page.locator(".broken").get_attribute("d").count("M") == 3
    shows(page, "It took breaking diminishing differences")
    expect(page.locator(".banner.warn")).to_contain_text("these numbers break that assumption")
    page.mouse.up()
    assert in_address(page, ANA) == on_screen(page, ANA) and chosen(page, "Utility") == "Dragged"
    assert on_screen(visit(page.url), ANA) == on_screen(page, ANA)

    page.get_by_role("switch").check()
    assert keeps_assumption(values := in_address(page, ANA)) and assert_drawn(page, ANA, values) >= 0
    shows(page, "The switch reshaped the curve")
    expect(page.locator(".banner.good")).to_be_visible()
    press(page, "Reset curve")
    assert_drawn(page, ANA, named_values(ANA, "Squared"))
    pick(page, "Utility", "Dragged")
    assert_drawn(page, ANA, values)


@pytest.mark.parametrize("held", [False, True])
def test_under_random_drags_u_ends_below_zero_only_outside_the_assumption(held, visit):
    # With Books in place of the rug L ends at exactly 0, so any rounding would show.
    allocation = {"Ana": ("Piano", "Books"), "Ben": ("Clock", "Rug"), "Zoë": ("Quilt", "Café table")}
    comparison = against_share(OPENING_CASE, "Ana", allocation["Ana"])
    view = {"source": "hand", "person": "Ana", "utility": "Borda", "hold": held}
    page, rng, lowest = visit("walks", held_by_hand(OPENING_CASE, allocation), view), random.Random(0), 0
    for _ in range(25):
        lift(page, rng.choice(OPENING_CASE.items), rng.randint(-90, 90))
        values = on_screen(page, comparison)
        end = assert_drawn(page, comparison, values)
        assert bool(page.locator(".broken").get_attribute("d")) != keeps_assumption(values)
        assert keeps_assumption(values) if held else end >= 0 or not keeps_assumption(values)
        assert ("U ends below zero" in page.locator(".challenge").inner_text()) == (end < 0)
        lowest = min(lowest, end)
        page.mouse.up()
    assert (lowest < 0) != held and in_address(page, comparison) == values


def test_where_l_dips_the_keyboard_wins_inside_the_assumption(visit):
    allocation = {"Ana": ("Clock", "Quilt"), "Ben": ("Piano", "Books"), "Zoë": ("Rug", "Café table")}
    comparison = against_share(OPENING_CASE, "Ana", allocation["Ana"])
    page = visit("walks", held_by_hand(OPENING_CASE, allocation), {"source": "hand", "utility": "Borda", "hold": True})
    assert walked(page, "U")[1] > 0
    page.get_by_role("slider", name="Clock").focus()
    for key in ["PageDown"] * 4 + ["ArrowDown"] * 3:
        page.keyboard.press(key)
    values = in_address(page, comparison)
    assert keeps_assumption(values) and assert_drawn(page, comparison, values) < 0
    shows(page, "It can do this only because L goes below zero")
    expect(page.get_by_role("slider", name="Clock")).to_be_focused()


@pytest.mark.parametrize(("kind", "utility"), [("goods", "Lexicographic"), ("chores", "Square root")])
def test_300_items_have_an_overview_and_can_be_dragged_too(kind, utility, visit):
    case = random_instance(3, 300, 0.5, 1, kind)
    allocation = {agent: case.items[k::3] for k, agent in enumerate(case.agents)}
    comparison = against_share(case, "Person 1", allocation["Person 1"])
    page = visit(
        "walks", replace(held_by_hand(case, allocation), method="turns"), {"source": "hand", "utility": utility}
    )
    assert_drawn(page, comparison, named_values(comparison, utility))
    box = page.locator(".nsewdrag").first.bounding_box()
    page.mouse.click(box["x"] + box["width"] - 2, box["y"] + 40, delay=100)
    expect(page.locator(".strip tr").nth(1).locator("td").last).to_be_in_viewport()
    page.get_by_role("switch").check()
    for handle, pixels in ((3, 50), (-2, -40)):
        lift(page, page.get_by_role("slider").nth(handle), pixels)
        page.mouse.up()
        assert keeps_assumption(values := in_address(page, comparison))
        assert_drawn(page, comparison, values)


def test_a_finger_drags_the_curve_and_an_expired_session_loses_nothing(visit):
    page = visit("walks", phone=True)
    handle = page.get_by_role("slider", name="Quilt")
    handle.scroll_into_view_if_needed()
    x, y = centre(handle)
    swipe(page, (x, y), (x, y - 30))
    assert in_address(page, ANA)["Quilt"] > 20
    with asleep(page):
        handle.press("Home")
        page.wait_for_timeout(400)
    shows(page, "worth 36.2 against")
    assert in_address(page, ANA) == on_screen(page, ANA)


def test_items_rankings_and_people_change_on_the_page(visit):
    page = visit("walks")
    drag(page, "Clock", page.get_by_role("list", name="Ana"))
    more = against_share(OPENING_CASE, "Ana", ("Piano", "Clock", "Rug"))
    assert_drawn(page, more, named_values(more, "Squared"))
    assert chosen(page, "Division") == "Held by hand"
    press(page, "Ben Short if top gaps are biggest")
    shows(page, "L never rises above zero and ends below it")
    press(page, "Change the ranking")
    shows(page, "This is Ben's ranking. A change here changes it on Divide too.")
    assert ranked(page) == list(OPENING_CASE.rankings["Ben"].order)
    press(page, "Books: to top")
    assert page.locator(".strip tr").nth(1).locator("td").all_inner_texts()[:2] == ["Books", "Clock"]
    expect(page.get_by_role("button", name="Ben May be short")).to_have_attribute("aria-pressed", "true")
    press(page, "Move an item")
    pick(page, "Division", "Divide's result")
    press(page, "This one, in its place")
    expect(page.get_by_role("list", name="Ana").get_by_role("listitem")).to_have_count(2)


def test_every_utility_and_any_two_bundles(visit):
    page = visit("walks")
    for utility in ("Borda", "Lexicographic", "Square root (not DD)", "Witness"):
        pick(page, "Utility", utility)
        assert_drawn(page, ANA, named_values(ANA, utility.removesuffix(" (not DD)")))
    assert walked(page, "U")[1] < 0
    pick(page, "Utility", "Your own")
    expect(page.get_by_role("slider")).to_have_count(0)
    pick(page, "Utility", "Borda")
    pick(page, "Compared with", "Any two bundles")
    pick(page, "Bundle Y", "Books")
    shows(page, "Comparing Piano and Rug with Clock, Quilt and Books.")
    assert walked(page)[1] == -2


def test_declines_left_overs_and_odd_names_work_on_every_teaching_page(visit):
    odd = "<b>**Rug**</b> :red[x]"
    declined = {"Ana": ["Mop"], "Ben": ["Mop", "Piano"], "Cy": ["Piano", "Clock", odd, "Mop"]}
    case = Instance(
        {"Ana": ["Piano", odd, "Clock"], "Ben": [odd], "Cy": []}, ["Piano", "Clock", odd, "Mop"], declined=declined
    )
    page = visit("walks", case, {"person": "Ben", "utility": "Squared"}, phone=True)
    comparison = against_share(case, "Ben", divide(case).allocation["Ben"])
    assert_drawn(page, comparison, named_values(comparison, "Squared"))
    assert page.locator(".strip tr").nth(1).locator("td").all_inner_texts()[:2] == [odd, "Clock"]
    assert_accessible(page)
    press(page, "Cy Fair for sure")
    shows(page, "This person declines everything")
    for utility in ("Lexicographic", "Your own"):
        pick(page, "Utility", utility)
    page = visit("check", case, {"pair": "Cy against a fair share"})
    shows(page, "This person declines everything")
    for name in ("PosEF", "NecPE", "PDDPR"):
        press(page, name)
    for view in ("Replay round-robin", "All allocations"):
        page = visit("classroom", case, {"class view": view, "lesson": "The case on Divide", "picks": 3})
        expect(page.locator(".scatterlayer .point").first).to_be_attached()
    expect(page.get_by_text("This case has 4 allocations")).to_be_visible()


def test_links_of_the_first_version_open_the_same_case_and_view(visit):
    def opened(name):
        return visit(f"{name.partition(',')[0]}?case={FIRST_LINKS[name]}")

    page = opened("walks, nothing chosen")
    labels = ("In the eyes of", "Compared with", "Utility", "Division")
    assert [chosen(page, label) for label in labels] == ["Ana", "A fair share", "Borda", "Divide's result"]
    shows(page, "No step goes down")
    page = opened("walks, all chosen")
    assert [chosen(page, label) for label in labels] == ["Ben", "Zoë's bundle", "Curvature", "Held by hand"]
    expect(page.get_by_role("slider", name="Clock")).to_have_attribute("aria-valuetext", f"{6**2.5:.1f}")
    shows(opened("check"), "Could be envy-free? Yes.")
    assert chosen(opened("classroom"), "Utility") == "Lexicographic"
    page = opened("simulations")
    expect(page.locator(".heatmaplayer")).to_be_attached()
    assert chosen(page, "Measure") == "precision"


def test_links_of_the_second_release_open_the_same_case_and_view(visit):
    def opened(name):
        return visit(f"{name.partition(',')[0].removeprefix('divide')}?case={SECOND_LINKS[name]}")

    assert ranked(opened("divide"))[:2] == ["Clock", "Piano"]
    page = opened("walks, not the one who is short")
    assert [chosen(page, label) for label in ("In the eyes of", "Utility")] == ["Zoë", "Squared"]
    shows(opened("walks, with a No thanks"), "What this person declines is worth 0")
    page = opened("walks, dragged")
    assert (chosen(page, "Utility"), walked(page, "U")[1]) == ("Dragged", -31.7)
    page = opened("classroom, a lesson")
    shows(page, "Example 4.6: Possibly fair")
    assert chosen(page, "Utility") == "Lexicographic"
    shows(opened("classroom, the replay"), "Pick 1: A takes 6.")
    shows(opened("simulations, recall against precision"), "Easy to meet, and safe to trust")
    expect(opened("simulations, the curves").get_by_role("radio", name="Curves")).to_be_checked()
    assert walked(opened("check, a trial"), "U")[1] == -0.123


def test_a_case_that_came_by_link_still_opens_walks_on_a_curve(visit):
    page = visit(case=Instance({"Ana": list("abcd"), "Ben": list("bacd")}))
    go(page, "Walks")
    assert chosen(page, "Utility") == "Squared"
    page.reload()
    shows(page, ": the lead in levels")
    assert chosen(page, "Utility") == "Squared"


def test_a_card_on_divide_leads_to_that_persons_walk(visit):
    page = visit()
    page.get_by_role("button", name="Ben's proof, drawn").click()
    shows(page, "Does Ben have a fair share?")
    ben = against_share(OPENING_CASE, "Ben", ("Clock", "Books"))
    assert_drawn(page, ben, named_values(ben, "Squared"))
