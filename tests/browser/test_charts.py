import io
import subprocess
import sys

import pytest
from PIL import Image
from playwright.sync_api import expect

from ddfair import random_instance
from ddfair.examples.worked import OPENING_CASE
from tests.browser.drawings import svg_text, trace
from tests.driving import centre, download, settle, swipe

QUICK = {"lab trials": 64, "lab sizes": [2, 3], "lab noises": [0.2, 0.5]}
CHARTS = {
    "walks": ("walks", {"person": "Ana", "utility": "Squared"}, ["Lk: the lead in levels", "Uk", "Café table"]),
    "check": ("check", {}, ["Lk: the lead in levels", "Piano"]),
    "lesson": ("classroom", {}, ["first dip", "A against B"]),
    "replay": ("classroom", {"class view": "Replay round-robin", "picks": 6}, ["Lk"]),
    "allocations": ("explore", {"explore view": "Map"}, ["NDDPR: ", "Borda share", "Leximin"]),
    "envy": ("explore", {}, ["Certain envy", "Zoë"]),
    "chances": ("explore", {"explore view": "Lottery"}, ["Chance", "Café table"]),
    "curves": ("simulations", QUICK, ["How often can it be met?", "(NDDPR)"]),
    "tradeoff": ("simulations", QUICK | {"sim view": "Recall against precision"}, ["Easy to meet"]),
    "heat map": ("simulations", QUICK | {"sim view": "Heat map"}, ["Items per agent"]),
}


def x_range(page):
    return page.locator(".js-plotly-plot").evaluate("chart => chart.layout.xaxis.range")


def opened(visit, name, **options):
    path, view, _ = CHARTS[name]
    page = visit(path, OPENING_CASE, view, **options)
    if path == "simulations":
        expect(page.get_by_role("button", name="Download as CSV")).to_be_visible(timeout=120_000)
    expect(page.get_by_role("button", name="Download as SVG")).to_be_visible()
    settle(page)
    return page


@pytest.mark.parametrize("name", CHARTS)
def test_every_chart_has_hover_zoom_and_downloads(name, visit):
    page = opened(visit, name, dark=True)
    text = svg_text(page)
    assert all(words in text for words in CHARTS[name][2])
    picture = Image.open(io.BytesIO(download(page, "Download as PNG")))
    assert picture.format == "PNG" and picture.convert("RGB").getpixel((1, 1)) == (255, 255, 255)

    target = page.locator(".hm image, .scatterlayer .point").last
    target.scroll_into_view_if_needed()
    page.mouse.move(*centre(target), steps=3)
    expect(page.locator(".hovertext").first).to_be_attached()
    low, high = x_range(page)
    page.get_by_role("button", name="Zoom in").click()
    settle(page)
    assert low < x_range(page)[0] < x_range(page)[1] < high
    page.get_by_role("button", name="Reset axes").click()
    settle(page)
    assert x_range(page) == pytest.approx([low, high])


@pytest.mark.parametrize("name", ["walks", "curves"])
def test_on_a_phone_a_swipe_over_a_chart_scrolls_the_page(name, visit):
    page = opened(visit, name, phone=True)
    plot, main = page.locator(".nsewdrag").first, page.locator(".stMain")
    plot.evaluate("plot => plot.scrollIntoView({block: 'center'})")
    (x, y), before, zoom = centre(plot), main.evaluate("main => main.scrollTop"), x_range(page)
    swipe(page, (x, y), (x - 20, y + 150))
    assert main.evaluate("main => main.scrollTop") < before - 100 and x_range(page) == zoom


def test_a_tap_on_a_point_opens_its_trial(visit):
    page = opened(visit, "curves", phone=True)
    point = trace(page, "NDDPR").locator(".point").first
    point.scroll_into_view_if_needed()
    page.touchscreen.tap(*centre(point))
    expect(page.get_by_text("at 5 items each, noise 0.2.")).to_be_visible()


def test_pointing_links_the_walks_the_items_and_the_curve(visit):
    page = opened(visit, "walks")
    cell = page.locator(".strip tr").nth(1).locator("td").nth(3)
    page.mouse.move(centre(cell)[0], centre(page.locator(".nsewdrag").first)[1], steps=3)
    expect(page.locator(".strip .pointed")).to_have_text(["Rug", "Café table", "−1", "5"])
    expect(page.locator(".hovertext")).to_contain_text(["= 2Rug meets Café table"])
    assert page.locator(".curve .lit").get_attribute("d").count("M") == 1
    page.locator(".strip tr").first.locator("td").nth(2).hover()
    expect(page.locator(".hoverlayer")).to_contain_text("Piano meets Quilt")
    expect(page.locator(".hoverlayer")).to_contain_text("= 31")


def test_the_items_stay_under_their_steps_in_a_zoom(visit):
    page = visit("walks", random_instance(2, 40), {"person": "Person 1"})
    expect(page.locator(".window")).to_be_visible()
    for _ in range(3):
        page.get_by_role("button", name="Zoom in").click()
        settle(page)
    expect(page.locator(".window")).to_be_hidden()
    tick = page.locator(".xtick text").get_by_text("20", exact=True)
    assert centre(page.locator(".strip td").nth(19))[0] == pytest.approx(centre(tick)[0], abs=2)


def test_a_chart_follows_the_theme(visit):
    page = opened(visit, "walks")
    page.emulate_media(color_scheme="dark")
    expect(page.locator(".main-svg").first).to_have_css("background-color", "rgb(21, 25, 28)")


def test_simulate_writes_a_page_that_draws_offline(visit, tmp_path):
    command = [sys.executable, "-m", "ddfair", "simulate", "--trials", "64", "--output", tmp_path / "figure.html"]
    subprocess.run(command, check=True, capture_output=True)
    page = visit()
    page.goto((tmp_path / "figure.html").as_uri())
    expect(trace(page, "NDDPR").locator(".point")).to_have_count(5)
    assert "How often is it then truly fair?" in svg_text(page)
