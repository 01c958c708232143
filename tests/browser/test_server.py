import time

import psutil
from playwright.sync_api import expect

from tests.driving import settle, shows, unfold


def test_the_uploads_of_closed_tabs_are_freed(visit, server, tmp_path):
    def upload(size):
        page = visit()
        unfold(page, "Upload or paste")
        (tmp_path / "large.csv").write_bytes(b"a,b\n" * (size // 4))
        page.locator("input[type=file]").set_input_files(tmp_path / "large.csv")
        shows(page, "10 MB")
        return page

    def megabytes():
        return psutil.Process(server.process.pid).memory_info().rss / 1e6

    def falls_below(limit):
        deadline = time.monotonic() + 60
        while megabytes() > limit and time.monotonic() < deadline:
            time.sleep(0.5)
        return megabytes() <= limit

    upload(11_000_000)
    before, pages = megabytes(), [upload(30_000_000) for _ in range(4)]
    assert megabytes() > before + 100
    for page in pages:
        page.close()
    assert falls_below(before + 50)


def test_a_phones_menu_closes_after_a_choice(visit):
    page = visit(phone=True)
    for title in ("Classroom", "Family"):
        page.get_by_test_id("stExpandSidebarButton").tap()
        page.get_by_role("link", name=title).tap()
        settle(page)
        expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
    expect(page.locator("h1")).to_have_text("Divide as a family")
